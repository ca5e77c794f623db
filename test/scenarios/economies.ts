import { discountFactors } from "../../shared/market/curve.ts";
import { forwardSwap } from "../../shared/market/instruments.ts";
import { caseSubject } from "../support/engine.ts";

export const FUND = await caseSubject("c");
export const DISCOUNT = discountFactors(FUND.curve);

/** Each gives normal volatilities of 60 to 90 basis points on fund C's curve, as the euro market does. */
export const RATES = {
  "Hull-White": FUND.models.rates,
  "G2++": { model: "g2++", a: 0.4, sigma: 0.012, b: 0.03, eta: 0.0095, rho: -0.75 },
  "the constant-shift market model": {
    model: "lmm",
    variant: "constant-shift",
    factors: 2,
    a: 0.02,
    b: 0.04,
    c: 0.2,
    d: 0.12,
    shift: 0.02,
    beta: 0.05,
  },
  "the parametric-shift market model": {
    model: "lmm",
    variant: "parametric-shift",
    factors: 3,
    a: 0.01,
    b: 0.03,
    c: 0.25,
    d: 0.1,
    phi1: 0.8,
    phi2: 0.1,
    rho_infinity: 0.4,
    eta: 0.3,
    delta1: 0.04,
    delta2: 1.3,
    delta3: 0.1,
  },
};
export const LMM = RATES["the constant-shift market model"];
export const HESTON = { model: "heston", v0: 0.0175, kappa: 1.5768, theta: 0.0398, nu: 0.5751, rho: -0.5711 };

/** Fund C under other models. */
export const fundWith = (models, changes = {}) => ({ ...FUND, models: { ...FUND.models, ...models }, ...changes });

/** An option struck `offset` above its forward rate. */
export const rateOption = (kind, expiry, tenor, offset = 0) => ({
  kind,
  expiry,
  tenor,
  strike: forwardSwap(DISCOUNT, expiry, tenor).forward + offset,
});

/** A call struck at a multiple of its forward. */
export const call = (expiry, moneyness = 1) => ({
  kind: "call",
  expiry,
  tenor: 0,
  strike: moneyness / DISCOUNT[expiry],
});
