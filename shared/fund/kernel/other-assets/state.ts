import { type Int, type Lane, type Lanes, newLanes, newTable, type Table, ZERO } from "../../../numerics/lanes.ts";
import { Holding } from "../holding.ts";

/** What changes of named indices, floaters and puts. A swap has no state. */
export class OtherHoldings {
  /** In the order of `OtherAssets.indices`, then their sums after the last step that moved them. */
  indices: Table<Holding>;
  indexCount: Int;
  indicesMarketValue: Lane = ZERO;
  indicesBookValue: Lane = ZERO;
  /** The share of the opening floaters that is neither sold nor lost, by cell of a row of their schedule. */
  floaterShares: Lanes;
  floaterCells: Int;
  floatersMarketValue: Lane = ZERO;
  floatersBookValue: Lane = ZERO;
  /** The price of what each put is written on. */
  underlyings: Lanes;
  putCount: Int;

  constructor(indexCount: Int, floaterCells: Int, putCount: Int) {
    this.indices = newTable<Holding>(indexCount);
    this.indexCount = indexCount;
    this.floaterShares = newLanes(floaterCells);
    this.floaterCells = floaterCells;
    this.underlyings = newLanes(putCount);
    this.putCount = putCount;
    for (let i = 0; i < indexCount; i++) this.indices[i] = new Holding();
  }
}

/** The market values and the indices' sums are worked out again each year before they are read. */
export function restoreOthers(others: OtherHoldings, start: OtherHoldings): void {
  for (let i = 0; i < start.indexCount; i++) {
    others.indices[i].marketValue = start.indices[i].marketValue;
    others.indices[i].bookValue = start.indices[i].bookValue;
  }
  for (let i = 0; i < start.floaterCells; i++) others.floaterShares[i] = start.floaterShares[i];
  others.floatersBookValue = start.floatersBookValue;
  for (let i = 0; i < start.putCount; i++) others.underlyings[i] = start.underlyings[i];
}
