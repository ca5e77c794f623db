import type { EquityDescriptor } from "../descriptor.ts";
import { Heston, hestonStepsPerYear } from "./model.ts";
import { hestonMoves } from "./moves.ts";
import type { HestonParameters } from "./parameters.ts";
import { callsUnderRates, expectedVariance } from "./pricer.ts";

export const heston: EquityDescriptor<HestonParameters> = {
  name: "heston",
  volatilityKey: "theta",
  skewed: true,
  approximates: (kind) => kind === "call",
  paths: (model, _asset, riskPremium, oneYearRate) => new Heston(model, riskPremium, oneYearRate),
  calls: callsUnderRates,
  calibration: () => import("./calibration.ts"),
  cost: (model) => 50 * hestonStepsPerYear(model),
  moves: (model) => (expectedVariance(model, 1) > 0 ? hestonMoves(model) : undefined),
};
