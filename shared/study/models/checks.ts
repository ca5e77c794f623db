import { isWhole } from "../../io/yaml/validate.ts";
import type { QuoteFit } from "../../scenarios/calibration/record.ts";
import type { Check } from "../common/check.ts";

export { correlationsAreValid } from "./correlations.ts";
export { namedIndicesAreSound } from "./index-checks.ts";
export { rateModelIsSound } from "./rate-checks.ts";
export { correlationsCanBeReached } from "./reachable-correlations.ts";

/** A fit's flags are warnings of its snapshot too. */
export const fitsAreSound: Check = ({ calibration, curve }, report) => {
  for (const name of ["rates", "equity"] as const) {
    const fit = calibration?.[name];
    if (!isWhole<QuoteFit>(fit)) continue;
    const { flags, instruments }: QuoteFit = fit;
    for (const message of flags)
      report(["models", name], { message, remedy: "See nestcap calibrate for the fit.", warning: true });
    if (curve?.rates && instruments.some(({ expiry, tenor }) => expiry + tenor > (curve.rates?.length ?? 0))) {
      const remedy = "Restore the curve, or remove calibration.";
      report(["calibration", name], { message: "An instrument ends after the curve.", remedy });
    }
  }
};
