import { decayIntegral } from "../../market/mean-reversion.ts";
import type { RateDescriptor } from "../descriptor.ts";
import { hullWhite } from "../hull-white/descriptor.ts";
import { shortRateFaults } from "../short-rate/checks.ts";
import { impliedCurve, type ShortRateParameters } from "../short-rate/dynamics.ts";

/** Once shifted to fit a curve, Vasicek is Hull-White, whatever its level and price of risk. */
export const vasicek: RateDescriptor<ShortRateParameters> = {
  name: "vasicek",
  volatilityKey: "volatility",
  paths: (model, curve, drift) => hullWhite.paths({ ...model, model: hullWhite.name }, curve, drift),
  pricer: (model, discount) => hullWhite.pricer({ ...model, model: hullWhite.name }, discount),
  faults: shortRateFaults,
  gaussian: (model) => model,
  oneYearSlope: (model) => decayIntegral(model.mean_reversion, 1),
  impliedCurve: (model, years) => impliedCurve(model, model.initial_rate, years),
};
