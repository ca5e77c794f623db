import type * as z from "zod";
import { keyOf } from "../../io/diagnostics.ts";
import { type Draft, validate } from "../../io/yaml/validate.ts";
import type { UsedFit } from "../../scenarios/calibration/record.ts";
import { copulaValues, fitCopula } from "../../scenarios/estimation/copulas.ts";
import { type FitOutcome, isFitted } from "../../scenarios/estimation/estimate.ts";
import type { Span } from "../../scenarios/estimation/fits.ts";
import { fitReturns, fromAnnualMoments, withIncome, yearlyModel } from "../../scenarios/estimation/returns.ts";
import { fitShortRate } from "../../scenarios/estimation/short-rate.ts";
import type { RealWorldDependence } from "../../scenarios/real-world/parameters.ts";
import { keysAgree } from "../history/checks.ts";
import { bondFitter, dependenceData, type HistorySeries, rateData, returnData } from "../history/read.ts";
import { realWorld } from "./schema.ts";

/** The keys of a study that bear on its real-world year. */
export interface StudyKeys {
  readonly real_world: Draft<z.output<typeof realWorld>>;
  readonly models: Partial<Record<"rates" | "equity" | "property", unknown>> | null;
}

/** Null once the faults of the data are reported. */
type Found = { readonly estimate: FitOutcome<object>; readonly span?: Span } | null;

async function rates(history: HistorySeries): Promise<Found> {
  const [use, data] = [history.keys.rates?.use, await rateData(history)];
  if (!use || !data) return null;
  const fitted = fitShortRate(use, data.steps, data.delta);
  const estimate = isFitted(fitted) ? { ...fitted, model: { ...fitted.model, rate: "one-year" } } : fitted;
  return { estimate, span: data.span };
}

async function bonds(history: HistorySeries): Promise<Found> {
  const use = history.keys.bonds?.use;
  const estimate = use && (await bondFitter(history))?.(use);
  if (!estimate) return null;
  if (!isFitted(estimate) || !estimate.unidentified) return { estimate };
  return history.refuse(["bonds", "use"], estimate.unidentified, "Hold one more parameter, such as price_of_risk: 0.");
}

async function returns(history: HistorySeries, name: "equity" | "property"): Promise<Found> {
  const keys = history.keys[name];
  if (keys && "annual_mean" in keys) {
    const model = withIncome(fromAnnualMoments(keys.annual_mean, keys.annual_variance), keys.income_yield ?? 0);
    return { estimate: { model, flags: [] } };
  }
  const data = await returnData(history, name);
  if (!keys?.use || !data) return null;
  const step = fitReturns(keys.use, data.sample, data.settings);
  const estimate = isFitted(step) ? { ...step, model: yearlyModel(step.model, data.settings) } : step;
  return { estimate, span: data.span };
}

async function dependence(history: HistorySeries): Promise<Found> {
  const [use, data] = [history.keys.dependence?.use, await dependenceData(history)];
  if (!use || !data) return null;
  const fitted = fitCopula(use, data.ranks);
  if (!isFitted(fitted)) return { estimate: fitted };
  const { theta, degrees_of_freedom, ...correlations } = copulaValues(fitted.model, data.between);
  const model: RealWorldDependence =
    use === "clayton"
      ? { copula: use, factors: data.between, theta }
      : use === "student"
        ? { copula: use, correlations, degrees_of_freedom }
        : { copula: use, correlations };
  return { estimate: { ...fitted, model }, span: data.span };
}

/** Each block of `history` that may say `use`, the block of `real_world` that it then gives, and its fit. */
const USES = [
  ["rates", "rates", rates],
  ["bonds", "rates", bonds],
  ["equity", "equity", (history: HistorySeries) => returns(history, "equity")],
  ["property", "property", (history: HistorySeries) => returns(history, "property")],
  ["dependence", "dependence", dependence],
] as const;

/** The study's `real_world` block with the models that `use` names. Nothing else is fitted, and nothing is tested. */
export async function realWorldFromHistory(history: HistorySeries, { real_world: stated, models }: StudyKeys) {
  const { readContext } = history.source;
  const [fitted, used]: [Record<string, object>, UsedFit[]] = [{}, []];
  for (const [from, to, estimator] of keysAgree(history) ? USES : []) {
    const use = history.keys[from]?.use;
    if (!use) continue;
    const path = [from, "use"];
    if (stated?.[to] !== undefined) {
      history.refuse(path, `real_world.${to} is given too.`, "Remove one of them.");
      continue;
    }
    if (to !== "dependence" && models?.[to] === undefined) {
      history.refuse(path, `The study has no model of ${to}.`, `Add models.${to}, or remove use.`);
      continue;
    }
    const found = await estimator(history);
    if (!found) continue;
    const { estimate, span } = found;
    if (!isFitted(estimate)) {
      history.refuse(path, `${use} cannot be fitted. ${estimate.reason}`, "Use another model, or other dates.");
      continue;
    }
    for (const flag of estimate.flags) history.warn(path, flag, "See the fit with nestcap calibrate.");
    // The snapshot must read back, so a fitted value is held to the range of a stated one.
    const block = validate(realWorld, { [to]: estimate.model }, (at, { message, warning }) => {
      const fault = { message: `The fitted ${keyOf(at.slice(1))} is odd: ${message}`, warning };
      readContext.report(["history", ...path], { ...fault, remedy: "Check the history for a break or a wrong unit." });
    });
    if (block?.[to]) fitted[to] = block[to];
    used.push({ key: `real_world.${to}`, history: from, fit: use, ...(span && { span }), flags: estimate.flags });
  }
  return { real_world: stated && ({ ...stated, ...fitted } as typeof stated), used };
}
