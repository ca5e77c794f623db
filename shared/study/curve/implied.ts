import type { Report } from "../../io/diagnostics.ts";
import { judge, percent } from "../../io/quantity.ts";
import { type Draft, isWhole } from "../../io/yaml/validate.ts";
import type { Curve } from "../../market/curve.ts";
import { RATE_MODELS, type RateParameters, rateDescriptor } from "../../scenarios/models.ts";
import { ZERO_RATE } from "../common/quantities.ts";

export type DraftRates = Draft<Pick<RateParameters, "model">>;

/** As long as EIOPA's curves. */
const YEARS = 150;

/** The curve of `curve: { implied: true }`: the one that the study's model of rates has with no shift. */
export function impliedOpeningCurve(keys: object, rates: DraftRates | undefined, report: Report): Curve | null {
  for (const key of Object.keys(keys).filter((key) => key !== "implied"))
    report(["curve", key], { message: "An implied curve takes no other key.", remedy: "Remove this key, or implied." });
  if (!rates?.model) return null;
  const { impliedCurve } = rateDescriptor({ model: rates.model });
  if (!impliedCurve) {
    const names = RATE_MODELS.filter((model) => model.impliedCurve).map(({ name }) => name);
    const remedy = `Name a curve, or use ${names.join(" or ")}.`;
    report(["curve", "implied"], { message: "The model of rates implies no curve: it is fitted to one.", remedy });
    return null;
  }
  const parameters = rates as Draft<RateParameters>;
  if (!isWhole<RateParameters>(parameters)) return null;
  const curve = impliedCurve(parameters, YEARS);
  const wild = curve.rates.findIndex((rate) => judge(rate, { ...ZERO_RATE, usual: undefined }));
  if (wild < 0) return curve;
  report(["curve", "implied"], {
    message: `The model's ${wild + 1}-year rate is ${percent(Number(curve.rates[wild].toPrecision(3)))}.`,
    remedy: "Check its volatility, mean_reversion and price_of_risk, or name a curve.",
  });
  return null;
}
