import { each, type Int, type Lanes, type Real, type Reals } from "../../../numerics/lanes.ts";
import type { Projection } from "../projection.ts";
import { Contract } from "./state.ts";

/** Gives model point i a contract in one of the projection's three states. The host fills each alike. */
export function addContract(projection: Projection, copy: Int, i: Int, byPolicy: boolean): Contract {
  const state = copy === 0 ? projection.opening : copy === 1 ? projection.start : projection.state;
  const contract = new Contract();
  state.points[i].contract = contract;
  projection.rules.hasContracts = true;
  projection.rules.byPolicy = byPolicy;
  return contract;
}

export function setTerms(contract: Contract, extraShare: Real, surrenderPenalty: Real, partialSurrender: Real): void {
  contract.extraShare = each(extraShare);
  contract.surrenderPenalty = each(surrenderPenalty);
  contract.partialSurrender = each(partialSurrender);
}

export function setPremium(contract: Contract, premium: Real, term: Int, entryLoading: Real): void {
  contract.premium = each(premium);
  contract.premiumTerm = premium === 0 ? 0 : term;
  contract.entryLoading = each(entryLoading);
}

export function setUnitLinkedReserve(contract: Contract, reserve: Real, loading: Real): void {
  contract.unitLinked = reserve !== 0;
  contract.unitLinkedReserve = each(reserve);
  contract.unitLinkedLoading = each(loading);
}

export function setDeathFloor(
  contract: Contract,
  floor: Real,
  term: Int,
  maturity: Int,
  deathRateAtMaturity: Real,
): void {
  contract.unitLinked = true;
  contract.deathFloor = each(floor);
  contract.floorTerm = term;
  contract.floorMaturity = maturity;
  contract.deathRateAtMaturity = each(deathRateAtMaturity);
}

/** `surrendered` is what a mass lapse paid at t = 0, which starts the contract's own best estimate. */
export function setLapseShocks(contract: Contract, factor: Real, surrendered: Real): void {
  contract.shocked = factor !== 1;
  contract.lapseFactor = each(factor);
  contract.bestEstimate = each(surrendered);
}

export function setAnnuity(contract: Contract, payment: Reals, carried: Reals): void {
  contract.annuity = true;
  contract.payment = payment;
  contract.carried = carried;
}

export function setUnitLinked(projection: Projection, equityShare: Real, bondTerm: Int, expenseRate: Real): void {
  projection.rules.unitLinkedEquity = each(equityShare);
  projection.rules.unitLinkedTerm = bondTerm;
  projection.rules.unitLinkedExpenseRate = each(expenseRate);
}

/** Each contract's own best estimate, on the paths last projected. */
export function readContracts(projection: Projection, bestEstimates: Lanes): void {
  for (let i = 0; i < projection.state.pointCount; i++) {
    const contract = projection.state.points[i].contract;
    if (contract) bestEstimates[i] = contract.bestEstimate;
  }
}
