import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { discountFactors } from "../../shared/market/curve.ts";
import { forwardSwap, priceByVolatility } from "../../shared/market/instruments.ts";
import { leastSquares } from "../../shared/numerics/least-squares.ts";
import { calibrateBlackScholes } from "../../shared/scenarios/black-scholes/calibration.ts";
import { QuotedMarket } from "../../shared/scenarios/calibration/quoted-market.ts";
import { calibrateG2 } from "../../shared/scenarios/g2/calibration.ts";
import { calibrateHeston } from "../../shared/scenarios/heston/calibration.ts";
import { calibrateHullWhite } from "../../shared/scenarios/hull-white/calibration.ts";
import { calibrateMarketModel } from "../../shared/scenarios/lmm/calibration.ts";
import { backdropOf } from "../../shared/scenarios/pricing.ts";
import { euroCurve } from "../market/curves.ts";
import { modelPrices } from "../support/prices.ts";

const close = (model, digits) =>
  Object.fromEntries(
    Object.entries(model).map(([key, x]) => [key, typeof x === "number" ? expect.closeTo(x, digits) : x]),
  );
const worstPriceError = ({ fit }) =>
  Math.max(...fit.instruments.map((row) => Math.abs(row.model_price / row.price - 1)));
const hullWhite = { model: "hull-white", mean_reversion: 0.03, volatility: 0.008 };
const shape = { model: "lmm", factors: 2, a: 0.03, b: 0.02, c: 0.25, d: 0.1 };

describe.each([2020, 2024])("on the curve of %i", (year) => {
  const curve = euroCurve(year);
  const discount = discountFactors(curve);
  const swaptions = (offsets) =>
    [1, 2, 5, 10, 20].flatMap((expiry) =>
      [1, 2, 5, 10, 20].flatMap((tenor) =>
        offsets.map((offset) => {
          const strike = forwardSwap(discount, expiry, tenor).forward + offset;
          return { kind: offset < 0 ? "receiver" : "payer", expiry, tenor, strike };
        }),
      ),
    );
  const caps = [1, 2, 3, 4, 6, 9, 14, 19, 29].map((tenor) => {
    return { kind: "cap", expiry: 1, tenor, strike: forwardSwap(discount, 1, tenor).forward };
  });
  const calls = (strikes) =>
    [1, 2, 5, 10].flatMap((expiry) => strikes.map((strike) => ({ kind: "call", expiry, tenor: 0, strike })));
  const marketOf = (models, options) => {
    const prices = modelPrices({ curve, models }, options);
    return new QuotedMarket(
      options.map((option, i) => ({ ...option, price: prices[i] })),
      discount,
    );
  };

  test("Hull-White's parameters are recovered from swaptions and from caps", () => {
    const recovers = (speed, bp, onCaps) => {
      const rates = { ...hullWhite, mean_reversion: speed / 1000, volatility: bp / 1e4 };
      const { model } = calibrateHullWhite(marketOf({ rates }, onCaps ? caps : swaptions([0])), {});
      expect(model).toEqual(close(rates, 6));
    };
    const parameters = [fc.integer({ min: 0, max: 500 }), fc.integer({ min: 20, max: 200 }), fc.boolean()];
    fc.assert(fc.property(...parameters, recovers), { seed: 1, numRuns: 20 });
  });

  test.each([
    { model: "g2++", a: 0.5, sigma: 0.009, b: 0.04, eta: 0.008, rho: -0.7 },
    { model: "g2++", a: 0.12, sigma: 0.02, b: 0.07, eta: 0.022, rho: -0.97 },
  ])("G2++ with rho = $rho is recovered from swaptions, and its prices from caps", (rates) => {
    const found = calibrateG2(marketOf({ rates }, swaptions([0])), {});
    expect(found.model).toEqual(close(rates, 4));
    expect(found.fit.flags).toEqual([]);
    expect(worstPriceError(calibrateG2(marketOf({ rates }, caps), {}))).toBeLessThan(1e-5);
  });

  test.each([
    { ...shape, variant: "constant-shift", shift: 0.04, beta: 0.06 },
    {
      ...shape,
      variant: "parametric-shift",
      phi1: 0.7,
      phi2: 0.15,
      delta1: 0.05,
      delta2: 0.6,
      delta3: 0.1,
      rho_infinity: 0.3,
      eta: 0.5,
    },
  ])("the market model with $variant is recovered from a smile", (rates) => {
    const found = calibrateMarketModel(
      marketOf({ rates }, swaptions([-0.01, 0, 0.01])),
      { variant: rates.variant, factors: 2 },
      {},
    );
    expect(found.model).toEqual(close(rates, 4));
    expect(worstPriceError(found)).toBeLessThan(1e-5);
  });

  test("G2++ fits no worse than Hull-White, whatever the quotes", () => {
    const noWorse = (bps) => {
      const targets = swaptions([0]).map((option, i) => ({
        ...option,
        price: priceByVolatility(option, discount)(bps[i] / 1e4),
      }));
      const market = new QuotedMarket(targets, discount);
      expect(calibrateG2(market, {}).fit.rms_error).toBeLessThanOrEqual(
        calibrateHullWhite(market, {}).fit.rms_error + 1e-12,
      );
    };
    const quotes = fc.array(fc.integer({ min: 30, max: 120 }), { minLength: 25, maxLength: 25 });
    fc.assert(fc.property(quotes, noWorse), { seed: 1, numRuns: 8 });
  });

  test("equity's yearly volatilities and Heston's parameters are recovered under stochastic rates", () => {
    const backdrop = { rates: hullWhite, dependence: { correlations: { "equity/rates": 0.2 } } };
    const volatility = [0.15, 0.2, 0.18, 0.18, 0.18, 0.22, 0.22, 0.22, 0.22, 0.22];
    const atTheMoney = marketOf({ ...backdrop, equity: { model: "black-scholes", volatility } }, calls([1]));
    const { model } = calibrateBlackScholes(atTheMoney, backdropOf(backdrop, discount), "term-structure");
    expect(model.volatility).toEqual(volatility.map((sigma) => expect.closeTo(sigma, 7)));
    const equity = { model: "heston", v0: 0.03, kappa: 1.2, theta: 0.045, nu: 0.3, rho: -0.65 };
    const smile = marketOf({ ...backdrop, equity }, calls([0.8, 1, 1.2]));
    expect(calibrateHeston(smile, backdropOf(backdrop, discount), {}).model).toEqual(close(equity, 5));
  });

  test("a held parameter stays, and a poor fit and a bound are flagged", () => {
    const market = marketOf({ rates: hullWhite }, swaptions([0]));
    const { model, fit } = calibrateHullWhite(market, { mean_reversion: 0.5 });
    expect(model.mean_reversion).toBe(0.5);
    expect(fit.flags).toEqual([expect.stringMatching(/^The fit is poor.* worst quote is the \d+y × \d+y payer/)]);
    const rising = swaptions([0]).map((option) => ({
      ...option,
      price: priceByVolatility(option, discount)(0.006 + option.expiry / 4e4),
    }));
    expect(calibrateHullWhite(new QuotedMarket(rising, discount), {}).fit.flags).toContain(
      "mean_reversion is at its lower bound, 0.",
    );
  });
});

test("least squares ends on the bound that cuts Rosenbrock's valley", () => {
  const valley = ([x, y]) => Float64Array.of(10 * (y - x * x), 1 - x);
  const solve = (high) =>
    leastSquares(
      valley,
      [-1.2, 1],
      [
        { low: -2, high },
        { low: -2, high: 2 },
      ],
      100,
    );
  expect(solve(2).point).toEqual([expect.closeTo(1, 8), expect.closeTo(1, 8)]);
  expect(solve(0.5).point).toEqual([0.5, expect.closeTo(0.25, 6)]);
});
