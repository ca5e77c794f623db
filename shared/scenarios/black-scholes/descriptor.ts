import type { EquityDescriptor } from "../descriptor.ts";
import { BlackScholes } from "./model.ts";
import type { BlackScholesParameters } from "./parameters.ts";
import { blackScholesCalls } from "./pricer.ts";

export const blackScholes: EquityDescriptor<BlackScholesParameters> = {
  name: "black-scholes",
  volatilityKey: "volatility",
  paths: (model, asset, riskPremium, oneYearRate) => new BlackScholes(asset, model, riskPremium, oneYearRate),
  calls: blackScholesCalls,
  calibration: () => import("./calibration.ts"),
};
