import { restoreContract } from "./contracts/state.ts";
import { restoreRatedBonds } from "./credit/state.ts";
import { restoreLinkers } from "./linkers/state.ts";
import { restoreOthers } from "./other-assets/state.ts";
import type { State } from "./state.ts";

/** Sets `state` back to `start`, so that another path can run from there. */
export function restore(state: State, start: State): void {
  state.year = start.year;
  state.cash = start.cash;
  state.longestTerm = start.longestTerm;
  for (let term = 1; term <= start.longestTerm; term++) {
    const pool = state.bonds[term];
    const original = start.bonds[term];
    pool.nominal = original.nominal;
    pool.coupon = original.coupon;
    pool.bookValue = original.bookValue;
  }
  restoreLinkers(state.linkers, start.linkers);
  restoreRatedBonds(state.rated, start.rated);
  state.equity.marketValue = start.equity.marketValue;
  state.equity.bookValue = start.equity.bookValue;
  state.property.marketValue = start.property.marketValue;
  state.property.bookValue = start.property.bookValue;
  state.lotCount = start.lotCount;
  for (let i = 0; i < start.lotCount; i++) {
    state.lots[i].marketValue = start.lots[i].marketValue;
    state.lots[i].bookValue = start.lots[i].bookValue;
  }
  state.impairment = start.impairment;
  state.capsBookValue = start.capsBookValue;
  restoreOthers(state.others, start.others);

  for (let i = 0; i < start.pointCount; i++) {
    const point = state.points[i];
    const original = start.points[i];
    point.reserve = original.reserve;
    point.policies = original.policies;
    point.creditedRate = original.creditedRate;
    point.guaranteedReserve = original.guaranteedReserve;
    const contract = point.contract;
    const originalContract = original.contract;
    if (contract && originalContract) restoreContract(contract, originalContract);
  }
  state.reserve = start.reserve;
  const vintages = start.vintages;
  state.vintages = vintages;
  for (let j = 0; j < vintages; j++) state.profitSharingDue[j] = start.profitSharingDue[j];
  state.capitalisationReserve = start.capitalisationReserve;
  state.liquidityProvision = start.liquidityProvision;
  state.yieldProvision = start.yieldProvision;
  state.carriedBalance = start.carriedBalance;
  state.taxLosses = start.taxLosses;
  state.targetRate = start.targetRate;

  state.oneYearPrice = start.oneYearPrice;
  state.competitorRate = start.competitorRate;
  state.lapseAddOn = start.lapseAddOn;
  state.smoothedInflation = start.smoothedInflation;
  state.priceIndex = start.priceIndex;
  state.unitLinkedBondPrice = start.unitLinkedBondPrice;
  state.deflator = start.deflator;
  state.ownFunds = start.ownFunds;
  state.bestEstimate = start.bestEstimate;
  state.tax = start.tax;
  state.guaranteed = start.guaranteed;
  state.bookGap = start.bookGap;
}
