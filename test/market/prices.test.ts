import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { discountFactors } from "../../shared/market/curve.ts";
import { forwardSwap, impliedVolatility, priceByVolatility } from "../../shared/market/instruments.ts";
import { hypersphereLoadings, leadingEigenpairs, principalLoadings } from "../../shared/numerics/rank-reduction.ts";
import { schoenmakersCoffey } from "../../shared/scenarios/lmm/parameters.ts";
import { modelPrices } from "../support/prices.ts";
import { euroCurve, flatCurve } from "./curves.ts";

const price = (curve, models, instrument) => modelPrices({ curve, models }, [instrument])[0];
const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((n) => min + ((max - min) * n) / 1000);
const hullWhite = (a, sigma) => ({ model: "hull-white", mean_reversion: a, volatility: sigma });
const B = (z, h) => (z === 0 ? h : (1 - Math.exp(-z * h)) / z);
const flatLmm = {
  model: "lmm",
  variant: "constant-shift",
  factors: 2,
  a: 0,
  b: 0,
  c: 0,
  d: 0.15,
  shift: 0.02,
  beta: 0,
};

test("Hull-White and G2++ give QuantLib's 48 prices to 1e-5", () => {
  const { cases } = JSON.parse(readFileSync("test/market/pricing.json", "utf8"));
  const errors = cases.flatMap(({ curve, model, parameters, prices }) => {
    const rates = model === "g2++" ? { model, ...parameters } : hullWhite(parameters.a, parameters.sigma);
    const on = euroCurve(/\d{4}/.exec(curve)[0]);
    return prices.map((row) => price(on, { rates }, { ...row, kind: row.instrument.split(" ")[0] }) / row.price - 1);
  });
  expect(errors).toHaveLength(48);
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-5);
});

test("Hull-White and the market model give the reference caplets and swaption on a flat curve", () => {
  const caplet = { kind: "caplet", expiry: 5, tenor: 1, strike: 0.02 };
  const rates = hullWhite(0.05, 0.01);
  expect(price(flatCurve(0.02), { rates }, caplet)).toBeCloseTo(0.0069911039, 10);
  expect(price(flatCurve(0.02), { rates }, { ...caplet, kind: "payer", tenor: 5 })).toBeCloseTo(0.0305398883, 10);
  expect(price(flatCurve(0.02), { rates: flatLmm }, caplet)).toBeCloseTo(0.0047305686, 10);
});

test("perfectly correlated forwards of one volatility give it to a swaption on a flat curve", () => {
  const swaption = { kind: "receiver", expiry: 7, tenor: 12, strike: 0.01 };
  const value = price(flatCurve(0.02), { rates: flatLmm }, swaption);
  const shifted = { model: "black", shift: 0.02 };
  expect(impliedVolatility(swaption, value, discountFactors(flatCurve(0.02)), shifted)).toBeCloseTo(0.15, 10);
});

test("the Schoenmakers-Coffey matrix and its reductions to rank 2 have their reference values", () => {
  const matrix = schoenmakersCoffey(30, 0.4, 0.3);
  const distance = (b) =>
    Math.hypot(...matrix.flatMap((row, i) => row.map((rho, j) => rho - b[i][0] * b[j][0] - b[i][1] * b[j][1])));
  const [first, second] = leadingEigenpairs(matrix, 2);
  expect(matrix[0][1]).toBeCloseTo(0.9490575046, 10);
  expect(matrix[9][19]).toBeCloseTo(0.743595639, 10);
  expect((first.value + second.value) / 30).toBeCloseTo(0.8861, 4);
  expect(distance(principalLoadings(matrix, 2))).toBeCloseTo(3.3706, 4);
  expect(distance(hypersphereLoadings(matrix, 2))).toBeCloseTo(2.9231, 4);
});

test("Heston gives the reference call, and Black's when the variance hardly moves", () => {
  const equity = { model: "heston", kappa: 1.5768, theta: 0.0398, nu: 0.5751, v0: 0.0175, rho: -0.5711 };
  const call = { kind: "call", expiry: 1, tenor: 0, strike: 1 };
  expect(100 * price(flatCurve(0), { rates: hullWhite(0, 0), equity }, call)).toBeCloseTo(5.785155, 6);
  const [rates, long] = [hullWhite(0.03, 0.01), { ...call, expiry: 10, strike: 1.4 }];
  expect(price(flatCurve(0.02), { rates, equity: { ...equity, v0: 0.04, theta: 0.04, nu: 1e-7 } }, long)).toBeCloseTo(
    price(flatCurve(0.02), { rates, equity: { model: "black-scholes", volatility: 0.2 } }, long),
    7,
  );
});

/** The payoff summed over a fine grid of the two factors. */
function swaptionByGrid(discount, { a, sigma, b, eta, rho }, { kind, expiry, tenor, strike }) {
  const [sx, sy] = [sigma * Math.sqrt(B(2 * a, expiry)), eta * Math.sqrt(B(2 * b, expiry))];
  const r = Math.max(-1, Math.min(1, (rho * sigma * eta * B(a + b, expiry)) / (sx * sy)));
  // Turned by one radian, so that the exercise boundary never runs along the grid.
  const flows = Array.from({ length: tenor }, (_, i) => {
    const [p, q] = [B(a, i + 1) * sx + B(b, i + 1) * sy * r, B(b, i + 1) * sy * Math.sqrt(1 - r * r)];
    const value = (strike + (i + 1 === tenor)) * discount[expiry + i + 1] * Math.exp(-(p * p + q * q) / 2);
    return { value, p: p * Math.cos(1) - q * Math.sin(1), q: p * Math.sin(1) + q * Math.cos(1) };
  });
  const grid = Array.from({ length: 641 }, (_, i) => (i - 320) / 40);
  const inner = grid.map((y) => flows.map(({ q }) => Math.exp(-q * y)));
  let total = 0;
  for (const z of grid) {
    const outer = flows.map(({ value, p }) => value * Math.exp(-p * z));
    grid.forEach((y, j) => {
      let swap = discount[expiry];
      for (let i = 0; i < tenor; i++) swap -= outer[i] * inner[j][i];
      total += Math.max(kind === "payer" ? swap : -swap, 0) * Math.exp(-(z * z + y * y) / 2);
    });
  }
  return total / (2 * Math.PI * 40 * 40);
}

test("G2++ swaptions match a brute-force integral, at a correlation of −1 and with negative strikes too", () => {
  const curve = euroCurve(2020);
  const discount = discountFactors(curve);
  const model = fc.record({
    a: between(0, 1.5),
    sigma: between(0.002, 0.04),
    b: between(0, 0.2),
    eta: between(0.002, 0.02),
    rho: fc.oneof(fc.constant(-1), between(-1, 1)),
  });
  const swaption = fc.record({
    kind: fc.constantFrom("payer", "receiver"),
    expiry: fc.integer({ min: 1, max: 20 }),
    tenor: fc.integer({ min: 1, max: 20 }),
    strike: between(-0.02, 0.03),
  });
  // In the first example the factors cancel at 10 years, and the swap is in the money on both sides.
  const cancelling = { a: 0.3, sigma: 0.03, b: 0.02, eta: 0.0105, rho: -1 };
  const examples = [-0.004, 0.004].map((strike) => [cancelling, { kind: "payer", expiry: 1, tenor: 9, strike }]);
  const matches = (rates, option) => {
    const exact = price(curve, { rates: { model: "g2++", ...rates } }, option);
    expect(Math.abs(exact - swaptionByGrid(discount, rates, option))).toBeLessThan(1e-6 * exact + 2e-8);
  };
  fc.assert(fc.property(model, swaption, matches), { seed: 1, numRuns: 60, examples });
});

test("under every model a payer less a receiver is the swap, even with no volatility", () => {
  const curve = euroCurve(2020);
  const model = fc.oneof(
    fc.tuple(between(0, 3), between(0, 0.03)).map(([a, sigma]) => hullWhite(a, sigma)),
    between(0, 0.02).map((sigma) => ({ model: "g2++", a: 0.1, sigma, b: 0.1, eta: 0.01, rho: -1 })),
    between(0, 0.3).map((d) => ({ ...flatLmm, d, beta: 0.05 })),
  );
  const years = fc.integer({ min: 1, max: 30 });
  const parity = (rates, expiry, tenor, strike) => {
    const { annuity, forward } = forwardSwap(discountFactors(curve), expiry, tenor);
    const [payer, receiver] = ["payer", "receiver"].map((kind) =>
      price(curve, { rates }, { kind, expiry, tenor, strike }),
    );
    expect(payer - receiver).toBeCloseTo(annuity * (forward - strike), 10);
  };
  const examples = [[hullWhite(0.1, 0), 5, 5, -0.01]];
  fc.assert(fc.property(model, years, years, between(-0.05, 0.08), parity), { seed: 1, numRuns: 300, examples });
});

test("an implied volatility gives its price back, and none exists under the intrinsic value", () => {
  const discount = discountFactors(euroCurve(2024));
  const roundTrip = (kind, expiry, strike, volatility) => {
    const option = { kind, expiry, tenor: 6, strike };
    const value = priceByVolatility(option, discount)(volatility);
    expect(impliedVolatility(option, value, discount)).toBeCloseTo(volatility, 9);
  };
  const kinds = fc.constantFrom("payer", "receiver", "cap", "floor");
  fc.assert(fc.property(kinds, fc.integer({ min: 1, max: 30 }), between(0.01, 0.04), between(0.005, 0.02), roundTrip), {
    seed: 1,
  });
  expect(impliedVolatility({ kind: "payer", expiry: 5, tenor: 5, strike: 0 }, 0.001, discount)).toBeUndefined();
});
