// The rows of any table that has named columns, each field read from where a mapping says.

import { type Diagnostics, type Fault, type Path, type Place, quote } from "../diagnostics.ts";
import { fold } from "../suggest.ts";
import { levelsOf, positionIn } from "./columns.ts";
import { dateReader } from "./date-cells.ts";
import { placeOfGrid, widthOf } from "./grid.ts";
import type { Grid, Heading, Line } from "./grid-types.ts";
import { withLabels } from "./labels.ts";
import { lineFault } from "./line-fault.ts";
import { Binder, type Binding, type Cell, type Mapped, namedColumns } from "./mapping/bind.ts";
import { looseCode } from "./mapping/codes.ts";
import { type Dialect, fieldReader } from "./mapping/field-reader.ts";
import { type Fields, isWords, type Layout, quantityIn, type Row, sameAs } from "./mapping/layout.ts";
import { judgeCells, tidy } from "./mapping/number-cells.ts";
import { settleUnit } from "./mapping/stated-units.ts";
import { listed, type Mapping } from "./mapping/table-keys.ts";
import { Unread } from "./mapping/unread.ts";
import { columnMarks } from "./marks.ts";
import type { TableContext } from "./table.ts";
import { bareName } from "./unit-words.ts";

export interface Extract<F extends Fields> {
  readonly rows: readonly Row<F>[];
  /** The table, with only the lines that gave `rows`. */
  readonly grid: Grid;
  /** The positions that a field is read from. */
  columnsOf(field: string): readonly number[];
  /** Whether the table gives this field at all. */
  has(field: keyof F & string): boolean;
  /** Where a row's field, or what stands for it, comes from, in the names of the user's file. */
  placeOf(i?: number, field?: string): Place;
  /** Reports a fault there, and gives the null that stands for its value. */
  report(i: number, field: string, fault: Fault): null;
}

/** A column that `where` names, and the codes that it keeps. */
export interface Filter {
  readonly at: number;
  readonly values: ReadonlySet<string>;
}

/** Rates in percent that all come out under this were probably decimals. */
const TINY_RATE = 0.001;
export const OPEN_END = /^\d+ ?(\+|et plus|ou plus|and over|or more)$|^(>=|≥) ?\d+$/i;

export function headingFor(layout: Layout, keys: Mapping = {}): Heading {
  const named = namedColumns(keys);
  const known = new Set(
    [...Object.keys(layout.fields), ...named, ...named.flatMap((name) => levelsOf(name).slice(-1))].map(fold),
  );
  const expected = `a header line: ${(keys.columns ? named : layout.required).join(",")}`;
  return {
    recognises: (name) => known.has(fold(name)) || (/[^\d\s.,-]/.test(name) && known.has(fold(bareName(name)))),
    byPosition: named.some(positionIn),
    expected,
  };
}

/** A number of months in years, as a date would give it. */
function inYears(months: number, rule: string | undefined): number {
  if (rule === "completed") return Math.floor(months / 12);
  return rule === "nearest" && months > 0 ? Math.max(Math.round(months / 12), 1) : months / 12;
}

/** The lines that `where` keeps, and those whose cells are out of place, which it cannot judge. */
function keptLines({ header, lines }: Grid, filters: readonly Filter[]) {
  const width = widthOf(header);
  const kept = ({ cells }: Line) =>
    cells.findLastIndex(Boolean) >= width || filters.every(({ at, values }) => values.has(looseCode(cells[at] ?? "")));
  return filters.length === 0 ? lines : lines.filter(kept);
}

/** The positions of the columns that show how a table writes its numbers, and its dates. */
export function dialectColumns(bindings: readonly Binding[]) {
  const positions = (wanted: (kind: Binding["kind"]) => boolean) => [
    ...new Set(bindings.flatMap(({ kind, at, codes }) => (wanted(kind) && !codes ? at : []))),
  ];
  return {
    numbers: positions((kind) => typeof kind !== "string" && !isWords(kind)),
    dates: positions((kind) => kind === "date"),
  };
}

function dialectOf(grid: Grid, lines: readonly Line[], bindings: Binding[], context: TableContext) {
  const column = (at: number) => lines.map(({ cells }) => cells[at] ?? "");
  const { numbers, dates } = dialectColumns(bindings);
  const marks = columnMarks(numbers.map(column), grid, context);
  return {
    lines,
    marks: new Map(numbers.map((at, c) => [at, marks[c]])),
    readDate: dateReader(dates.flatMap(column), grid, context),
  };
}

/** The fault of an empty cell, if the field is required. */
export function missingFault(layout: Layout, field: string, takesMapping: boolean): Fault | undefined {
  if (!layout.required.includes(sameAs(layout, field)[0])) return undefined;
  const remedy = takesMapping ? "Fill the cell, or give the field if_empty under columns." : "Fill the cell.";
  return { message: "The value is missing.", remedy };
}

/** What was `found` in some cells, in nestcap's unit. Null once its fault is reported. A price is of the row's `nominal`. */
export function judgedCell(
  found: Cell | Fault,
  cells: readonly string[],
  { field, kind, unit, codes }: Binding,
  layout: Layout,
  takesMapping: boolean,
  report: (fault: Fault) => null,
  nominal?: Cell,
): Cell {
  const quantity = codes ? undefined : quantityIn(kind);
  if (typeof found === "object") return found && report(found);
  if (typeof found !== "number" || !quantity) return found;
  if (unit === "percent_of_par" && typeof nominal !== "number") return null;
  const scaled = unit === "months" ? inYears(found, layout.years?.[field]) : found;
  const value = unit === "percent_of_par" ? tidy(found * Number(nominal)) : scaled;
  const fault = judgeCells(value, cells, quantity, unit, takesMapping);
  if (fault) report(fault);
  return fault && !fault.warning ? null : value;
}

/** For a column that was read in percent. */
export function warnIfTiny(rows: number, cell: (i: number) => Cell, report: (i: number, fault: Fault) => void): void {
  let first = -1;
  for (let i = 0; i < rows; i++) {
    const size = Math.abs(Number(cell(i) ?? 0));
    if (size >= TINY_RATE) return;
    if (size > 0 && first < 0) first = i;
  }
  if (first < 0) return;
  report(first, {
    message: "Read in percent, the whole column is under 0.1%.",
    remedy: "Remove unit if it holds decimals, as a workbook's cells do when they show a % sign.",
    warning: true,
  });
}

/** Fills one field of every row. A required one has a fault for when it is `missing`. A null line has been refused whole. */
function readField(
  binding: Binding,
  layout: Layout,
  missing: Fault | undefined,
  lines: readonly (Line | null)[],
  dialect: Dialect,
  { rows, report }: { rows: Record<string, Cell>[]; report: Extract<Fields>["report"] },
): void {
  const { field, at, unit, otherwise } = binding;
  const read = fieldReader(binding, dialect);
  const open: number[] = [];
  const valueIn = (line: Line, i: number): Cell => {
    const cells = at.map((position) => line.cells[position] ?? "");
    if (!cells.some(Boolean)) return otherwise;
    if (layout.openEnded?.includes(field) && OPEN_END.test(cells[0])) {
      cells[0] = cells[0].replace(/\D/g, "");
      open.push(i);
    }
    const reportHere = (fault: Fault) => report(i, field, fault);
    return judgedCell(read(cells), cells, binding, layout, dialect.takesMapping, reportHere, rows[i].nominal);
  };
  lines.forEach((line, i) => {
    const value = line && valueIn(line, i);
    if (value !== undefined) rows[i][field] = value;
    else if (missing) rows[i][field] = report(i, field, missing);
  });
  const greatest = open.length > 0 ? rows.reduce((most, row) => Math.max(most, Number(row[field] ?? 0)), 0) : 0;
  for (const i of open.filter((one) => Number(rows[one][field] ?? greatest) < greatest))
    report(i, field, {
      message: `The row is open-ended, but the table goes on to ${greatest}.`,
      remedy: "Give one row a year.",
    });

  if (unit === "percent")
    warnIfTiny(
      rows.length,
      (i) => rows[i][field],
      (i, fault) => report(i, field, fault),
    );
}

/** The source of each field, in the layout's order, and the filters. One whose column is missing stands at −1. */
export function bindTable(grid: Grid, layout: Layout, diagnostics: Diagnostics, mapped: Mapped | undefined) {
  const { keys = {} } = mapped ?? {};
  const binder = new Binder(grid, diagnostics, mapped);
  for (const name of keys.unread ?? []) binder.skip(name);
  const order = Object.keys(layout.fields);
  const bound = binder.bind(layout, keys.columns).sort((a, b) => order.indexOf(a.field) - order.indexOf(b.field));
  const filters = Object.entries(keys.where ?? {}).map(([name, values]) => ({
    at: binder.find(name, ["where", name]),
    values: new Set(listed(values).map(looseCode)),
  }));
  return { bound, filters, taken: [...binder.taken] };
}

export function reportNoneKept(
  grid: Grid,
  filters: readonly Filter[],
  first: Line["cells"] = [],
  mapped?: Mapped,
): null {
  const seen = filters.map(({ at }) => `${grid.header.cells[at]}: ${quote(first[at] ?? "")}`);
  const remedy = `Give the values as the file writes them, such as ${seen.join(", ")}.`;
  mapped?.report([...mapped.key, "where"], { message: `No row of ${grid.file} is kept.`, remedy });
  return null;
}

/** The binding with its unit, or with no source once the doubt about its unit is reported. */
export function settled(
  binding: Binding,
  layout: Layout,
  grid: Grid,
  lines: readonly Line[],
  diagnostics: Diagnostics,
  takesMapping: boolean,
): Binding {
  const found = settleUnit(binding, layout, grid, lines, takesMapping);
  if ("field" in found) return found;
  diagnostics.add({ ...placeOfGrid(grid), row: found.row, column: grid.header.cells[binding.at[0]] }, found);
  return { ...binding, at: [], otherwise: null };
}

/** Where a line's field comes from, in the names of the user's file. */
export function placesOf(grid: Grid, layout: Layout, bindings: readonly Binding[], key: Path) {
  const { header } = grid;
  const width = widthOf(header);
  return (line: Line | undefined, field: string): Place => {
    const binding = bindings.find((one) => sameAs(layout, field).includes(one.field));
    const name = (at: number) =>
      (at === width - 1 && line?.column) || header.cells[at] || `#${at + 1 + (grid.margin ?? 0)}`;
    const source = binding?.at.length
      ? { column: binding.at.map(name).join(" & ") }
      : binding && { key: [...key, "columns", binding.field].join(".") };
    return { ...placeOfGrid(grid), ...(line && { row: line.row }), ...source };
  };
}

/** Reports every cell that is wrong or doubtful. Null if the mapping keeps no row. Some tables take no mapping. */
export function readRows<F extends Fields>(
  table: Grid,
  layout: Layout<F>,
  context: TableContext,
  mapped?: Mapped,
): Extract<F> | null {
  const { diagnostics } = context;
  const grid = withLabels(table, diagnostics);
  const { header, delimiter } = grid;
  const { key = [], unread = new Unread(false) } = mapped ?? {};
  const whole = placeOfGrid(grid);
  const { bound, filters, taken } = bindTable(grid, layout, diagnostics, mapped);
  if (filters.some(({ at }) => at < 0)) return null;
  const kept = keptLines(grid, filters);
  if (kept.length === 0 && filters.length > 0) return reportNoneKept(grid, filters, grid.lines[0]?.cells, mapped);
  const use = { columns: taken, filters: filters.map(({ at }) => at), rows: kept.map(({ row }) => row) };
  unread.note(grid, { ...use, fields: Object.keys(layout.fields) });
  if (!mapped) unread.report(diagnostics);

  const bindings = bound.map((binding) => settled(binding, layout, grid, kept, diagnostics, mapped !== undefined));
  const width = widthOf(header);
  const idAt = bindings.find(({ field }) => field === "id")?.at[0] ?? 0;
  const lines = kept.map((line) => {
    const fault = lineFault(line, width, delimiter, idAt);
    if (fault) diagnostics.add({ ...whole, row: line.row }, fault);
    return fault ? null : line;
  });
  const placeIn = placesOf(grid, layout, bindings, key);
  const placeOf = (i?: number, field = "") => placeIn(kept[i ?? -1], field);
  const extract = {
    rows: lines.map((): Record<string, Cell> => ({})),
    grid: { ...grid, lines: kept },
    columnsOf: (field: string) => bindings.find((binding) => binding.field === field)?.at ?? [],
    has: (field: string) => bindings.some((binding) => binding.field === field),
    placeOf,
    report(i: number, field: string, fault: Fault) {
      diagnostics.add(placeOf(i, field), fault);
      return null;
    },
  };
  const dialect = {
    takesMapping: mapped !== undefined,
    ...dialectOf(
      grid,
      lines.filter((line) => line !== null),
      bindings,
      context,
    ),
  };
  for (const binding of bindings)
    readField(binding, layout, missingFault(layout, binding.field, dialect.takesMapping), lines, dialect, extract);
  return extract as Extract<F>;
}
