import type { Unknown, Values } from "../../numerics/parameter-search.ts";
import type { Calibrated, Fitting, QuotedMarket } from "../calibration/quoted-market.ts";
import { fitGaussian, VOLATILITY } from "../gaussian/calibration.ts";
import { calibrateHullWhite } from "../hull-white/calibration.ts";
import type { G2Parameters } from "./parameters.ts";

const SPEED = { low: 0, high: 2 };

const UNKNOWNS: Unknown[] = [
  { name: "a", ...SPEED },
  { name: "sigma", ...VOLATILITY },
  { name: "b", ...SPEED },
  { name: "eta", ...VOLATILITY },
  { name: "rho", low: -1, high: 1 },
];

/** G2++ with η = 0 is Hull-White, so unless a parameter is held it never fits worse. */
export function calibrateG2(market: QuotedMarket, held: Values): Calibrated<G2Parameters> {
  const model = ({ a, sigma, b, eta, rho }: Values) => ({ model: "g2++", a, sigma, b, eta, rho }) as const;
  const { mean_reversion, volatility } = calibrateHullWhite(market, {}).model;
  const toBeat = { a: mean_reversion, sigma: volatility, b: 0.5, eta: 0, rho: -0.5 };
  const starts = [0.1, 0.4, 1.2].flatMap((a) =>
    [-0.9, -0.3, 0.5].map((rho) => ({ a, sigma: volatility, b: 0.02, eta: volatility, rho })),
  );
  const { values, fit } = fitGaussian(market, model, { unknowns: UNKNOWNS, held, starts, toBeat });
  return { model: model(values), fit };
}

export function fit(_keys: unknown, fitting: Fitting) {
  const market = fitting.market(UNKNOWNS, fitting.stated);
  return market && calibrateG2(market, fitting.stated);
}
