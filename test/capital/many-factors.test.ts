import { describe, expect, test } from "vitest";
import { drive as driveOn } from "../../bench/in-process.ts";
import { DRIVERS, TWO_TAILS_SCR, twoTails } from "../../bench/two-tails.ts";
import { cloudAimedAt } from "../../shared/capital/adaptive/many-factors/aimed-cloud.ts";
import { hasManyFactors, plainCoordinates } from "../../shared/capital/adaptive/many-factors/coordinates.ts";
import { adaptiveOnMany } from "../../shared/capital/adaptive/many-factors/many-factors.ts";
import { simulationOf } from "../../shared/capital/simulation.ts";
import { capitalMethod } from "../../shared/capital/solvency/solvency.ts";
import { method } from "../../shared/commands/run/method.ts";
import { inverseNormal } from "../../shared/numerics/normal.ts";
import { sum } from "../../shared/numerics/statistics.ts";
import { EconomicModel } from "../../shared/scenarios/economic-model.ts";
import { USUAL_DEFAULTS } from "../../shared/scenarios/real-world/risk-laws.ts";
import { drive, expectAgreement, scrFigure, valuing } from "../support/engine.ts";
import { calmRates, plainFund } from "../support/plain-fund.ts";

const exact = (value) => ({ value, standard_error: 0 });
const plain = await plainFund({ models: { rates: calmRates }, real_world: {} }, [0.05]);

test("in 20 dimensions, a loss with two separate tails has its closed form, within the budget", () => {
  const settings = { seed: 1, tolerance: 0.01, max_paths: 300_000 };
  const run = driveOn(adaptiveOnMany(plainCoordinates(DRIVERS), 1e-9, settings), twoTails(1), 1);
  expectAgreement(scrFigure(run), exact(TWO_TAILS_SCR));
  expect(run.converged).toBe(true);
  expect(run.paths).toBeLessThan(settings.max_paths);
});

test.each([1, 2, 12])("an aimed cloud of %i drivers weighs two opposite tails back to their quantile", (drivers) => {
  const at = (z) => -Math.abs(sum(z)) / Math.sqrt(drivers);
  const atEach = (many, values) => values.set(values.map((_, i) => at(many.subarray(i * drivers, (i + 1) * drivers))));
  const cloud = cloudAimedAt({ at, atEach }, drivers, 1, "test");
  const error = Math.sqrt(cloud.quantileError.variance);
  expectAgreement({ value: cloud.quantile, standard_error: error }, exact(inverseNormal(0.0025)));
  // Plain sampling of as many scenarios has an error of 0.1.
  expect(error).toBeLessThan(0.025);
});

test("five smooth factors are few, and six, or one event, are many", () => {
  const isMany = (real_world) => hasManyFactors(new EconomicModel({ ...plain, real_world }), real_world);
  const law = { volatility: 0.1 };
  const five = { lapse: law, mortality: law, longevity: law, expenses: law, currencies: { USD: law } };
  expect(isMany(five)).toBe(false);
  expect(isMany({ ...five, government_spread: { volatility: 0.002 } })).toBe(true);
  expect(isMany({ mass_lapse: { share: 0.4, probability: 0.05 } })).toBe(true);
});

/** One zero-coupon bond, which loses `LOSS` in the share `probability` of years. */
const oneName = (probability, laws = {}) => ({
  ...plain,
  assets: {
    ...plain.assets,
    bonds: [{ id: "1", nominal: 4e8, coupon: 0, term: 5, book_value: 3.2e8, issuer: "A", credit_step: 4 }],
  },
  real_world: { default: { ...USUAL_DEFAULTS, correlation: 0, probabilities: { 4: probability } }, ...laws },
});
const LOSS = 0.6 * 4e8 * 1.043 ** -5;
const operational = (of_reserves) => ({ operational: { of_reserves, probability: 0.05 } });

describe.each([{ tolerance: 0.02 }, { method: "nested", inner: 2 }])("under %o, a quantile", (settings) => {
  const estimate = (subject) => drive(capitalMethod(subject, simulationOf(settings)), valuing(subject, 1));

  test("inside an atom is said to sit on a step", () => {
    const { scr, warnings } = estimate(oneName(0.04));
    expect(scr / LOSS).toBeCloseTo(1, 6);
    expect(warnings).toEqual([expect.stringContaining("sits on a step")]);
  });

  test.each([0.0047, 0.0053])("beside a default of probability %f is said to sit at its edge", (probability) => {
    const { warnings } = estimate(oneName(probability, operational(0.01)));
    expect(warnings).toContainEqual(expect.stringContaining("at the edge of a step"));
  });

  test("of an event's smooth tail draws no warning", () => {
    expect(estimate({ ...plain, real_world: operational(0.01) }).warnings).toEqual([]);
  });
});

describe("run", () => {
  const run = (subject, settings) =>
    drive(method(subject, simulationOf(settings), { warnings: [], settings: {} }), valuing(subject, 1)).result;

  test("gives shares that add up to the SCR, nearly all of it to a default that sets the quantile", () => {
    const { scr, drivers, work } = run(oneName(0.04, operational(0.01)), { tolerance: 0.02, max_paths: 20_000 });
    const shares = Object.fromEntries(drivers.factors.map(({ name, scr_share }) => [name, scr_share]));
    expect(sum(Object.values(shares).map(({ value }) => value)) / scr.value).toBeCloseTo(1, 12);
    expect(shares.issuers.value / scr.value).toBeGreaterThan(0.98);
    expect(work.inner_paths).toBeLessThanOrEqual(20_000);
  });

  test("refuses a budget that cannot pay for its factors, and names one that can", () => {
    const currencies = Object.fromEntries(
      ["USD", "GBP", "JPY", "CHF", "SEK", "NOK"].map((code) => [code, { volatility: 0.1 }]),
    );
    const subject = oneName(0.04, { currencies });
    expect(() => run(subject, { max_paths: 20_000 })).toThrow(/too few for 7 risk factors.*Allow at least 23,328/s);
  });
});
