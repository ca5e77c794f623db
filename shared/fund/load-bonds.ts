import { SharedArray } from "../numerics/workspace.ts";
import type { Economy } from "../scenarios/parameters.ts";
import type { ScenarioTable } from "../scenarios/table.ts";
import { BondPricer, type GridBond, isPlainBond } from "./bond-lines.ts";
import { CreditPricer } from "./credit-pricer.ts";
import type { Fund, Linker } from "./fund.ts";
import type { Projection } from "./kernel/projection.ts";
import { groupBy } from "./lines.ts";
import { isFloater } from "./other-assets.ts";
import { creditReach, linkerReach, ratedPurchases, total } from "./portfolio.ts";
import type { Runtime } from "./runtime.ts";

/** Describes every kind of bond but floaters to the kernel. Returns the flows so near that they count as today's cash. */
export function loadBonds(
  runtime: Runtime,
  projection: Projection,
  table: ScenarioTable,
  fund: Fund & Economy,
): number {
  const { kernel } = runtime;
  const pricer = new BondPricer(fund, fund);
  const lines: GridBond[] = [];
  for (const bond of fund.assets.bonds) {
    if (isFloater(bond)) continue;
    if (isPlainBond(bond))
      kernel.addBond(projection, bond.term, bond.nominal, bond.nominal * bond.coupon, bond.book_value);
    else lines.push(pricer.onGrid(bond));
  }

  for (const piece of lines.flatMap((line) => (line.rating === undefined ? line.pieces : []))) {
    const coupons = couponsOf(piece);
    kernel.addBond(projection, piece.term, piece.nominal, piece.nominal * coupons[piece.term], piece.bookValue);
    for (let date = 1; date < piece.term; date++) kernel.addBond(projection, date, 0, piece.nominal * coupons[date], 0);
  }
  loadLinkers(runtime, projection, table, fund);
  loadCredit(runtime, projection, table, fund, lines);
  return total(lines, (line) => line.cash);
}

/** The kernel pays a coupon every year up to its last date, so any flows are a sum of coupons: their differences. */
export function couponsOf({ term, flows }: GridBond["pieces"][number]): number[] {
  const paid = (date: number): number => (date > term ? 0 : flows[date] - Number(date === term));
  return Array.from({ length: term + 1 }, (_, date) => paid(date) - paid(date + 1));
}

/** Lines of one term and index ratio are pooled, which is exact. */
function loadLinkers({ kernel }: Runtime, projection: Projection, table: ScenarioTable, fund: Fund): void {
  const longest = linkerReach(fund)(0);
  if (longest === 0) return;
  const pools = [...groupBy(fund.assets.linkers ?? [], (line) => `${line.term} ${line.index_ratio}`).values()];
  kernel.holdLinkers(projection, table.realPrices.handle, table.indexDeviations.handle, longest, pools.length);
  for (const lines of pools) {
    const pooled = (amount: (line: Linker) => number): number => total(lines, amount);
    const [{ term, index_ratio }] = lines;
    const coupon = pooled((line) => line.nominal * line.coupon);
    kernel.addLinker(
      projection,
      term,
      index_ratio,
      pooled((line) => line.nominal),
      coupon,
      pooled((line) => line.book_value),
    );
  }
  const { new_linkers } = fund.management;
  if (new_linkers) kernel.buyLinkers(projection, new_linkers.share, new_linkers.term);
}

/** Rated bonds, with what the fund buys of them and the spread that its competitors pay. */
function loadCredit(
  runtime: Runtime,
  projection: Projection,
  table: ScenarioTable,
  fund: Fund & Economy,
  bonds: readonly GridBond[],
): void {
  const longest = creditReach(fund)(0);
  if (longest === 0) return;
  const { kernel } = runtime;
  const pricer = new CreditPricer(fund, fund);
  const { ratings, vectors, inverse, defaults } = pricer.credit;
  const purchases = ratedPurchases(fund).toSorted((a, b) => pricer.indexOf(a.rating) - pricer.indexOf(b.rating));
  const lines = defaults === "total" ? 2 * bonds.length + table.horizon * purchases.length : 0;
  const { migration, creditFactors, creditDraws } = table;
  const credit = kernel.holdRatedBonds(
    projection,
    migration.handle,
    creditFactors.handle,
    creditDraws.handle,
    ratings.length,
    longest,
    lines,
  );
  const shared = (rows: readonly (readonly number[])[]) => SharedArray.of(runtime, rows.flat()).handle;
  for (const [rating, row] of pricer.weights.entries()) {
    for (const [mode, weight] of row.entries()) kernel.setWeight(credit, rating, mode, weight);
  }
  kernel.setModes(credit, shared(vectors), shared(inverse), shared([pricer.exposureWeights]));

  for (const { rating, pieces } of bonds) {
    if (rating === undefined) continue;
    for (const [part, piece] of pieces.entries()) {
      const { term, nominal, bookValue } = piece;
      kernel.addRatedBond(
        projection,
        credit,
        pricer.indexOf(rating),
        term,
        nominal,
        bookValue,
        shared([couponsOf(piece)]),
        part,
      );
    }
  }

  for (const { rating, term, share, coupon } of purchases)
    kernel.buyRatedBond(projection, credit, pricer.indexOf(rating), term, share, coupon);

  const { competitor_spread: spread } = fund.management;
  if (!spread) return;
  const mix = pricer.spreadMix(spread);
  if (!mix) throw new RangeError("No two ratings bracket the competitors' spread.");
  for (const [rating, part] of mix.entries())
    kernel.addCompetitorSpread(credit, rating, spread.term, spread.weight * part);
}
