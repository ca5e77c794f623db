import fc from "fast-check";
import { expect, test } from "vitest";
import { CURVE_FAMILIES, parametricRate } from "../../shared/market/parametric-curves.ts";
import { Draws } from "../../shared/numerics/draws.ts";
import { normalCdf } from "../../shared/numerics/normal.ts";
import { chiSquareTail, studentCdf } from "../../shared/numerics/whole-freedom.ts";
import { copulaLogLikelihood, kendallTau, ranksOf } from "../../shared/scenarios/estimation/copulas.ts";
import { kolmogorovSmirnov, kolmogorovTail, pearson } from "../../shared/scenarios/estimation/goodness-of-fit.ts";
import { lawOf, over, simulateReturns } from "../../shared/scenarios/estimation/return-law.ts";
import { sampleOf } from "../../shared/scenarios/estimation/sample.ts";
import { dayOf } from "../../shared/scenarios/estimation/steps.ts";
import { meanReturn } from "../../shared/scenarios/real-world/returns.ts";
import { zeroCouponYield } from "../../shared/scenarios/short-rate/dynamics.ts";
import { drawsFor, KOU, MERTON } from "./simulated.ts";

const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

/** ∫ g·f over the law's range. The trapezoid rule is exact to rounding for such smooth densities. */
function expectation(law, g) {
  const step = law.deviation / 50;
  let total = 0;
  for (let i = -2000; i <= 2000; i++) total += g(law.mean + i * step) * law.density(law.mean + i * step) * step;
  return total;
}

test("Nelson-Siegel and Svensson give the reference rates", () => {
  const at = (name, weights, scales, terms) =>
    terms.map((t) => parametricRate(CURVE_FAMILIES[name], weights, scales, t));
  expect(at("nelson-siegel", [7, -2, 1], [3.33], [0, 1, 5, 10, 30])).toEqual(
    near([5, 5.3956, 6.2596, 6.6339, 6.8889], 4),
  );
  expect(at("svensson", [7, -2, 1, 6], [3.33, 0.5], [1, 5, 10])).toEqual(near([7.1776, 6.8593, 6.9339], 4));
});

test("the Vasicek-shaped curve holds Vasicek's", () => {
  const rate = { model: "vasicek", mean_reversion: 0.2, long_term_rate: 0.05, volatility: 0.01, price_of_risk: 0.1 };
  const shaped = parametricRate(CURVE_FAMILIES["vasicek-shaped"], [0.04375, 0.01375, 0.0025], [5], 10);
  expect(shaped).toBeCloseTo(zeroCouponYield(rate, 0.03, 10), 12);
});

test("Merton's law has the reference values", () => {
  const law = lawOf(MERTON);
  expect([law.cdf(-0.02), law.cdf(0)]).toEqual(near([0.048566, 0.485451], 6));
  expect(law.density(0)).toBeCloseTo(39.5675, 4);
  expect(expectation(law, (x) => ((x - law.mean) / law.deviation) ** 4) - 3).toBeCloseTo(3.226, 3);
});

test("Kou's law integrates to 1, and has the reference moments once further jumps are allowed for", () => {
  const law = lawOf(KOU);
  const mean = expectation(law, (x) => x);
  // The law is interpolated on a grid, to five digits or so.
  expect(expectation(law, () => 1)).toBeCloseTo(1, 6);
  // The reference is for a simple return, which lacks −σ²/2, and for one jump at most, which takes off (λ·E[U])².
  expect(mean + 0.01 ** 2 / 2).toBeCloseTo(-4.33333e-4, 9);
  expect(expectation(law, (x) => (x - mean) ** 2) - (0.1 * (0.4 / 60 - 0.6 / 40)) ** 2).toBeCloseTo(1.965278e-4, 10);
});

test.each([
  [-0.1, 0.0487655035, 0.00125507686],
  [-0.02, 5.62526755, 0.0469355148],
  [0, 37.6523756, 0.495872719],
  [0.03, 0.906699332, 0.990768954],
])("Kou's law at %d is SciPy's quadrature of the characteristic function", (x, density, below) => {
  expect(lawOf(KOU).density(x) / density).toBeCloseTo(1, 4);
  expect(lawOf(KOU).cdf(x)).toBeCloseTo(below, 5);
});

test.each([MERTON, { ...MERTON, jump_mean: -0.01 }, KOU])(
  "the draws and the mean growth of $model follow its law",
  (model) => {
    // Kolmogorov's 0.1% point.
    const { sorted } = sampleOf(simulateReturns(model, 20_000, drawsFor("law")));
    expect(kolmogorovSmirnov(sorted, lawOf(model).cdf)).toBeLessThan(1.95);
    const year = over(model, 260);
    expect(expectation(lawOf(year), (x) => (Math.abs(x) < 3 ? Math.exp(x) : 0))).toBeCloseTo(1 + meanReturn(year), 6);
  },
);

test.each([
  ["Poisson", 3, (draws) => draws.poisson(3)],
  ["Poisson", 800, (draws) => draws.poisson(800)],
  ["gamma", 0.3, (draws) => draws.gamma(0.3)],
  ["gamma", 7, (draws) => draws.gamma(7)],
])("%s draws have a mean and a variance of %d, within 4 standard errors", (_, wanted, draw) => {
  const draws = new Draws({ seed: 1, purpose: "moments", index: 0 });
  const { mean, variance, k4 } = sampleOf(Array.from({ length: 20_000 }, () => draw(draws)));
  expect(Math.abs(mean - wanted)).toBeLessThan(4 * Math.sqrt(wanted / 20_000));
  expect(Math.abs(variance - wanted)).toBeLessThan(4 * Math.sqrt((k4 + 2 * variance ** 2) / 20_000));
});

test("the limit laws have their tabulated points", () => {
  const tails = [19.675, 24.725].map((x) => chiSquareTail(x, 11));
  expect([...tails, chiSquareTail(16.919, 9), chiSquareTail(18.307, 10)]).toEqual(near([0.05, 0.01, 0.05, 0.05], 5));
  expect([1.2238, 1.3581, 1.6276].map(kolmogorovTail)).toEqual(near([0.1, 0.05, 0.01], 4));
  expect([3, 4, 7].map((freedom) => studentCdf(1.3, freedom))).toEqual(near([0.85776625, 0.8682742, 0.88261608], 7));
});

test("χ² closes its bins on the right, and applies Cochran's rule", () => {
  const values = Float64Array.from({ length: 20 }, (_, i) => (i + 1) / 20);
  expect(pearson(values, (x) => x, [0.25, 0.5])).toEqual({ statistic: 0, bins: 3, cochran: true });
  expect(pearson(values, (x) => x / 2, [0.25, 0.5])).toEqual({ statistic: 5 + 25 / 15, bins: 3, cochran: false });
});

test("the Kolmogorov-Smirnov search finds the largest gap of all", () => {
  const values = fc.array(fc.integer({ min: -300, max: 300 }), { minLength: 1, maxLength: 200, size: "max" });
  const property = fc.property(values, (cents) => {
    const sorted = Float64Array.from(cents, (x) => x / 100).sort();
    const n = sorted.length;
    const gaps = sorted.map((x, i) => Math.max((i + 1) / n - normalCdf(x), normalCdf(x) - i / n));
    expect(kolmogorovSmirnov(sorted, normalCdf)).toBeCloseTo(Math.sqrt(n) * Math.max(...gaps), 12);
  });
  fc.assert(property, { seed: 1 });
});

test("Kendall's τ and the copulas' likelihoods are SciPy's, on ranks with ties", () => {
  const ranks = [
    [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8],
    [2, 7, 1, 8, 2, 8, 1, 8, 2, 8, 4, 5],
  ].map(ranksOf);
  const matrix = [
    [1, 0.4],
    [0.4, 1],
  ];
  expect(kendallTau(ranks[0], ranks[1])).toBeCloseTo(0.1710964777, 9);
  expect(copulaLogLikelihood({ copula: "student", matrix, freedom: 5 }, ranks)).toBeCloseTo(0.2350608715, 8);
  expect(copulaLogLikelihood({ copula: "gaussian", matrix }, ranks)).toBeCloseTo(0.2084687189, 8);
});

test("days are counted as the calendar counts them", () => {
  const property = fc.property(fc.integer({ min: -25_000, max: 60_000 }), (day) => {
    expect(dayOf(new Date(day * 86_400_000).toISOString().slice(0, 10))).toBe(day);
  });
  fc.assert(property, { seed: 1 });
});
