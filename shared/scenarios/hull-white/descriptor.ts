import { decayIntegral } from "../../market/mean-reversion.ts";
import type { RateDescriptor } from "../descriptor.ts";
import { soleFactor } from "../gaussian/factors.ts";
import { GaussianRates } from "../gaussian/model.ts";
import { GaussianPricer, oneFactor } from "../gaussian/pricer.ts";
import type { HullWhiteParameters } from "./parameters.ts";

export const hullWhite: RateDescriptor<HullWhiteParameters> = {
  name: "hull-white",
  volatilityKey: "volatility",
  paths: (model, curve, drift) => new GaussianRates([soleFactor(model.mean_reversion, model.volatility)], curve, drift),
  pricer: (model, discount) => new GaussianPricer(oneFactor(model.mean_reversion, model.volatility), discount),
  calibration: () => import("./calibration.ts"),
  gaussian: (model) => model,
  oneYearSlope: (model) => decayIntegral(model.mean_reversion, 1),
};
