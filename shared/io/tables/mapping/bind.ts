// From a study's mapping and a file's header to the source of each field.

import { type Diagnostics, type Fault, type Path, quote, type Report } from "../../diagnostics.ts";
import { closest, fold, suggest } from "../../suggest.ts";
import { validate } from "../../yaml/validate.ts";
import { columnsNamed, findColumn, givenTwice, listColumns } from "../columns.ts";
import { placeOfGrid } from "../grid.ts";
import type { Grid } from "../grid-types.ts";
import { bareName } from "../unit-words.ts";
import { type Kind, type Layout, quantityIn, sameAs, valueSchema } from "./layout.ts";
import { listed, type Mapping, type Rule, UNITS, type Unit } from "./table-keys.ts";
import type { Unread } from "./unread.ts";

/** Undefined where the field is left out, and null once its fault is reported. */
export type Cell = string | number | null | undefined;

/** A table that takes a mapping, and where the study gives it. */
export interface Mapped {
  readonly key: Path;
  readonly keys: Mapping;
  readonly report: Report;
  readonly unread: Unread;
}

export interface Binding {
  readonly field: string;
  readonly kind: Kind;
  /** Positions in the header. With none, every row has the value `otherwise`. */
  readonly at: readonly number[];
  readonly unit?: Unit;
  readonly codes?: ReadonlyMap<string, Cell>;
  /** The value of an empty cell. */
  readonly otherwise?: Cell;
}

const UNIT_OF: Record<Unit, string> = {
  percent: "decimal",
  per_mille: "decimal",
  bp: "decimal",
  percent_of_par: "price",
  thousands: "amount",
  millions: "amount",
  months: "time",
  per_month: "flow",
  per_quarter: "flow",
  decimal: "decimal",
  as_written: "any",
};

function suits(layout: Layout, field: string, unit: Unit): boolean {
  const [to, own] = [UNIT_OF[unit], quantityIn(layout.fields[field])?.unit];
  if (to === "price") return Boolean(layout.priced?.includes(field));
  if (to === "time") return (layout.years?.[field] ?? "only") !== "only";
  if (to === "flow") return own === "amount" && Boolean(layout.yearly?.includes(field));
  return to === "any" ? own !== undefined : own === to;
}

function ruleOf(source: NonNullable<Mapping["columns"]>[string]): Rule {
  if (typeof source === "string" || Array.isArray(source)) return { column: source };
  const { position, ...rule } = source;
  return position === undefined || rule.column !== undefined ? source : { ...rule, column: `#${position}` };
}

/** The columns that a study's keys name. */
export function namedColumns({ columns = {}, where = {}, unread = [] }: Mapping): string[] {
  const mapped = Object.values(columns).flatMap((source) => ruleOf(source).column ?? []);
  return [...mapped, ...Object.keys(where), ...unread];
}

function ruleFault(layout: Layout, field: string, { column, constant, ...rest }: Rule): Fault | undefined {
  const kind = layout.fields[field];
  const { unit, values } = rest;
  if ((column === undefined) === (constant === undefined) || rest.position !== undefined)
    return { message: "The field needs one source.", remedy: "Give either column, position or constant." };
  if (constant !== undefined && Object.keys(rest).length > 0)
    return { message: "A constant is used as it stands.", remedy: `Remove ${Object.keys(rest).join(" and ")}.` };
  if (kind === "date" && listed(column).length > 1 && !values)
    return { message: "A date comes from one column.", remedy: "Name only one." };
  if (!unit) return undefined;
  if (values) return { message: "Listed values are used as they stand.", remedy: "Remove unit." };
  if (suits(layout, field, unit)) return undefined;
  const suited = UNITS.filter((name) => name !== "as_written" && name !== "decimal" && suits(layout, field, name));
  const remedy = suited.length > 0 ? `Use one of: ${suited.join(", ")}.` : "Remove unit.";
  return { message: `${field} cannot be in ${unit}.`, remedy };
}

/** Finds the columns of one table, and reports those that the study and the file do not agree on. */
export class Binder {
  /** The positions that have been asked for. */
  readonly taken = new Set<number>();
  private readonly skipped = new Set<number>();
  private readonly names: readonly string[];
  private readonly grid: Grid;
  private readonly diagnostics: Diagnostics;
  private readonly given: Mapped | undefined;

  constructor(grid: Grid, diagnostics: Diagnostics, given: Mapped | undefined) {
    this.grid = grid;
    this.diagnostics = diagnostics;
    this.given = given;
    this.names = grid.header.cells.map(fold);
  }

  /** The position of a column that the study names at `path`, or −1. */
  find(name: string, path: Path): number {
    const found = columnsNamed(this.grid, name);
    const [at = -1] = found;
    if (at < 0) this.report(path, findColumn(this.grid, name) as Fault);
    else if (found.length > 1)
      this.note(name, { ...givenTwice(this.grid, found), ...(!this.given && { remedy: "Keep one." }) });
    this.taken.add(at);
    return at;
  }

  /** Keeps every column of that name from being read under it. */
  skip(name: string): void {
    for (const at of columnsNamed(this.grid, name)) {
      this.taken.add(at);
      this.skipped.add(at);
    }
  }

  /** The mapped fields, then those that the file holds under their own names in columns not yet taken. */
  bind(layout: Layout, columns: Mapping["columns"] = {}): Binding[] {
    const fields = Object.keys(layout.fields);
    const bindings = Object.entries(columns).flatMap(([field, source]) => {
      if (fields.includes(field)) return this.mapped(layout, field, ruleOf(source));
      const fault = { message: "The table has no such field.", remedy: suggest(field, fields) };
      this.report(["columns", field], fault);
      return [];
    });
    const alone = new Set(bindings.flatMap(({ at }) => (at.length === 1 ? at : [])));
    for (const field of fields) {
      const at = this.ownColumn(field, fields);
      if (at < 0 || sameAs(layout, field).some((same) => Object.hasOwn(columns, same))) continue;
      // A column that is one factor of a product is still read for its own field.
      const spokenFor = layout.required.includes(field) ? alone : this.taken;
      if (spokenFor.has(at) || this.skipped.has(at)) continue;
      bindings.push({ field, kind: layout.fields[field], at: [this.find(this.grid.header.cells[at], [])] });
    }
    for (const field of fields) {
      const group = sameAs(layout, field);
      const given = bindings.map((binding) => binding.field).filter((bound) => group.includes(bound));
      if (field !== group[0]) continue;
      if (given.length > 1) {
        const remedy = "Name only one of them under columns.";
        this.note(given[1], { message: `${given.join(" and ")} say the same thing.`, remedy });
      } else if (given.length === 0 && layout.required.includes(field)) {
        this.reportMissing(group, fields);
        bindings.push({ field, kind: layout.fields[field], at: [], otherwise: null });
      }
    }
    return this.withUnits(layout, bindings);
  }

  /** The column that bears a field's name, alone or else with a unit, as "term (months)" does. */
  private ownColumn(field: string, fields: readonly string[]): number {
    if (this.names.includes(fold(field))) return this.names.indexOf(fold(field));
    const found = this.grid.header.cells.flatMap((name, at) => {
      const free = !this.skipped.has(at) && !fields.some((other) => fold(other) === this.names[at]);
      return free && fold(bareName(name)) === fold(field) ? at : [];
    });
    return found.length === 1 ? found[0] : -1;
  }

  /** Gives the table's units to the columns that have none. */
  private withUnits(layout: Layout, bindings: Binding[]): Binding[] {
    const units = listed(this.given?.keys.unit ?? []);
    for (const unit of units) {
      if (bindings.some(({ field }) => suits(layout, field, unit))) continue;
      this.report(["unit"], { message: `No column of the table can be in ${unit}.`, remedy: "Remove it." });
    }
    return bindings.map((binding) => {
      if (binding.unit || binding.codes || binding.at.length === 0) return binding;
      const suited = units.filter((unit) => suits(layout, binding.field, unit));
      const [unit, other] = suited.length > 1 ? suited.filter((one) => one !== "as_written") : suited;
      if (other) {
        const message = `${binding.field} could be in ${unit} or in ${other}.`;
        this.report(["unit"], { message, remedy: "Give it its own unit under columns." });
      }
      return { ...binding, unit };
    });
  }

  private mapped(layout: Layout, field: string, rule: Rule): Binding {
    const [kind, path] = [layout.fields[field], ["columns", field]];
    const stated = (value: unknown, ...keys: string[]): Cell =>
      value === undefined || value === ""
        ? undefined
        : validate(valueSchema(kind), value, (_, fault) => this.report([...path, ...keys], fault));
    const at = listed(rule.column ?? []).map((name) => this.find(name, path));
    const fault = ruleFault(layout, field, rule);
    if (fault) this.report(path, fault);
    if (fault || at.includes(-1)) return { field, kind, at: [], otherwise: null };
    const codes = Object.entries(rule.values ?? {}).map(
      ([code, value]) => [code, stated(value, "values", code)] as const,
    );
    const otherwise = at.length > 0 ? stated(rule.if_empty, "if_empty") : stated(rule.constant, "constant");
    return { field, kind, at, unit: rule.unit, otherwise, ...(rule.values && { codes: new Map(codes) }) };
  }

  private reportMissing([field, ...others]: readonly string[], fields: readonly string[]): void {
    const free = this.grid.header.cells.filter((cell, at) => cell !== "" && !this.taken.has(at));
    const lookalike = closest(
      field,
      free.filter((cell) => !fields.includes(cell)),
    );
    const [named, stated] = this.given
      ? [", or name it under columns in the study", ", or give its column or a constant under columns in the study"]
      : ["", ""];
    const remedy = lookalike
      ? `If ${quote(lookalike)} is that column, rename it${named}.`
      : `Add ${[field, ...others].join(" or ")}${stated}.`;
    const found = lookalike ? "" : ` The header has: ${listColumns(this.grid.header.cells)}.`;
    this.note(field, { message: "The column is missing.", remedy: remedy + found });
  }

  private report(path: Path, fault: Fault): void {
    this.given?.report([...this.given.key, ...path], fault);
  }

  private note(column: string, fault: Fault): void {
    this.diagnostics.add({ ...placeOfGrid(this.grid), row: this.grid.header.row, column }, fault);
  }
}
