import fc from "fast-check";
import { expect, test } from "vitest";
import { CURVE_FAMILIES, parametricRate } from "../../shared/market/parametric-curves.ts";
import { assessCopula } from "../../shared/scenarios/estimation/assess-copula.ts";
import { assessReturns } from "../../shared/scenarios/estimation/assess-returns.ts";
import { fitBondPrices } from "../../shared/scenarios/estimation/bond-prices.ts";
import { ranksOf, simulateCopula } from "../../shared/scenarios/estimation/copulas.ts";
import { fitCurve } from "../../shared/scenarios/estimation/curves.ts";
import { DAILY_CUTS, kolmogorovSmirnov, pearson } from "../../shared/scenarios/estimation/goodness-of-fit.ts";
import { kouByMoments } from "../../shared/scenarios/estimation/kou.ts";
import { mertonByMoments, mertonGivenJumps } from "../../shared/scenarios/estimation/merton.ts";
import { reducePortfolio } from "../../shared/scenarios/estimation/portfolio.ts";
import { kouJumpCumulant, lawOf, over, simulateReturns } from "../../shared/scenarios/estimation/return-law.ts";
import { blackScholes, fromAnnualMoments } from "../../shared/scenarios/estimation/returns.ts";
import { cumulantsOf, sampleOf } from "../../shared/scenarios/estimation/sample.ts";
import { assessShortRate, ratePaths } from "../../shared/scenarios/estimation/short-rate.ts";
import { zeroCouponPrice } from "../../shared/scenarios/short-rate/dynamics.ts";
import { drawsFor, KOU, MERTON, valuesOf, weekday } from "./simulated.ts";

const BOOTSTRAP = { seed: 1, replicates: 19, purpose: "test" };
const DAILY = { stepsPerYear: 260, incomeYield: 0, cuts: DAILY_CUTS };
const closeTo = (values, digits) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, expect.closeTo(value, digits)]));

/** Each parameter is within 4 of its standard errors of the truth, and those `precise` have errors under 20%. */
function expectRecovery({ parameters }, truth, precise) {
  for (const { name, value, standard_error: error } of parameters) {
    expect(Math.abs(value - truth[name]), name).toBeLessThanOrEqual(4 * error);
    if (precise.includes(name)) expect(error, name).toBeLessThan(0.2 * Math.abs(truth[name]));
  }
}

test("Merton's four moments give the reference parameters, and bound the jumps' size", () => {
  const moments = cumulantsOf(0.000371, 4.51473e-4, 0, 2.884689e-6, 0, 6.476206e-8);
  const { model, flags } = mertonByMoments(moments, 2600);
  const inPercent = [model.volatility ** 2, model.jump_volatility ** 2, model.jump_intensity, model.drift];
  expect(inPercent.map((x) => (100 * x).toFixed(4))).toEqual(["0.0272", "0.4222", "4.2509", "0.0507"]);
  expect(flags).toEqual([]);
  expect(mertonGivenJumps(moments, 0.00167).reason).toMatch(/must be over 0.041/);
  expect(mertonGivenJumps(moments, 0.00169).model.volatility).toBeGreaterThan(0);
});

test("moments that no Merton model has are flagged or refused", () => {
  expect(mertonByMoments(cumulantsOf(0, 1e-4, 0, 5e-8, 0, 3e-11), 2600).flags[0]).toMatch(/this is the nearest/);
  expect(mertonByMoments(cumulantsOf(0, 1e-4, 0, 2.5e-8, 0, 1e-11), 2600).reason).toMatch(/no heavier than normal/);
});

test("Kou's six moments give back its parameters", () => {
  const [k1, k2, k3, k4, k5, k6] = [1, 2, 3, 4, 5, 6].map((k) => kouJumpCumulant(KOU, k));
  const { model, flags } = kouByMoments({ mean: 0.00035 + k1, variance: 1e-4 + k2, k3, k4, k5, k6 }, 2600);
  const { model: _name, ...parameters } = KOU;
  for (const [name, value] of Object.entries(parameters)) expect(model[name] / value).toBeCloseTo(1, 5);
  expect(flags).toEqual([]);
});

test("an annual mean and variance give the reference daily parameters", () => {
  const daily = (mean, variance) => over(fromAnnualMoments(mean, variance), 1 / 260);
  const inPercent = ({ drift, volatility }) => [drift, volatility ** 2].map((x) => (100 * x).toFixed(6));
  expect(inPercent(daily(0.035, 0.0049))).toEqual(["0.013231", "0.001755"]);
  expect(inPercent(daily(0.106, 0.0029))).toEqual(["0.038750", "0.000911"]);
});

test("Black-Scholes, fitted to 2,600 Merton returns, has its statistics in the reference ranges 9 times in 10", () => {
  const samples = 200;
  const inRange = { chiSquare: 0, ks: 0 };
  for (let i = 0; i < samples; i++) {
    const sample = sampleOf(simulateReturns(MERTON, 2600, drawsFor("ranges", i)));
    const { cdf } = lawOf(blackScholes(sample));
    inRange.chiSquare += Math.abs(pearson(sample.sorted, cdf, DAILY_CUTS).statistic - 140) <= 40;
    inRange.ks += Math.abs(kolmogorovSmirnov(sample.sorted, cdf) - 2.95) <= 0.45;
  }
  for (const count of Object.values(inRange))
    expect(Math.abs(count / samples - 0.9)).toBeLessThan(3 * Math.sqrt(0.09 / samples));
});

test.each([
  ["black-scholes", { model: "black-scholes", drift: 0.0004, volatility: 0.012 }],
  ["merton", { ...MERTON, jump_mean: -0.004 }],
  ["merton-symmetric", MERTON],
  ["merton-moments", MERTON],
  ["merton-profile", MERTON],
  ["merton-profile-ks", MERTON],
  ["kou", KOU],
])("%s recovers the yearly parameters of 40 simulated years", (name, model) => {
  const fit = assessReturns(name, sampleOf(simulateReturns(model, 10_400, drawsFor(name))), DAILY, BOOTSTRAP);
  const precise = name === "merton-moments" ? [] : ["volatility", "jump_intensity", "jump_volatility", "down_rate"];
  expectRecovery(fit, over(model, 260), precise);
});

test.each([
  { model: "vasicek", mean_reversion: 0.8, long_term_rate: 0.03, volatility: 0.01 },
  { model: "cir", mean_reversion: 1.5422, long_term_rate: 0.058, volatility: Math.sqrt(0.0051) },
])("the regression recovers $model, even from yearly steps", (model) => {
  for (const delta of [1 / 12, 1]) {
    const path = ratePaths(model, 0.03, 3000, delta)(drawsFor(model.model));
    expectRecovery(assessShortRate(model.model, path, delta, BOOTSTRAP), model, Object.keys(model));
  }
});

const CIR = { model: "cir", mean_reversion: 0.3, long_term_rate: 0.05, volatility: 0.08, price_of_risk: -0.5 };
const VASICEK = { model: "vasicek", mean_reversion: 0.2, long_term_rate: 0.05, volatility: 0.01, price_of_risk: 0.1 };
const bondsOf = (rate) =>
  [0.5, 1, 2.25, 3, 5, 7.5, 10, 15, 20, 30].map((term, i) => {
    const times = Array.from({ length: Math.ceil(term) }, (_, k) => term - k);
    const flows = times.map((time, k) => (i / 2 + (k === 0 ? 100 : 0)) * zeroCouponPrice(rate, 0.03, time));
    return { term, coupon: i / 200, price: flows.reduce((a, b) => a + b) };
  });

test.each([
  [VASICEK, ["price_of_risk"]],
  [VASICEK, ["long_term_rate", "volatility"]],
  [CIR, ["price_of_risk"]],
  [CIR, ["mean_reversion"]],
  [CIR, ["mean_reversion", "long_term_rate", "volatility", "price_of_risk"]],
])("bond prices give back the model, with some parameters held (%#)", ({ model, ...truth }, names) => {
  const held = Object.fromEntries(names.map((name) => [name, truth[name]]));
  const fit = fitBondPrices(model, bondsOf({ model, ...truth }), 0.03, held);
  expect(valuesOf(fit)).toEqual(closeTo(truth, 5));
  expect(fit.flags).toEqual([]);
});

test.each([
  [CIR, { volatility: 0.08 }],
  [VASICEK, { mean_reversion: 0.2 }],
])("a model with too little held fits the prices, and is flagged (%#)", (rate, held) => {
  const fit = fitBondPrices(rate.model, bondsOf(rate), 0.03, held);
  expect(fit.rms_error).toBeLessThan(1e-4);
  expect(fit.flags[0]).toMatch(/cannot tell .*long_term_rate, price_of_risk apart/);
  expect(fit.parameters.map((one) => one.standard_error)).toEqual([null, null, null, null]);
});

test.each([
  ["nelson-siegel", [0.07, -0.02, 0.01], [3.33]],
  ["svensson", [0.07, -0.02, 0.01, 0.06], [3.33, 0.5]],
  ["vasicek-shaped", [0.04, 0.02, -0.05], [5]],
  ["two-scale", [0.04, 0.02, -0.05, -0.01, 0.06], [8, 0.7]],
])("%s is fitted to its own curve within 0.05 bp", (name, weights, scales) => {
  const maturities = [0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 7, 10, 12, 15, 20, 25, 30];
  const rateAt = (maturity) => parametricRate(CURVE_FAMILIES[name], weights, scales, maturity);
  const fit = fitCurve(
    name,
    maturities.map((maturity) => ({ maturity, rate: rateAt(maturity) })),
  );
  expect(fit.rms_error).toBeLessThan(5e-6);
  if (name !== "two-scale")
    for (const [k, value] of [...weights, ...scales].entries())
      expect(fit.parameters[k].value / value).toBeCloseTo(1, 1);
});

const PAIRS = { "a/b": 0.6, "a/c": -0.3, "b/c": 0.1 };
const MATRIX = [
  [1, 0.6, -0.3],
  [0.6, 1, 0.1],
  [-0.3, 0.1, 1],
];

test.each([
  [{ copula: "gaussian", matrix: MATRIX }, PAIRS],
  [
    { copula: "student", matrix: MATRIX, freedom: 4 },
    { ...PAIRS, degrees_of_freedom: 4 },
  ],
  [{ copula: "clayton", theta: 2 }, { theta: 2 }],
])("a copula is recovered, and the Gaussian one rejected in its place (%#)", (copula, truth) => {
  const ranks = simulateCopula(copula, 3, 1000, drawsFor(copula.copula)).map(ranksOf);
  const assess = (name) => assessCopula(name, ranks, ["a", "b", "c"], BOOTSTRAP);
  const fit = assess(copula.copula);
  expectRecovery(fit, truth, ["a/b", "theta"]);
  if (copula.copula === "gaussian") return;
  const gaussian = assess("gaussian");
  expect(gaussian.rejected).toBe(true);
  expect(gaussian.aic).toBeGreaterThan(fit.aic + 10);
  // Clayton's C(u, u, u) is (3·u^−θ − 2)^(−1/θ).
  const falls = fit.joint_falls.find(({ probability }) => probability === 0.1);
  if (copula.theta)
    expect(falls.model).toBeCloseTo((3 * 10 ** valuesOf(fit).theta - 2) ** (-1 / valuesOf(fit).theta), 2);
});

const holding = (shares, prices) => ({
  shares,
  prices: prices.flatMap((value, i) => (value === null ? [] : [{ date: weekday(i), value }])),
});
const levels = (holdings, reduction) => reducePortfolio(holdings, reduction).map(({ value }) => value);

test("a share that is listed late counts from its second price", () => {
  const holdings = [holding(2, [10, 11, 12]), holding(1, [null, 50, 45])];
  expect(levels(holdings, "m1")).toEqual([1000, 1100, (1100 * 69) / 72].map((x) => expect.closeTo(x, 9)));
  expect(levels(holdings, "m2")[2]).toBeCloseTo(1100 * (12 / 11) ** (24 / 69) * 0.9 ** (45 / 69), 9);
  expect(reducePortfolio([holding(1, [1, 2]), holding(1, [null, null, 3])], "m1").reason).toMatch(
    /No share has a price/,
  );
});

test("m3 equals m1, and m2 is never under it, whatever enters and leaves", () => {
  const prices = (price) => fc.array(price, { minLength: 8, maxLength: 8 });
  const price = fc.integer({ min: 50, max: 150 });
  const property = fc.property(prices(price), fc.array(prices(fc.option(price))), (always, others) => {
    const holdings = [always, ...others].map((one, k) => holding(k + 1, one));
    const [m1, m2, m3] = ["m1", "m2", "m3"].map((reduction) => levels(holdings, reduction));
    expect(m3).toEqual(m1.map((x) => expect.closeTo(x, 8)));
    expect(m2.at(-1)).toBeGreaterThan(m1.at(-1) - 1e-8);
  });
  fc.assert(property, { seed: 1 });
});
