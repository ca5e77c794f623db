// The SCR of `run`, with its error split by source, so that what two funds have in common can be paired.

import { InputError } from "../../errors.ts";
import type { Subject } from "../../fund/company.ts";
import { randomWords, toUniform } from "../../numerics/random.ts";
import { sum } from "../../numerics/statistics.ts";
import type { Batch, Method } from "../method.ts";
import { rankOf } from "../nested.ts";
import { openingEstimate } from "../opening.ts";
import { deviations, type PairedEstimate } from "../paired-estimate.ts";
import { type CapitalEstimate, RUIN_LEVEL, type ValuedScenario } from "../scr.ts";
import type { Simulation } from "../simulation.ts";
import { warningsOfFunds, withFundsAlone } from "../solvency/company.ts";
import { capitalMethod } from "../solvency/solvency.ts";

const RESAMPLES = 200;
const SCRAMBLINGS = 16;
/** A bootstrap cannot see beyond the worst scenario, so a quantile needs this many at or under it. */
const LEAST_RANK = 5;
/** The distribution function of Poisson's law with mean 1. */
const POISSON = [1, 2, 5 / 2, 8 / 3, 65 / 24, 163 / 60, 1957 / 720].map((series) => series / Math.E);

/**
 * The quantile's error over a plain sample of outer scenarios, by Poisson's bootstrap. A scenario's counts follow from
 * the scenario itself, so that two funds on one sample are resampled alike.
 */
function resampled(worstFirst: readonly ValuedScenario[], rank: number): number[] {
  const worst = worstFirst.slice(0, 2 * rank + 20);
  const words = worst.map(({ scenario }) => randomWords({ seed: 0, purpose: scenario.join(), index: 0 }, RESAMPLES));
  const quantiles = Array.from({ length: RESAMPLES }, (_, resample) => {
    let count = 0;
    const reaches = (_: unknown, i: number) => {
      count += POISSON.filter((level) => level < toUniform(words[i][resample])).length;
      return count >= rank;
    };
    return (worst.find(reaches) ?? worst[worst.length - 1]).ownFunds;
  });
  return deviations(quantiles, -1 / Math.sqrt(RESAMPLES - 1));
}

/** The SCR's errors when all funds meet the same outer scenarios and inner paths. Rescrambling gives the inner one. */
function* sharedErrors({ valued }: CapitalEstimate, rank: number, paths: number): Method<PairedEstimate["errors"]> {
  const worstFirst = valued.toSorted((a, b) => a.ownFunds - b.ownFunds);
  // Two funds may have their quantile in different scenarios, but nearly the same ones lie around it.
  const near = worstFirst.slice(0, 2 * rank - 1).map(({ scenario }) => scenario);
  const batches = Array.from({ length: SCRAMBLINGS }, (_, i): Batch => {
    return { starts: { kind: "given", scenarios: near }, purpose: `paired inner error ${i}`, sharedPaths: true, paths };
  });
  const weights = near.map((_, i) => (rank - Math.abs(i + 1 - rank)) / rank ** 2);
  const means = yield { label: "the inner error", batches };
  const ownFunds = means.map((of) => sum(of.ownFunds.map((value, i) => weights[i] * value)));
  return { outer: resampled(worstFirst, rank), inner: deviations(ownFunds, -1 / Math.sqrt(SCRAMBLINGS - 1)) };
}

/**
 * Where a method does not give its errors term by term, those of two quantiles count as independent, which errs on the
 * wide side. Two runs that end on the very same SCR have made the same choices.
 */
function ownError({ scr, errors, terms }: CapitalEstimate): PairedEstimate["errors"] {
  return terms?.() ?? { [`quantile ${scr}`]: [Math.hypot(errors.outer, errors.inner)] };
}

/** The errors of a level are those that its own command states. Those for changes are split so that they pair best. */
export type ErrorUse = "levels" | "changes";

type PairedScr = CapitalEstimate & { paired(use: ErrorUse): PairedEstimate };

function* pairedScr(subject: Subject, settings: Simulation): Method<PairedScr> {
  const estimate = yield* capitalMethod(subject, settings);
  const rank = rankOf(RUIN_LEVEL, estimate.outerScenarios);
  const sampled = (settings.method === "nested" || settings.method === "accelerated") && rank >= LEAST_RANK;
  const ofQuantile = sampled ? yield* sharedErrors(estimate, rank, settings.inner) : ownError(estimate);
  const paired = (use: ErrorUse) => ({
    value: estimate.scr,
    errors: {
      ...openingEstimate(estimate.opening).errors,
      ...((use === "changes" && estimate.fitTerms?.()) || ofQuantile),
    },
  });
  return { ...estimate, paired };
}

export interface NestedScr {
  readonly scr: PairedEstimate;
  amountsFor(use: ErrorUse): {
    readonly scr: PairedEstimate;
    /** Each fund's SCR alone, and its share of the company's. */
    readonly funds?: readonly { readonly scr: PairedEstimate; readonly scrShare: PairedEstimate }[];
  };
  readonly warnings: readonly string[];
}

/** `byFund` about doubles a company's work. */
export function* nestedScr(subject: Subject, settings: Simulation, byFund = false): Method<NestedScr> {
  if (subject.real_world.scenario_table) {
    const message =
      "A table of real-world scenarios starts from today's market, and serves only run and standard-formula --compare.";
    const remedy = "Give --scr standard-formula, or remove the table to draw from the study's laws.";
    throw new InputError([{ key: "real_world.scenarios", message, remedy }]);
  }
  const whole = pairedScr(subject, settings);
  if (!byFund || !("funds" in subject)) {
    const { paired, warnings } = yield* whole;
    return { scr: paired("levels"), amountsFor: (use) => ({ scr: paired(use) }), warnings };
  }
  const { estimate, alone, shares } = yield* withFundsAlone(subject, settings, whole, pairedScr);
  const amountsFor = (use: ErrorUse) => {
    const scr = estimate.paired(use);
    return { scr, funds: alone.map(({ paired }, k) => ({ scr: paired(use), scrShare: shares[k].paired(scr) })) };
  };
  return { scr: estimate.paired("levels"), amountsFor, warnings: warningsOfFunds(subject, estimate, alone) };
}
