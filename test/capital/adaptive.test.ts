// The estimator alone, on made-up own funds whose quantile is known and whose shapes are hard for a proxy.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { adaptive } from "../../shared/capital/adaptive/adaptive.ts";
import { nextStep } from "../../shared/capital/adaptive/next-step.ts";
import { pathsIn, valuationsIn } from "../../shared/capital/method.ts";
import { scrStandardError } from "../../shared/capital/scr.ts";
import { DEFAULT_SIMULATION } from "../../shared/capital/simulation.ts";
import { capitalMethod } from "../../shared/capital/solvency/solvency.ts";
import { inverseNormal, normalCdf } from "../../shared/numerics/normal.ts";
import { uniforms } from "../../shared/numerics/random.ts";
import { binomialQuantile, bisect, estimateMean } from "../../shared/numerics/statistics.ts";
import { drive, valuing } from "../support/engine.ts";
import { randomFund } from "../support/random-fund.ts";

const Z = 2.5758293035489;

/** Today's own funds are 0. `misleading` is what the proxy is shown instead of the truth. */
function estimate({ drivers, ownFunds, misleading = ownFunds }, settings) {
  const { seed } = settings;
  let spent = 0;
  const means = (batch) => {
    const { starts, purpose, sharedPaths, firstPath = 0, paths } = batch;
    const noise = uniforms({ seed, purpose, index: firstPath }, valuationsIn(batch)).map(
      (u) => (inverseNormal(u) * 2) / paths ** 0.7,
    );
    const exact = (i) => (starts.kind === "today" ? 0 : (sharedPaths ? misleading : ownFunds)(starts.scenarios[i]));
    const values = Array.from(noise, (error, i) => exact(i) + (sharedPaths ? noise[0] : error));
    spent += pathsIn([batch]);
    return { ownFunds: values, bestEstimate: values, tax: values, guaranteed: values, bookGap: 0 };
  };
  const answer = drive(adaptive(drivers, 1e-9, { tolerance: 0.01, max_paths: 2e7, ...settings }), (batches) =>
    batches.map(means),
  );
  return { ...answer, spent };
}

const plane = { drivers: 2, ownFunds: ([x, y]) => 0.6 * x + 0.8 * y, scr: Z };
const SHAPES = {
  "a plane": plane,
  "losses in two opposite directions": {
    drivers: 2,
    ownFunds: ([x]) => Math.min(x, -0.9 * x),
    scr: bisect((scr) => 0.005 - normalCdf(-scr) - normalCdf(-scr / 0.9), 0, 9),
  },
  "a kink at the quantile": {
    drivers: 2,
    ownFunds: ([x, y]) => Math.min(0.6 * x + 0.8 * y, 3 * (0.6 * x + 0.8 * y) + 2 * Z),
    scr: Z,
  },
  "the worst of five risks": { drivers: 5, ownFunds: (z) => Math.min(...z), scr: inverseNormal(0.995 ** (1 / 5)) },
  "a proxy that is shown the wrong slope": { ...plane, misleading: ([x, y]) => 0.75 * x + 0.5 * y + 0.2 },
};

describe.each(Object.entries(SHAPES))("with %s", (_name, shape) => {
  test("the interval covers the true SCR as often as 95% would", () => {
    const runs = Array.from({ length: shape.drivers > 2 ? 12 : 40 }, (_, seed) => estimate(shape, { seed }));
    expect(runs.filter((run) => run.low <= shape.scr && shape.scr <= run.high).length).toBeGreaterThanOrEqual(
      binomialQuantile(0.005, runs.length, 0.95),
    );
    expect(runs.filter((run) => !run.converged)).toEqual([]);
  });
});

test.each(["a plane", "losses in two opposite directions"])("with %s, the SCR is unbiased", (name) => {
  const { value, variance } = estimateMean(
    Array.from({ length: 40 }, (_, seed) => estimate(SHAPES[name], { seed: 100 + seed }).scr),
  );
  expect(Math.abs(value - SHAPES[name].scr)).toBeLessThan(4 * Math.sqrt(variance));
});

test("a tail far noisier than expected gets more scenarios, though its first ones were worth few", () => {
  const tail = { variance: 9, paths: 4096, scenarios: 0.3 };
  expect(nextStep({ variance: 0, paths: 4096 }, tail, 1, 1e6).scenarios).toBeGreaterThan(0);
  expect(nextStep({ variance: 0, paths: 4096 }, tail, 1, 4000)).toBeUndefined();
});

test("a poor proxy costs paths", () => {
  expect(estimate(SHAPES["a proxy that is shown the wrong slope"], { seed: 1 }).spent).toBeGreaterThan(
    2 * estimate(plane, { seed: 1 }).spent,
  );
});

test.each([20_000, 50_000, 100_000])(
  "a budget of %d paths is kept, and the run says that it fell short",
  (max_paths) => {
    const run = estimate(plane, { seed: 1, tolerance: 0.002, max_paths });
    expect(run.spent).toBeLessThanOrEqual(max_paths);
    expect(run).toMatchObject({ converged: false, warnings: [expect.stringContaining("max_paths")] });
    expect(Math.abs(run.scr - Z)).toBeLessThan(4 * scrStandardError(run));
  },
);

test("on random funds, the adaptive and the nested SCR agree", () => {
  for (const [seed, fund] of fc.sample(randomFund, { seed: 2, numRuns: 25 }).entries()) {
    const [one, other] = [
      { tolerance: 0.02, max_paths: 100_000 },
      { method: "nested", outer: 4000, inner: 64 },
    ].map((settings) => drive(capitalMethod(fund, { ...DEFAULT_SIMULATION, ...settings, seed }), valuing(fund, seed)));
    const standardError = Math.hypot(scrStandardError(one), scrStandardError(other));
    expect(Math.abs(one.scr - other.scr), JSON.stringify(fund)).toBeLessThanOrEqual(4 * standardError + 1e-3);
  }
});
