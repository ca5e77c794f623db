import { expect, test } from "vitest";
import { drawnYear, undrawnFactors } from "../../shared/capital/plan/drawn-year.ts";
import { normals } from "../../shared/capital/plan/future-batch.ts";
import { randomFutures } from "../../shared/capital/plan/futures.ts";
import { reverseStress } from "../../shared/capital/plan/reverse-stress.ts";
import { roll } from "../../shared/capital/plan/roll.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { inverseNormal, normalCdf } from "../../shared/numerics/normal.ts";
import { estimateMean, sum } from "../../shared/numerics/statistics.ts";
import { centralEconomy, EconomicModel } from "../../shared/scenarios/economic-model.ts";
import { readStudy } from "../../shared/study/read-study.ts";
import { drive, expectAgreement, valuing } from "../support/engine.ts";
import { centralOwnFunds } from "./support.ts";

/** Values futures by a formula, with noise of `noise`/√paths. The SCR is 1, so own funds are the ratio. */
function byFormula(ratioOf, noise) {
  return function* (futures, { years, paths, purpose, shared }) {
    const error = noise / Math.sqrt(paths);
    return futures.map((z, i) =>
      normals(5, purpose, shared ? 0 : i, years).map((luck, year) => ({
        available: ratioOf(z, year) + error * luck,
        scr: 1,
        error,
        paths,
      })),
    );
  };
}
const answer = (method) => drive(method, () => []);

const FUTURES = { count: 8000, drivers: 1, threshold: 1, seed: 1, date: "2024-12-31" };
const EFFORTS = [1, 16, 256].map((paths) => ({ paths, tolerance: 0 }));

test("inner noise overstates the chance of a breach, and valuing doubtful futures again corrects it", () => {
  // Three independent years, each 1.6 ± 0.3, valued at first with an error of 0.2.
  const value = byFormula((z, year) => 1.6 + 0.3 * z[year], 0.2);
  const found = answer(randomFutures(value, { ...FUTURES, years: 3, efforts: EFFORTS }));
  const chance = (deviation) => 1 - normalCdf(0.6 / deviation) ** 3;
  const { standard_error } = found.breach_probability;
  expectAgreement(found.breach_probability, { value: chance(0.3), standard_error: 0 });
  expect(Math.abs(found.uncorrected_breach_probability - chance(Math.hypot(0.3, 0.2)))).toBeLessThan(
    6 * standard_error,
  );
  expect(found.uncorrected_breach_probability - chance(0.3)).toBeGreaterThan(15 * standard_error);
  expect(found.revalued[1]).toBeLessThan(found.revalued[0] / 4);
});

test("the fan has a random walk's quantiles, and their errors", () => {
  const value = byFormula((z, year) => 3 + 0.3 * sum(z.slice(0, year + 1)), 0);
  const { years } = answer(randomFutures(value, { ...FUTURES, years: 2 }));
  for (const { year, quantiles } of years) {
    for (const { probability: p, solvency_ratio: found } of quantiles) {
      const [z, deviation] = [inverseNormal(p), 0.3 * Math.sqrt(year)];
      expectAgreement(found, { value: 3 + deviation * z, standard_error: 0 });
      const error = deviation * Math.sqrt((2 * Math.PI * p * (1 - p)) / FUTURES.count) * Math.exp((z * z) / 2);
      expect(Math.abs(Math.log(found.standard_error / error))).toBeLessThan(0.5);
    }
  }
  // With no breach in n futures, Wilson's bound is z²/(n + z²).
  expect(years[0].breach_probability).toMatchObject({ value: 0, low: 0 });
  expect(years[0].breach_probability.high).toBeCloseTo(3.8415 / 8003.8415, 7);
});

const reverse = (ratioOf, level = 1) =>
  answer(reverseStress(byFormula(ratioOf, 0), { level, drivers: 2, seed: 1, describe: ([x, y]) => ({ x, y }) }));

test("the reverse stress test finds a plane's nearest point, and its probability", () => {
  const { years, probability } = reverse(([x, y]) => 2 + 0.24 * x - 0.32 * y);
  expect(years).toHaveLength(1);
  expect(years[0].market.x).toBeCloseTo(-1.5, 6);
  expect(years[0].market.y).toBeCloseTo(2, 6);
  expect(years[0].first_order_probability).toBeCloseTo(normalCdf(-2.5), 8);
  expectAgreement(probability, { value: normalCdf(-2.5), standard_error: 0 });
  expect(probability.standard_error).toBeLessThan(0.15 * probability.value);
});

test("it finds both ways to a level that a rise and a fall each reach, and says when there is none", () => {
  const { years, probability } = reverse(([x]) => 2 - Math.max(x / 2, -x / 2.2));
  expect(years.map(({ market }) => Number(market.x.toFixed(4)))).toEqual([2, -2.2]);
  expectAgreement(probability, { value: normalCdf(-2) + normalCdf(-2.2), standard_error: 0 });
  expect(reverse(([x]) => 2 + 0.01 * x)).toMatchObject({ years: [], probability: null });
  expect(reverse(([x]) => 2 + x, 3).years[0].distance).toBe(0);
});

test.each(["test/cases/insurer/d-life.yaml", "examples/inflation/study.yaml", "examples/credit/study.yaml"])(
  "a drawn year, rolled, is worth what the nested simulation finds in that outer scenario: %s",
  async (path) => {
    const study = { ...(await readStudy(path, diskFiles)).snapshot, horizon: 8 };
    const scenario = Array.from({ length: new EconomicModel(study).drivers }, (_, i) => [1.5, -1, 0.8, 1.2][i % 4]);
    const ownFunds = (subject, starts, scale, plus) => {
      const [means] = valuing(subject, 1)([{ starts, purpose: starts.kind, sharedPaths: false, paths: 256 }]);
      const { value, variance } = estimateMean(means.ownFunds);
      return { value: scale * (value + plus), standard_error: scale * Math.sqrt(variance) };
    };
    const { study: later, accounts } = roll(study, { ...drawnYear(study, scenario), same_end: true });
    const flow = accounts.dividend - accounts.capital_paid_in;
    const rolled = ownFunds(later, { kind: "today", count: 16 }, 1 / (1 + study.curve.rates[0]), flow);
    expectAgreement(rolled, ownFunds(study, { kind: "given", scenarios: Array(16).fill(scenario) }, 1, 0));
    expect(undrawnFactors(study)).toEqual([]);
  },
);

test("and so is one with defaults, currencies, a mass lapse, a catastrophe and an operational loss, to the euro in a calm market", async () => {
  const { snapshot } = await readStudy("examples/internal-model/study.yaml", diskFiles);
  const { mortality: _m, longevity: _l, expenses: _e, ...laws } = snapshot.real_world;
  const { models } = centralEconomy(snapshot);
  const study = {
    ...snapshot,
    horizon: 6,
    models,
    real_world: { ...laws, equity: undefined, property: undefined, dependence: undefined },
  };
  const scenario = Array(new EconomicModel(study).drivers).fill(2.4);
  const year = drawnYear(study, scenario);
  expect(Math.min(year.operational, year.mass_lapse, year.excess_deaths)).toBeGreaterThan(0);
  expect(Object.values(year.defaults.issuers).flat()).not.toEqual([]);
  expect(Object.keys(year.currencies)).toEqual(["GBP", "USD"]);
  const { study: later, accounts } = roll(study, { ...year, same_end: true });
  const rolled = accounts.dividend - accounts.capital_paid_in + centralOwnFunds(later);
  const starts = { kind: "given", scenarios: [scenario] };
  const [{ ownFunds }] = valuing(study, 1)([{ starts, purpose: "outer", sharedPaths: false, paths: 2 }]);
  expect(rolled / (1 + study.curve.rates[0])).toBeCloseTo(ownFunds[0], 0);
  expect(undrawnFactors(study)).toEqual([]);
});
