// The internal model on the regulatory basis, and its gap to the standard formula. Field names are a result's keys.

import { fundsOf } from "../../fund/company.ts";
import { kindOf, namedHoldings } from "../../fund/other-assets.ts";
import { roundingError, total } from "../../fund/portfolio.ts";
import type { Figure } from "../figure.ts";
import type { Risks } from "../solvency/risks.ts";
import type { Solvency } from "../solvency/solvency.ts";
import type { Undertaking } from "../standard-formula/assumptions.ts";
import { type Figures, type Jackknife, jackknifeError, type RegimeFigures } from "../standard-formula/figures.ts";
import { eligibleFor } from "../standard-formula/own-funds.ts";
import { Rules } from "../standard-formula/rules.ts";
import { integrated } from "./integration.ts";
import { CHARGES, type ChargeName } from "./left-out.ts";

/** `modelled` stands for all the factors, if the run could not value them one by one. */
export type LineName = ChargeName | "operational" | "inflation" | "government_spread" | "modelled";

/** One risk under both measures, alone, after profit sharing and tax. */
export interface RiskLine {
  readonly name: LineName;
  readonly formula: Figure;
  /** The sum of its factors' stand-alone losses. Null if it has none. */
  readonly nested: Figure | null;
  /** The part of `formula` that the internal model takes over. */
  readonly brought_in: number;
  /** nested + brought_in − formula */
  readonly gap: Figure;
}

export interface InternalModel {
  readonly scr: Figure;
  readonly eligible_own_funds: Figure;
  /** Null if the SCR is not positive. */
  readonly solvency_ratio: Figure | null;
  readonly solvency_ratio_basis: "internal-model";
  /** The charges that are brought in, aggregated, and their correlation with the nested SCR. */
  readonly brought_in: Figure;
  readonly correlation: number | null;
  /** Each SCR is the sum of its lines, its diversification and `ring_fencing`. The internal model's adds `median_year`. */
  readonly lines: readonly RiskLine[];
  readonly diversification: { readonly formula: number; readonly internal: number };
  readonly median_year: Figure | null;
  readonly ring_fencing: number;
  /** This SCR less the formula's. */
  readonly gap: Figure;
}

const LINE_OF_FACTOR: Readonly<Record<string, LineName>> = {
  rates: "interest",
  credit: "spread",
  default: "concentration",
  issuers: "concentration",
  mass_lapse: "lapse",
};
const LINES: readonly LineName[] = [...CHARGES, "inflation", "government_spread", "operational"];

function lineOf(factor: string, study: Undertaking): LineName {
  if (Object.hasOwn(study.models.indices ?? {}, factor)) {
    const held = fundsOf(study).flatMap(({ assets }) => namedHoldings(assets));
    const kinds = held.filter(({ follows }) => follows === factor).map(kindOf);
    return kinds.length > 0 && !kinds.includes("equity") ? "property" : "equity";
  }
  if (Object.hasOwn(study.real_world.currencies ?? {}, factor)) return "currency";
  return LINE_OF_FACTOR[factor] ?? factor;
}

/** The formula's errors are the jackknife's. They and the nested SCR's are taken as independent. */
export function internalModel(
  study: Undertaking,
  formula: RegimeFigures,
  jackknife: Jackknife,
  { scr: nested, drivers, risks }: Pick<Solvency, "scr" | "drivers"> & { readonly risks: Risks },
): InternalModel {
  const rules = new Rules(formula.regime, study.valuation_date, study.standard_formula);
  const rounding = roundingError(...fundsOf(study));
  const on = (figures: Figures, scr: number) => {
    const found = integrated(scr, figures, risks, rules);
    const eligible = eligibleFor({ ...formula, tiers: figures.tiers }, found.scr);
    return { ...found, eligible, gap: found.scr - figures.scr };
  };
  const central = on(formula, nested.value);
  const others = jackknife.map((figures) => on(figures, nested.value));
  const [down, up] = [-1, 1].map((side) => on(formula, nested.value + side * nested.standard_error));
  const figure = (pick: (found: typeof central) => number): Figure => ({
    value: pick(central),
    standard_error: Math.hypot(jackknifeError(others.map(pick)), (pick(up) - pick(down)) / 2),
  });

  const alone = drivers
    ? drivers.factors.map(({ name, stand_alone }) => ({ line: lineOf(name, study), ...stand_alone }))
    : [{ line: "modelled", ...nested }];
  const lines = [...LINES, "modelled" as const].flatMap((name): RiskLine[] => {
    const charge = ({ charges }: typeof central) => charges[name as ChargeName] ?? { whole: 0, leftOut: 0 };
    const factors = alone.filter(({ line }) => line === name);
    if (factors.length === 0 && charge(central).whole <= rounding) return [];
    // The factors of one line share their paths, so the sum of their errors bounds the error of their sum.
    const [value, error] = [total(factors, (one) => one.value), total(factors, (one) => one.standard_error)];
    const replaced = figure((found) => charge(found).whole - charge(found).leftOut);
    return [
      {
        name,
        formula: figure((found) => charge(found).whole),
        nested: factors.length > 0 ? { value, standard_error: error } : null,
        brought_in: charge(central).leftOut,
        gap: { value: value - replaced.value, standard_error: Math.hypot(error, replaced.standard_error) },
      },
    ];
  });

  const median_year = drivers?.median_year ?? null;
  const internalLines = total(lines, (line) => (line.nested?.value ?? 0) + line.brought_in);
  const hasRatio = [central, down, ...others].every(({ scr }) => scr > rounding);
  return {
    scr: figure(({ scr }) => scr),
    eligible_own_funds: figure(({ eligible }) => eligible),
    solvency_ratio: hasRatio ? figure(({ eligible, scr }) => eligible / scr) : null,
    solvency_ratio_basis: "internal-model",
    brought_in: figure(({ broughtIn }) => broughtIn),
    correlation: central.correlation,
    lines,
    diversification: {
      formula: formula.scr - central.ringFencing - total(lines, (line) => line.formula.value),
      internal: central.scr - central.ringFencing - internalLines - (median_year?.value ?? 0),
    },
    median_year,
    ring_fencing: central.ringFencing,
    gap: figure(({ gap }) => gap),
  };
}
