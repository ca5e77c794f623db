import type { CurveChoice, Dates, Figures } from "../../shared/pipeline/aws/resources.ts";
import { amount, percent } from "../../shared/report/format.ts";

export const NONE = "-";
export const DATE_COLUMNS = ["Positions", "Curve", "Quotes"];
export const FIGURE_COLUMNS = ["Own funds", "SCR", "Ratio"];

/** Lines of a table under its header. Figures are set to the right. */
export function tabulate(header: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const lines = [header, ...rows];
  const widths = header.map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  const pad = (cell: string, column: number) =>
    FIGURE_COLUMNS.includes(header[column]) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return lines.map((line) => line.map(pad).join("  ").trimEnd());
}

export function dateCells(dates: Dates | null): string[] {
  return [dates?.positions ?? NONE, dates?.curve ?? NONE, dates?.quotes.join(", ") || NONE];
}

export function figureCells(figures: Omit<Figures, "quantiles"> | null): string[] {
  const cell = (value: number | null | undefined, format: (value: number) => string) =>
    typeof value === "number" ? format(value) : NONE;
  return [
    cell(figures?.own_funds, amount),
    cell(figures?.scr?.value, amount),
    cell(figures?.solvency_ratio, (ratio) => percent(ratio, 1)),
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
