import type { SingleFund } from "../../fund/company.ts";
import { linkerReach } from "../../fund/portfolio.ts";
import { creditShape } from "../../scenarios/credit/trial.ts";
import type { Extras } from "../../scenarios/trials.ts";

/** The real curve, if it is random or the fund reads it, and credit, if it has a model: both to `terms` years. */
export function extrasOf(subject: SingleFund, terms: number): Extras {
  const { inflation, credit } = subject.models;
  const real = (inflation && inflation.model !== "constant") || linkerReach(subject)(0) > 0;
  return { longestRealTerm: real ? () => terms : undefined, credit: credit && creditShape(credit, () => terms) };
}
