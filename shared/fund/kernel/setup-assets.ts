import { each, type Int, newTable, type Real, type Table } from "../../numerics/lanes.ts";
import { Holding } from "./holding.ts";
import type { Projection } from "./projection.ts";
import { Cap, YieldProvisionRule } from "./rules.ts";

export function addBond(projection: Projection, term: Int, nominal: Real, coupon: Real, bookValue: Real): void {
  const pool = projection.opening.bonds[term];
  pool.nominal += each(nominal);
  pool.coupon += each(coupon);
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

/** Under first in, first out: makes room for the opening lots, and one more each year. */
export function keepLots(projection: Projection, lots: Int): void {
  const capacity = lots + projection.rules.horizon;
  projection.rules.firstInFirstOut = true;
  projection.opening.lots = newLots(capacity);
  projection.start.lots = newLots(capacity);
  projection.state.lots = newLots(capacity);
}

function newLots(capacity: Int): Table<Holding> {
  const lots = newTable<Holding>(capacity);
  for (let i = 0; i < capacity; i++) lots[i] = new Holding();
  return lots;
}

export function addLot(projection: Projection, marketValue: Real, bookValue: Real): void {
  const opening = projection.opening;
  setHolding(opening.lots[opening.lotCount++], marketValue, bookValue);
}

export function realiseEquityGains(projection: Projection, share: Real): void {
  projection.rules.realisesGains = true;
  projection.rules.realisableShare = each(share);
}

export function holdProvisions(projection: Projection, impairment: Real, liquidityProvision: Real): void {
  projection.opening.impairment = each(impairment);
  projection.opening.liquidityProvision = each(liquidityProvision);
}

export function moveProvisions(projection: Projection, impairmentThreshold: Real, liquidityYears: Real): void {
  projection.rules.hasProvisions = true;
  projection.rules.impairmentThreshold = each(impairmentThreshold);
  projection.rules.liquidityPace = each(1 / liquidityYears);
}

export function holdYieldProvision(projection: Projection, amount: Real): void {
  projection.opening.yieldProvision = each(amount);
}

export function moveYieldProvision(
  projection: Projection,
  yieldShare: Real,
  governmentShare: Real,
  governmentColumn: Int,
  duration: Int,
): void {
  const rule = new YieldProvisionRule();
  rule.yieldShare = each(yieldShare);
  rule.governmentShare = each(governmentShare);
  rule.governmentColumn = governmentColumn;
  rule.duration = duration;
  projection.rules.yieldProvision = rule;
}

export function addCap(
  projection: Projection,
  side: Real,
  notional: Real,
  strike: Real,
  term: Int,
  reference: Int,
  bookValue: Real,
): void {
  const cap = new Cap();
  cap.side = each(side);
  cap.notional = each(notional);
  cap.strike = each(strike);
  cap.term = term;
  cap.reference = reference;
  cap.yearlyWriteOff = each(bookValue / (term as Real));
  projection.rules.caps.push(cap);
  projection.opening.capsBookValue += each(bookValue);
}
