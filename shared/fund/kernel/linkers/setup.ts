import { each, type Int, type Real } from "../../../numerics/lanes.ts";
import type { Panel } from "../../../scenarios/panel-loop.ts";
import type { Projection } from "../projection.ts";
import { LinkerMarket } from "./linkers.ts";
import { Linkers } from "./state.ts";

/** Makes room for `lines` opening lines, and one more each year. */
export function holdLinkers(
  projection: Projection,
  realPrices: Panel,
  indexDeviations: Panel,
  longestTerm: Int,
  lines: Int,
): void {
  const capacity = lines + projection.rules.horizon;
  projection.rules.linkers = new LinkerMarket(realPrices, indexDeviations, longestTerm);
  projection.opening.linkers = new Linkers(capacity);
  projection.start.linkers = new Linkers(capacity);
  projection.state.linkers = new Linkers(capacity);
}

export function addLinker(
  projection: Projection,
  term: Int,
  indexRatio: Real,
  nominal: Real,
  coupon: Real,
  bookValue: Real,
): void {
  const linkers = projection.opening.linkers;
  const line = linkers.lines[linkers.count++];
  line.nominal = each(nominal);
  line.coupon = each(coupon);
  line.perIndex = each(indexRatio);
  line.premium = each(bookValue - nominal * Math.max(indexRatio, 1));
  line.maturity = term;
  linkers.bookValue += each(bookValue);
}

export function buyLinkers(projection: Projection, share: Real, term: Int): void {
  const real = projection.rules.linkers;
  if (!real) return;
  real.newShare = each(share);
  real.newTerm = term;
  projection.rules.riskFreeShare -= each(share);
}
