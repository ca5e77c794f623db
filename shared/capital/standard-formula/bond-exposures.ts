import { InputError } from "../../errors.ts";
import { bondMeasures } from "../../fund/bond-lines.ts";
import type { SingleFund } from "../../fund/company.ts";
import type { Bond } from "../../fund/fund.ts";

/** A bond line as the standard formula sees it. */
export interface BondExposure extends Pick<Bond, "id" | "issuer" | "currency" | "spread_class" | "spread_stress"> {
  readonly value: number;
  readonly duration: number;
  /** The credit quality step. Undefined if the line says nothing of its credit. */
  readonly step: Bond["credit_step"];
}

/** The large agencies' scales, without their notches. */
const STEPS: Partial<Record<string, number>> = {
  ...{ AAA: 0, AA: 1, A: 2, BBB: 3, BB: 4, B: 5, CCC: 6, CC: 6, C: 6 },
  ...{ BAA: 3, BA: 4, CAA: 6, CA: 6 },
};

function stepOf({ id, credit_step, rating }: Bond): BondExposure["step"] {
  if (credit_step !== undefined || rating === undefined) return credit_step;
  const step = STEPS[rating.toUpperCase().replace(/[+\-123]$/, "")];
  if (step !== undefined) return step;
  const message = `The rating ${JSON.stringify(rating)} of bond ${JSON.stringify(id)} has no known credit quality step.`;
  throw new InputError([{ key: "assets.bonds", message, remedy: "Give the line a credit_step." }]);
}

export function bondExposures(subject: SingleFund): BondExposure[] {
  return bondMeasures(subject, subject).map(({ bond, market_value, duration }) => ({
    id: bond.id,
    issuer: bond.issuer,
    spread_class: bond.spread_class,
    spread_stress: bond.spread_stress,
    currency: bond.currency,
    value: market_value,
    duration,
    step: stepOf(bond),
  }));
}
