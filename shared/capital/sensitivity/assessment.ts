// One fund's own funds, SCR and ratio, in a form that can be compared with another's on the same random numbers.

import { roundingError } from "../../fund/portfolio.ts";
import { randomWords, toUniform } from "../../numerics/random.ts";
import { studentBound } from "../../numerics/statistics.ts";
import { type BalanceSheet, balanceSheet, type Check } from "../balance-sheet.ts";
import { metered } from "../metered.ts";
import type { Method } from "../method.ts";
import { rankOf } from "../nested.ts";
import { VALUATION_REPLICATES, valuation } from "../opening.ts";
import { type CapitalEstimate, RUIN_LEVEL } from "../scr.ts";
import type { Simulation } from "../simulation.ts";
import { capitalMethod } from "../solvency.ts";
import type { Insurer } from "../standard-formula/assumptions.ts";
import { standardFormula } from "../standard-formula/method.ts";
import type { Regime } from "../standard-formula/parameters.ts";
import type { ScrBasis } from "./figures.ts";
import { deviations, jackknifed, type Noisy, quotient, replicated } from "./noisy.ts";
import { together, withoutYears } from "./together.ts";

export interface AssessmentSettings extends Simulation {
  readonly scr: ScrBasis | "none";
  readonly regime: Regime;
}

export interface Capital {
  readonly scr: Noisy;
  /** The standard formula's own funds. */
  readonly eligible?: Noisy;
  /** Null if the SCR is not positive. */
  readonly ratio: Noisy | null;
}

export interface Assessment {
  /** As `value` finds them, on the same paths for every fund. */
  readonly ownFunds: Noisy;
  readonly capital?: Capital;
  readonly warnings: readonly string[];
  /** Worked out when asked for. */
  sheet(): BalanceSheet;
}

interface Requirement extends Omit<Capital, "ratio"> {
  readonly warnings: readonly string[];
  readonly checks?: readonly Check[];
}

/** The replicates of the plain valuation, on which the standard formula's shocks are valued too. */
const PATHS = "paths";
const RESAMPLES = 200;
/** The distribution function of Poisson's law with mean 1. */
const POISSON = [1, 2, 5 / 2, 8 / 3, 65 / 24, 163 / 60, 1957 / 720].map((series) => series / Math.E);

/**
 * The quantile's error over a plain sample of outer scenarios, by Poisson's bootstrap. A scenario's counts follow from
 * the scenario itself, so that two funds on one sample are resampled alike.
 */
function resampledQuantile({ valued, outerScenarios }: CapitalEstimate): number[] {
  const rank = rankOf(RUIN_LEVEL, outerScenarios);
  const worst = valued.toSorted((a, b) => a.ownFunds - b.ownFunds).slice(0, 2 * rank + 20);
  const words = worst.map(({ scenario }) => randomWords({ seed: 0, purpose: scenario.join(), index: 0 }, RESAMPLES));
  const quantiles = Array.from({ length: RESAMPLES }, (_, resample) => {
    let count = 0;
    const reaches = (_: unknown, i: number) => {
      count += POISSON.filter((level) => level < toUniform(words[i][resample])).length;
      return count >= rank;
    };
    return (worst.find(reaches) ?? worst[worst.length - 1]).ownFunds;
  });
  return deviations(quantiles, 1 / Math.sqrt(RESAMPLES - 1));
}

/** A bootstrap cannot see beyond the worst scenario, so a quantile needs this many at or under it. */
const LEAST_RANK = 5;

/**
 * Methods that choose their own scenarios choose others for another fund, so their errors count as independent. That
 * errs on the wide side. Two runs that end on the very same SCR have made the same choices.
 */
function* nestedScr(insurer: Insurer, settings: Simulation): Method<Requirement> {
  const estimate = yield* capitalMethod(insurer, settings);
  const { scr, low, high, errors, warnings } = estimate;
  const own = `scr ${scr}`;
  const sampled = settings.method === "nested" || settings.method === "accelerated";
  const sources =
    sampled && rankOf(RUIN_LEVEL, estimate.outerScenarios) >= LEAST_RANK
      ? { [own]: [Math.hypot(errors.opening, errors.inner)], outer: resampledQuantile(estimate) }
      : { [own]: [(high - low) / 2 / 1.96] };
  return { scr: { value: scr, errors: sources }, warnings };
}

function* formulaScr(insurer: Insurer, { regime, paths }: AssessmentSettings): Method<Requirement> {
  const { regimes, jackknife, sheet, warnings } = yield* standardFormula(insurer, [regime], paths);
  const figure = (name: "scr" | "eligible_own_funds") =>
    jackknifed(
      PATHS,
      regimes[0][name],
      jackknife[0].map((without) => without[name]),
    );
  return { scr: figure("scr"), eligible: figure("eligible_own_funds"), warnings, checks: sheet.checks };
}

export function* assess(insurer: Insurer, settings: AssessmentSettings): Method<Assessment> {
  const requirements =
    settings.scr === "none" ? [] : [(settings.scr === "nested" ? nestedScr : formulaScr)(insurer, settings)];
  const { answer, bookGap } = yield* metered(
    together("", [withoutYears(valuation(settings.paths)), ...requirements] as const),
  );
  const [opening, required] = answer;
  const ownFunds = replicated(PATHS, opening.ownFunds);
  const sheet = () => {
    const own = balanceSheet(insurer, opening, bookGap);
    return { ...own, checks: required?.checks ?? own.checks };
  };
  if (!required) return { ownFunds, warnings: [], sheet };
  const { scr, eligible, warnings } = required;
  const ratio = scr.value > roundingError(insurer) ? quotient(eligible ?? ownFunds, scr) : null;
  return { ownFunds, capital: { scr, eligible, ratio }, warnings, sheet };
}

/** The leakage check's rate of false alarms, which is kept for a whole set of funds. */
const FALSE_ALARM = 1e-4;

/** Of each check, the instance that comes nearest to its limit, or goes furthest past it. */
export function worstChecks(sheets: readonly BalanceSheet[]): Check[] {
  const bound = (funds: number) => studentBound(1 - FALSE_ALARM / funds, VALUATION_REPLICATES - 1);
  const strain = ({ value, limit }: Check) => Math.abs(value) / limit;
  return sheets[0].checks.map((_, i) => {
    const worst = sheets.map(({ checks }) => checks[i]).reduce((a, b) => (strain(b) > strain(a) ? b : a));
    const limit = worst.limit * (worst.name === "leakage" ? bound(sheets.length) / bound(1) : 1);
    return { ...worst, limit, passed: Math.abs(worst.value) <= limit };
  });
}
