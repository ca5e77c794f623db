import type { Report } from "../../io/diagnostics.ts";
import { judge, percent } from "../../io/quantity.ts";
import { type Draft, isWhole } from "../../io/yaml/validate.ts";
import type { Curve } from "../../market/curve.ts";
import type { ShortRateParameters } from "../../scenarios/model-parameters.ts";
import { impliedCurve } from "../../scenarios/short-rate/dynamics.ts";
import type { Models } from "../../scenarios/parameters.ts";
import { ZERO_RATE } from "../common/quantities.ts";

export type DraftRates = Draft<ShortRateParameters | { model: Exclude<Models["rates"]["model"], "vasicek" | "cir"> }>;

/** As long as EIOPA's curves. */
const YEARS = 150;

/** The curve of `curve: { implied: true }`: the one that the study's Vasicek or CIR rates have with no shift. */
export function impliedOpeningCurve(keys: object, rates: DraftRates | undefined, report: Report): Curve | null {
  for (const key of Object.keys(keys).filter((key) => key !== "implied"))
    report(["curve", key], { message: "An implied curve takes no other key.", remedy: "Remove this key, or implied." });
  if (!rates?.model) return null;
  if (rates.model !== "vasicek" && rates.model !== "cir") {
    const remedy = "Name a curve, or use vasicek or cir.";
    report(["curve", "implied"], { message: "The model of rates implies no curve: it is fitted to one.", remedy });
    return null;
  }
  if (!isWhole<ShortRateParameters>(rates)) return null;
  const curve = impliedCurve(rates, rates.initial_rate, YEARS);
  const wild = curve.rates.findIndex((rate) => judge(rate, { ...ZERO_RATE, usual: undefined }));
  if (wild < 0) return curve;
  report(["curve", "implied"], {
    message: `The model's ${wild + 1}-year rate is ${percent(Number(curve.rates[wild].toPrecision(3)))}.`,
    remedy: "Check its volatility, mean_reversion and price_of_risk, or name a curve.",
  });
  return null;
}
