import type { Curve } from "../market/curve.ts";
import { CirRates } from "./cir/model.ts";
import type { RateModel } from "./factor-model.ts";
import { GaussianRates } from "./gaussian/model.ts";
import { MarketModel } from "./lmm/model.ts";
import type { RateParameters } from "./parameters.ts";
import { asHullWhite, isSquareRoot } from "./short-rate/dynamics.ts";

/** The model of rates, fitted to `curve`. A real-world year adds `drift` to its short rate. */
export function rateModel(rates: RateParameters, curve: Curve, drift: number): RateModel {
  if (rates.model === "lmm") return new MarketModel(rates, curve, drift);
  if (rates.model === "g2++") return new GaussianRates(rates, curve, drift);
  if (rates.model !== "hull-white" && isSquareRoot(rates)) return new CirRates(rates, curve, drift);
  return new GaussianRates(asHullWhite(rates), curve, drift);
}
