import { InputError } from "../../errors.ts";
import { Diagnostics, quote, refuse } from "../../io/diagnostics.ts";
import { spell } from "../../io/numbers.ts";
import { decimal, resolve } from "../../io/quantity.ts";
import { fold } from "../../io/suggest.ts";
import { readGrid } from "../../io/tables/grid.ts";
import type { Grid, Heading, Line } from "../../io/tables/grid-types.ts";
import { decimalMarkOf, SETTLE } from "../../io/tables/marks.ts";
import { asMatrix } from "../../io/tables/matrix.ts";
import type { TableContext } from "../../io/tables/table.ts";
import type { Matrix } from "../../numerics/correlation.ts";
import { sum } from "../../numerics/statistics.ts";
import { ratingKey } from "../common/rating-names.ts";
import {
  applyMapping,
  bareName,
  checkTitleUnit,
  type GridKeys,
  whatWasFound,
  withNamedColumns,
} from "../quotes/read.ts";
import { isHorizon, oneYearBlock, pivotList } from "./one-year-block.ts";
import { MOST_RATINGS } from "./schema.ts";

const isDefault = (name: string) => /^(d|def|defaults?|defaulted|defauts?|ausfall)$/.test(fold(bareName(name)));
const isNotRated = (name: string) => /^(nr|n\/r|wr|wd|notrated|unrated|withdrawn|nonnote)$/.test(fold(bareName(name)));
const AGENCY_RATING = /^[abc]{1,3}[1-3+−-]?$/i;
const PROBABILITY = decimal([0, 100]);
/** How far from 1 a row may always add up, and how far at most if its figures are coarsely rounded. */
const ROUNDING = { always: 0.001, most: 0.02 };

const EXPECTED = "a header line that names the states: from,AAA,AA,…,D";
const NAMED = {
  recognises: (name: string) => AGENCY_RATING.test(name) || isDefault(name) || isNotRated(name),
  expected: EXPECTED,
};
const NUMBERED = { recognises: (name: string) => /^\d\d?$/.test(name), enough: 3, expected: EXPECTED };

const FIELDS = ["from", "to", "probability", "horizon", "default", "withdrawn"];
const fieldOf = (name: string) =>
  isHorizon(name) ? "horizon" : FIELDS.slice(0, 3).find((field) => field === fold(bareName(name)));
const LISTED = { recognises: (name: string) => fieldOf(name) !== undefined, enough: 3, expected: EXPECTED };

export type TransitionKeys = GridKeys & { readonly unit?: "decimal" | "percent" };

/** The header is that of a list, else the line that names the most states or, if none does, the first that numbers them. */
function findGrid(bytes: Uint8Array, file: string, keys: TransitionKeys, diagnostics: Diagnostics): Grid {
  const read = (heading: Heading, noted: Diagnostics) =>
    readGrid(bytes, file, withNamedColumns(heading, keys), noted, keys.sheet);
  const tried = (heading: Heading) => {
    try {
      return read(heading, new Diagnostics());
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  const isList =
    keys.columns?.probability || tried(LISTED)?.header.cells.some((name) => fieldOf(name) === "probability");
  const heading = isList ? LISTED : tried(NAMED) ? NAMED : NUMBERED;
  const mapped = applyMapping(read(heading, diagnostics), { ...heading, fields: FIELDS, fieldOf }, keys);
  const grid = pivotList(oneYearBlock(mapped, diagnostics));
  checkTitleUnit(grid, keys.unit, diagnostics);
  const labelAt = grid.header.cells.findIndex((name, at) =>
    keys.columns?.from ? fieldOf(name) === "from" : grid.lines.every(({ cells }) => NAMED.recognises(cells[at] ?? "")),
  );
  return heading === NUMBERED || labelAt < 0 || grid.lines.length === 0
    ? grid
    : asMatrix(grid, labelAt, NAMED, diagnostics);
}

/** On the agencies' scales, from the best: AAA, AA+, AA… or Aaa, Aa1, Aa2… */
function rankOf(rating: string): number {
  const letters = rating.toUpperCase().replace(/[^ABC]/g, "");
  const notch = /[+1]$/.test(rating) ? 0 : /[-−3]$/.test(rating) ? 2 : 1;
  return 9 * "ABC".indexOf(letters[0]) + 3 * (3 - letters.length) + notch;
}

/** The study names AAA whatever the case of the header. Moody's Aaa stays as it is. */
const spelt = (state: string) => (/^([abc])\1{0,2}[+−-]?$/.test(state) ? state.toUpperCase() : state);

/** The states of the columns, and each one's row without its label. Rows with no labels come in the columns' order. */
function layOut(grid: Grid): { states: string[]; rows: (Line | undefined)[] } {
  const { file, header, lines } = grid;
  const trimmed = (cells: readonly string[]) => cells.slice(0, cells.findLastIndex(Boolean) + 1);
  const names = trimmed(header.cells);
  const place = { file, row: header.row };
  if (lines.length === 0) refuse(place, "The matrix has no rows.", "Give one for each rating.");
  const width = Math.max(...lines.slice(0, 1000).map(({ cells }) => trimmed(cells).length));
  if (lines.length > width + 1) {
    const message = `${lines.length} rows for ${width} columns look like several matrices stacked, such as one for each horizon. ${whatWasFound(grid)}`;
    refuse(
      place,
      message,
      "Only the one-year matrix is wanted. Give it alone, add a column horizon, or choose its rows with where.",
    );
  }
  if (lines.length > MOST_RATINGS + 2)
    refuse(place, `The matrix has ${lines.length} rows.`, `Give from 1 to ${MOST_RATINGS} ratings, and default.`);
  if (names.some((name) => /^\d*[.,]\d+ ?%?$/.test(name)))
    refuse(place, "The first row holds probabilities.", "Start the table with a header line that names the states.");

  // Over the labels the header has an empty cell, a caption, or no cell at all.
  const margin = Math.min(...[header, ...lines].map(({ cells }) => cells.findIndex(Boolean)));
  const longest = Math.max(...lines.map(({ cells }) => trimmed(cells).length));
  const labelOf = ({ cells }: Line) => ratingKey(cells[margin] ?? "");
  const isText = (name: string) => spell(name).point === undefined && spell(name).comma === undefined;
  const captioned = names[margin] === "" || (isText(names[margin]) && !isText(names[margin + 1] ?? "x"));
  const labelled = captioned || longest > names.length || lines.some((line) => /\p{L}/u.test(labelOf(line)));
  const uncaptioned = !captioned && lines.some((line) => labelOf(line) === ratingKey(names[margin]));
  const states = names.slice(margin + Number(labelled && !uncaptioned));
  const keys = states.map(ratingKey);
  states.forEach((state, i) => {
    if (state === "") refuse({ ...place, column: String(i + 1) }, "The column has no name.", "Name its rating.");
    if (keys.indexOf(keys[i]) < i) refuse({ ...place, column: state }, "The column is given twice.", "Keep one.");
  });

  const rows: (Line | undefined)[] = states.map(() => undefined);
  lines.forEach((line, order) => {
    const [label, cells] = [line.cells[margin] ?? "", line.cells.slice(margin + Number(labelled))];
    const at = !labelled ? order : isDefault(label) ? states.findIndex(isDefault) : keys.indexOf(labelOf(line));
    const here = { file, row: line.row };
    const columns = `The columns are ${states.join(", ")}`;
    if (at < 0 || at >= states.length)
      refuse(here, `The row${labelled ? ` ${quote(label)}` : ""} has no column.`, `${columns}: give one row for each.`);
    if (rows[at])
      refuse(
        here,
        `${states[at]} is already on row ${rows[at].row}.`,
        "Keep one. If matrices are stacked, give only that of one year.",
      );
    if (trimmed(cells).length > states.length)
      refuse(here, `The row has ${trimmed(cells).length} figures.`, `${columns}: give one figure for each.`);
    rows[at] = { row: line.row, cells: states.map((_, i) => cells[i] ?? "") };
  });
  return { states, rows };
}

/**
 * A one-year transition matrix, by rating and state, default last. Its rows tell percent from decimals by their sums,
 * and are scaled to add up to 1, which shares out rounding and a column of withdrawn ratings in proportion.
 */
export function readTransitions(
  bytes: Uint8Array,
  file: string,
  { diagnostics, decimalMark }: TableContext,
  keys: TransitionKeys = {},
) {
  const grid = findGrid(bytes, file, keys, diagnostics);
  const { states, rows } = layOut(grid);
  const mark = decimalMarkOf(grid, decimalMark);
  const figures = rows.map((line) =>
    line?.cells.map((text, i) => {
      const place = { file, row: line.row, column: states[i] };
      // The row's sum shows whether an empty cell or a dash is really 0.
      const value = /^[-–—]?$/.test(text) ? 0 : resolve(text, spell(text), PROBABILITY, mark, SETTLE);
      if (typeof value !== "number") refuse(place, value.message, "Give a probability, as a decimal or in percent.");
      if (value < 0) refuse(place, `The probability ${text} is negative.`, "Give probabilities, not intensities.");
      return value;
    }),
  );

  const rated = states.flatMap((state, i) => (isNotRated(state) ? [] : [i]));
  const absorbs = (i: number) => figures[i]?.every((value, j) => j === i || value === 0);
  const defaults = rated.filter((i) => isDefault(states[i]));
  const last = defaults[0] ?? rated.slice(-1).find(absorbs);
  const top = { file, row: grid.header.row };
  if (last === undefined)
    refuse(
      top,
      "No column is that of default.",
      `Name it D, or give it as default under columns. ${whatWasFound(grid)}`,
    );
  if (defaults.length > 1) refuse(top, "Several columns are that of default.", "Add them up in one.");
  if (absorbs(last) === false)
    refuse({ file, row: rows[last]?.row }, "Bonds leave default.", leavingRemedy(figures.filter((row) => !!row)));
  const ratings = rated.filter((i) => i !== last);
  if (ratings.every((i) => AGENCY_RATING.test(states[i])))
    ratings.sort((a, b) => rankOf(states[a]) - rankOf(states[b]));
  if (ratings.length === 0 || ratings.length > MOST_RATINGS)
    refuse(top, `The matrix has ${ratings.length} ratings.`, `Give from 1 to ${MOST_RATINGS}, and default.`);

  const given = ratings.map(
    (i) => figures[i] ?? refuse({ file }, `${states[i]} has no row.`, "Give one for each rating."),
  );
  const whole = sum(given.map(sum)) / given.length > 10 ? 100 : 1;
  const signed = rows.some((line) => line?.cells.some((text) => text.endsWith("%")));
  const unit = whole === 100 ? "percent" : "decimal";
  if (keys.unit && keys.unit !== unit && !signed)
    refuse(
      top,
      `The rows add up to about ${whole}, but the study's unit is ${keys.unit}.`,
      `Set unit to ${unit}, or remove it.`,
    );
  const places = Math.max(...given.flat().map((value) => (value / whole).toFixed(9).replace(/0+$/, "").length - 2));
  const slack = Math.min(Math.max((states.length / 2) * 10 ** -places, ROUNDING.always), ROUNDING.most);
  const transitions: Matrix = given.map((row, k) => {
    const place = { file, row: rows[ratings[k]]?.row };
    if (!(Math.abs(sum(row) / whole - 1) <= slack + 1e-12)) {
      const remedy = "Each row holds where one rating goes in a year. Put withdrawn ratings in a column named NR.";
      refuse(place, `The row adds up to ${Number(sum(row).toPrecision(6))}, not ${whole}.`, remedy);
    }
    const kept = [...ratings, last].map((i) => row[i]);
    if (sum(kept) === 0) refuse(place, "Every bond of the row loses its rating.", "Remove that rating.");
    return kept.map((value) => value / sum(kept));
  });
  return { ratings: ratings.map((i) => spelt(states[i])), transitions };
}

function leavingRemedy(rows: readonly (readonly number[])[]): string {
  const totals = rows[0].map((_, j) => sum(rows.map((row) => row[j])));
  const transposed = totals.every((total) => Math.abs(total / totals[0] - 1) <= ROUNDING.most);
  return transposed ? "Transpose the matrix: a row is the starting rating." : "Put all of that row in its own column.";
}
