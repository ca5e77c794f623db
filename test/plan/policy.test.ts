import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exact, replicated } from "../../shared/capital/paired-estimate.ts";
import { Board } from "../../shared/capital/plan/capital-policy.ts";
import { normals } from "../../shared/capital/plan/future-batch.ts";
import { planYears, roll, withCapital } from "../../shared/capital/plan/roll.ts";
import { standardFormula } from "../../shared/capital/standard-formula/method.ts";
import { shareholderCapital } from "../../shared/fund/portfolio.ts";
import { estimateMean, mean } from "../../shared/numerics/statistics.ts";
import { submission } from "../../shared/pipeline/job.ts";
import { runLocally } from "../../shared/pipeline/local/runner.ts";
import { scratchFolder } from "../support/command.ts";
import { drive, valuing } from "../support/engine.ts";
import { readInsurer } from "./support.ts";

const scratch = scratchFolder();
const short = (capital_policy, keys = {}) =>
  readInsurer("d", { horizon: 5, plan: { years: 2, capital_policy, scenarios: { base: {} }, ...keys } });
const run = (read, command, settings, out) => runLocally(submission(read, command, settings), { threads: 1, out });
const formulaOf = (study, paths = 64) => drive(standardFormula(study, ["2016"], paths), valuing(study, 1)).regimes[0];

/** The cash at which the standard formula gives this ratio, by bisection. */
function cashFor(study, level, low, high) {
  for (let step = 0; step < 13; step++) {
    const middle = (low + high) / 2;
    if (formulaOf(withCapital(study, middle)).solvency_ratio < level) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

const { snapshot: plain } = await short(undefined);
const planned = roll(plain);
const [{ solvency_ratio: ratio, scr }, { dividend }] = [formulaOf(planned.study), planned.accounts];
const [small, large] = [(0.3 * dividend) / scr, (3 * dividend) / scr];

test.each([
  ["part of the dividend is withheld", { withhold_under: ratio + small }, ratio + small],
  ["an excess is paid out", { pay_out_over: ratio - large }, ratio - large],
  ["capital is injected", { inject_under: ratio + large, inject_to: ratio + 2 * large }, ratio + 2 * large],
])("%s, as a bisection on the standard formula finds", async (_, policy, level) => {
  const { scenarios } = await run(await short(policy), "plan", { years: 1, paths: 64, threshold: 0.5 });
  const [{ policy: did, solvency_ratio, shareholder }] = scenarios.base;
  const cash = cashFor(planned.study, level, -10 * dividend, 10 * dividend);
  const near = (found, wanted) => expect(Math.abs(found - wanted)).toBeLessThan(0.005 * scr);
  near(did.withheld.value, Math.min(Math.max(cash, 0), dividend));
  near(did.paid_out.value, Math.max(-cash, 0));
  near(did.injected.value, Math.max(cash - dividend, 0));
  near(shareholder, dividend - cash);
  expect(Math.abs(cash)).toBeGreaterThan(0.02 * scr);
  expect(did.ratio_before.value).toBeCloseTo(ratio, 12);
  expect(solvency_ratio).toBeGreaterThanOrEqual(level);
  expect(solvency_ratio).toBeLessThan(level + 0.004);
});

test("an injection stops at its limit, which a rolled study remembers, and roll decides as plan does", async () => {
  const read = await short({ inject_under: "900%", inject_at_most: 1e6 });
  const { scenarios } = await run(read, "plan", { paths: 32, threshold: 0.5 });
  expect(scenarios.base.map(({ policy }) => Math.round(policy.injected.value))).toEqual([1e6, 0]);
  expect(scenarios.base.map(({ accounts }) => accounts.dividend)).toEqual([0, 0]);

  const stored = async (from, years, name) => {
    const result = await run(from, "roll", { paths: 32, years }, join(scratch, name));
    return { result, text: readFileSync(join(scratch, name, "snapshot.json"), "utf8") };
  };
  const [two, one] = [await stored(read, 2, "two"), await stored(read, 1, "one")];
  expect((await stored({ ...read, snapshot: JSON.parse(one.text) }, 1, "again")).text).toBe(two.text);
  expect(two.result.years.map(({ policy }) => policy)).toEqual(scenarios.base.map(({ policy }) => policy));
});

/** Own funds are 0.7 of book equity, and the SCR is fixed. Each year's noise shares a part with every other's. */
function decided(policy, seed, noise) {
  const study = { ...plain, plan: { years: 2, capital_policy: policy } };
  const board = new Board(study, { scr: "standard-formula" }, function* (end, years) {
    const [common, own] = [normals(seed, "common", 0, 32), normals(seed, "own", years.length, 32)];
    const available = replicated(
      "paths",
      common.map((z, i) => 0.7 * shareholderCapital(end) + noise * (z + 0.5 * own[i])),
    );
    return { cover: { available, scr: exact(1e7), ratio: null, minimum: { mcr: exact(0), available } } };
  });
  return planYears(study, {}, 2).map((year) => board.decide(year).next().value);
}
const equity = shareholderCapital(plain);

test("no more is paid out than the fund's cash or book equity", () => {
  const [{ rolled }] = decided({ pay_out_over: 0 }, 1, 0);
  expect(Math.abs(Math.min(rolled.study.assets.cash, shareholderCapital(rolled.study)))).toBeLessThan(1e4);
});

test("an amount's error is its spread over seeds, once it has undone the error of the year before", () => {
  const policy = { withhold_under: (0.7 * (equity + dividend / 2)) / 1e7 };
  const runs = Array.from({ length: 60 }, (_, seed) => decided(policy, seed, dividend / 5));
  const first = runs.map(([{ policy }]) => policy.withheld);
  const { value, variance } = estimateMean(first.map((figure) => figure.value));
  expect(Math.abs(value - dividend / 2)).toBeLessThan(4 * Math.sqrt(variance) + 0.1 * first[0].standard_error);
  const both = { ...policy, pay_out_over: policy.withhold_under };
  const years = Array.from({ length: 60 }, (_, seed) => decided(both, seed, dividend / 5));
  for (const year of [0, 1]) {
    const amounts = years.map((path) => path[year].policy);
    const spread = Math.sqrt(60 * estimateMean(amounts.map((one) => one.withheld.value - one.paid_out.value)).variance);
    const stated = mean(amounts.map((one) => one.withheld.standard_error + one.paid_out.standard_error));
    expect(Math.abs(stated / spread - 1)).toBeLessThan(0.3);
  }
});

test("in random futures, the policy holds the ratio within its levels, and counts its injections", async () => {
  const levels = { inject_under: ratio - 0.1, inject_to: ratio, pay_out_over: ratio + 0.05 };
  const settings = { years: 1, paths: 32, futures: 20, threshold: levels.inject_under };
  const [steered, free] = [
    await run(await short(levels), "plan", settings),
    await run(await short(), "plan", settings),
  ];
  const [{ policy, quantiles }] = steered.futures.years;
  expect(steered.futures.breach_probability.value).toBe(0);
  expect(quantiles[0].solvency_ratio.value).toBeGreaterThanOrEqual(levels.inject_under);
  // Without the policy the dividend is paid whatever happens, so at least those futures are in breach.
  expect(policy.injection_probability.value).toBeGreaterThan(0);
  expect(policy.injection_probability.value).toBeLessThanOrEqual(free.futures.breach_probability.value);
  expect(policy.injected.value).toBeGreaterThan(0);
});

test("a policy's levels must be in order, and it needs an SCR", async () => {
  await expect(short({ withhold_under: "200%", pay_out_over: "150%" })).rejects.toThrow(/under withhold_under/);
  await expect(short({ inject_to: "150%" })).rejects.toThrow(/Add inject_under/);
  await expect(short({})).rejects.toThrow(/It has no level/);
});
