// Options that expire within a year, against formulas written out here.

import { expect, test } from "vitest";
import { discountFactors } from "../../shared/market/curve.ts";
import { forwardSwap } from "../../shared/market/instruments.ts";
import { normalCdf } from "../../shared/numerics/normal.ts";
import { pricerOf } from "../../shared/scenarios/pricing.ts";
import { simulatedPrices } from "../../shared/scenarios/validation/simulated-prices.ts";
import { readChanged, readText } from "../support/study.ts";

const curve = { rates: Array(40).fill(0.03) };
const discount = discountFactors(curve);
const P = (t) => 1.03 ** -t;
const B = (a, t) => (1 - Math.exp(-a * t)) / a;
const black = (forward, strike, deviation) => {
  const d = Math.log(forward / strike) / deviation + deviation / 2;
  return forward * normalCdf(d) - strike * normalCdf(d - deviation);
};
const hullWhite = { model: "hull-white", mean_reversion: 0.05, volatility: 0.01 };
const lmm = { model: "lmm", variant: "constant-shift", factors: 1, a: 0, b: 0, c: 0, d: 0.2, shift: 0.01, beta: 0 };
const EXPIRIES = [1 / 12, 0.5, 1.5, 7.25];

test("the discount factor between year ends is log-linear", () => {
  const { annuity, forward } = forwardSwap(Float64Array.of(1, 0.99, 0.95), 0.5, 1);
  expect(annuity).toBeCloseTo(Math.sqrt(0.99 * 0.95), 15);
  expect(forward).toBeCloseTo(Math.sqrt(1 / 0.95) - 1, 15);
});

test.each(EXPIRIES)("a Hull-White swaption of %f years is the integral of its payoff", (expiry) => {
  const deviation = 0.01 * Math.sqrt(B(0.1, expiry));
  let integral = 0;
  for (let z = -8; z < 8; z += 0.001) {
    const bond = (t) => P(t) * Math.exp(-B(0.05, t) * deviation * z - (B(0.05, t) * deviation) ** 2 / 2);
    const leg = 0.032 * (bond(1) + bond(2) + bond(3)) + bond(3);
    integral += (0.001 * Math.max(1 - leg, 0) * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
  }
  const price = pricerOf({ rates: hullWhite }, discount)({ kind: "payer", expiry, tenor: 3, strike: 0.032 });
  expect(price).toBeCloseTo(P(expiry) * integral, 8);
});

test.each(EXPIRIES)("a G2++ floorlet of %f years is a call on a zero-coupon bond", (expiry) => {
  const [a, sigma, b, eta, rho] = [0.5, 0.012, 0.04, 0.009, -0.7];
  const [x, y] = [sigma * B(a, 1), eta * B(b, 1)];
  const variance = x * x * B(2 * a, expiry) + y * y * B(2 * b, expiry) + 2 * rho * x * y * B(a + b, expiry);
  const price = pricerOf({ rates: { model: "g2++", a, sigma, b, eta, rho } }, discount);
  expect(price({ kind: "floorlet", expiry, tenor: 1, strike: 0.029 })).toBeCloseTo(
    P(expiry) * black(1.029 * P(1), 1, Math.sqrt(variance)),
    10,
  );
});

test.each(EXPIRIES)("a swaption of %f years in a market model of one flat volatility is Black's", (expiry) => {
  const price = pricerOf({ rates: lmm }, discount)({ kind: "payer", expiry, tenor: 2, strike: 0.031 });
  expect(price).toBeCloseTo((P(expiry + 1) + P(expiry + 2)) * black(0.04, 0.041, 0.2 * Math.sqrt(expiry)), 12);
});

test("a call of 18 months has a year and a half of its own variance, and one shock of a six-month deposit", () => {
  const equity = { model: "black-scholes", volatility: [0.2, 0.3] };
  const price = pricerOf({ rates: hullWhite, equity, dependence: { correlations: { "rates/equity": 0.4 } } }, discount);
  const deposit = B(0.05, 0.5) * 0.01 * Math.sqrt(B(0.1, 1));
  const variance = 0.04 + 0.09 / 2 + deposit ** 2 + 2 * 0.4 * 0.2 * deposit;
  expect(price({ kind: "call", expiry: 1.5, tenor: 0, strike: 1.1 })).toBeCloseTo(
    black(1, 1.1 * P(1.5), Math.sqrt(variance)),
    12,
  );
});

test("a Heston call of three months is the yearly one with time running four times slower", () => {
  const rates = { ...hullWhite, volatility: 0 };
  const call = (speed, expiry) => {
    const equity = {
      model: "heston",
      v0: 0.04 * speed,
      theta: 0.06 * speed,
      kappa: 2 * speed,
      nu: 0.5 * speed,
      rho: -0.7,
    };
    return pricerOf({ rates, equity }, discount)({ kind: "call", expiry, tenor: 0, strike: 0.9 / P(expiry) });
  };
  expect(call(1, 0.25)).toBeCloseTo(call(0.25, 1), 10);
});

test.each([hullWhite, lmm])("under $model, a call's price does not jump at a year end", (rates) => {
  const price = pricerOf({ rates, equity: { model: "black-scholes", volatility: 0.2 } }, discount);
  const at = (expiry) => price({ kind: "call", expiry, tenor: 0, strike: 1.2 });
  for (const expiry of [10 - 1e-8, 10 + 1e-8]) expect(at(expiry)).toBeCloseTo(at(10), 8);
});

test("the simulated price carries the relative gap of the option that expires at the year's end", () => {
  const models = { rates: hullWhite };
  const options = [1.5, 2].map((expiry) => ({ kind: "payer", expiry, tenor: 5, strike: 0.033 }));
  const [within, atEnd] = simulatedPrices({ curve, models }, options, { seed: 1, paths: 256 });
  const [model, modelAtEnd] = options.map(pricerOf(models, discount));
  expect(within.value / model).toBeCloseTo(atEnd.value / modelAtEnd, 10);
  expect(within.standard_error / model).toBeCloseTo(atEnd.standard_error / modelAtEnd, 10);
});

const fitted = (factor, model, keys, table) =>
  readChanged(
    {
      [`models.${factor}`]: { ...model, quotes: { file: "q.csv", date: "2024-12-31", ...keys } },
      "curve.file": "c.csv",
    },
    { "q.csv": table, "c.csv": `maturity,rate\n${Array.from({ length: 150 }, (_, i) => `${i + 1},0.03\n`).join("")}` },
  );

test("quotes of a few months are fitted, and their snapshot reads back", async () => {
  const keys = { instrument: "swaption", convention: "normal", unit: "bp", expiries: [0.083, 0.5] };
  const { snapshot } = await fitted("rates", { model: "ho-lee" }, keys, "expiry,1Y\n1M,80\n3M,10\n6M,80\n");
  // With no mean reversion, the one-year rate's normal volatility is σ·(1 + rate).
  expect(snapshot.models.rates.volatility).toBeCloseTo(0.008 / 1.03, 7);
  expect(snapshot.calibration.rates.instruments.map(({ expiry }) => expiry)).toEqual([1 / 12, 0.5]);
  expect((await readText(JSON.stringify(snapshot))).snapshot).toEqual(snapshot);
});

test("a cap of 30 months has caplets that fix after 6 and 18", async () => {
  const keys = { instrument: "cap", convention: "normal", unit: "bp" };
  const { snapshot } = await fitted("rates", { model: "ho-lee" }, keys, "maturity,ATM\n6M,50\n30M,60\n");
  const { instruments, left_out } = snapshot.calibration.rates;
  const expected = (0.006 * (P(1.5) * Math.sqrt(0.5) + P(2.5) * Math.sqrt(1.5))) / Math.sqrt(2 * Math.PI);
  expect(instruments[0].price).toBeCloseTo(expected, 12);
  expect(left_out).toEqual([{ reason: "a cap of a year or less has no annual caplet", count: 1 }]);
});

test("calls of 6 and 18 months give the volatilities of two years", async () => {
  const keys = { convention: "black", unit: "percent" };
  const { snapshot } = await fitted("equity", { model: "black-scholes" }, keys, "expiry,ATM\n6M,20\n18M,22\n");
  expect(snapshot.models.equity.volatility).toEqual([
    expect.closeTo(0.2, 7),
    expect.closeTo(Math.sqrt(2 * (1.5 * 0.22 ** 2 - 0.04)), 2),
  ]);
});
