import type { InflationMarketParameters } from "../../market/inflation/parameters.ts";
import type { InflationDescriptor } from "../descriptor.ts";
import { lmm } from "../lmm/descriptor.ts";
import { MarketModel } from "../lmm/model.ts";
import type { LmmParameters } from "../lmm/parameters.ts";
import { InflationMarketModel } from "./model.ts";
import { marketModelLaws } from "./pricer.ts";

export const inflationMarketModel: InflationDescriptor<InflationMarketParameters, LmmParameters> = {
  name: "market-model",
  nominal: [lmm.name],
  // The closed form freezes one forward rate.
  allowance: 5e-3,
  paths(model, { paths }, curve, drifts) {
    if (!(paths instanceof MarketModel)) throw new RangeError("Inflation by market-model needs lmm rates.");
    return new InflationMarketModel(model, paths, curve, drifts.inflation);
  },
  yearLaws: (model, nominal, curves) => marketModelLaws(nominal, model, curves),
  rateCorrelation: (model, { a, b, d }) => (a || b || d ? model.rho_nominal_index : 0),
  correlationFault({ rho_nominal_index: rho, rho_infinity: far }) {
    if (typeof rho !== "number" || typeof far !== "number" || rho * rho <= far + 1e-12) return undefined;
    return {
      key: "rho_nominal_index",
      message: `Indices that each have a correlation of ${rho} with one rate cannot have only ${far} with each other.`,
      remedy: `Keep it within ±${Math.floor(1e4 * Math.sqrt(far)) / 1e4}, or raise rho_infinity.`,
    };
  },
};
