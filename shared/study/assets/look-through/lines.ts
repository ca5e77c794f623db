// What a TPT and an inventory both become, before their lines join the fund's assets.

import type { Bond } from "../../../fund/fund.ts";
import type { Place } from "../../../io/diagnostics.ts";
import type { Row } from "../../../io/tables/mapping/layout.ts";
import type { Extract } from "../../../io/tables/rows.ts";
import type { Draft } from "../../../io/yaml/validate.ts";
import type { BONDS } from "../schema.ts";
import type { Placement } from "./cic.ts";

export type BondRow = Row<typeof BONDS.fields>;

/** A line that is no bond. Its amounts are the fund's own share, in the study's currency. */
export interface Position {
  readonly id: string;
  readonly cic?: string;
  readonly placement: Placement;
  readonly currency: string;
  readonly market_value: number;
  readonly book_value: number;
  readonly income_yield: number;
  readonly issuer?: string;
  /** Held by the insurer itself, which can sell it. */
  readonly direct: boolean;
  readonly place: Place;
}

export interface Lines {
  readonly bonds: readonly { readonly bond: Draft<Bond>; placeOf(field: string): Place }[];
  readonly positions: readonly Position[];
}

type Table = Pick<Extract<typeof BONDS.fields>, "grid" | "columnsOf" | "placeOf" | "report">;

/** Some rows of a table, by their place in it, as a table of bonds. */
export function bondTable(table: Table, rows: ReadonlyMap<number, BondRow>): Extract<typeof BONDS.fields> {
  const at = [...rows.keys()];
  return {
    rows: [...rows.values()],
    grid: { ...table.grid, lines: at.map((i) => table.grid.lines[i]) },
    columnsOf: table.columnsOf,
    has: (field) => table.columnsOf(field).length > 0 || [...rows.values()].some((row) => field in row),
    placeOf: (i, field) => table.placeOf(at[i ?? -1], field),
    report: (i, field, fault) => table.report(at[i], field, fault),
  };
}

export const withPlaces = (bonds: readonly Draft<Bond>[], { placeOf }: Pick<Table, "placeOf">): Lines["bonds"] =>
  bonds.map((bond, i) => ({ bond, placeOf: (field) => placeOf(i, field) }));

/** Cash has no currency, so a foreign balance is held as a deposit of one day. A debt stays in cash. */
export function settled(placement: Placement, value: number, foreign: boolean): Placement {
  if (placement.as === "cash" && !foreign) return placement;
  if (value < 0) return placement.as === "unplaced" ? placement : { as: "unplaced", reason: "short" };
  return placement.as === "cash" ? { as: "deposit" } : placement;
}

export const overnight = (value: number): BondRow => ({ nominal: value, coupon: 0, term: 1 / 365 });
