import { type Diagnostics, quote } from "../../io/diagnostics.ts";
import type { Grid } from "../../io/tables/grid-types.ts";
import type { Fields } from "../../io/tables/mapping/layout.ts";
import type { Extract } from "../../io/tables/rows.ts";
import { toSeries } from "./yearly-series.ts";

/** The unread column that tells apart the rows of one year, or else those that do so together. */
function splittingColumns(grid: Grid, indices: readonly number[], years: readonly unknown[], read: readonly number[]) {
  const cell = (k: number, at: number) => grid.lines[indices[k]].cells[at] ?? "";
  const distinct = (columns: readonly number[]) =>
    new Set(years.map((year, k) => JSON.stringify([year, ...columns.map((at) => cell(k, at))]))).size;
  const byYear = distinct([]);
  if (byYear === years.length || years.includes(null)) return [];
  const sizeOf = (at: number) => new Set(years.map((_, k) => cell(k, at))).size;
  // A column that splits repeats its values, unlike one of figures or of row numbers.
  const columns = [...grid.header.cells.keys()]
    .filter((at) => !read.includes(at) && distinct([at]) > byYear && (byYear === 1 || sizeOf(at) < years.length))
    .sort((a, b) => sizeOf(a) - sizeOf(b));
  const chosen: number[] = [];
  for (const at of columns) if (distinct([...chosen, at]) > distinct(chosen)) chosen.push(at);
  return chosen;
}

/** Some rows of an extract in order of their years, which must run without gap or repeat. */
export function seriesOf<F extends Fields>(
  { rows, placeOf, grid, columnsOf }: Extract<F>,
  indices: readonly number[],
  {
    year,
    value,
    start,
  }: { readonly year: keyof F & string; readonly value: keyof F & string; readonly start?: number },
  diagnostics: Diagnostics,
) {
  const { file = "", sheet } = placeOf();
  const column = placeOf(0, year).column ?? year;
  const years = indices.map((i) => rows[i][year]);
  const splits = splittingColumns(grid, indices, years, [year, value].flatMap(columnsOf));
  if (splits.length > 0) {
    const names = splits.map((at) => grid.header.cells[at] || `#${at + 1 + (grid.margin ?? 0)}`);
    const example = splits.map((at, k) => `${quote(names[k])}: ${quote(grid.lines[indices[0]].cells[at] ?? "")}`);
    diagnostics.add(
      { ...placeOf(), row: grid.header.row, column: names.join(", ") },
      {
        message: `The table is split by ${names.join(" and ")}, but only one ${value} for each ${column} can be used.`,
        remedy: `Choose one part with where, as in where: { ${example.join(", ")} }.`,
      },
    );
    return null;
  }
  const figures = (i: number) => ({ [column]: rows[i][year], "": rows[i][value] }) as Record<string, number | null>;
  const table = { file, rows: indices.map(figures), lines: indices.map((i) => placeOf(i).row ?? 0) };
  const inSheet: Pick<Diagnostics, "add"> = {
    add: (place, fault) => diagnostics.add({ ...place, ...(sheet && { sheet }) }, fault),
  };
  return toSeries(table, { year: column, value: "", start }, inSheet);
}
