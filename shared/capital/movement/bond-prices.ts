// A bond line's market value holds two causes: the curve, and the line's own spread over it.

import { BondPricer, bondMeasures } from "../../fund/bond-lines.ts";
import type { SingleFund } from "../../fund/company.ts";
import type { Bond } from "../../fund/fund.ts";
import { total } from "../../fund/portfolio.ts";
import { bearsCredit } from "../../scenarios/real-world/issuers.ts";
import { alike } from "./inputs.ts";

/** A smaller move of a spread is rounding. */
const LEAST_MOVE = 1e-12;

/** On one date: the two spreads of each line whose price differs. A line that is gone or changed keeps its own. */
function spreadsOf(opening: SingleFund, closing: SingleFund): ({ from: number; to: number } | undefined)[] {
  const twins = new Map(closing.assets.bonds.map((line) => [line.id, line]));
  const [before, after] = [opening, closing].map((fund) => new BondPricer(fund, fund));
  return opening.assets.bonds.map((line) => {
    const twin = twins.get(line.id);
    if (line.market_value === undefined || line.market_value === twin?.market_value) return undefined;
    const from = before.adjustment(line) ?? 0;
    const isSame = twin && alike({ ...line, market_value: 0 }, { ...twin, market_value: 0 });
    return { from, to: isSame ? (after.adjustment(twin) ?? from) : from };
  });
}

export const spreadsDiffer = (opening: SingleFund, closing: SingleFund): boolean =>
  spreadsOf(opening, closing).some((line) => line && Math.abs(line.to - line.from) > LEAST_MOVE);

/** On one date: the opening lines in the economy of `moved`. A price that both studies state alike stays as it is. */
export function repricedBonds(opening: SingleFund, closing: SingleFund, moved: SingleFund, at: "from" | "to"): Bond[] {
  const pricer = new BondPricer(moved, moved);
  return spreadsOf(opening, closing).map((spreads, i) => {
    const line = opening.assets.bonds[i];
    return spreads ? { ...line, market_value: pricer.value(line, spreads[at]) } : line;
  });
}

/** Between two dates: the mean move of the spreads of lines that are priced on both, weighted by value times duration. */
export function meanSpreadMoves(opening: readonly SingleFund[], closing: readonly SingleFund[]) {
  const priced = (fund: SingleFund) => bondMeasures(fund, fund).filter(({ bond }) => bond.market_value !== undefined);
  const lines = opening.flatMap((fund, k) => {
    const before = new Map(priced(fund).map(({ bond, adjustment }) => [bond.id, { bond, adjustment }]));
    return priced(closing[k]).flatMap(({ bond, adjustment, market_value, macaulay_duration }) => {
      const old = before.get(bond.id);
      // A spread is over the price of the line's rating, so it says nothing of a line whose rating changed.
      if (old?.adjustment === undefined || adjustment === undefined || old.bond.rating !== bond.rating) return [];
      return { bond, move: adjustment - old.adjustment, weight: market_value * macaulay_duration };
    });
  });
  const meanOver = (credit: boolean) => {
    const own = lines.filter(({ bond }) => bearsCredit(bond) === credit);
    const move = total(own, (line) => line.weight * line.move) / total(own, (line) => line.weight);
    return Math.abs(move) > LEAST_MOVE ? move : undefined;
  };
  return { spreads: meanOver(true), government_spreads: meanOver(false) };
}
