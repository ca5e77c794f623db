import {
  type Int,
  type Lane,
  type Lanes,
  newLanes,
  newTable,
  ONE,
  type Real,
  type Reals,
  type Table,
  ZERO,
} from "../../numerics/lanes.ts";
import type { CreditMarket } from "./credit/market.ts";
import type { Formulas } from "./formulas/formulas.ts";
import type { Ledger } from "./ledger.ts";
import type { LinkerMarket } from "./linkers/linkers.ts";
import type { OtherAssets } from "./other-assets/rules.ts";

export class Corridor {
  low: Lane = ZERO;
  high: Lane = ZERO;
}

/** The corridors of one year. */
export class Allocation {
  equity: Corridor = new Corridor();
  property: Corridor = new Corridor();
  cash: Corridor = new Corridor();
}

/** One slope of a lapse law: rate·clamp((level − from)·perGap, 0, 1). */
export class LapseRamp {
  from: Lane = ZERO;
  perGap: Lane = ZERO;
  rate: Lane = ZERO;
}

/** A cap, or a floor. */
export class Cap {
  /** 1 for a cap, −1 for a floor. */
  side: Lane = ONE;
  notional: Lane = ZERO;
  strike: Lane = ZERO;
  yearlyWriteOff: Lane = ZERO;
  term: Int = 0;
  /** The column of its reference rate in the scenario table. */
  reference: Int = 0;
}

/** See `yield-provision.ts`. */
export class YieldProvisionRule {
  yieldShare: Lane = ZERO;
  governmentShare: Lane = ZERO;
  /** The column of the government rate in the scenario table, or −1 to discount at the assets' yield. */
  governmentColumn: Int = -1;
  duration: Int = 0;
}

/** What does not change during a projection: contract terms, assumptions and management rules. */
export class Rules {
  horizon: Int;
  newBondTerm: Int = 0;
  /** The part of each year's bond purchases that is neither linked nor rated. */
  riskFreeShare: Lane = ONE;
  /** The real curve and credit are null for a fund that has no use for them. */
  linkers: LinkerMarket | null = null;
  credit: CreditMarket | null = null;
  /** The study's own rules, if it has any. */
  formulas: Formulas | null = null;
  caps: Cap[] = [];
  others: OtherAssets | null = null;
  equityYield: Lane = ZERO;
  propertyYield: Lane = ZERO;
  /** 1/m, by bond term m. */
  perYear: Lanes;

  /** 1 − q, a row of years for each age and table. */
  survival: Reals;
  /** Structural lapse rates, by seniority. */
  structuralLapse: Reals;
  /** The real-world year's factor on those rates. */
  lapseFactor: Real = 1;
  /** The column of the competitors' rate in the scenario table. */
  competitorColumn: Int = 0;
  /** Dynamic lapses when the fund credits less than its competitors, and when it credits more. */
  lapseBehind: LapseRamp = new LapseRamp();
  lapseAhead: LapseRamp = new LapseRamp();
  /** Lapses added for inflation: a base, and a slope between each two knots. */
  inflationLapseBase: Lane = ZERO;
  inflationLapse: LapseRamp[] = [];
  inflationSmoothing: Lane = ZERO;
  expenseRate: Lane = ZERO;
  indexedExpenseRate: Lane = ZERO;
  expensePerPolicy: Lane = ZERO;
  fixedCosts: Lane = ZERO;
  ledger: Ledger | null = null;
  /** The factor on all expenses, by year. */
  expenseLevel: Reals;

  hasContracts: boolean = false;
  /** Whether each contract keeps its own best estimate. */
  byPolicy: boolean = false;
  interimBonus: Lane = ZERO;
  unitLinkedEquity: Lane = ZERO;
  unitLinkedTerm: Int = 1;
  unitLinkedExpenseRate: Lane = ZERO;

  /** The allocation corridors, by year. */
  allocation: Table<Allocation>;
  firstInFirstOut: boolean = false;
  realisesGains: boolean = false;
  realisableShare: Lane = ZERO;
  hasProvisions: boolean = false;
  impairmentThreshold: Lane = ZERO;
  /** 1 over the years in which the liquidity-risk provision is built up. */
  liquidityPace: Lane = ZERO;
  yieldProvision: YieldProvisionRule | null = null;

  smoothing: Lane = ZERO;
  margin: Lane = ZERO;
  financialShare: Lane = ZERO;
  technicalShare: Lane = ZERO;
  reserveCorridor: Corridor = new Corridor();
  /** The shareholder gives up to supportShare·profit⁺ + supportBeyondProfit; the second is 0 or infinite. */
  supportShare: Lane = ZERO;
  supportBeyondProfit: Lane = ZERO;
  /** 1 if a negative balance is carried forward, else 0. */
  carriesForward: Lane = ZERO;
  capitalisationShare: Lane = ZERO;

  /** What a mass lapse at t = 0 leaves for the first year's accounts. */
  hasMassLapse: boolean = false;
  massLapsePenalties: Lane = ZERO;
  massLapseHoldingsGain: Lane = ZERO;
  massLapseBondGain: Lane = ZERO;

  corporateRate: Lane = ZERO;
  socialLevy: Lane = ZERO;
  /** 1 if the capitalisation reserve is booked net of tax, 0 if gross. */
  reserveIsNet: Lane = ZERO;
  /** The part of a bond gain that the reserve takes, 1 − corporateRate or 1, and its inverse. */
  reserveNetShare: Lane = ONE;
  reserveGrossUp: Lane = ONE;
  /** The shareholder capital K. It stays constant: each year's result is paid out, or paid in. */
  capital: Lane = ZERO;

  constructor(horizon: Int, longestTerm: Int, survival: Reals, structuralLapse: Reals, expenseLevel: Reals) {
    this.horizon = horizon;
    this.perYear = newLanes(longestTerm + 1);
    this.survival = survival;
    this.structuralLapse = structuralLapse;
    this.expenseLevel = expenseLevel;
    this.allocation = newTable<Allocation>(horizon + 1);
  }
}
