import { isWhole } from "../../io/yaml/validate.ts";
import type { Curve } from "../../market/curve.ts";
import { forwardShift, type LmmParameters, volatilityShape } from "../../scenarios/lmm/parameters.ts";
import type { QuoteFit } from "../../scenarios/calibration/record.ts";
import type { Check } from "../common/check.ts";
import { shiftFault } from "../curve/checks.ts";

export const marketModelIsSound: Check = ({ models, curve }, report) => {
  if (models?.rates?.model !== "lmm" || !isWhole<Curve>(curve)) return;
  const model = models.rates;
  if (!isWhole<LmmParameters>(model)) return;
  const at = (key: string) => ["models", "rates", key];
  const tooSmall = shiftFault(curve, (fixing) => forwardShift(model, fixing));
  if (tooSmall) report(at(model.variant === "constant-shift" ? "shift" : "delta1"), tooSmall);
  const negative = curve.rates.findIndex((_, yearsLeft) => volatilityShape(model, yearsLeft) < 0);
  if (negative >= 0) {
    const message = `The volatility is negative ${negative + 0.5} years before fixing.`;
    report(at("d"), { message, remedy: "Raise a, b or d." });
  }
  if (model.variant === "constant-shift") return;
  if (model.delta1 * model.delta2 >= 1) {
    report(at("delta2"), { message: "The shift reaches 100%.", remedy: "Keep delta1 × delta2 under 1." });
  }
  const most = -Math.log(model.rho_infinity);
  if (model.eta > most + 1e-12) {
    const remedy = `Give at most −ln rho_infinity, which is ${most.toPrecision(4)}.`;
    report(at("eta"), { message: `With ${model.eta}, the forwards have no valid correlation matrix.`, remedy });
  }
};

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
