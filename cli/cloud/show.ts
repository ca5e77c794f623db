import type { CurveChoice, Dates, Figures } from "../../shared/pipeline/aws/common/resources.ts";
import { amount, type Cell, percent } from "../../shared/report/model/cells.ts";
import { type Content, type Row, table } from "../../shared/report/model/document.ts";
import { toText } from "../../shared/report/text.ts";
import { COMMON } from "../../shared/report/wording/common.ts";
import { points } from "../../shared/report/wording/english.ts";
import { VERSION } from "../../shared/version.ts";

export const NONE = "-";
export const DATE_COLUMNS = ["Positions", "Curve", "Quotes"];
export const FIGURE_COLUMNS = ["Own funds", "SCR", "Ratio", "Error", "Which ratio"];

const { ratioNames } = COMMON.en;
/** For a record that does not say which ratio it holds. */
const BASIS_OF_COMMAND: Partial<Record<string, keyof typeof ratioNames>> = {
  run: "nested",
  "standard-formula": "standard-formula",
};

export const minute = (instant: string): string => instant.slice(0, 16).replace("T", " ");
export const shortHash = (hash: string): string => hash.slice(0, 12);

export const linesOf = (name: string, lead: Content): string[] =>
  toText({ language: "en", title: name, name, version: VERSION, lead, sections: [] });

/** A table that is a command's whole output starts at the margin. */
export function tabulate(header: readonly string[], rows: readonly Row[]): string[] {
  const words = !header.includes(FIGURE_COLUMNS[0]);
  return linesOf("", table(header, rows, { words })).map((line) => line.trimStart());
}

export function dateCells(dates: Dates | null): string[] {
  return [dates?.positions ?? NONE, dates?.curve ?? NONE, dates?.quotes.join(", ") || NONE];
}

export function figureCells(figures: Omit<Figures, "quantiles"> | null, command = ""): Cell[] {
  const cell = <T>(value: number | null | undefined, format: (value: number) => T) =>
    typeof value === "number" ? format(value) : NONE;
  const basis = figures?.ratio_kind ?? figures?.solvency_ratio_basis ?? BASIS_OF_COMMAND[command];
  const kind = cell(figures?.solvency_ratio, () => (basis ? ratioNames[basis] : "not recorded"));
  return [
    cell(figures?.own_funds, amount),
    cell(figures?.scr?.value, amount),
    cell(figures?.solvency_ratio, percent),
    cell(figures?.solvency_ratio_standard_error, (error) => `± ${points(error)}`),
    figures?.inconclusive_checks?.length ? `${kind} (INCONCLUSIVE)` : kind,
  ];
}

export function describeDates({ positions, curve, quotes }: Dates): string {
  const parts = [
    `positions of ${positions}`,
    curve && `curve of ${curve}`,
    quotes.length > 0 && `quotes of ${quotes.join(" and ")}`,
  ];
  return parts.filter(Boolean).join(", ");
}

export function describeChoice({ country, volatility_adjustment }: CurveChoice): string {
  return `${country} ${volatility_adjustment ? "with" : "without"} VA`;
}
