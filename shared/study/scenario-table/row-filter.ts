import { quote, refuse } from "../../io/diagnostics.ts";
import type { StreamedLine } from "../../io/tables/grid-types.ts";
import { columnKey } from "./layout.ts";
import type { ScenarioMapping } from "./schema.ts";
import { listNames, placeOf } from "./series-names.ts";

/** The place of a column that a mapping names at `key`. */
export function namedColumn(file: string, header: StreamedLine, name: string, key: string): number {
  const column = placeOf(header.cells, name);
  if (column >= 0) return column;
  const message = `The table has no column ${quote(name)}. It has ${listNames(header.cells.map(String))}.`;
  return refuse({ file, row: header.row, key }, message, 'Name one of those, or give a position such as "#3".');
}

/** 1.0 and 1 are one value, and so are EUR and eur. */
function valueKey(cell: unknown): string | number {
  const text = String(cell ?? "").trim();
  return /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text.toLowerCase();
}

/** A mapping's `where`. */
export class RowFilter {
  readonly columns: readonly number[];
  private readonly file: string;
  private readonly header: StreamedLine;
  /** By column: the values to keep, and whether each has been seen. */
  private readonly wanted: Map<string | number, boolean>[];
  private readonly others: Set<string>[];

  constructor(file: string, header: StreamedLine, { where = {} }: ScenarioMapping) {
    this.file = file;
    this.header = header;
    this.columns = Object.keys(where).map((name) => namedColumn(file, header, name, "where"));
    this.wanted = Object.values(where).map((values) => new Map([values].flat().map((one) => [valueKey(one), false])));
    this.others = this.columns.map(() => new Set());
  }

  keeps({ cells }: StreamedLine): boolean {
    let kept = true;
    for (const [i, column] of this.columns.entries()) {
      const value = valueKey(cells[column]);
      if (this.wanted[i].has(value)) this.wanted[i].set(value, true);
      else {
        kept = false;
        if (this.others[i].size < 100) this.others[i].add(String(cells[column] ?? ""));
      }
    }
    return kept;
  }

  /** Refuses a value that no row had, which is probably mistyped. */
  conclude(): void {
    for (const [i, column] of this.columns.entries()) {
      const [missing] = [...this.wanted[i]].find(([, seen]) => !seen) ?? [];
      if (missing === undefined) continue;
      const place = { file: this.file, column: columnKey(this.header.cells[column]), key: "where" };
      refuse(place, `No row holds ${quote(missing)}.`, `Other values are ${listNames([...this.others[i]]) || "none"}.`);
    }
  }
}
