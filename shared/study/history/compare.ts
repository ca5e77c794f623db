import type { Curve } from "../../market/curve.ts";
import { assessCopula } from "../../scenarios/estimation/assess-copula.ts";
import { assessReturns, valuesOf, withErrors, yearOf } from "../../scenarios/estimation/assess-returns.ts";
import { uniformsOf } from "../../scenarios/estimation/copulas.ts";
import { fitCurve } from "../../scenarios/estimation/curves.ts";
import { type Inadmissible, isFitted } from "../../scenarios/estimation/estimate.ts";
import { type HistoryFits, INDICES, type SeriesName } from "../../scenarios/estimation/fits.ts";
import { COPULAS, RATE_FITS } from "../../scenarios/estimation/names.ts";
import { fromAnnualMoments, withIncome } from "../../scenarios/estimation/returns.ts";
import { assessShortRate } from "../../scenarios/estimation/short-rate.ts";
import { keysAgree } from "./checks.ts";
import { bondFitter, zeroRates } from "./prices.ts";
import { dependenceData, rateData, returnData } from "./samples.ts";
import type { HistorySeries } from "./series.ts";

const REPLICATES = 199;
const RANKS_SHOWN = 1000;
const USUAL_RETURNS = ["black-scholes", "merton", "kou"] as const;
const USUAL_CURVES = ["nelson-siegel", "svensson"] as const;

interface Asked<Name> {
  readonly fit?: readonly Name[];
  readonly use?: Name;
}

/** The models of `fit`, or else the usual ones, and that of `use`. */
function compare<Name extends string, F extends object>(
  { fit, use }: Asked<Name>,
  usual: readonly Name[],
  assess: (name: Name) => F | Inadmissible,
) {
  const found = [...new Set([...(fit ?? usual), ...(use ? [use] : [])])].map((name) => [name, assess(name)] as const);
  return {
    fits: found.flatMap(([name, one]) => (isFitted(one) ? [{ ...one, used: name === use }] : [])),
    not_fitted: found.flatMap(([name, one]) => (isFitted(one) ? [] : [{ name, reason: one.reason }])),
  };
}

/**
 * Reads what the block compares, and returns what then fits and tests it, so that no bootstrap runs on faulty input.
 * With `everySeries`, those with neither `fit` nor `use` are compared too.
 */
export async function prepareComparisons(history: HistorySeries, curve: Curve | undefined, everySeries: boolean) {
  if (!keysAgree(history)) return null;
  const { keys } = history;
  const asked = (name: SeriesName) => {
    const table = history.tableOf(name);
    return table && (everySeries || table.fit || table.use);
  };
  const rates = asked("rates") && (await rateData(history));
  const indices: { name: (typeof INDICES)[number]; data: Awaited<ReturnType<typeof returnData>> }[] = [];
  for (const name of INDICES.filter(asked)) indices.push({ name, data: await returnData(history, name) });
  const joint = keys.dependence && (await dependenceData(history));
  const [fitBonds, zeros] = [await bondFitter(history), await zeroRates(history, curve)];

  return (seed: number): HistoryFits => {
    const { replicates = REPLICATES } = keys;
    const bootstrap = (series: string, model: string) => ({ seed, replicates, purpose: `${series} ${model}` });
    const series: HistoryFits["series"][number][] = [];
    if (rates) {
      const fits = compare(keys.rates ?? {}, RATE_FITS, (model) =>
        assessShortRate(model, rates.steps, rates.delta, bootstrap("rates", model)),
      );
      series.push({ name: "rates", ...rates.span, ...fits });
    }
    for (const { name, data } of indices) {
      if (!data) continue;
      const fits = compare(history.tableOf(name) ?? {}, USUAL_RETURNS, (model) =>
        assessReturns(model, data.sample, data.settings, bootstrap(name, model)),
      );
      series.push({ name, ...data.span, ...fits });
    }
    const annual = INDICES.flatMap((name) => {
      const stated = keys[name];
      if (!stated || !("annual_mean" in stated)) return [];
      const model = withIncome(fromAnnualMoments(stated.annual_mean, stated.annual_variance), stated.income_yield ?? 0);
      const fit = { name: model.model, used: stated.use !== undefined, parameters: withErrors(valuesOf(model), []) };
      return [{ series: name, ...fit, flags: [], year: yearOf(model) }];
    });
    const dependence = joint && {
      between: joint.between,
      ...joint.span,
      ...compare(keys.dependence ?? {}, COPULAS, (model) =>
        assessCopula(model, joint.ranks, joint.between, bootstrap("dependence", model)),
      ),
      ranks: uniformsOf(joint.ranks).map((one) => Array.from(one.slice(-RANKS_SHOWN), (u) => Number(u.toFixed(5)))),
    };
    const bonds =
      fitBonds &&
      compare(keys.bonds ?? {}, typeof keys.bonds?.volatility === "number" ? [] : RATE_FITS, (model) => {
        const found = fitBonds(model);
        if (!isFitted(found)) return found;
        const { model: _model, unidentified: _flagged, ...fit } = found;
        return fit;
      });
    return {
      replicates,
      series,
      annual,
      ...(dependence && { dependence }),
      ...(bonds && { bonds }),
      ...(zeros && { curve: compare(keys.curve ?? {}, USUAL_CURVES, (model) => fitCurve(model, zeros)) }),
    };
  };
}
