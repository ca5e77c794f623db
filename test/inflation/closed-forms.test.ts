import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { forwardIndices, inflationCurves } from "../../shared/market/inflation/real-curve.ts";
import { normalVolatility, quotedPrice } from "../../shared/market/inflation/year-on-year.ts";
import { marketModelLaws } from "../../shared/scenarios/inflation-market-model/pricer.ts";
import { yearOnYearPricer } from "../../shared/scenarios/inflation-models.ts";
import {
  bilinear,
  forwardIndexMove,
  jarrowYildirimLaws,
  yearCovariance,
} from "../../shared/scenarios/jarrow-yildirim/pricer.ts";
import { CURVE, HULL_WHITE, JARROW_YILDIRIM, LMM, MARKET_MODEL } from "./markets.ts";

const curves = inflationCurves(CURVE, JARROW_YILDIRIM.swaps);
const B = (a, h) => (1 - Math.exp(-a * h)) / a;
const L = (a, h) => (h - B(a, h)) / a;
const J = (a, b, h) => (h - B(a, h) - B(b, h) + B(a + b, h)) / (a * b);

/** The textbook law of the year [S, S + 1], derived under the bank account (Mercurio 2005). */
function textbookLaw({ mean_reversion: an, volatility: sn }, model, S) {
  const { real_mean_reversion: ar, real_volatility: sr, index_volatility: si } = model;
  const { rho_nominal_real: nr, rho_nominal_index: ni, rho_real_index: ri } = model;
  const [bn, br, g] = [B(an, 1), B(ar, 1), (nr * sn) / (an + ar)];
  const convexity = sr * br * (B(ar, S) * (ri * si - (sr * B(ar, S)) / 2 + g * (1 + ar * B(an, S))) - g * B(an, S));
  const before =
    (sn * bn) ** 2 * B(2 * an, S) + (sr * br) ** 2 * B(2 * ar, S) - 2 * nr * sn * sr * bn * br * B(an + ar, S);
  const rates = sn ** 2 * J(an, an, 1) + sr ** 2 * J(ar, ar, 1) - 2 * nr * sn * sr * J(an, ar, 1);
  return { convexity, variance: before + rates + si ** 2 + 2 * si * (ni * sn * L(an, 1) - ri * sr * L(ar, 1)) };
}

describe("the real curve", () => {
  const swaps = [
    { maturity: 2, rate: 0.05 },
    { maturity: 5, rate: 0.03 },
    { maturity: 10, rate: 0.025 },
  ];
  const index = forwardIndices(swaps, 30);

  it("makes every swap worth nothing", () => {
    expect(index[0]).toBeCloseTo(1, 15);
    for (const { maturity, rate } of swaps) expect(index[maturity]).toBeCloseTo((1 + rate) ** maturity, 14);
  });

  it("holds forward inflation flat between swaps and after the last", () => {
    expect(index[1]).toBeCloseTo(1.05, 14);
    expect(index[4] / index[3]).toBeCloseTo((1.03 ** 5 / 1.05 ** 2) ** (1 / 3), 14);
    expect(index[30] / index[29]).toBeCloseTo((1.025 ** 10 / 1.03 ** 5) ** (1 / 5), 14);
  });
});

describe("Jarrow-Yildirim", () => {
  const price = yearOnYearPricer(CURVE, HULL_WHITE, JARROW_YILDIRIM);

  it.each([
    [1, 1.025, 0.0149052776, 0.008729777, 0.0038278162],
    [10, 1.0245113407, 0.0257282825, 0.0105840356, 0.0068831649],
  ])("gives the reference values of year %i", (maturity, mean, deviation, caplet, floorlet) => {
    const law = jarrowYildirimLaws(HULL_WHITE, JARROW_YILDIRIM, curves.forwardIndex)[maturity - 1];
    expect(law.mean).toBeCloseTo(mean, 10);
    expect(law.deviation).toBeCloseTo(deviation, 10);
    expect(price({ kind: "caplet", maturity, strike: 0.02 })).toBeCloseTo(caplet, 10);
    expect(price({ kind: "floorlet", maturity, strike: 0.02 })).toBeCloseTo(floorlet, 10);
  });

  // These three are means under the bank account, which no scenario uses. Each is a covariance with its deflator, and
  // follows from the yearly ones: with σ_I = 0 and one rate still, ζ is ± the other's integral over the year.
  it("implies the reference gaps of the bonds, and the reference real deflator", () => {
    const overYears = (years, term) => Array.from({ length: years }, (_, m) => term(m)).reduce((a, b) => a + b);
    const still = { ...HULL_WHITE, volatility: 0 };
    const nominal = yearCovariance(HULL_WHITE, { ...JARROW_YILDIRIM, real_volatility: 0, index_volatility: 0 });
    const real = yearCovariance(still, JARROW_YILDIRIM);
    const move = (m) => forwardIndexMove(HULL_WHITE, JARROW_YILDIRIM, m);
    const withNominal = overYears(10, (m) => bilinear(nominal, [Math.exp(-0.05 * m), 0, 0], move(m)));
    const withReal = overYears(10, (m) => bilinear(real, [0, Math.exp(-0.1 * m), 0], move(m)));
    expect(1 - Math.exp(-B(0.05, 10) * withNominal)).toBeCloseTo(0.0240720077, 10);
    expect(1 - Math.exp(B(0.1, 10) * withReal)).toBeCloseTo(0.0091908582, 10);

    // Var(σ_I·W − ∫r_r) falls by twice their covariance as their correlation is switched on.
    const variance = (covariance) => overYears(30, (m) => bilinear(covariance, move(m), move(m)));
    const apart = yearCovariance(still, { ...JARROW_YILDIRIM, rho_real_index: 0 });
    expect(Math.exp((variance(apart) - variance(real)) / 2)).toBeCloseTo(0.994114004, 10);
  });

  it("agrees with the textbook formulas for any parameters", () => {
    const within = (min, max) => fc.double({ min, max, noNaN: true });
    const [speed, volatility, rho] = [within(0.01, 10), within(0.001, 0.03), within(-0.5, 0.5)];
    const models = fc.record({
      real_mean_reversion: speed,
      real_volatility: volatility,
      index_volatility: volatility,
      rho_nominal_real: rho,
      rho_nominal_index: rho,
      rho_real_index: rho,
    });
    const rates = fc.record({ mean_reversion: speed, volatility });
    const agrees = (nominal, model, start) => {
      const law = jarrowYildirimLaws(nominal, model, curves.forwardIndex)[start];
      const { convexity, variance } = textbookLaw(nominal, model, start);
      expect(Math.log(law.mean / 1.025)).toBeCloseTo(convexity, 11);
      expect(law.deviation ** 2).toBeCloseTo(variance, 12);
    };
    fc.assert(fc.property(rates, models, fc.nat(50), agrees), { seed: 1, numRuns: 200 });
  });

  it("stays exact with no mean reversion", () => {
    const model = { ...JARROW_YILDIRIM, real_mean_reversion: 0, real_volatility: 0, index_volatility: 0 };
    const laws = jarrowYildirimLaws({ ...HULL_WHITE, mean_reversion: 0 }, model, curves.forwardIndex);
    expect(laws[9].deviation).toBeCloseTo(0.01 * Math.sqrt(9 + 1 / 3), 14);
  });

  it("prices a cap as the sum of its caplets", () => {
    const caplets = [1, 2, 3].map((maturity) => price({ kind: "caplet", maturity, strike: 0.03 }));
    expect(price({ kind: "cap", maturity: 3, strike: 0.03 })).toBeCloseTo(caplets[0] + caplets[1] + caplets[2], 15);
  });
});

describe("the inflation market model", () => {
  it("gives the reference caplet", () => {
    const { mean, deviation } = marketModelLaws(LMM, MARKET_MODEL, curves)[9];
    expect(Math.log(mean / 1.025)).toBeCloseTo(6.538235e-5, 11);
    expect(deviation).toBeCloseTo(0.015132746, 10);
    const price = yearOnYearPricer(CURVE, LMM, MARKET_MODEL);
    expect(price({ kind: "caplet", maturity: 10, strike: 0.02 })).toBeCloseTo(0.0074115316, 10);
  });
});

describe("a quoted volatility", () => {
  it("gives Bachelier's price at the money, and comes back from its price", () => {
    const caplet = { kind: "caplet", maturity: 4, strike: 0.025 };
    expect(quotedPrice(caplet, curves, 0.006)).toBeCloseTo((1.02 ** -4 * 0.006 * 2) / Math.sqrt(2 * Math.PI), 14);
    const floor = { kind: "floor", maturity: 10, strike: 0 };
    expect(normalVolatility(floor, curves, quotedPrice(floor, curves, 0.007))).toBeCloseTo(0.007, 12);
  });
});
