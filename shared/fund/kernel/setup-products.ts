import { each, type Int, type Real, type Reals } from "../../numerics/lanes.ts";
import type { Contract } from "./contracts/state.ts";
import { Ledger } from "./ledger.ts";
import type { Projection } from "./projection.ts";

/** The two expenses are the product's less the fund's. */
export function setCosts(
  contract: Contract,
  ofReserve: Real,
  perPolicy: Real,
  commission: Real,
  unitLinkedCommission: Real,
  premiumCommission: Real,
): void {
  contract.hasCosts = true;
  contract.extraExpenseRate = each(ofReserve);
  contract.extraPerPolicy = each(perPolicy);
  contract.commission = each(commission);
  contract.unitLinkedCommission = each(unitLinkedCommission);
  contract.premiumCommission = each(premiumCommission);
}

export function setFixedCosts(projection: Projection, amount: Real): void {
  projection.rules.fixedCosts = each(amount);
}

/** Such a projection serves only for yearly accounts, as they are what clears the ledger. */
export function keepLedger(projection: Projection, groups: Int, groupOf: Reals): void {
  projection.rules.ledger = new Ledger(groups, groupOf);
  projection.rules.hasContracts = true;
}
