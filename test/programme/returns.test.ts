import { expect, test } from "vitest";
import { drawGrowth } from "../../shared/allocation/programme/returns.ts";
import { solvencyOneMargin } from "../../shared/allocation/programme/solvency-one.ts";
import { mean, variance } from "../../shared/numerics/statistics.ts";
import { bondExponent, shortRateMoments, zeroCouponPrice } from "../../shared/scenarios/short-rate/dynamics.ts";
import { programmeOf } from "./studies.ts";

const COUNT = 20_000;
const { returns } = await programmeOf("study");

function columns(changes) {
  const growth = drawGrowth({ ...returns, ...changes }, 1, "test", COUNT);
  return [0, 1, 2, 3, 4].map((k) => Array.from({ length: COUNT }, (_, s) => growth[5 * s + k]));
}

function expectMean(sample, expected) {
  expect(Math.abs(mean(sample) - expected)).toBeLessThan(4 * Math.sqrt(variance(sample) / COUNT));
}

const squares = (sample) => sample.map((x) => x * x);

test("Merton equity and lognormal hedge funds have the moments of their daily parameters", () => {
  const [, equity, , funds] = columns({});
  const [mu, s2, lambda, o2] = [0.000404, 0.000073, 0.300253, 0.00032];
  expectMean(equity, 1.025 * Math.exp(260 * (mu + lambda * Math.expm1(o2 / 2))));
  expectMean(squares(equity), 1.025 ** 2 * Math.exp(260 * (2 * mu + s2 + lambda * Math.expm1(2 * o2))));
  expectMean(funds, 1.106);
  expectMean(squares(funds.map((x) => x - 1.106)), 0.0029);
});

test("Kou equity has the moments of its generating function", () => {
  const jumps = { jump_intensity: 3, up_probability: 0.4, up_rate: 20, down_rate: 8 };
  const [, equity] = columns({ equity: { model: "kou", drift: 0.1, volatility: 0.1, dividend_yield: 0, ...jumps } });
  const moment = (z) => Math.exp(0.095 * z + 0.005 * z * z + 3 * ((0.4 * 20) / (20 - z) + (0.6 * 8) / (8 + z) - 1));
  expectMean(equity, moment(1));
  expectMean(squares(equity), moment(2));
});

test.each([
  ["CIR", returns.rates],
  ["CIR near zero", { ...returns.rates, long_term_rate: 0.005, initial_rate: 0.001, volatility: 0.3 }],
  ["Vasicek", { ...returns.rates, model: "vasicek", mean_reversion: 0.2, volatility: 0.01, price_of_risk: 0.1 }],
])("under %s, the rate behind the bonds has its exact mean and variance after a year", (_, rates) => {
  const [bonds] = columns({ rates, bonds: { term: 10, coupon: 0 } });
  const closing = bonds.map((growth) => rates.initial_rate - Math.log(growth) / bondExponent(rates, 10).slope);
  const exact = shortRateMoments(rates, rates.initial_rate, 1);
  expectMean(closing, exact.mean);
  expectMean(squares(closing.map((rate) => rate - exact.mean)), exact.variance);
});

test("shocks have the stated correlations", () => {
  const rates = { ...returns.rates, model: "vasicek", mean_reversion: 0.0001, volatility: 0.01 };
  const equity = { model: "black-scholes", drift: 0, volatility: 0.2, dividend_yield: 0 };
  const property = { ...returns.property, rent_yield: 0 };
  const scores = columns({ rates, equity, property, bonds: { term: 10, coupon: 0 } }).map((growth) => {
    const logs = growth.map(Math.log);
    const [centre, deviation] = [mean(logs), Math.sqrt(variance(logs))];
    return logs.map((x) => (x - centre) / deviation);
  });
  // Bonds fall as their rate rises. Cash sums the rate at the start of each month, which weighs the shocks 11, 10…0.
  const cash = 66 / Math.sqrt(12 * 506);
  for (const [i, j, rho] of [
    [0, 1, 0.3],
    [0, 2, 0.3],
    [1, 2, 0.6],
    [1, 3, 0],
    [1, 4, -0.3 * cash],
    [0, 4, -0.202 * cash],
  ])
    expectMean(
      scores[i].map((x, s) => x * scores[j][s]),
      rho,
    );
});

test("with nothing random, income follows its rules", () => {
  const rates = { ...returns.rates, volatility: 0 };
  const still = { model: "black-scholes", drift: 0.03, volatility: 0 };
  const equity = { ...still, dividend_yield: 0.02 };
  const property = { ...still, rent_yield: 0.05, cost_over_value: 0.7 };
  const growth = drawGrowth({ ...returns, rates, equity, property, hedge_funds: still }, 1, "test", 1);
  const bond = (t) => zeroCouponPrice(rates, 0.058 - 0.028 * Math.exp(-1.5422 * t), 10);
  const account = (t) => Math.exp(0.058 * t - (0.028 * (1 - Math.exp(-1.5422 * t))) / 1.5422);
  const price = Math.exp(0.03);
  const bonds = bond(1) / bond(0) + (0.045 * bond(1)) / bond(0.5);
  const expected = [bonds, price * 1.02, price + (0.035 * account(1)) / account(0.5), price, account(1)];
  expect([...growth]).toEqual(expected.map((factor) => expect.closeTo(factor, 12)));
});

test("the Solvency I margin follows its bands and its floors on reinsurance", () => {
  const non_life = { premiums: 100, average_claims: 80, retention: 0.4, premium_threshold: 50, claims_threshold: 35 };
  const atRisk = { capital_at_risk: 1000, capital_at_risk_to_5_years: 2000, capital_at_risk_to_3_years: 4000 };
  const life = { reserves: 500, reserves_retention: 0.7, ...atRisk, capital_at_risk_retention: 0.6 };
  const margin = solvencyOneMargin({ non_life, life, available_margin: 65.45 });
  expect(margin.non_life.premium_index).toBeCloseTo((9 + 8) / 2, 12);
  expect(margin.non_life.margin).toBeCloseTo((9.1 + 10.35) / 2, 12);
  expect(margin.life.margin).toBeCloseTo(17 + 6, 12);
  expect(margin.cover).toBeCloseTo(2, 12);
});
