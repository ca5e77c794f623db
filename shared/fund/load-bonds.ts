import { SharedArray } from "../numerics/workspace.ts";
import type { Economy } from "../scenarios/parameters.ts";
import type { ScenarioTable } from "../scenarios/table.ts";
import type { Fund, Linker, RatedPurchase } from "./fund.ts";
import type { Projection } from "./kernel/projection.ts";
import { creditReach, linkerReach, ratedBonds, ratedPurchases, total } from "./portfolio.ts";
import { RatedPricer } from "./rated-bonds.ts";
import type { Runtime } from "./runtime.ts";

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups.values()];
}

/** Describes a fund's linkers to the kernel. Lines of one term and index ratio are pooled, which is exact. */
export function loadLinkers({ kernel }: Runtime, projection: Projection, table: ScenarioTable, fund: Fund): void {
  const longest = linkerReach(fund)(0);
  if (longest === 0) return;
  const pools = groupBy(fund.assets.linkers ?? [], (line) => `${line.term} ${line.index_ratio}`);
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

/** Describes a fund's rated bonds to the kernel, with what it buys of them and the spread that its competitors pay. */
export function loadCredit(runtime: Runtime, projection: Projection, table: ScenarioTable, fund: Fund & Economy): void {
  const longest = creditReach(fund)(0);
  if (longest === 0) return;
  const { kernel } = runtime;
  const pricer = new RatedPricer(fund, fund);
  const { ratings, vectors, inverse, defaults } = pricer.credit;
  const [bonds, purchases] = [ratedBonds(fund), ratedPurchases(fund)];
  const lines = defaults === "total" ? bonds.length + table.horizon * purchases.length : 0;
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
  kernel.setModes(credit, shared(pricer.weights), shared(vectors), shared(inverse), shared([pricer.exposureWeights]));

  for (const bond of bonds) {
    const { rating, term, nominal, coupon, book_value } = bond;
    const adjustment = pricer.adjustment(bond);
    if (adjustment === undefined) throw new RangeError(`No adjustment spread gives bond ${bond.id} its market value.`);
    kernel.addRatedBond(projection, credit, pricer.indexOf(rating), term, nominal, coupon, book_value, adjustment);
  }

  for (const group of purchaseGroups(purchases)) {
    const handle = kernel.buyRating(
      credit,
      pricer.indexOf(group[0].rating),
      Math.max(...group.map(({ term }) => term)),
    );
    for (const { term, share, coupon } of group) kernel.buyTerm(projection, handle, term, share, coupon);
  }

  const { competitor_spread: spread } = fund.management;
  if (!spread) return;
  const mix = pricer.spreadMix(spread);
  if (!mix) throw new RangeError("No two ratings bracket the competitors' spread.");
  for (const [rating, part] of mix.entries())
    kernel.addCompetitorSpread(credit, rating, spread.term, spread.weight * part);
}

/** By rating, with no term twice in a group. */
function purchaseGroups(purchases: readonly RatedPurchase[]): RatedPurchase[][] {
  const twinsBefore = (purchase: RatedPurchase): number =>
    purchases.filter(({ rating, term }) => rating === purchase.rating && term === purchase.term).indexOf(purchase);
  return groupBy(purchases, (purchase) => `${twinsBefore(purchase)} ${purchase.rating}`);
}
