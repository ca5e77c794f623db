import { type Findings, refuse } from "../findings.ts";
import { LIMITS } from "../limits.ts";
import { Cells } from "./cells.ts";
import { columnKey } from "./layout.ts";
import { type Line, readLines } from "./lines.ts";

export interface TrialRows {
  /** As the file names the trial. */
  readonly id: string;
  readonly lines: readonly Line[];
  readonly cells: Cells;
}

function isHeader(cells: Line["cells"]): boolean {
  const names = cells.map(columnKey);
  return names.includes("trial") && (names.includes("year") || names.includes("parameter"));
}

/** A table's rows, a trial at a time. */
export async function* trialRows(file: string, findings: Findings): AsyncGenerator<TrialRows> {
  let cells: Cells | undefined;
  let column = 0;
  let trial: (TrialRows & { lines: Line[] }) | undefined;
  const seen = new Set<string>();
  for await (const lines of readLines(file, isHeader, findings)) {
    for (const line of lines) {
      if (!cells) {
        if (!isHeader(line.cells)) throw noHeader(file);
        cells = new Cells(file, line);
        column = line.cells.map(columnKey).indexOf("trial");
        continue;
      }
      const id = String(line.cells[column] ?? "").trim();
      if (trial?.id !== id) {
        if (trial) yield trial;
        if (id === "") cells.refuse(line, column, "The row names no trial.", "Fill it in, or remove the row.");
        if (seen.has(id)) cells.refuse(line, column, `Trial ${id} has come before.`, "Sort the rows by trial.");
        seen.add(id);
        trial = { id, lines: [], cells };
      }
      trial.lines.push(line);
      if (trial.lines.length * Math.max(cells.width, line.cells.length) > LIMITS.trialCells)
        cells.refuse(
          line,
          column,
          `Trial ${id} has over ${LIMITS.trialCells} cells.`,
          "Number each trial, and export fewer series.",
        );
    }
  }
  if (!cells) throw noHeader(file);
  if (trial) yield trial;
}

function noHeader(file: string): never {
  const remedy = "Start the table with trial, year, zero_coupon_1… or, in the vendor style, Trial, Parameter, 0, 1…";
  return refuse({ file }, "No header of a scenario table was found.", remedy);
}
