import type { RateDescriptor } from "../descriptor.ts";
import { lmmFaults } from "./checks.ts";
import { MarketModel } from "./model.ts";
import { forwardShift, type LmmParameters } from "./parameters.ts";
import { LmmPricer } from "./pricer.ts";

export const lmm: RateDescriptor<LmmParameters> = {
  name: "lmm",
  volatilityKey: "d",
  approximates: (kind) => kind !== "caplet",
  paths: (model, curve, drift) => new MarketModel(model, curve, drift),
  pricer: (model, discount) => new LmmPricer(model, discount),
  calibration: () => import("./calibration.ts"),
  cost: ({ horizon, longestTerm }) => 8 * (horizon / 2 + longestTerm),
  faults: lmmFaults,
  forwardShift,
};
