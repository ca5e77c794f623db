import type { JarrowYildirimParameters } from "../../market/inflation/parameters.ts";
import { cholesky } from "../../numerics/correlation.ts";
import type { InflationDescriptor } from "../descriptor.ts";
import type { GaussianNominal } from "../gaussian/factors.ts";
import { RATE_MODELS, type RateParameters, rateDescriptor } from "../models.ts";
import { JarrowYildirim } from "./model.ts";
import { indexRateCorrelation, type JarrowYildirimDynamics, jarrowYildirimLaws, motionCorrelations } from "./pricer.ts";

export const jarrowYildirim: InflationDescriptor<JarrowYildirimParameters, GaussianNominal> = {
  name: "jarrow-yildirim",
  nominal: RATE_MODELS.flatMap(({ name, gaussian }) => (gaussian ? name : [])),
  nominalOf: (rates: RateParameters) => rateDescriptor(rates).gaussian?.(rates),
  allowance: 1e-3,
  paths: (model, nominal, curve, drifts) => new JarrowYildirim(model, nominal.parameters, curve, drifts),
  yearLaws: (model, nominal, curves) => jarrowYildirimLaws(nominal, model, curves.forwardIndex),
  rateCorrelation: (model, nominal) => indexRateCorrelation(nominal, model),
  correlationFault(keys) {
    const { rho_nominal_index: rho, rho_nominal_real: real, rho_real_index: third } = keys;
    if (typeof rho !== "number" || typeof real !== "number" || typeof third !== "number") return undefined;
    if (cholesky(motionCorrelations(keys as JarrowYildirimDynamics))) return undefined;
    const room = Math.sqrt((1 - rho * rho) * (1 - real * real));
    const [low, high] = [Math.ceil(1e4 * (rho * real - room)) / 1e4, Math.floor(1e4 * (rho * real + room)) / 1e4];
    return {
      key: "rho_real_index",
      message: "The three correlations cannot all hold: their matrix is not positive semi-definite.",
      remedy: `With the other two, give from ${low} to ${high}.`,
    };
  },
};
