// Settles each column's unit between what the study says and what the file does.

import { type Fault, quote } from "../../diagnostics.ts";
import { spell } from "../../numbers.ts";
import { titlesOf } from "../grid.ts";
import type { Grid, Line } from "../grid-types.ts";
import { labelsOf, upperRows } from "../labels.ts";
import { isUnitCell, plainWords, type StatedUnit, unitsStated } from "../unit-words.ts";
import type { Binding } from "./bind.ts";
import { type Layout, quantityIn } from "./layout.ts";
import type { Unit } from "./table-keys.ts";

const RATES: StatedUnit[] = ["other_scale", "per_mille", "bp", "percent", "decimal"];
const AMOUNTS: StatedUnit[] = ["billions", "millions", "thousands"];
const TIMES: StatedUnit[] = ["months", "quarters", "weeks", "days", "years"];
const PERIODS: StatedUnit[] = ["per_year", "per_month", "per_quarter"];
/** nestcap's own. */
const PLAIN: StatedUnit[] = ["decimal", "currency", "years", "per_year"];

/** A letter in brackets, which means what suits its column. */
const SHORT: Partial<Record<string, StatedUnit[]>> = { k: ["thousands"], m: ["millions", "months"] };
const OF_UNITS = /\b(?:units?|unites?|einheit|scale|echelle|currency|devise)\b/;

/** The columns that may give the unit of the others. */
export const unitColumns = ({ header }: Grid): number[] =>
  header.cells.flatMap((name, at) => (OF_UNITS.test(plainWords(name)) ? at : []));

/** What a column of units says of the others, as a title would. */
function unitCells(grid: Grid): { row: number; text: string }[] {
  const { header, lines } = grid;
  return unitColumns(grid).flatMap((at) => {
    const name = header.cells[at];
    const worded = lines.filter(({ cells }) => cells[at] && /^\D/.test(cells[at]));
    const rows = new Map(worded.reverse().map(({ row, cells }) => [cells[at], row]));
    return [...rows].flatMap(([cell, row]) => (isUnitCell(cell) ? { row, text: `${name}: ${cell}` } : []));
  });
}

interface Statement {
  readonly unit: StatedUnit;
  readonly text: string;
  readonly row: number;
  /** A title may speak of some columns only. */
  readonly inTitle: boolean;
}

/** The unit among `units` that the column's labels state, or else a title. */
function statement(grid: Grid, at: readonly number[], units: StatedUnit[], titles: boolean): Statement | undefined {
  const stated = (text: string, row: number, inTitle: boolean) => {
    const among = [...unitsStated(text), ...(SHORT[/\(([km])\)/i.exec(text)?.[1].toLowerCase() ?? ""] ?? [])].filter(
      (unit) => units.includes(unit),
    );
    // In a title, "month" more often dates the file, and "EUR" is more often part of a name.
    const unit = among.find((found) => !inTitle || !PLAIN.includes(found));
    const loose = inTitle && units === TIMES && !/(\b(in|en) |[(:] ?)(mo|tri|quar|days|jours|weeks|sem)/i.test(text);
    return unit && !loose ? { unit, text, row, inTitle } : [];
  };
  const rowOf = (text: string) => (grid.units?.find(({ cells }) => cells.includes(text)) ?? grid.header).row;
  const own = at.flatMap((c) => labelsOf(grid, c).flatMap((text) => stated(text, rowOf(text), false)));
  if (own.length > 0 || !titles) return own.findLast(({ unit }) => !PLAIN.includes(unit)) ?? own.at(-1);
  // The first cell of an upper header may be a title, as may a row of one or two cells.
  const upper = new Map(upperRows(grid).map(({ row, cells }) => [row, cells]));
  const texts = titlesOf(grid).map(({ row, text }) => {
    const cells = upper.get(row) ?? [];
    return { row, text: cells.filter(Boolean).length > 2 ? cells[0] : text };
  });
  const others = [...texts, ...unitCells(grid)];
  return others.flatMap(({ row, text }) => stated(text, row, true))[0];
}

/** The kinds of unit that a field can be in. */
function scalesOf({ field, kind }: Binding, layout: Layout): StatedUnit[][] {
  const unit = quantityIn(kind)?.unit;
  const amounts: StatedUnit[] = [...AMOUNTS, "currency"];
  return [
    unit === "decimal" && RATES,
    unit === "amount" && amounts,
    layout.priced?.includes(field) && (["percent"] as StatedUnit[]),
    quantityIn(kind)?.isCount && AMOUNTS,
    layout.years?.[field] && TIMES,
    layout.yearly?.includes(field) && PERIODS,
  ].filter((units) => Array.isArray(units));
}

/** The units of a rule that agree with what the file states. */
function agreeing({ field, kind }: Binding, layout: Layout, stated: StatedUnit): Unit[] {
  const isAmount = quantityIn(kind)?.unit === "amount";
  if (stated === "percent") return [isAmount ? "percent_of_par" : "percent"];
  if (stated === "months") return layout.years?.[field] === "only" ? [] : [stated];
  if (stated === "per_month" || stated === "per_quarter") return isAmount ? [stated] : [];
  if (stated === "thousands" || stated === "millions") return isAmount ? [stated] : [];
  return stated === "bp" || stated === "per_mille" || stated === "decimal" ? [stated] : [];
}

/** Whether a unit of the study speaks of the same thing as `units`. */
const bearsOn = (unit: Unit | undefined, units: StatedUnit[]) =>
  unit === "percent_of_par" ? units.includes("percent") : units.includes(unit as StatedUnit);

/** The binding with the unit in which its column is read, or the fault that leaves the unit in doubt. */
export function settleUnit(
  binding: Binding,
  layout: Layout,
  grid: Grid,
  lines: readonly Line[],
  takesMapping: boolean,
): Binding | (Fault & { readonly row: number }) {
  const { field, kind, at, codes } = binding;
  let { unit } = binding;
  if (codes || at.length === 0 || unit === "as_written") return binding;
  for (const units of scalesOf(binding, layout)) {
    const isPrice = units.length === 1;
    const found = statement({ ...grid, lines }, at, units, !isPrice && units !== PERIODS && !quantityIn(kind)?.isCount);
    if (!found) continue;
    const [right] = agreeing(binding, layout, found.unit);
    const given = bearsOn(unit, units);
    // A price has no scale of its own, and a title's unit gives way to a column's.
    if (given ? unit === right : PLAIN.includes(found.unit) || unit === "percent_of_par") continue;
    // A title may speak of other rates than this one.
    if (given && found.inTitle && units === RATES && unit === "decimal") continue;

    const figures = lines.flatMap(({ cells }) => (cells[at[0]] ? spell(cells[at[0]]) : []));
    const sizes = figures.flatMap(({ point, comma, unit }) =>
      unit === "%" ? [] : Math.min(Math.abs(point ?? Infinity), Math.abs(comma ?? Infinity)),
    );
    if (!given && at.length === 1 && !isPrice && !sizes.some((size) => size > 0 && size < Infinity)) continue;
    // "Rate (%)" is as often over 0.035 as over 3.5, and a study in thousands needs no conversion.
    const beyond = sizes.some((size) => size < Infinity && size > (quantityIn(kind)?.allowed[1] ?? Infinity));
    const certain = units === RATES ? beyond && at.length === 1 : right === "months" && !found.inTitle;
    if (!unit && right && certain) {
      unit = right;
      continue;
    }
    const says = `${quote(found.text)} says ${found.unit.replace("_", " ").replace("other scale", "another scale")}`;
    const give = right ? `Give ${field} unit: ${right} under columns` : "Convert the column";
    return {
      row: found.row,
      message: `${says}, but the study ${given ? `says ${unit}` : `does not, so ${field} would be misread`}.`,
      remedy: takesMapping
        ? `${give}, or unit: as_written if its numbers are in the study's own unit.`
        : "Convert the column, or write % in each cell of a rate, and correct that text.",
    };
  }
  return { ...binding, unit };
}
