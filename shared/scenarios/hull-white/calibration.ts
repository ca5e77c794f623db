import type { Unknown, Values } from "../../numerics/parameter-search.ts";
import type { Calibrated, Fitting, QuotedMarket } from "../calibration/quoted-market.ts";
import { fitGaussian, VOLATILITY } from "../gaussian/calibration.ts";
import { oneFactor } from "../gaussian/pricer.ts";
import type { HullWhiteParameters } from "./parameters.ts";

const UNKNOWNS: Unknown[] = [
  { name: "mean_reversion", low: 0, high: 1 },
  { name: "volatility", ...VOLATILITY },
];

export function calibrateHullWhite(market: QuotedMarket, held: Values): Calibrated<HullWhiteParameters> {
  const factors = ({ mean_reversion, volatility }: Values) => oneFactor(mean_reversion, volatility);
  const starts = [0.02, 0.3].map((mean_reversion) => ({ mean_reversion, volatility: market.meanVolatility }));
  const { values, fit } = fitGaussian(market, factors, { unknowns: UNKNOWNS, held, starts });
  return { model: { model: "hull-white", mean_reversion: values.mean_reversion, volatility: values.volatility }, fit };
}

export function fit(_keys: unknown, fitting: Fitting) {
  const market = fitting.market(UNKNOWNS, fitting.stated);
  return market && calibrateHullWhite(market, fitting.stated);
}
