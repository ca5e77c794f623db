import { type Diagnostics, quote } from "../../diagnostics.ts";
import { closest } from "../../suggest.ts";
import type { Grid, Line } from "../grid-types.ts";

/** The rows of a large table that `where` left out, in order. Each has the filtered cells of its kind. */
export interface LeftOut {
  readonly rows: number[];
  readonly kinds: number[];
  readonly cells: (readonly string[])[];
}

/** What one table made of a file, by position in its header and by row. */
interface Use {
  readonly fields: readonly string[];
  readonly columns: readonly number[];
  readonly filters: readonly number[];
  readonly rows: readonly number[];
  /** In place of `rows`, where the grid holds only the first lines. */
  readonly leftOut?: LeftOut;
}

const LISTED = 8;

function some(entries: readonly (string | number)[]): string {
  const more = entries.length > LISTED ? ` and ${entries.length - LISTED} more` : "";
  return entries.slice(0, LISTED).join(", ") + more;
}

/** The lines that every table left out. */
function leftByAll([first, ...others]: readonly LeftOut[]): Line[] {
  const next = others.map(() => 0);
  const isLeft = (row: number) =>
    others.every(({ rows }, k) => {
      while (rows[next[k]] < row) next[k]++;
      return rows[next[k]] === row;
    });
  return first.rows.flatMap((row, i) => (isLeft(row) ? { row, cells: first.cells[first.kinds[i]] } : []));
}

function reportLeftOut({ file, sheet, header, lines }: Grid, uses: readonly Use[], diagnostics: Diagnostics): void {
  const [filters, rows] = (["filters", "rows"] as const).map((part) => new Set(uses.flatMap((use) => use[part])));
  const large = uses.flatMap(({ leftOut }) => leftOut ?? []);
  const left = large.length > 0 ? leftByAll(large) : lines.filter(({ row }) => !rows.has(row));
  if (left.length === 0) return;
  const held = [...(large.length > 0 ? uses[0].filters : filters)].map(
    (at) => `${header.cells[at]} is ${some([...new Set(left.map(({ cells }) => quote(cells[at] ?? "")))])}`,
  );
  const count = left.length === 1 ? "1 row is" : `${left.length} rows are`;
  diagnostics.add(
    { file, ...(sheet && { sheet }) },
    {
      message: `${count} left out by where (${some(left.map(({ row }) => row))}), in which ${held.join(" and ")}.`,
      remedy: "Check that nothing there belongs to the table.",
      warning: true,
    },
  );
}

/** The columns and rows that have no effect. Several tables may share a file, so they are known only at the end. */
export class Unread {
  private readonly files = new Map<string, { grid: Grid; uses: Use[] }>();
  private readonly remedy: string;
  private readonly company?: Unread;

  /** Funds may share out one file's rows, so a fund leaves them for its `company` to report. */
  constructor(takesMapping = true, company?: Unread) {
    this.company = company;
    this.remedy = takesMapping
      ? "Map what matters under columns, and list the rest under unread."
      : "Remove it if that is intended.";
  }

  note(grid: Grid, use: Use): void {
    const id = JSON.stringify([grid.file, grid.sheet, grid.header.row]);
    this.files.set(id, { grid, uses: [...(this.files.get(id)?.uses ?? []), use] });
    this.company?.note(grid, use);
  }

  report(diagnostics: Diagnostics): void {
    for (const { grid, uses } of this.files.values()) {
      const { file, sheet, header, lines } = grid;
      const place = { file, ...(sheet && { sheet }) };
      const columns = new Set(uses.flatMap((use) => use.columns));
      const idle = header.cells.slice(0, header.cells.findLastIndex(Boolean) + 1).flatMap((name, at) => {
        return columns.has(at) || (name === "" && !lines.some(({ cells }) => cells[at])) ? [] : name || String(at + 1);
      });
      if (idle.length > 0) {
        const meant = idle.length === 1 && idle[0].length > 2 && closest(idle[0], uses[0].fields);
        const what =
          idle.length === 1 ? "The column is not read, and has" : `These ${idle.length} are not read, and have`;
        const remedy = `${meant ? `Did you mean ${meant}? ` : ""}${this.remedy}`;
        const fault = { message: `${what} no effect on the results.`, remedy, warning: true };
        diagnostics.add({ ...place, row: header.row, column: idle.join(", ") }, fault);
      }
      if (!this.company) reportLeftOut(grid, uses, diagnostics);
    }
  }

  /** The rows that no table of any fund has read. */
  reportRows(diagnostics: Diagnostics): void {
    for (const { grid, uses } of this.files.values()) reportLeftOut(grid, uses, diagnostics);
  }
}
