import { annuityReserve } from "../../fund/life.ts";
import { marketValues } from "../../fund/market-value.ts";
import { policiesIn, policyCount } from "../../fund/policies/policies.ts";
import { bookAssets, shareholderCapital, total, unitLinkedReserves } from "../../fund/portfolio.ts";
import { sum } from "../../numerics/statistics.ts";
import type { FundSnapshot } from "../common/snapshot.ts";

/** Field names are the keys of a study's `control_totals`. Assets and `reserve` leave out what is unit-linked. */
export interface ControlTotals {
  readonly market_assets: number;
  readonly book_assets: number;
  readonly reserve: number;
  readonly unit_linked_reserve: number;
  readonly annuity_reserve: number;
  readonly policies: number;
  readonly shareholder_capital: number;
}

/** What a study adds up to. */
export function controlTotalsOf(study: FundSnapshot): ControlTotals {
  const { liabilities } = study;
  const { annuities = [] } = liabilities;
  return {
    market_assets: sum(Object.values({ ...marketValues(study, study), unit_linked: 0 })),
    book_assets: bookAssets(study),
    reserve: policiesIn(liabilities).total("reserve"),
    unit_linked_reserve: unitLinkedReserves(study),
    annuity_reserve: total(annuities, (line) => annuityReserve(liabilities, line)),
    policies: policyCount(liabilities),
    shareholder_capital: shareholderCapital(study),
  };
}
