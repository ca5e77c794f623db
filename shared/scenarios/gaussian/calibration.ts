import { optionletsOf } from "../../market/instruments.ts";
import type { G2Parameters, HullWhiteParameters } from "../model-parameters.ts";
import { type Search, search, type Unknown, type Values } from "../../numerics/parameter-search.ts";
import type { Calibrated, QuotedMarket } from "../calibration/quoted-market.ts";
import { pricerOf } from "../pricing.ts";
import { GaussianPricer } from "./pricer.ts";

const SPEED = { low: 0, high: 2 };
const VOLATILITY = { low: 0, high: 0.05 };

const HULL_WHITE: Unknown[] = [
  { name: "mean_reversion", low: 0, high: 1 },
  { name: "volatility", ...VOLATILITY },
];

const G2: Unknown[] = [
  { name: "a", ...SPEED },
  { name: "sigma", ...VOLATILITY },
  { name: "b", ...SPEED },
  { name: "eta", ...VOLATILITY },
  { name: "rho", low: -1, high: 1 },
];

type Gaussian = HullWhiteParameters | G2Parameters;

function errorsOf(market: QuotedMarket, model: (values: Values) => Gaussian): Pick<Search, "errors" | "roughErrors"> {
  const { targets, discount, volatilities } = market;
  const errors = (values: Values) => market.errors(pricerOf({ rates: model(values) }, discount));
  // Caplets cost no more exactly than roughly.
  if (!targets.every(({ kind }) => kind === "payer" || kind === "receiver")) return { errors };
  const swaps = targets.map((target) => optionletsOf(target, discount)[0]);
  const roughErrors = (values: Values) => {
    const pricer = new GaussianPricer(model(values), discount);
    return volatilities.map((quoted, i) => pricer.swapRateDeviation(swaps[i]) / Math.sqrt(swaps[i].expiry) - quoted);
  };
  return { errors, roughErrors };
}

export function calibrateHullWhite(market: QuotedMarket, held: Values): Calibrated<HullWhiteParameters> {
  const model = ({ mean_reversion, volatility }: Values) =>
    ({ model: "hull-white", mean_reversion, volatility }) as const;
  const starts = [0.02, 0.3].map((mean_reversion) => ({ mean_reversion, volatility: market.meanVolatility }));
  const { values, flags } = search({ unknowns: HULL_WHITE, held, starts, ...errorsOf(market, model) });
  return { model: model(values), fit: market.describe(pricerOf({ rates: model(values) }, market.discount), flags) };
}

/** G2++ with η = 0 is Hull-White, so unless a parameter is held it never fits worse. */
export function calibrateG2(market: QuotedMarket, held: Values): Calibrated<G2Parameters> {
  const model = ({ a, sigma, b, eta, rho }: Values) => ({ model: "g2++", a, sigma, b, eta, rho }) as const;
  const { mean_reversion, volatility } = calibrateHullWhite(market, {}).model;
  const toBeat = { a: mean_reversion, sigma: volatility, b: 0.5, eta: 0, rho: -0.5 };
  const starts = [0.1, 0.4, 1.2].flatMap((a) =>
    [-0.9, -0.3, 0.5].map((rho) => ({ a, sigma: volatility, b: 0.02, eta: volatility, rho })),
  );
  const { values, flags } = search({ unknowns: G2, held, starts, toBeat, ...errorsOf(market, model) });
  return { model: model(values), fit: market.describe(pricerOf({ rates: model(values) }, market.discount), flags) };
}
