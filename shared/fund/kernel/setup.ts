// WebAssembly takes only numbers, so the host describes a fund through these calls: see `../load.ts`.

import { each, type Int, ONE, type Real, type Reals, ratio } from "../../numerics/lanes.ts";
import type { Panel } from "../../scenarios/panel-loop.ts";
import { Market } from "./market.ts";
import { Projection } from "./projection.ts";
import { Allocation, type Corridor, LapseRamp, Rules } from "./rules.ts";

export function createMarket(
  prices: Panel,
  yields: Panel,
  equity: Panel,
  property: Panel,
  inflation: Panel,
  longestTerm: Int,
): Market {
  return new Market(prices, yields, equity, property, inflation, longestTerm);
}

/** The three arrays are those of `Rules`. */
export function createProjection(
  market: Market,
  horizon: Int,
  longestTerm: Int,
  pointCount: Int,
  survival: Reals,
  structuralLapse: Reals,
  expenseLevel: Reals,
): Projection {
  const rules = new Rules(horizon, longestTerm, survival, structuralLapse, expenseLevel);
  for (let term = 1; term <= longestTerm; term++) rules.perYear[term] = each(1.0 / (term as Real));
  return new Projection(rules, market, longestTerm, pointCount);
}

export function setBalances(projection: Projection, cash: Real, capitalisationReserve: Real, capital: Real): void {
  projection.opening.cash = each(cash);
  projection.opening.capitalisationReserve = each(capitalisationReserve);
  projection.rules.capital = each(capital);
}

export function carryForward(projection: Projection, taxLosses: Real, balance: Real): void {
  projection.opening.taxLosses = each(taxLosses);
  projection.opening.carriedBalance = each(balance);
}

export function setPolicies(projection: Projection, i: Int, reserve: Real, policies: Real, creditedRate: Real): void {
  const point = projection.opening.points[i];
  point.reserve = each(reserve);
  point.guaranteedReserve = each(reserve);
  point.policies = each(policies);
  point.creditedRate = each(creditedRate);
  projection.opening.reserve += point.reserve;
}

/** What never changes is set once in each state that is projected. */
export function setAssumptions(
  projection: Projection,
  i: Int,
  guaranteedRate: Real,
  guaranteedGrowth: Real,
  loading: Real,
  mortality: Int,
  seniority: Int,
): void {
  for (let copy = 0; copy < 2; copy++) {
    const point = (copy === 0 ? projection.start : projection.state).points[i];
    point.guaranteedRate = each(guaranteedRate);
    point.loading = each(loading);
    point.guaranteedGrowth = each(guaranteedGrowth);
    point.mortality = mortality;
    point.seniority = seniority;
  }
}

/** Vintages are added in order from 0, the oldest. The fund has as many as are added. */
export function addVintage(projection: Projection, vintage: Int, amount: Real): void {
  const due = projection.opening.profitSharingDue;
  due[vintage] = each(amount);
  if (vintage > 0) due[vintage] += due[vintage - 1];
  projection.opening.vintages = vintage + 1;
}

function setRamp(ramp: LapseRamp, from: Real, to: Real, rate: Real): void {
  ramp.from = each(from);
  ramp.perGap = ratio(ONE, each(to - from));
  ramp.rate = each(rate);
}

export function setDynamicLapse(
  projection: Projection,
  competitorColumn: Int,
  alpha: Real,
  beta: Real,
  gamma: Real,
  delta: Real,
  least: Real,
  most: Real,
): void {
  projection.rules.competitorColumn = competitorColumn;
  setRamp(projection.rules.lapseBehind, beta, alpha, most);
  setRamp(projection.rules.lapseAhead, gamma, delta, least);
}

export function setInflationLapse(projection: Projection, initial: Real, smoothing: Real, base: Real): void {
  projection.opening.smoothedInflation = each(initial);
  projection.rules.inflationSmoothing = each(smoothing);
  projection.rules.inflationLapseBase = each(base);
}

export function addInflationLapse(projection: Projection, from: Real, to: Real, rise: Real): void {
  const ramp = new LapseRamp();
  setRamp(ramp, from, to, rise);
  projection.rules.inflationLapse.push(ramp);
}

export function setExpenses(projection: Projection, ofReserve: Real, indexedOfReserve: Real, perPolicy: Real): void {
  projection.rules.indexedExpenseRate = each(indexedOfReserve);
  projection.rules.expenseRate = each(ofReserve);
  projection.rules.expensePerPolicy = each(perPolicy);
}

function setCorridor(corridor: Corridor, low: Real, high: Real): void {
  corridor.low = each(low);
  corridor.high = each(high);
}

export function setAllocation(
  projection: Projection,
  year: Int,
  equityLow: Real,
  equityHigh: Real,
  propertyLow: Real,
  propertyHigh: Real,
  cashLow: Real,
  cashHigh: Real,
): void {
  const allocation = new Allocation();
  setCorridor(allocation.equity, equityLow, equityHigh);
  setCorridor(allocation.property, propertyLow, propertyHigh);
  setCorridor(allocation.cash, cashLow, cashHigh);
  projection.rules.allocation[year] = allocation;
}

export function setNewBondTerm(projection: Projection, term: Int): void {
  projection.rules.newBondTerm = term;
}

export function setTargetRate(projection: Projection, initial: Real, smoothing: Real, margin: Real): void {
  projection.opening.targetRate = each(initial);
  projection.rules.smoothing = each(smoothing);
  projection.rules.margin = each(margin);
}

export function setProfitSharing(
  projection: Projection,
  financial: Real,
  technical: Real,
  low: Real,
  high: Real,
): void {
  projection.rules.financialShare = each(financial);
  projection.rules.technicalShare = each(technical);
  setCorridor(projection.rules.reserveCorridor, low, high);
}

export function setSharingVariants(
  projection: Projection,
  interimBonus: Real,
  carriesForward: Real,
  capitalisationShare: Real,
): void {
  projection.rules.interimBonus = each(interimBonus);
  projection.rules.carriesForward = each(carriesForward);
  projection.rules.capitalisationShare = each(capitalisationShare);
}

export function setSupport(projection: Projection, shareOfProfit: Real, beyondProfit: Real): void {
  projection.rules.supportShare = each(shareOfProfit);
  projection.rules.supportBeyondProfit = each(beyondProfit);
}

export function setTax(projection: Projection, corporateRate: Real, socialLevy: Real, reserveIsNet: Real): void {
  projection.rules.corporateRate = each(corporateRate);
  projection.rules.socialLevy = each(socialLevy);
  projection.rules.reserveIsNet = each(reserveIsNet);
  projection.rules.reserveNetShare = each(1.0 - reserveIsNet * corporateRate);
  projection.rules.reserveGrossUp = ratio(ONE, projection.rules.reserveNetShare);
}
