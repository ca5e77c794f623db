import { openZip } from "../eiopa/zip.ts";
import { refuse } from "../findings.ts";
import { LIMITS } from "../limits.ts";
import type { Grid, Heading } from "../tables/csv.ts";
import { readSheet } from "../tables/sheet.ts";

export interface SheetGrid extends Grid {
  /** Absent for a CSV file, as `dayZero` is. */
  readonly sheet?: string;
  /** The day from which the workbook counts its dates. */
  readonly dayZero?: string;
}

/** A sheet from its header down: the first of its top rows to hold the most known names. */
export function readSheetGrid(bytes: Uint8Array, file: string, name: string | undefined, heading: Heading): SheetGrid {
  const { sheet, lines } = readSheet(bytes, file, name);
  const known = lines.slice(0, LIMITS.titleLines).map(({ cells }) => new Set(cells.filter(heading.recognises)).size);
  const most = Math.max(0, ...known);
  if (most === 0) refuse({ file, sheet }, "No header was found.", `Start the table with ${heading.expected}.`);
  const [header, ...rows] = lines.slice(known.indexOf(most));
  if (rows.length > LIMITS.tableRows)
    refuse({ file, sheet }, `The table has over ${LIMITS.tableRows} rows.`, "Group similar rows.");
  const settings = String(openZip(bytes, file).get("xl/workbook.xml")?.());
  const dayZero = /\sdate1904=["'](1|true)/.test(settings) ? "1904-01-01" : "1899-12-30";
  return { file, sheet, dayZero, delimiter: "\t", header, lines: rows };
}
