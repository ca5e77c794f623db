import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { tracePath } from "../../shared/capital/trace.ts";
import { marketValues } from "../../shared/fund/market-value.ts";
import { shareholderCapital } from "../../shared/fund/portfolio.ts";
import { Projector } from "../../shared/fund/projector.ts";
import { simdRuntime } from "../../shared/fund/runtime.ts";
import { estimateMean } from "../../shared/numerics/statistics.ts";
import { EconomicModel } from "../../shared/scenarios/economic-model.ts";
import { InnerPaths } from "../../shared/scenarios/inner-paths.ts";
import { balanceSheetOf, caseSubject, valuing } from "../support/engine.ts";
import { kernelWith } from "../support/planted-fault.ts";
import { randomFund, randomRealFund, randomRiskyFund } from "../support/random-fund.ts";

const FUNDS = fc.sample(randomFund, { seed: 1, numRuns: 200 });
const RISKY = fc.sample(randomRiskyFund, { seed: 1, numRuns: 60 });
const REAL = fc.sample(randomRealFund, { seed: 1, numRuns: 60 });
const failed = (sheet) => sheet.checks.filter((check) => !check.passed).map((check) => check.name);

describe("on random funds", () => {
  test("the hard cases do come up", () => {
    const share = (holds) => FUNDS.filter(holds).length / FUNDS.length;
    expect(share((fund) => fund.curve.rates[0] < 0)).toBeGreaterThan(0.05);
    expect(share((fund) => fund.models.rates.volatility === 0)).toBeGreaterThan(0.05);
    expect(share((fund) => fund.models.rates.mean_reversion < 1e-5)).toBeGreaterThan(0.05);
    expect(share((fund) => shareholderCapital(fund) < 0)).toBeGreaterThan(0.05);
    expect(share((fund) => tracePath(fund, 1, 0).years.at(-2)?.reserve === 0)).toBeGreaterThan(0.05);
  });

  test.each([
    ["plain ones", FUNDS],
    ["those with linkers and rated bonds", RISKY],
    ["those with every feature at once", REAL],
  ])("nothing leaks beyond its error from %s, and the books balance on every path", (_name, funds) => {
    for (const [seed, fund] of funds.entries()) {
      expect(failed(balanceSheetOf(fund, { seed, paths: 2048 })), JSON.stringify(fund)).toEqual([]);
    }
  });
});

test("paths that start from an outer scenario leak nothing against the assets that it leaves", async () => {
  const fund = await caseSubject("c");
  const scenario = [-2, -1.5, 0.7];
  const { table } = (() => {
    const projector = new Projector(fund, fund.horizon, 2, simdRuntime());
    new InnerPaths(new EconomicModel(fund), projector.table).startFrom(scenario);
    return projector;
  })();
  // The opening assets in a year, with what they paid: the curve is then the table's second row.
  const price = (term) => (term ? table.prices.common[table.prices.rowStart[1] + term - 1] : 1);
  const bond = ({ nominal, coupon, term }) =>
    nominal * (price(term - 1) + coupon * Array.from({ length: term }, (_, k) => price(k)).reduce((a, b) => a + b));
  const today = marketValues(fund, fund);
  const bonds = fund.assets.bonds.reduce((sum, line) => sum + bond(line), 0) / (1 + fund.curve.rates[0]);
  const assets = today.cash + bonds + today.equity * table.equity.common[1] + today.property * table.property.common[1];

  const starts = { kind: "given", scenarios: Array(32).fill(scenario) };
  const [{ ownFunds, bestEstimate, tax }] = valuing(
    fund,
    1,
  )([{ starts, purpose: "test", sharedPaths: false, paths: 512 }]);
  const { value, variance } = estimateMean(ownFunds.map((own, i) => assets - own - bestEstimate[i] - tax[i]));
  expect(Math.abs(value)).toBeLessThan(4 * Math.sqrt(variance));
  expect(Math.sqrt(variance)).toBeLessThan(1e-4 * assets);
});

describe("a fault planted in the kernel is caught", () => {
  async function sheetWith(right, wrong) {
    const { runtime } = await kernelWith(right, wrong);
    return balanceSheetOf(await caseSubject("a1"), { runtime: runtime() });
  }

  test("by the leakage check, when new bonds pay about 10 bp too little", async () => {
    expect(
      failed(await sheetWith("amount * parRate", "amount * parRate * (ONE - (ONE / (ONE + ONE)) * parRate)")),
    ).toEqual(["leakage"]);
  });

  test("by the book identity, when the levy is paid to the state and left in cash too", async () => {
    expect(failed(await sheetWith("state.cash -= accounts.levy + ", "state.cash -= "))).toContain("book_identity");
  });
});
