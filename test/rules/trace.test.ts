import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openingBatch } from "../../shared/capital/opening.ts";
import { decodeAddress, openingPath, outerTrace } from "../../shared/capital/path-address.ts";
import { replay } from "../../shared/capital/replay.ts";
import { rulesUsed } from "../../shared/capital/rule-bounds.ts";
import { tracePath } from "../../shared/capital/trace.ts";
import { addressOf, replayed } from "../../shared/commands/value/explained-trace.ts";
import { byYear } from "../../shared/fund/accounts.ts";
import { roundingError } from "../../shared/fund/portfolio.ts";
import { sum } from "../../shared/numerics/statistics.ts";
import { EconomicModel } from "../../shared/scenarios/economic-model.ts";
import { nestcap, scratchFolder } from "../support/command.ts";
import { caseSubject, valuing } from "../support/engine.ts";
import { randomMixedFund } from "../support/random-fund.ts";
import { D, D_RULES } from "./support.ts";

const asked = (flags = {}) => ({ ...flags, name: (key) => `--${key}` });

test("on any fund, an explanation adds up to the accounts of the compiled kernel", () => {
  const property = fc.property(randomMixedFund, (fund) => {
    const [{ explanation }] = replay(fund, openingPath(1, 5), { modelPoint: fund.liabilities.model_points[0]?.id });
    const { years } = tracePath({ ...fund, pooling: "off" }, 1, 5);
    const near = (a, b) => expect(Math.abs(a - b)).toBeLessThan(10 * roundingError(fund));
    for (const [i, year] of explanation.slice(1).entries()) {
      const { mass_lapse: _, other = 0, ...causes } = year.benefits;
      near(other, 0);
      near(sum(Object.values(causes)), years[i].benefits);
      near(sum(Object.values(year.book_assets)), sum(Object.values(year.book_liabilities)));
      near(year.profit_sharing.closing_reserve, years[i].profit_sharing_reserve);
    }
  });
  fc.assert(property, { seed: 14, numRuns: 30 });
});

test("an outer scenario is replayed with its own market, and on the run's own paths gives the run's own funds", async () => {
  const fund = { ...(await caseSubject("insurer/d-life")), rules: D_RULES.rules };
  const model = new EconomicModel(fund);
  const outer = Array.from({ length: model.drivers }, (_, i) => 2 - 0.9 * i);
  const { explanation, years } = replayed(fund, addressOf(`${outerTrace(outer)}/3`, fund, 1, "--trace"), asked());
  expect(explanation[1].market.equity_return).toBeCloseTo(model.describe(outer).equity_return, 12);
  expect(explanation[1].market["rate(10)"]).toBeCloseTo(model.describe(outer).rate_10y, 12);
  const batch = {
    starts: { kind: "given", scenarios: [outer] },
    purpose: "trace",
    sharedPaths: true,
    firstPath: 3,
    paths: 1,
  };
  const deflated = years.map(({ year, shareholder }) => shareholder * explanation[year].market.deflator);
  expect(sum(deflated)).toBeCloseTo(valuing(fund, 1)([batch])[0].ownFunds[0], 3);
  expect(() => addressOf("outer:1,2", fund, 1, "--trace")).toThrow(/has 2 drivers/);
});

test("bounds are counted by year and by model point", () => {
  const rules = {
    equity_weight: "if(year <= 5, -1, standard)",
    lapse_rate: "if(year = 20, 2, 0)",
    target_rate: "standard",
  };
  expect(rulesUsed({ ...D, rules }, 1).rules.formulas).toMatchObject([
    { rule: "target_rate" },
    { rule: "lapse_rate", raised: { value: 0 }, cut: { value: expect.closeTo(1 / 20, 12) } },
    { rule: "equity_weight", raised: { value: 5 / 20 }, cut: { value: 0 } },
  ]);
  expect(rulesUsed(D, 1)).toEqual({});
});

describe("a formula that is not finite", () => {
  const failure = (fund, batch) => {
    try {
      valuing(fund, 1, { taskPaths: 256 })([batch]);
    } catch (error) {
      expect(error.code).toBe("not-finite");
      return error.message;
    }
    throw new Error("The run did not fail.");
  };
  const rare = {
    ...D,
    horizon: 4,
    rules: { lapse_rate: "min(standard/(age < 70 or year != 3 or equity_return < 75%), 1)" },
  };

  test("on one path in a thousand names a path that the command replays, while its neighbours are sound", () => {
    const message = failure(rare, openingBatch(32, 512));
    const [, path] = /^rules.lapse_rate is not finite in year 3 .* --seed 1 --trace (\d+)$/.exec(message);
    expect(replay(rare, openingPath(1, Number(path) + 32))[0].fault).toBeUndefined();
    const file = join(scratchFolder(), "snapshot.json");
    writeFileSync(file, JSON.stringify(rare));
    expect(() => replayed(rare, openingPath(1, Number(path)), asked())).toThrow(
      /year 3 .* model point .* equity_return = /,
    );
    const { status, stdout, stderr } = nestcap("value", file, "--seed", "1", "--trace", path, "--explain");
    expect([status, stderr]).toEqual([1, expect.stringContaining("rules.lapse_rate is not finite in year 3")]);
    expect(stdout).toMatch(/^2,book_assets,cash,/m);
    expect(stdout).toMatch(/^3,rules.lapse_rate,\(value\),not finite$/m);
    expect(stdout).not.toContain("NaN");
  });

  test.each([
    ["an outer scenario", { starts: { kind: "sample", count: 20 }, sharedPaths: false }],
    ["importance sampling", { starts: { kind: "spread", count: 2 }, sharedPaths: true, importanceSampled: true }],
    ["a shock", { ...openingBatch(32, 512), variant: { rates: D.curve.rates.map((rate) => rate + 0.2) } }],
  ])("under %s is replayed from its code", (_, batch) => {
    const code = failure(rare, { purpose: "inner", paths: 4096, ...batch })
      .split(" ")
      .at(-1);
    const [{ fault, accounts }] = replay(rare, decodeAddress(code));
    expect(fault).toMatchObject({ rule: "lapse_rate", year: 3 });
    expect(byYear(accounts)[1].reserve).toBeGreaterThan(0);
    expect(() => addressOf(code.slice(0, -1), rare, 1, "--trace")).toThrow(/is not a path/);
  });

  test("in the real-world year, or at t = 0, is found there", () => {
    const batch = { starts: { kind: "sample", count: 64 }, purpose: "inner", sharedPaths: true, paths: 3 };
    const inYear = { ...D, rules: { memory: { m: { initial: 0, next: "if(year = 1, ln(equity_return + 20%), 0)" } } } };
    expect(failure(inYear, batch)).toMatch(/^rules.memory.m.next is not finite in year 1 of a path that follows/);
    expect(failure({ ...D, rules: { competitor_rate: "1%/year" } }, batch)).toMatch(/in year 0/);
  });
});
