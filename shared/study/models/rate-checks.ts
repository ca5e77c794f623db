import { isWhole } from "../../io/yaml/validate.ts";
import type { Curve } from "../../market/curve.ts";
import { type RateParameters, rateDescriptor } from "../../scenarios/models.ts";
import type { Check } from "../common/check.ts";

/** Reports the faults that the model's own descriptor finds. */
export const rateModelIsSound: Check = ({ models, curve, real_world }, report) => {
  const draft = models?.rates;
  if (!draft || !isWhole<RateParameters>(draft)) return;
  const rates: RateParameters = draft;
  const context = {
    curve: isWhole<Curve>(curve) ? curve : undefined,
    riskNeutralYear: Boolean(real_world) && real_world?.rates === undefined,
  };
  for (const { key, ...fault } of rateDescriptor(rates).faults?.(rates, context) ?? [])
    report(["models", "rates", key], fault);
};
