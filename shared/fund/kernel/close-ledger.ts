import { type Int, type Lanes, ZERO } from "../../numerics/lanes.ts";
import type { Accounts } from "./accounts.ts";
import {
  BENEFITS,
  COLUMNS,
  clearLedger,
  EXPENSES,
  GUARANTEED,
  type Ledger,
  levyIn,
  POLICIES,
  PREMIUMS,
  RESERVE,
  weightOf,
} from "./ledger.ts";
import type { Rules } from "./rules.ts";
import { profitSharingReserve, type State } from "./state.ts";

/**
 * At the year's end: books each model point's levy and, at the horizon, its reserves. Fixed costs go by the count of
 * policies at the year's start. Profit sharing that no policy owns yet goes by closing euro reserves: a bonus, and at the
 * horizon the PPB and the terminal share. Each group's flows are then added to `years`, from `first`.
 */
export function closeLedger(
  ledger: Ledger,
  state: State,
  accounts: Accounts,
  rules: Rules,
  years: Lanes,
  first: Int,
): void {
  const figures = ledger.figures;
  const lastYear = state.year === rules.horizon;
  for (let i = 0; i < state.pointCount; i++) {
    const point = state.points[i];
    const contract = point.contract;
    const row = COLUMNS * (ledger.groupOf[i] as Int);
    const premium = contract ? contract.netPremium : ZERO;
    const unitLinked = contract ? contract.unitLinkedReserve : ZERO;
    const isAnnuity = contract ? contract.annuity : false;
    if (!isAnnuity) figures[row + BENEFITS] += levyIn(point.reserve - premium, point.creditedRate, rules.socialLevy);
    figures[row + RESERVE] += weightOf(point.reserve);
    figures[row + POLICIES] += weightOf(ZERO);
    if (!lastYear) continue;
    figures[row + BENEFITS] += point.reserve + unitLinked;
    figures[row + GUARANTEED] += premium + unitLinked;
  }

  let reserves = ZERO;
  let policies = ZERO;
  for (let group = 0; group < ledger.groups; group++) {
    reserves += figures[COLUMNS * group + RESERVE];
    policies += figures[COLUMNS * group + POLICIES];
  }
  const unowned = lastYear ? accounts.bonus + profitSharingReserve(state) + accounts.terminalShare : accounts.bonus;
  for (let group = 0; group < ledger.groups; group++) {
    const row = COLUMNS * group;
    const benefits = figures[row + BENEFITS] + unowned * (figures[row + RESERVE] / reserves);
    const expenses = figures[row + EXPENSES] + accounts.fixedCosts * (figures[row + POLICIES] / policies);
    const premiums = figures[row + PREMIUMS];
    const at = first + COLUMNS * (group * rules.horizon + state.year - 1);
    years[at] += benefits;
    years[at + 1] += figures[row + GUARANTEED];
    years[at + 2] += expenses;
    years[at + 3] += premiums;
    years[at + 4] += state.deflator * (benefits + expenses - premiums);
    years[at + 5] += state.deflator * (figures[row + GUARANTEED] + expenses - premiums);
  }
  clearLedger(ledger);
}
