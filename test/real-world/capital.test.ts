import { describe, expect, test } from "vitest";
import { byQuadrature } from "../../bench/by-quadrature.ts";
import { DEFAULT_SIMULATION } from "../../shared/capital/simulation.ts";
import { capitalMethod } from "../../shared/capital/solvency/solvency.ts";
import { impliedCurve } from "../../shared/scenarios/short-rate/dynamics.ts";
import { caseSubject, drive, expectAgreement, scrFigure, valuing } from "../support/engine.ts";

const VASICEK = {
  model: "vasicek",
  mean_reversion: 0.15,
  long_term_rate: 0.04,
  volatility: 0.012,
  initial_rate: 0.035,
};
const CIR = { ...VASICEK, model: "cir", volatility: 0.065 };
const MERTON = {
  model: "merton",
  drift: 0.135,
  volatility: 0.14,
  jump_intensity: 0.5,
  jump_mean: -0.15,
  jump_volatility: 0.14,
};
const GAUSSIAN = { copula: "gaussian", correlations: { "rates/equity": 0.2 } };
const CLAYTON = { copula: "clayton", factors: ["rates", "equity"], theta: 2 };

const estimate = (fund, settings) => {
  const simulation = { ...DEFAULT_SIMULATION, seed: 1, ...settings };
  return drive(capitalMethod(fund, simulation), valuing(fund, simulation.seed));
};

describe.each([
  ["Vasicek", VASICEK, GAUSSIAN],
  ["CIR", CIR, GAUSSIAN],
  ["Vasicek and Clayton", VASICEK, CLAYTON],
])("under %s", (_, rates, dependence) => {
  test.each(["a1", "a2", "b1", "b2"])(
    "accelerated gives nested's SCR and interval for %s, from an eighth of the scenarios",
    async (name) => {
      const subject = await caseSubject(name);
      const fund = {
        ...subject,
        curve: impliedCurve(rates, rates.initial_rate, 150),
        models: { ...subject.models, rates },
        real_world: { rates, equity: { model: "black-scholes", drift: 0.07, volatility: 0.2 }, dependence },
      };
      const [all, few] = ["nested", "accelerated"].map((method) => estimate(fund, { method, outer: 5000, inner: 4 }));
      expect([few.scr, few.low, few.high]).toEqual([all.scr, all.low, all.high]);
      expect(few.valued.length).toBeLessThanOrEqual(5000 / 8);
    },
  );
});

// bench/real-world.ts measures the coverage. A true 95% misses more than twice in 8 with a chance of 0.6%.
test.each([
  ["jumps", { equity: MERTON, dependence: GAUSSIAN }],
  ["Clayton", { rates: VASICEK, equity: { risk_premium: 0.04 }, dependence: CLAYTON }],
])("adaptive's interval holds the SCR by quadrature under %s", async (_, real_world) => {
  const fund = { ...(await caseSubject("a1")), real_world };
  const reference = byQuadrature(fund, 21, 256);
  expect(reference.standard_error / reference.value).toBeLessThan(0.0025);
  const runs = Array.from({ length: 8 }, (_, i) =>
    estimate(fund, { method: "adaptive", tolerance: 0.02, seed: i + 1 }),
  );
  const held = runs.filter(
    ({ scr, high }) => Math.abs(scr - reference.value) <= Math.hypot(high - scr, 1.96 * reference.standard_error),
  );
  expect(held.length).toBeGreaterThanOrEqual(6);
});

test("a rare crash, which makes the return leap next to the quantile, costs adaptive no more than its usual paths", async () => {
  const equity = {
    ...MERTON,
    drift: 0.07,
    volatility: 0.1,
    jump_intensity: 0.01,
    jump_mean: -0.9,
    jump_volatility: 0.1,
  };
  const fund = { ...(await caseSubject("a1")), real_world: { equity, dependence: GAUSSIAN } };
  const run = estimate(fund, { max_paths: 100_000 });
  expect(run.converged).toBe(true);
  expectAgreement(scrFigure(run), byQuadrature(fund, 21, 256));
});
