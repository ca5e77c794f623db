import { type Fault, quote, refuse } from "../../io/diagnostics.ts";
import { percent } from "../../io/quantity.ts";
import { isBlank, readFigure, type Unit, unitOf } from "../../io/tables/cells.ts";
import { lineFault } from "../../io/tables/line-fault.ts";
import { decimalMarkOf } from "../../io/tables/marks.ts";
import type { TableContext } from "../../io/tables/table.ts";
import { impliedDefault, type SpreadQuote } from "../../market/credit/spreads.ts";
import { findRating } from "../common/rating-names.ts";
import {
  captionOf,
  checkColumnUnit,
  checkTitleDate,
  checkTitleUnit,
  coreName,
  type GridKeys,
  plainPeriod,
  readMarketGrid,
  readPeriod,
  whatWasFound,
} from "../quotes/read.ts";

const LIST = ["rating", "term", "spread"];
const fieldOf = (name: string) => {
  const core = coreName(name);
  return ["maturity", "tenor"].includes(core) ? "term" : LIST.find((field) => field === core);
};

interface Setting extends GridKeys {
  readonly date?: string;
  readonly period_unit?: string;
  readonly ratings: readonly string[];
  readonly recovery: number;
  readonly unit?: Unit;
}

function spreadFault({ spread, term }: SpreadQuote, recovery: number): Fault | undefined {
  if (spread < 0)
    return { message: "The spread is negative, which the model cannot match.", remedy: "Check it.", warning: true };
  const probability = impliedDefault(spread, recovery, term);
  if (probability <= 1) return undefined;
  const bp = (value: number) => `${Number((1e4 * value).toPrecision(5))} bp`;
  const implied = Number.isFinite(probability) ? `of ${Number(probability.toPrecision(4))}, ` : "";
  return {
    message: `With a recovery of ${percent(recovery)}, ${bp(spread)} for ${term} years implies a default probability ${implied}over 1.`,
    remedy: `Check the unit and the recovery: this spread can be at most ${bp(-Math.log(recovery) / term)}.`,
  };
}

/** Zero-coupon spreads, as a list or with a column for each term or rating. Null once its errors are reported. */
export function readSpreads(bytes: Uint8Array, file: string, setting: Setting, context: TableContext) {
  const { diagnostics } = context;
  const isRating = (name: string) => typeof findRating(name, setting.ratings) === "string";
  const heading = {
    fields: LIST,
    fieldOf,
    recognises: (name: string) => fieldOf(name) !== undefined,
    expected: "a header line: rating,term,spread, or rating and then the terms, or term and then the ratings",
  };
  const grid = readMarketGrid(bytes, file, heading, setting, diagnostics);
  const { header, lines, delimiter } = grid;
  const names = header.cells.slice(0, header.cells.findLastIndex(Boolean) + 1);
  const fields = names.map(fieldOf);
  const [ratingAt, termAt, spreadAt] = LIST.map((name) => fields.indexOf(name));
  const ratingsAcross = ratingAt < 0 && spreadAt < 0 && termAt >= 0 && names.some(isRating);
  const listed = !ratingsAcross && (termAt >= 0 || spreadAt >= 0);
  for (const column of listed ? LIST : [ratingsAcross ? "term" : "rating"]) {
    const count = fields.filter((field) => field === column).length;
    const message = count ? "The column is given twice." : "The column is missing.";
    const remedy = `Start the table with ${heading.expected}, or name its columns under columns. ${whatWasFound(grid)}`;
    if (count !== 1) refuse({ file, row: header.row, column }, message, remedy);
  }
  const mark = decimalMarkOf(grid, context.decimalMark);
  const unmarked = { message: "The spread has no unit.", remedy: "Set quotes.unit to bp, percent or decimal." };

  let sound = true;
  /** The value, or undefined once its fault is reported. */
  const accept = <T>(row: number, at: number | undefined, value: T | Fault): T | undefined => {
    if (typeof value !== "object" || value === null) return value;
    diagnostics.add({ file, row, column: at === undefined ? undefined : names[at] }, value as Fault);
    sound &&= (value as Fault).warning === true;
    return undefined;
  };
  const labelAt = ratingsAcross ? termAt : ratingAt;
  const columns = listed ? [spreadAt] : names.flatMap((name, at) => (at === labelAt || name === "" ? [] : [at]));
  const unnamed = names.findIndex(
    (name, at) => !listed && name === "" && at > labelAt && lines.some(({ cells }) => !isBlank(cells[at] ?? "")),
  );
  if (unnamed >= 0) {
    const message = `The column after ${quote(names.slice(0, unnamed).findLast(Boolean))} holds values, but has no header.`;
    refuse({ file, row: header.row }, message, `Give it its ${ratingsAcross ? "rating" : "term"}, or remove it.`);
  }
  const units = columns.map((at) => checkColumnUnit(grid, at, setting.unit, "quotes.unit"));
  if (!listed) checkColumnUnit(grid, labelAt, setting.unit, "quotes.unit");
  checkTitleUnit(grid, setting.unit, diagnostics);
  checkTitleDate(grid, setting.date, diagnostics);
  const periods =
    termAt < 0
      ? { texts: columns.map((at) => names[at]), caption: names[labelAt] }
      : { texts: lines.map(({ cells }) => cells[termAt] ?? ""), caption: captionOf(grid, termAt) };
  const plain = plainPeriod(grid, { kind: "term", ...periods }, setting.period_unit, diagnostics);
  const termOf = (row: number, at: number, text = "") => accept(row, at, readPeriod(text, plain));
  const ratingOf = (row: number, at: number, text = "") => accept(row, at, findRating(text, setting.ratings));
  const terms = columns.map((at) => (termAt < 0 ? termOf(header.row, at, names[at]) : undefined));
  const ratings = columns.map((at) => (ratingsAcross ? ratingOf(header.row, at, names[at]) : undefined));
  const rowOf = new Map<string, number>();
  const quotes = lines.flatMap((line) => {
    const { row, cells } = line;
    if (!accept(row, undefined, lineFault(line, names.length, delimiter, labelAt) ?? true)) return [];
    const ownRating = ratingsAcross ? undefined : ratingOf(row, ratingAt, cells[ratingAt]);
    const ownTerm = termAt < 0 ? undefined : termOf(row, termAt, cells[termAt]);
    return columns.flatMap((at, k): SpreadQuote[] => {
      const text = cells[at] ?? "";
      if (!listed && isBlank(text)) return [];
      const [rating, term] = [ownRating ?? ratings[k], ownTerm ?? terms[k]];
      const unit = setting.unit ?? unitOf(text) ?? units[k];
      const spread = accept<number>(row, at, unit ? readFigure(text, unit, 1, mark) : unmarked);
      if (rating === undefined || term === undefined || spread === undefined) return [];
      const earlier = rowOf.get(`${term} ${rating}`);
      const twice = { message: `${rating} at ${term} years is already on row ${earlier}.`, remedy: "Keep one." };
      accept(row, at, earlier ? twice : spreadFault({ rating, term, spread }, setting.recovery));
      rowOf.set(`${term} ${rating}`, row);
      return [{ rating, term, spread }];
    });
  });
  const order = ({ rating }: SpreadQuote) => setting.ratings.indexOf(rating);
  return sound ? quotes.sort((a, b) => order(a) - order(b) || a.term - b.term) : null;
}
