// Reads one of the fund's tables from an insurer's own file, through the study's mapping.

import type { Path, Report } from "../../io/diagnostics.ts";
import { LIMITS } from "../../io/limits.ts";
import type { Source } from "../../io/read-context.ts";
import { readGrid } from "../../io/tables/grid.ts";
import type { Grid } from "../../io/tables/grid-types.ts";
import { withLabels } from "../../io/tables/labels.ts";
import type { Fields, Layout } from "../../io/tables/mapping/layout.ts";
import type { TableKeys } from "../../io/tables/mapping/table-keys.ts";
import type { Unread } from "../../io/tables/mapping/unread.ts";
import { type Extract, headingFor, readRows } from "../../io/tables/rows.ts";
import { type Draft, isWhole } from "../../io/yaml/validate.ts";
import { checkStatedDates } from "./stated-dates.ts";

/** What the readers of a fund's tables share. */
export interface Closing extends Source {
  /** The path of the fund's keys in the study. The keys that readers pass start from there. */
  readonly at: Path;
  /** Takes a path from `at`. */
  readonly report: Report;
  readonly valuationDate: string | null;
  /** The currency of the study's amounts. */
  readonly currency: string;
  readonly unread: Unread;
}

/** Reports the rows of another day, and takes the date out of all. */
function checkDates({ rows, report }: Extract<Fields>, day: string | null) {
  rows.forEach((row, i) => {
    const date = row.valuation_date;
    delete row.valuation_date;
    if (!date || !day || date === day) return;
    report(i, "valuation_date", {
      message: `The row is dated ${date}, but the valuation date is ${day}.`,
      remedy: "Extract every table on the valuation date, or keep only that day's rows with where.",
    });
  });
}

/** Where the study names a table's file, and its mapping. */
export function tableAt(closing: Closing, fundKey: Path, named: Draft<string | TableKeys>) {
  const keys = (typeof named === "string" ? { file: named } : named) as TableKeys;
  const key = [...closing.at, ...fundKey];
  return {
    fileKey: typeof named === "string" ? key : [...key, "file"],
    mapped: { key, keys, report: closing.readContext.report, unread: closing.unread },
  };
}

export function extractFrom<F extends Fields>(
  closing: Closing,
  bytes: Uint8Array,
  file: string,
  layout: Layout<F>,
  mapped: ReturnType<typeof tableAt>["mapped"],
  reshape = (grid: Grid) => grid,
): Extract<F> | null {
  const { diagnostics } = closing;
  const grid = readGrid(bytes, file, headingFor(layout, mapped.keys), diagnostics, mapped.keys.sheet);
  return readRows(reshape(withLabels(grid, diagnostics)), layout, closing, mapped);
}

/** Holds the dates of a table's rows and titles against the valuation date. */
export function checkDatesOf<F extends Fields>(closing: Closing, layout: Layout<F>, table: Extract<F> | null) {
  const extract = table as Extract<Fields> | null;
  if (extract?.has("valuation_date")) checkDates(extract, closing.valuationDate);
  // Tables of assumptions carry the date of their own making.
  if (extract && closing.valuationDate && "valuation_date" in layout.fields)
    checkStatedDates(extract, closing.valuationDate, closing.diagnostics);
  return table;
}

/** The table that the study names at `fundKey`. Null once whatever prevents reading it is reported. */
export async function readExtract<F extends Fields>(
  closing: Closing,
  fundKey: Path,
  named: Draft<string | TableKeys> | undefined,
  layout: Layout<F>,
  reshape?: (grid: Grid) => Grid,
): Promise<Extract<F> | null> {
  if (!isWhole<string | TableKeys>(named)) return null;
  const { fileKey, mapped } = tableAt(closing, fundKey, named);
  const extract = await closing.readContext.open(fileKey, mapped.keys.file, LIMITS.tableBytes, (bytes, file) =>
    extractFrom(closing, bytes, file, layout, mapped, reshape),
  );
  return checkDatesOf(closing, layout, extract);
}

/** Has the checks' faults about the list at `key` reported at the cells that it came from. */
export function placeRows(
  { readContext, at }: Closing,
  key: Path,
  { placeOf }: Pick<Extract<Fields>, "placeOf">,
): void {
  readContext.place([...at, ...key], ([i, field]) =>
    i === undefined ? placeOf() : placeOf(Number(i), String(field ?? "")),
  );
}
