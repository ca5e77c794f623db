// A table of market data may be a list or a matrix, so the study's mapping is applied to its grid before it is read.

import { type Diagnostics, quote, refuse } from "../../io/diagnostics.ts";
import { fold, suggest } from "../../io/suggest.ts";
import { unitOf } from "../../io/tables/cells.ts";
import { findColumn, positionIn } from "../../io/tables/columns.ts";
import { placeOfGrid, readGrid, widthOf } from "../../io/tables/grid.ts";
import type { Grid, Heading, Line } from "../../io/tables/grid-types.ts";
import { upperRows, withLabels } from "../../io/tables/labels.ts";
import { namedColumns } from "../../io/tables/mapping/bind.ts";
import { looseCode } from "../../io/tables/mapping/codes.ts";
import { listed, type Mapping, type Rule } from "../../io/tables/mapping/table-keys.ts";
import { unitStated } from "../../io/tables/unit-words.ts";

export type GridKeys = Mapping & { readonly file?: string; readonly sheet?: string };

export interface MarketHeading extends Heading {
  /** What `columns` may name. */
  readonly fields: readonly string[];
  /** The field that a header's cell stands for by its own name. */
  fieldOf(name: string): string | undefined;
}

/** A header without what follows it in brackets: its unit, or the file's own name of a mapped column. */
export const bareName = (cell: string) => cell.replace(/\s*[([].*/s, "");

/** Ends a message about a layout that cannot be read. */
export function whatWasFound({ header, lines }: Grid): string {
  const start = ({ cells }: Line) => quote(cells.slice(0, cells.findLastIndex(Boolean) + 1).join(" | "));
  return `Its header is ${start(header)}, and ${lines.length > 0 ? `its first row ${start(lines[0])}` : "it has no row"}.`;
}

const SUFFIXES: Partial<Record<string, string>> = { percent: "%", bp: " bp", decimal: "" };

function positionOf(grid: Grid, name: string): number {
  const at = findColumn(grid, name);
  return typeof at === "number" ? at : refuse({ ...placeOfGrid(grid), row: grid.header.row }, at.message, at.remedy);
}

function keptLines(grid: Grid, where: NonNullable<Mapping["where"]>): readonly Line[] {
  let { lines } = grid;
  for (const [name, values] of Object.entries(where)) {
    const [at, wanted] = [positionOf(grid, name), new Set(listed(values).map(looseCode))];
    const seen = [...new Set(lines.map(({ cells }) => cells[at] ?? ""))];
    // A row whose cells are out of place cannot be judged, and is kept to be refused.
    lines = lines.filter((line) => widthOf(line) > widthOf(grid.header) || wanted.has(looseCode(line.cells[at] ?? "")));
    if (lines.length > 0) continue;
    const remedy = `Give where the values as the file writes them: ${seen.slice(0, 8).map(quote).join(", ")}.`;
    refuse({ ...placeOfGrid(grid), column: name }, "No row is kept.", remedy);
  }
  return lines;
}

/** A field's header and cells, by its rule. `at` is its place in the file, absent for a constant. */
function columnOf(grid: Grid, field: string, { column, position, constant, unit, values = {}, if_empty }: Rule) {
  const place = { ...placeOfGrid(grid), column: field };
  const names = [...listed(column ?? []), ...(position ? [`#${position}`] : [])];
  if (names.length + Number(constant !== undefined) !== 1)
    refuse(place, "The field needs one source.", "Under columns, give it one column or a constant.");
  const isPeriod = ["expiry", "maturity", "tenor", "term", "horizon"].includes(field);
  if (unit && !(isPeriod ? unit === "months" : SUFFIXES[unit] !== undefined))
    refuse(
      place,
      `${field} cannot be in ${unit}.`,
      `Under columns, give ${isPeriod ? "months" : "percent, bp or decimal"}.`,
    );
  const at = names.length > 0 ? positionOf(grid, names[0]) : undefined;
  const own = at === undefined ? "" : (grid.header.cells[at] ?? "");
  const headed = unitStated(own);
  if (unit && headed && headed !== unit)
    refuse(place, `The header ${quote(own)} says ${headed}, but the study says ${unit}.`, "Make them agree.");
  const codes = new Map(Object.entries(values).map(([code, value]) => [looseCode(code), value]));
  const cell = ({ row, cells }: Line): string => {
    const text = at === undefined ? String(constant) : (cells[at] ?? "");
    const stated = text === "" ? if_empty : codes.get(looseCode(text));
    if (stated !== undefined) return String(stated);
    if (!unit || !SUFFIXES[unit] || !/\d/.test(text) || unitOf(text) === unit) return text;
    if (unitOf(text)) refuse({ ...place, row }, `${quote(text)} is not in ${unit}.`, "Remove unit under columns.");
    return text + SUFFIXES[unit];
  };
  const notes = [fold(own) !== fold(field) && own, !unitStated(own) && unit].filter(Boolean);
  return { field, at, name: notes.length > 0 ? `${field} (${notes.join(", ")})` : field, cell };
}

/**
 * The rows that `where` keeps. A mapped column is named `field (its own name)`, and constants come first. Columns that
 * only filter, that are `unread`, or whose field is taken from elsewhere are left out. `units` gains the rows over the header.
 */
export function applyMapping(grid: Grid, { fields, fieldOf }: MarketHeading, keys: Mapping): Grid {
  const { columns = {}, where = {}, unread = [] } = keys;
  const units = [...upperRows(grid), ...(grid.units ?? [])];
  if (!keys.columns && !keys.where && !keys.unread) return { ...grid, units };
  const mapped = Object.entries(columns).map(([field, source]) => {
    if (!fields.includes(field))
      refuse(placeOfGrid(grid), `The table has no field ${quote(field)}.`, suggest(field, fields));
    return columnOf(grid, field, typeof source === "string" || Array.isArray(source) ? { column: source } : source);
  });
  const [skipped, filters] = [unread, Object.keys(where)].map((names) => names.map((name) => positionOf(grid, name)));
  const width = Math.max(widthOf(grid.header), ...mapped.map(({ at = -1 }) => at + 1));
  const own = Array.from({ length: width }, (_, at) => {
    const [name, rules] = [grid.header.cells[at] ?? "", mapped.filter((column) => column.at === at)];
    if (rules.length > 0) return rules;
    const field = fieldOf(name);
    const dropped = skipped.includes(at) || (field ? Object.hasOwn(columns, field) : filters.includes(at));
    return dropped ? [] : [{ at, name, cell: ({ cells }: Line) => cells[at] ?? "" }];
  });
  const all = [...mapped.filter(({ at }) => at === undefined), ...own.flat()];
  return {
    ...grid,
    header: { row: grid.header.row, cells: all.map(({ name }) => name) },
    units: units.map(({ row, cells }) => ({ row, cells: all.map(({ at = -1 }) => cells[at] ?? "") })),
    lines: keptLines(grid, where).map((line) => ({
      row: line.row,
      cells: [...all.map(({ cell }) => cell(line)), ...line.cells.slice(width)],
    })),
  };
}

/** The heading that also knows the columns which the study names. */
export function withNamedColumns(heading: Heading, keys: Mapping): Heading {
  const named = new Set(namedColumns(keys).map(fold));
  return {
    ...heading,
    byPosition: namedColumns(keys).some(positionIn),
    recognises: (name) => heading.recognises(name) || named.has(fold(name)),
  };
}

export function readMarketGrid(
  bytes: Uint8Array,
  file: string,
  heading: MarketHeading,
  keys: GridKeys,
  diagnostics: Diagnostics,
): Grid {
  const grid = readGrid(bytes, file, withNamedColumns(heading, keys), diagnostics, keys.sheet);
  return applyMapping(withLabels(grid, diagnostics), heading, keys);
}
