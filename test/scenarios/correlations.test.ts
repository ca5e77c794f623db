import { expect, test } from "vitest";
import { inverseNormal } from "../../shared/numerics/normal.ts";
import { uniforms } from "../../shared/numerics/random.ts";
import { estimateMean } from "../../shared/numerics/statistics.ts";
import { EconomicModel } from "../../shared/scenarios/economic-model.ts";
import { mostCorrelation } from "../../shared/scenarios/shock-correlations.ts";
import { generateTrials } from "../../shared/scenarios/trials.ts";
import { correlationProbe } from "../../shared/scenarios/validation/correlations.ts";
import { verdicts } from "../../shared/scenarios/validation/verdict.ts";
import { outerMoves } from "../../shared/scenarios/yearly-moves.ts";
import { correlationsCanBeReached } from "../../shared/study/models/reachable-correlations.ts";
import { FUND, HESTON } from "./economies.ts";

/** 2ab/σ² = 0.33, far outside Feller's condition. */
const CIR = { model: "cir", mean_reversion: 0.1, long_term_rate: 0.04, volatility: 0.155, initial_rate: 0.035 };
/** 4αμ < σ². One rating is enough for the premium. */
const CREDIT = {
  ...{ model: "jlt", ratings: ["A"], eigenvalues: [-0.01], vectors: [[1]], recovery: 0.4 },
  ...{ alpha: 0.2, mu: 4, sigma: 2, pi0: 3, defaults: "proportional", migration: "pathwise" },
};
/** The error of the sample on which shocks are set. */
const SAMPLE = 0.015;

const economyOf = (models, correlations, real_world = {}) => ({
  horizon: 20,
  curve: FUND.curve,
  models: {
    rates: FUND.models.rates,
    equity: FUND.models.equity,
    ...models,
    dependence: { copula: "gaussian", correlations },
  },
  real_world,
});

function pearson(pairs) {
  const mean = (f) => pairs.reduce((sum, pair) => sum + f(pair), 0) / pairs.length;
  const [a, b] = [mean(([x]) => x), mean(([, y]) => y)];
  return mean(([x, y]) => (x - a) * (y - b)) / Math.sqrt(mean(([x]) => (x - a) ** 2) * mean(([, y]) => (y - b) ** 2));
}

/** Within four standard errors, which 16 batches give. */
function expectCorrelation(pairs, stated) {
  const { variance } = estimateMean(
    Array.from({ length: 16 }, (_, k) => pearson(pairs.filter((_, i) => i % 16 === k))),
  );
  expect(Math.abs(pearson(pairs) - stated)).toBeLessThan(4 * Math.sqrt(variance) + SAMPLE);
}

const MOVES = {
  rates: ({ prices }, t) => Math.log(prices[t - 1][2] / prices[t - 1][1] / prices[t][1]),
  equity: ({ equity, prices }, t) => Math.log((equity[t] / equity[t - 1]) * prices[t - 1][1]),
  // A mode's factor is exp(level − slope·π).
  credit: ({ credit: { creditFactors } }, t) =>
    Math.exp(-CREDIT.alpha) * Math.log(creditFactors[t - 1][0]) - Math.log(creditFactors[t][0]),
};

test.each([
  ["CIR", { rates: CIR }, "rates/equity", 0.6],
  ["Heston", { equity: HESTON }, "rates/equity", -0.7],
  ["CIR and Heston", { rates: CIR, equity: HESTON }, "rates/equity", 0.4],
  ["the credit premium", { credit: CREDIT }, "equity/credit", -0.55],
])("yearly moves have the stated correlation, early and late, under %s", (_, models, pair, stated) => {
  const economy = economyOf(models, { [pair]: stated });
  const spans = [[1], [3, 4], [15, 16, 17, 18, 19, 20]];
  const found = spans.map(() => []);
  const extras = models.credit ? { credit: { modes: 1, longestTerm: () => 1 } } : {};
  for (const trial of generateTrials(economy, () => 2, { seed: 11, paths: 4096 }, extras))
    for (const [i, years] of spans.entries())
      for (const year of years) found[i].push(pair.split("/").map((name) => MOVES[name](trial, year)));
  for (const pairs of found) expectCorrelation(pairs, stated);
});

const JUMPS = {
  model: "merton",
  drift: 0.1,
  volatility: 0.1,
  jump_intensity: 0.2,
  jump_mean: -0.4,
  jump_volatility: 0.1,
};

test.each([
  ["CIR near 0", {}, { rates: { ...CIR, initial_rate: 0.002 } }, "rates/equity"],
  ["Heston", { equity: HESTON }, {}, "rates/equity"],
  ["jumps", {}, { equity: JUMPS }, "rates/equity"],
  ["the credit premium", { credit: { ...CREDIT, pi0: 0.5 } }, {}, "equity/credit"],
])("so does the real-world year, under %s", (_, models, real_world, pair) => {
  const model = new EconomicModel(economyOf(models, { [pair]: -0.7 }, real_world));
  const normals = uniforms({ seed: 11, purpose: "test", index: 0 }, 16_000 * model.drivers).map(inverseNormal);
  const pairs = Array.from({ length: 16_000 }, (_, i) => {
    const year = model.describe([...normals.subarray(i * model.drivers, (i + 1) * model.drivers)]);
    return [Math.log1p(year.equity_return), year.credit_premium ?? Math.log1p(year.rate_1y)];
  });
  expectCorrelation(pairs, -0.7);
});

test("from 0, with two degrees of freedom, the most is that of an exponential with its normal score: 0.9032", () => {
  const rates = { model: "cir", mean_reversion: 0.1, long_term_rate: 0.05, volatility: 0.1, initial_rate: 0 };
  expect(mostCorrelation("rates/equity", 1, outerMoves(economyOf({}, {}, { rates })), 1)).toBeCloseTo(0.9032, 2);
});

function faultsOf(models, correlations) {
  const faults = [];
  correlationsCanBeReached(economyOf(models, correlations), (path, fault) => faults.push({ path, ...fault }));
  return faults;
}

test.each([0.9, -0.9])("a correlation of %d is refused with the most that can be, which is then accepted", (rho) => {
  const [{ path, message, warning }, ...others] = faultsOf({ rates: CIR }, { "rates/equity": rho });
  expect([path.at(-1), warning, others]).toEqual(["rates/equity", undefined, []]);
  const most = Number(/in every year is (\S+)\.$/.exec(message)[1]);
  expect(most / rho).toBeGreaterThan(0.6);
  expect(faultsOf({ rates: CIR }, { "rates/equity": most })).toEqual([]);
  expect(faultsOf({ rates: CIR }, { "rates/equity": most + Math.sign(rho) * 0.01 })).toHaveLength(1);
});

test("correlations that can be reached one by one but not together are refused, with some that can", () => {
  const models = { rates: CIR, property: FUND.models.equity };
  const [{ remedy }] = faultsOf(models, { "rates/equity": 0.55, "rates/property": 0.55 });
  const rho = Number(/rates\/equity: ([\d.]+)/.exec(remedy)[1]);
  expect(faultsOf(models, { "rates/equity": rho, "rates/property": rho })).toEqual([]);
});

test("validation passes CIR's stated correlation, and fails one that is 0.1 away", () => {
  const probes = [0.6, 0.5].map((rho) => correlationProbe(economyOf({ rates: CIR }, { "rates/equity": rho }).models));
  const economy = economyOf({ rates: CIR }, { "rates/equity": 0.6 });
  for (const trial of generateTrials(economy, () => 2, { seed: 11, paths: 1024 }))
    for (const probe of probes) probe.observe(trial);
  expect(verdicts(probes).map(({ passed }) => passed)).toEqual([true, false]);
});
