import type { Curve } from "../market/curve.ts";
import { asHullWhite, isSquareRoot } from "../market/short-rate.ts";
import { CirRates } from "./cir/model.ts";
import type { RateModel } from "./factor-model.ts";
import { GaussianRates } from "./gaussian/model.ts";
import { MarketModel } from "./market-model/model.ts";
import type { RateParameters } from "./parameters.ts";

/** The model of rates, fitted to `curve`. A real-world year adds `drift` to its short rate. */
export function rateModel(rates: RateParameters, curve: Curve, drift: number): RateModel {
  if (rates.model === "lmm") return new MarketModel(rates, curve, drift);
  if (rates.model === "g2++") return new GaussianRates(rates, curve, drift);
  if (rates.model !== "hull-white" && isSquareRoot(rates)) return new CirRates(rates, curve, drift);
  return new GaussianRates(asHullWhite(rates), curve, drift);
}
