// What became of each policy in a year, worked back from the scalar kernel's state at the year's two ends.

import type { ModelPoint } from "../fund.ts";
import { column } from "../kernel/formulas/formulas.ts";
import { SWITCHED } from "../kernel/formulas/slots.ts";
import type { Projection } from "../kernel/projection.ts";
import type { State } from "../kernel/state.ts";

export interface OpeningPoint {
  readonly reserve: number;
  readonly policies: number;
  readonly unitLinked: number;
}

export const openingPoints = ({ points }: State): OpeningPoint[] =>
  points.map(({ reserve, policies, contract }) => ({
    reserve,
    policies,
    unitLinked: contract?.unitLinkedReserve ?? 0,
  }));

export const CAUSES = ["deaths", "maturities", "surrenders", "annuities"] as const;

/**
 * Benefits include the year's guaranteed interest, and surrenders are net of penalties. For a savings policy,
 *
 *     closing = opening + interest − deaths − maturities − surrenders − penalties − switched + premiums − levy
 */
export function policyYear({ rules }: Projection, state: State, i: number, opening: OpeningPoint, row?: ModelPoint) {
  const { reserve, policies, creditedRate, guaranteedRate, mortality, contract } = state.points[i];
  const { formulas } = rules;
  const levyRate = contract?.annuity ? 0 : rules.socialLevy * Math.max(creditedRate, 0);
  const premiums = contract?.netPremium ?? 0;
  const credited = (reserve - premiums) / (1 + creditedRate - levyRate);
  const switched = formulas && i < formulas.pointCount ? column(formulas, SWITCHED)[i] : 0;
  const survivors = opening.reserve * rules.survival[mortality + state.year - 1];
  const withInterest = 1 + guaranteedRate;
  const [ended, surrendered] = contract?.annuity
    ? [0, 0]
    : [(opening.reserve - survivors) * withInterest, (survivors - credited - switched) * withInterest];
  const penalties = surrendered * (contract?.surrenderPenalty ?? 0);
  const matures = row?.maturity === state.year;
  return {
    opening_policies: opening.policies,
    opening_reserve: opening.reserve,
    guaranteed_rate: guaranteedRate,
    credited_rate: creditedRate,
    guaranteed_interest: opening.reserve * guaranteedRate,
    profit_sharing: credited * (creditedRate - guaranteedRate),
    deaths: matures ? 0 : ended,
    maturities: matures ? ended : 0,
    surrenders: surrendered - penalties,
    penalties,
    annuities: contract?.annuity ? survivors * contract.payment[state.year - 1] : 0,
    switched_to_unit_linked: switched * withInterest,
    premiums_and_switches_in: premiums,
    social_levy: credited * levyRate,
    closing_reserve: reserve,
    closing_policies: policies,
    ...(contract?.unitLinked && {
      opening_unit_linked_reserve: opening.unitLinked,
      closing_unit_linked_reserve: contract.unitLinkedReserve,
    }),
  };
}
