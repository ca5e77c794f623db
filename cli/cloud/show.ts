import type { CurveChoice, Dates, Figures } from "../../shared/pipeline/aws/common/resources.ts";
import { amount, percent } from "../../shared/report/format.ts";

export const NONE = "-";
export const DATE_COLUMNS = ["Positions", "Curve", "Quotes"];
const NUMBER_COLUMNS = ["Own funds", "SCR", "Ratio", "Error"];
export const FIGURE_COLUMNS = [...NUMBER_COLUMNS, "Which ratio"];

const RATIO_KINDS = { nested: "market risk", "standard-formula": "standard formula" };
/** For a record that does not say which ratio it holds. */
const BASIS_OF_COMMAND: Partial<Record<string, keyof typeof RATIO_KINDS>> = {
  run: "nested",
  "standard-formula": "standard-formula",
};

/** Lines of a table under its header. Figures are set to the right. */
export function tabulate(header: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const lines = [header, ...rows];
  const widths = header.map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  const pad = (cell: string, column: number) =>
    NUMBER_COLUMNS.includes(header[column]) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return lines.map((line) => line.map(pad).join("  ").trimEnd());
}

export function dateCells(dates: Dates | null): string[] {
  return [dates?.positions ?? NONE, dates?.curve ?? NONE, dates?.quotes.join(", ") || NONE];
}

export function figureCells(figures: Omit<Figures, "quantiles"> | null, command = ""): string[] {
  const cell = (value: number | null | undefined, format: (value: number) => string) =>
    typeof value === "number" ? format(value) : NONE;
  const basis = figures?.solvency_ratio_basis ?? BASIS_OF_COMMAND[command];
  const kind = cell(figures?.solvency_ratio, () => (basis ? RATIO_KINDS[basis] : "not recorded"));
  return [
    cell(figures?.own_funds, amount),
    cell(figures?.scr?.value, amount),
    cell(figures?.solvency_ratio, (ratio) => percent(ratio, 1)),
    cell(figures?.solvency_ratio_standard_error, (error) => `±${percent(error, 1)}`),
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
