import { type Int, type Lane, type Lanes, newLanes, newReals, ONE, type Reals, ZERO } from "../../numerics/lanes.ts";
import type { CreditMarket } from "./credit/market.ts";
import type { LinkerMarket } from "./linkers/linkers.ts";

export class Corridor {
  low: Lane = ZERO;
  high: Lane = ZERO;
}

/** One slope of a lapse law: rate·clamp((level − from)·perGap, 0, 1). */
export class LapseRamp {
  from: Lane = ZERO;
  perGap: Lane = ZERO;
  rate: Lane = ZERO;
}

export class Cap {
  notional: Lane = ZERO;
  strike: Lane = ZERO;
  yearlyWriteOff: Lane = ZERO;
  term: Int = 0;
  /** The column of its reference rate in the scenario table. */
  reference: Int = 0;
}

/** What does not change during a projection: contract terms, assumptions and management rules. */
export class Rules {
  horizon: Int = 0;
  newBondTerm: Int = 0;
  /** The part of each year's bond purchases that is neither linked nor rated. */
  riskFreeShare: Lane = ONE;
  /** Null for a fund that has no use for them. */
  linkers: LinkerMarket | null = null;
  credit: CreditMarket | null = null;
  caps: Cap[] = [];
  equityYield: Lane = ZERO;
  propertyYield: Lane = ZERO;
  /** 1/m, by bond term m. */
  perYear: Lanes;

  /** 1 − q, by age. */
  survival: Reals;
  /** By seniority. */
  structuralLapse: Reals;
  /** When the fund credits less than its competitors, and when it credits more. */
  lapseBehind: LapseRamp = new LapseRamp();
  lapseAhead: LapseRamp = new LapseRamp();
  /** Lapses added for inflation: a base, and a slope between each two knots. */
  inflationLapseBase: Lane = ZERO;
  inflationLapse: LapseRamp[] = [];
  inflationSmoothing: Lane = ZERO;
  expenseRate: Lane = ZERO;
  indexedExpenseRate: Lane = ZERO;
  expensePerPolicy: Lane = ZERO;

  equityCorridor: Corridor = new Corridor();
  propertyCorridor: Corridor = new Corridor();
  cashCorridor: Corridor = new Corridor();

  smoothing: Lane = ZERO;
  margin: Lane = ZERO;
  financialShare: Lane = ZERO;
  technicalShare: Lane = ZERO;
  reserveCorridor: Corridor = new Corridor();
  /** The shareholder gives up to supportShare·profit⁺ + supportBeyondProfit; the second is 0 or infinite. */
  supportShare: Lane = ZERO;
  supportBeyondProfit: Lane = ZERO;

  corporateRate: Lane = ZERO;
  socialLevy: Lane = ZERO;
  /** K. It stays constant: each year's result is paid out, or paid in. */
  capital: Lane = ZERO;

  constructor(longestTerm: Int, ages: Int, seniorities: Int) {
    this.perYear = newLanes(longestTerm + 1);
    this.survival = newReals(ages);
    this.structuralLapse = newReals(seniorities);
  }
}
