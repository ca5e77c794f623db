import { fundsOf, type Subject } from "../../fund/company.ts";
import { linkerReach, longestTerm } from "../../fund/portfolio.ts";
import { creditShape } from "../../scenarios/credit/trial.ts";
import type { Extras } from "../../scenarios/trials.ts";

/** The real curve, if it is random or the fund reads it, and credit, if it has a model: both to `terms` years. */
export function extrasOf(subject: Subject, terms: number): Extras {
  const { inflation, credit } = subject.models;
  const real =
    (inflation && inflation.model !== "constant") || fundsOf(subject).some((fund) => linkerReach(fund)(0) > 0);
  return { longestRealTerm: real ? () => terms : undefined, credit: credit && creditShape(credit, () => terms) };
}

/** The longest term that any of the funds reads. */
export const termsNeeded = (subject: Subject): number => Math.max(...fundsOf(subject).map(longestTerm));
