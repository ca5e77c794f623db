// WebAssembly takes only numbers, so the host describes a fund through these calls: see `../load.ts`.

import { each, type Int, ONE, type Real, ratio } from "../../numerics/lanes.ts";
import type { Sheet } from "../../numerics/path-loops/sheet.ts";
import { Market } from "./market.ts";
import { Projection } from "./projection.ts";
import { Cap, type Corridor, LapseRamp, Rules } from "./rules.ts";
import { type Holding, VINTAGES } from "./state.ts";

export function createMarket(
  prices: Sheet,
  yields: Sheet,
  equity: Sheet,
  property: Sheet,
  inflation: Sheet,
  longestTerm: Int,
): Market {
  return new Market(prices, yields, equity, property, inflation, longestTerm);
}

export function createProjection(
  market: Market,
  horizon: Int,
  longestTerm: Int,
  pointCount: Int,
  ages: Int,
  seniorities: Int,
): Projection {
  const rules = new Rules(longestTerm, ages, seniorities);
  rules.horizon = horizon;
  for (let term = 1; term <= longestTerm; term++) rules.perYear[term] = each(1.0 / (term as Real));
  return new Projection(rules, market, longestTerm, pointCount);
}

export function setBalances(projection: Projection, cash: Real, capitalisationReserve: Real, capital: Real): void {
  projection.opening.cash = each(cash);
  projection.opening.capitalisationReserve = each(capitalisationReserve);
  projection.rules.capital = each(capital);
}

export function addBond(projection: Projection, term: Int, nominal: Real, couponRate: Real, bookValue: Real): void {
  const pool = projection.opening.bonds[term];
  pool.nominal += each(nominal);
  pool.coupon += each(nominal * couponRate);
  pool.bookValue += each(bookValue);
}

function setHolding(holding: Holding, marketValue: Real, bookValue: Real): void {
  holding.marketValue = each(marketValue);
  holding.bookValue = each(bookValue);
}

export function setEquity(projection: Projection, marketValue: Real, bookValue: Real, incomeYield: Real): void {
  setHolding(projection.opening.equity, marketValue, bookValue);
  projection.rules.equityYield = each(incomeYield);
}

export function setProperty(projection: Projection, marketValue: Real, bookValue: Real, incomeYield: Real): void {
  setHolding(projection.opening.property, marketValue, bookValue);
  projection.rules.propertyYield = each(incomeYield);
}

export function addCap(
  projection: Projection,
  notional: Real,
  strike: Real,
  term: Int,
  reference: Int,
  bookValue: Real,
): void {
  const cap = new Cap();
  cap.notional = each(notional);
  cap.strike = each(strike);
  cap.term = term;
  cap.reference = reference;
  cap.yearlyWriteOff = each(bookValue / (term as Real));
  projection.rules.caps.push(cap);
  projection.opening.capsBookValue += each(bookValue);
}

export function setPolicies(projection: Projection, i: Int, reserve: Real, policies: Real, creditedRate: Real): void {
  const point = projection.opening.points[i];
  point.reserve = each(reserve);
  point.policies = each(policies);
  point.creditedRate = each(creditedRate);
  projection.opening.reserve += point.reserve;
}

/** What never changes is set once in each state that is projected. */
export function setContract(
  projection: Projection,
  i: Int,
  guaranteedRate: Real,
  loading: Real,
  age: Int,
  seniority: Int,
): void {
  for (let copy = 0; copy < 2; copy++) {
    const point = (copy === 0 ? projection.start : projection.state).points[i];
    point.guaranteedRate = each(guaranteedRate);
    point.loading = each(loading);
    point.age = age;
    point.seniority = seniority;
  }
}

/** Vintage 0 is the oldest. */
export function addVintage(projection: Projection, vintage: Int, amount: Real): void {
  for (let j = vintage; j < VINTAGES; j++) projection.opening.profitSharingDue[j] += each(amount);
}

export function setSurvival(projection: Projection, age: Int, probability: Real): void {
  projection.rules.survival[age] = probability;
}

export function setStructuralLapse(projection: Projection, seniority: Int, rate: Real): void {
  projection.rules.structuralLapse[seniority] = rate;
}

function setRamp(ramp: LapseRamp, from: Real, to: Real, rate: Real): void {
  ramp.from = each(from);
  ramp.perGap = ratio(ONE, each(to - from));
  ramp.rate = each(rate);
}

export function setDynamicLapse(
  projection: Projection,
  alpha: Real,
  beta: Real,
  gamma: Real,
  delta: Real,
  least: Real,
  most: Real,
): void {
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
  equityLow: Real,
  equityHigh: Real,
  propertyLow: Real,
  propertyHigh: Real,
  cashLow: Real,
  cashHigh: Real,
  newBondTerm: Int,
): void {
  setCorridor(projection.rules.equityCorridor, equityLow, equityHigh);
  setCorridor(projection.rules.propertyCorridor, propertyLow, propertyHigh);
  setCorridor(projection.rules.cashCorridor, cashLow, cashHigh);
  projection.rules.newBondTerm = newBondTerm;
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

export function setSupport(projection: Projection, shareOfProfit: Real, beyondProfit: Real): void {
  projection.rules.supportShare = each(shareOfProfit);
  projection.rules.supportBeyondProfit = each(beyondProfit);
}

export function setTax(projection: Projection, corporateRate: Real, socialLevy: Real): void {
  projection.rules.corporateRate = each(corporateRate);
  projection.rules.socialLevy = each(socialLevy);
}
