// What the summaries and tables of `sensitivity` and `allocate` have in common.

import { statusOf } from "../capital/checks.ts";
import type { AllocateResult } from "../commands/allocate/result.ts";
import type { SensitivityResult } from "../commands/sensitivity/result.ts";
import { amount } from "./format.ts";
import type { Provenance } from "./result.ts";

/** Rows in columns: the first to the left, as are errors, and figures to the right. A row of one cell is a heading. */
export function aligned(rows: readonly (readonly string[])[]): string[] {
  const full = rows.filter((cells) => cells.length > 1);
  const width = (column: number) => Math.max(...full.map((cells) => cells[column]?.length ?? 0));
  const place = (cell: string, column: number): string => {
    if (column === 0) return `  ${cell.padEnd(width(0))}`;
    const isError = full.some((cells) => cells[column]?.startsWith("±"));
    return isError ? ` ${cell.padEnd(width(column))}` : `  ${cell.padStart(width(column))}`;
  };
  return rows.map((cells) => cells.map(place).join("").trimEnd());
}

export function signed(figure: string): string {
  if (!/[1-9]/.test(figure)) return figure.replace("-", "");
  return figure.startsWith("-") ? figure : `+${figure}`;
}

export function scrNamed({ scr, method, regime }: Provenance["settings"]): string {
  if (scr === "none") return "";
  return scr === "nested" ? `, SCR by the ${method} method` : `, SCR by the standard formula of ${regime}`;
}

export function footer({ checks, work, seed, snapshot_hash }: SensitivityResult | AllocateResult): string[] {
  const failed = checks.filter(({ name, passed }) => !passed && name !== "feasible");
  const open = checks.filter((check) => statusOf(check) === "inconclusive").map(({ name }) => name);
  return [
    ...failed.map(
      ({ name, value, limit }) => `FAILED: ${name} is ${amount(value)}, against a limit of ± ${amount(limit)}.`,
    ),
    ...(open.length > 0 ? [`INCONCLUSIVE: ${open.join(", ")}. The warnings give the paths needed.`] : []),
    ...(failed.length + open.length === 0 ? ["No value leaks, and the books balance, in every case shown."] : []),
    `${amount(work.inner_paths)} inner paths in ${work.rounds} ${work.rounds === 1 ? "round" : "rounds"}, seed ${seed}, snapshot ${snapshot_hash.slice(0, 12)}`,
  ];
}
