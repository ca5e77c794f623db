import { each, type Int, ONE, type Real, type Reals } from "../../../numerics/lanes.ts";
import type { Panel } from "../../../scenarios/panel-loop.ts";
import type { Projection } from "../projection.ts";
import { FloaterSchedule, IndexRule, OtherAssets, Put, Swap } from "./rules.ts";
import { OtherHoldings } from "./state.ts";

export function holdOtherAssets(projection: Projection, indices: Int, floaterCells: Int, puts: Int): OtherAssets {
  const assets = new OtherAssets();
  projection.rules.others = assets;
  projection.opening.others = new OtherHoldings(indices, floaterCells, puts);
  projection.start.others = new OtherHoldings(indices, floaterCells, puts);
  projection.state.others = new OtherHoldings(indices, floaterCells, puts);
  return assets;
}

export function addIndex(
  projection: Projection,
  assets: OtherAssets,
  returns: Panel,
  marketValue: Real,
  bookValue: Real,
  incomeYield: Real,
  low: Real,
  high: Real,
): void {
  const holding = projection.opening.others.indices[assets.indices.length];
  holding.marketValue = each(marketValue);
  holding.bookValue = each(bookValue);
  const index = new IndexRule(returns);
  index.incomeYield = each(incomeYield);
  index.low = each(low);
  index.high = each(high);
  assets.indices.push(index);
}

/** The arrays are those of `FloaterSchedule`. */
export function setFloaters(
  projection: Projection,
  assets: OtherAssets,
  lastYear: Int,
  lastRatedYear: Int,
  fixed: Reals,
  floating: Reals,
  bookValue: Reals,
): void {
  const held = projection.opening.others;
  assets.floaters = new FloaterSchedule(lastYear, lastRatedYear, held.floaterCells - 1, fixed, floating, bookValue);
  for (let cell = 0; cell < held.floaterCells; cell++) {
    held.floaterShares[cell] = ONE;
    held.floatersBookValue += each(bookValue[cell]);
  }
}

export function addSwap(
  projection: Projection,
  assets: OtherAssets,
  notional: Real,
  fixedRate: Real,
  currentFixing: Real,
  start: Int,
  term: Int,
  bookValue: Real,
): void {
  const swap = new Swap();
  swap.notional = each(notional);
  swap.fixedRate = each(fixedRate);
  swap.currentFixing = each(currentFixing);
  swap.start = start;
  swap.term = term;
  swap.yearlyWriteOff = each(bookValue / (term as Real));
  assets.swaps.push(swap);
  projection.opening.capsBookValue += each(bookValue);
}

export function addPut(
  projection: Projection,
  assets: OtherAssets,
  returns: Panel,
  underlying: Real,
  strike: Real,
  dividendYield: Real,
  term: Int,
  bookValue: Real,
): void {
  projection.opening.others.underlyings[assets.puts.length] = each(underlying);
  const put = new Put(returns);
  put.retained = each(1 - dividendYield);
  put.strike = each(strike);
  put.term = term;
  put.yearlyWriteOff = each(bookValue / (term as Real));
  assets.puts.push(put);
  projection.opening.capsBookValue += each(bookValue);
}

// An outer scenario changes these between `rewind` and `advanceStart`: see `../../outer-year/others.ts`.

export function scaleIndex(projection: Projection, i: Int, factor: Real): void {
  projection.start.others.indices[i].marketValue *= each(factor);
}

export function scalePut(projection: Projection, i: Int, factor: Real): void {
  const underlyings = projection.start.others.underlyings;
  underlyings[i] = underlyings[i] * each(factor);
}

/** `fixed`, `floating` and `bookValue`, counting from 0. The fund must hold floaters. */
export function floaterColumn(projection: Projection, column: Int): Reals {
  const schedule = (projection.rules.others as OtherAssets).floaters as FloaterSchedule;
  return column === 0 ? schedule.fixed : column === 1 ? schedule.floating : schedule.bookValue;
}
