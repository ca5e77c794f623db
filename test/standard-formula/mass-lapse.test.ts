import fc from "fast-check";
import { expect, test } from "vitest";
import { bestEstimateByPolicy } from "../../shared/capital/by-policy.ts";
import { applyVariant } from "../../shared/capital/variant.ts";
import { massLapse } from "../../shared/fund/mass-lapse.ts";
import { Projector } from "../../shared/fund/projector.ts";
import { simdRuntime } from "../../shared/fund/runtime.ts";
import { balanceSheetOf } from "../support/engine.ts";
import { randomFund, randomRealFund, randomRiskyFund } from "../support/random-fund.ts";
import { differences, drawPaths, PATHS, referencePaths } from "../support/reference/compare.ts";
import { smallFund } from "../support/small-fund.ts";
import { formulaOf } from "./formula.ts";

const [POINT] = smallFund({}).liabilities.model_points;
const NO_SHARING = { "management.profit_sharing.financial_share": 0, "management.profit_sharing.technical_share": 0 };
const massOf = (fund) => formulaOf(fund).shocks.find(({ risk }) => risk === "lapse_mass");
const struck = (fund, mass_lapse, every = 1) => {
  const modelPoints = fund.liabilities.model_points.map((_, i) => Number(i % every === 0)).join("");
  return applyVariant(fund, { policies: { stress: { mass_lapse }, modelPoints, annuities: "" } });
};

test("on unit-linked reserves, it costs 40% of all the loadings to come, the first year's included", () => {
  const { gross, net } = massOf(
    smallFund({
      horizon: 30,
      "curve.rates": Array(40).fill(0.02),
      "liabilities.mortality.lx": Array(40).fill(1),
      "liabilities.structural_lapse": [0.05],
      "liabilities.unit_linked": { equity_share: 0, bond_term: 1, expense_rate: 0 },
      "liabilities.model_points": [{ ...POINT, reserve: 0, unit_linked_reserve: 1e8, unit_linked_loading: 0.008 }],
    }),
  );
  expect([gross, net].map(Math.round)).toEqual([4_618_456, 4_618_456]);
});

test("on euro reserves, it costs 40% of the surrender value over the best estimate, premiums and expenses included", () => {
  const fund = smallFund({
    ...NO_SHARING,
    "liabilities.expenses.per_policy": 0.5,
    "liabilities.model_points": [{ ...POINT, surrender_penalty: 0.01, premium: 100, entry_loading: 0.03 }],
  });
  // Three years at 2%. Each year costs 5; the reserve of 1,000 earns nothing, and takes 97 of each premium.
  const bestEstimate = (5 - 100) * (1.02 ** -1 + 1.02 ** -2 + 1.02 ** -3) + (1000 + 3 * 97) * 1.02 ** -3;
  const charge = expect.closeTo(0.4 * (990 - bestEstimate), 8);
  expect(massOf(fund)).toMatchObject({ gross: charge, net: charge, parts: { fall_in_assets: 0, guaranteed: charge } });
  expect(bestEstimateByPolicy(struck(fund, 0.4)).model_points[0]).toBeCloseTo(0.4 * 990 + 0.6 * bestEstimate, 8);
});

test("first in, first out sells the oldest lots to pay it", () => {
  const lots = [300, 700].map((market_value) => ({ market_value, book_value: 100 }));
  const equity = { market_value: 1000, book_value: 200, income_yield: 0, lots };
  const fund = smallFund({ "assets.cash": 0, "assets.equity": equity, "management.equity_cost": "fifo" });
  expect(massLapse(struck(fund, 0.4)).holdingsGain).toBeCloseTo(400 - 100 - 100 / 7, 9);
});

test("the kernel gives, path by path, what the reference projection gives", () => {
  const funds = [randomFund, randomRiskyFund, randomRealFund].flatMap((kind, i) =>
    fc.sample(kind, { seed: 7, numRuns: i ? 12 : 30 }),
  );
  for (const [i, whole] of funds.entries()) {
    const fund = struck(whole, i % 5 ? 0.4 : 1, 1 + (i % 2));
    const projector = new Projector(fund, fund.horizon, PATHS + 1, simdRuntime());
    drawPaths(fund, projector, 0);
    const found = differences(fund, projector, 0, referencePaths(fund, projector, 0));
    expect(found.slice(0, 3), JSON.stringify(fund)).toEqual([]);
  }
});

test("nothing leaks and the books balance, with every feature, even if all policies leave", () => {
  for (const [seed, real] of fc.sample(randomRealFund, { seed: 7, numRuns: 16 }).entries()) {
    const fund = struck(real, seed % 3 ? 0.4 : 1);
    const { checks } = balanceSheetOf(fund, { seed, paths: 256 });
    expect(
      checks.filter((check) => !check.passed),
      JSON.stringify(fund),
    ).toEqual([]);
  }
});
