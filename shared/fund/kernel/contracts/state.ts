import { type Int, type Lane, newReals, ONE, type Reals, ZERO } from "../../../numerics/lanes.ts";

/** What a model point has beyond a plain savings policy. A plain one has no `Contract`, and pays nothing for it. */
export class Contract {
  /** The contract's share of financial income, less the fund's. */
  extraShare: Lane = ZERO;
  surrenderPenalty: Lane = ZERO;
  partialSurrender: Lane = ZERO;
  premium: Lane = ZERO;
  premiumTerm: Int = 0;
  entryLoading: Lane = ZERO;
  unitLinked: boolean = false;
  unitLinkedLoading: Lane = ZERO;
  /** This year's lapse rate of the unit-linked reserve, if one of the study's rules gives it its own. */
  hasUnitLinkedLapse: boolean = false;
  unitLinkedLapse: Lane = ZERO;
  /** Its product's expenses less the fund's, and its commissions on the euro reserve, the unit-linked one and premiums. */
  hasCosts: boolean = false;
  extraExpenseRate: Lane = ZERO;
  extraPerPolicy: Lane = ZERO;
  commission: Lane = ZERO;
  unitLinkedCommission: Lane = ZERO;
  premiumCommission: Lane = ZERO;
  /** The last year of the death floor's cover. A year of maturity has no survivor, so its death rate is kept apart. */
  floorTerm: Int = 0;
  floorMaturity: Int = 0;
  deathRateAtMaturity: Lane = ZERO;
  /** The standard formula's shocks. */
  shocked: boolean = false;
  lapseFactor: Lane = ONE;

  /** For an annuity, by year from 0: its payment and its next reserve, before interest, for a survivor's unit of reserve. */
  annuity: boolean = false;
  payment: Reals = newReals(0);
  carried: Reals = newReals(0);

  /** The share of today's policies that is still in force, for as long as they pay premiums. */
  inForce: Lane = ONE;
  unitLinkedReserve: Lane = ZERO;
  deathFloor: Lane = ZERO;
  /** This year's premium, less its loading. It joins the reserve once interest is credited. */
  netPremium: Lane = ZERO;
  /** The contract's own benefits and expenses less premiums, deflated. */
  bestEstimate: Lane = ZERO;
}

export function restoreContract(contract: Contract, start: Contract): void {
  contract.inForce = start.inForce;
  contract.unitLinkedReserve = start.unitLinkedReserve;
  contract.deathFloor = start.deathFloor;
  contract.bestEstimate = start.bestEstimate;
}
