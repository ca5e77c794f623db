import { type Diagnostics, refuse } from "../../io/diagnostics.ts";
import { LIMITS } from "../../io/limits.ts";
import type { StreamedLine } from "../../io/tables/grid-types.ts";
import { readLines } from "../../io/tables/stream-lines.ts";
import { Cells } from "./cells.ts";
import { columnKey, KEY_COLUMNS } from "./layout.ts";
import { namedColumn, RowFilter } from "./row-filter.ts";
import { columnsOf, type ScenarioMapping } from "./schema.ts";
import { listNames, placeOf } from "./series-names.ts";

export interface TrialRows {
  /** As the file names the trial. */
  readonly id: string;
  readonly lines: readonly StreamedLine[];
  readonly cells: Cells;
  /** The place of each column that is not a series, or −1, and of those that `where` reads. */
  readonly keys: Readonly<Record<Key, number>>;
  readonly filtered: readonly number[];
}

const KEYS = [...KEY_COLUMNS, "parameter"] as const;
type Key = (typeof KEYS)[number];

/** A table's rows, a trial at a time. */
export async function* trialRows(
  file: string,
  mapping: ScenarioMapping,
  diagnostics: Diagnostics,
): AsyncGenerator<TrialRows> {
  const mapped = new Map(columnsOf(mapping).map(([field, { column }]) => [field, column]));
  const nameOf = (key: Key) => mapped.get(key) ?? key;
  const sought = (["trial", "year", "parameter"] as const).map(nameOf);
  const isHeader = (cells: StreamedLine["cells"]) => {
    const [trial, year, parameter] = sought.map((name) => placeOf(cells, name) >= 0);
    return trial && (year || parameter);
  };
  const known = [...sought, ...mapped.values()].map(columnKey);
  const heading = {
    isHeader,
    recognises: (name: string) => known.includes(columnKey(name)),
    expected: "a header line: trial,year,zero_coupon_1…",
  };

  let table: (Omit<TrialRows, "id" | "lines"> & { filter: RowFilter }) | undefined;
  let trial: (TrialRows & { lines: StreamedLine[] }) | undefined;
  const seen = new Set<string>();
  for await (const lines of readLines(file, heading, diagnostics, mapping.sheet)) {
    for (const line of lines) {
      if (!table) {
        if (!isHeader(line.cells)) throw noHeader(file, line);
        const place = (key: Key) =>
          mapped.has(key) ? namedColumn(file, line, nameOf(key), `columns.${key}`) : placeOf(line.cells, key);
        const keys = Object.fromEntries(KEYS.map((key) => [key, place(key)])) as TrialRows["keys"];
        const filter = new RowFilter(file, line, mapping);
        table = { cells: new Cells(file, line), keys, filter, filtered: filter.columns };
        continue;
      }
      if (!table.filter.keeps(line)) continue;
      const { cells } = table;
      const column = table.keys.trial;
      const id = String(line.cells[column] ?? "").trim();
      if (trial?.id !== id) {
        if (trial) yield trial;
        if (id === "") cells.refuse(line, column, "The row names no trial.", "Fill it in, or remove the row.");
        if (seen.has(id)) cells.refuse(line, column, `Trial ${id} has come before.`, "Sort the rows by trial.");
        seen.add(id);
        trial = { ...table, id, lines: [] };
      }
      trial.lines.push(line);
      if (trial.lines.length * Math.max(cells.width, line.cells.length) > LIMITS.trialCells)
        cells.refuse(
          line,
          column,
          `Trial ${id} has over ${LIMITS.trialCells} cells.`,
          "Number each trial, and export fewer series.",
        );
    }
  }
  if (!table) throw noHeader(file);
  table.filter.conclude();
  if (trial) yield trial;
}

function noHeader(file: string, line?: StreamedLine): never {
  const names = line?.cells.map(String) ?? [];
  const found = names.length > 1 ? ` Row ${line?.row} has ${listNames(names)}.` : "";
  const remedy =
    names.length > 1 && names.slice(1).every((name) => /^\s*\d+\s*$/.test(name))
      ? "If this is one variable of several, name their folder in its place: see docs/validator/scenarios.md."
      : "Start the table with trial, year, zero_coupon_1… or, in the vendor style, Trial, Parameter, 0, 1… Or name those columns in a mapping: see docs/validator/scenarios.md.";
  return refuse({ file }, `No header of a scenario table was found.${found}`, remedy);
}
