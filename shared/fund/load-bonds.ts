import { SharedArray } from "../numerics/workspace.ts";
import type { Economy } from "../scenarios/parameters.ts";
import type { ScenarioTable } from "../scenarios/table.ts";
import { BondPricer, type GridBond, isPlainBond } from "./bond-lines.ts";
import { CreditPricer } from "./credit-pricer.ts";
import type { Fund, Linker, RatedPurchase } from "./fund.ts";
import type { Projection } from "./kernel/projection.ts";
import { creditReach, linkerReach, ratedPurchases, total } from "./portfolio.ts";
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

/** Describes every kind of bond to the kernel. Returns the flows so near that they count as today's cash. */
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
    if (isPlainBond(bond))
      kernel.addBond(projection, bond.term, bond.nominal, bond.nominal * bond.coupon, bond.book_value);
    else lines.push(pricer.onGrid(bond));
  }

  for (const { term, nominal, bookValue, flows } of lines.flatMap((line) =>
    line.rating === undefined ? line.pieces : [],
  )) {
    // A coupon at term m is paid every year up to m, so any flows are a sum of coupons: their differences.
    const coupon = (date: number): number => (date > term ? 0 : nominal * (flows[date] - Number(date === term)));
    kernel.addBond(projection, term, nominal, coupon(term), bookValue);
    for (let date = 1; date < term; date++) kernel.addBond(projection, date, 0, coupon(date) - coupon(date + 1), 0);
  }
  loadLinkers(runtime, projection, table, fund);
  loadCredit(runtime, projection, table, fund, lines);
  return total(lines, (line) => line.cash);
}

/** Lines of one term and index ratio are pooled, which is exact. */
function loadLinkers({ kernel }: Runtime, projection: Projection, table: ScenarioTable, fund: Fund): void {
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
  const purchases = ratedPurchases(fund);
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
  kernel.setModes(credit, shared(pricer.weights), shared(vectors), shared(inverse), shared([pricer.exposureWeights]));

  for (const { rating, pieces } of bonds) {
    if (rating === undefined) continue;
    for (const [part, { term, nominal, bookValue, flows }] of pieces.entries()) {
      kernel.addRatedBond(projection, credit, pricer.indexOf(rating), term, nominal, bookValue, shared([flows]), part);
    }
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
