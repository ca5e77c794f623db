import { impliedDefault, type SpreadQuote } from "../../market/credit/spreads.ts";
import { type Fault, refuse } from "../findings.ts";
import { percent } from "../quantities.ts";
import { readPeriod } from "../quotes/quote.ts";
import type { Unit } from "../schemas/quotes.ts";
import { fold } from "../suggest.ts";
import { isBlank, readFigure, unitOf } from "../tables/cells.ts";
import { readGrid } from "../tables/grid.ts";
import { lineFault } from "../tables/line-fault.ts";
import { decimalMarkOf } from "../tables/marks.ts";
import type { TableContext } from "../tables/table.ts";
import { findRating } from "./rating-names.ts";

const LIST = ["rating", "term", "spread"];
const HEADING = {
  recognises: (name: string) => LIST.includes(fold(name)),
  expected: "a header line: rating,term,spread, or rating and then the terms",
};

interface Setting {
  readonly ratings: readonly string[];
  readonly recovery: number;
  readonly unit?: Unit;
}

function spreadFault({ spread, term }: SpreadQuote, recovery: number): Fault | undefined {
  if (spread < 0)
    return { message: "The spread is negative, which the model cannot match.", remedy: "Check it.", doubt: true };
  const probability = impliedDefault(spread, recovery, term);
  if (probability <= 1) return undefined;
  const bp = (value: number) => `${Number((1e4 * value).toPrecision(5))} bp`;
  const implied = Number.isFinite(probability) ? `of ${Number(probability.toPrecision(4))}, ` : "";
  return {
    message: `With a recovery of ${percent(recovery)}, ${bp(spread)} for ${term} years implies a default probability ${implied}over 1.`,
    remedy: `Check the unit and the recovery: this spread can be at most ${bp(-Math.log(recovery) / term)}.`,
  };
}

/** Zero-coupon spreads, as a list or with a column for each term. Null once its errors are reported. */
export function readSpreads(bytes: Uint8Array, file: string, setting: Setting, context: TableContext) {
  const { findings } = context;
  const grid = readGrid(bytes, file, HEADING, findings);
  const { header, lines, delimiter } = grid;
  const names = header.cells.slice(0, header.cells.findLastIndex(Boolean) + 1);
  const [ratingAt, termAt, spreadAt] = LIST.map((name) => names.map(fold).indexOf(name));
  const listed = termAt >= 0 || spreadAt >= 0;
  for (const column of listed ? LIST : ["rating"]) {
    const count = names.filter((name) => fold(name) === column).length;
    const message = count ? "The column is given twice." : "The column is missing.";
    if (count !== 1) refuse({ file, row: header.row, column }, message, `Start the table with ${HEADING.expected}.`);
  }
  const mark = decimalMarkOf(grid, context.decimalMark);
  const unmarked = { message: "The spread has no unit.", remedy: "Set quotes.unit to bp, percent or decimal." };

  let sound = true;
  /** The value, or undefined once its fault is reported. */
  const accept = <T>(row: number, at: number | undefined, value: T | Fault): T | undefined => {
    if (typeof value !== "object" || value === null) return value;
    findings.add({ file, row, column: at === undefined ? undefined : names[at] }, value as Fault);
    sound &&= (value as Fault).doubt === true;
    return undefined;
  };
  const columns = listed ? [spreadAt] : names.flatMap((name, at) => (at === ratingAt || name === "" ? [] : [at]));
  const terms = columns.map((at) => (listed ? undefined : accept(header.row, at, readPeriod(names[at]))));
  const rowOf = new Map<string, number>();
  const quotes = lines.flatMap((line) => {
    const { row, cells } = line;
    if (!accept(row, undefined, lineFault(line, names.length, delimiter, ratingAt) ?? true)) return [];
    const rating = accept(row, ratingAt, findRating(cells[ratingAt] ?? "", setting.ratings));
    return columns.flatMap((at, k): SpreadQuote[] => {
      const text = cells[at] ?? "";
      if (!listed && isBlank(text)) return [];
      const term = listed ? accept(row, termAt, readPeriod(cells[termAt] ?? "")) : terms[k];
      const unit = setting.unit ?? unitOf(text);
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
