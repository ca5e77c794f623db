import type { Path, Report } from "../../io/diagnostics.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import type { Snapshot } from "./snapshot.ts";

export type DraftSnapshot = NonNullable<Draft<Snapshot>>;

/** A rule that ties several values together. It says nothing about a null, whose own fault is already reported. */
export type Check = (study: DraftSnapshot, report: Report) => void;

export const known = (value: unknown): value is number => typeof value === "number";

export function checkIds(rows: Draft<readonly { id: string }[]> | undefined, path: Path, report: Report): void {
  const seen = new Set<string>();
  rows?.forEach((row, i) => {
    if (!row?.id) return;
    if (seen.has(row.id)) {
      const message = `The id ${JSON.stringify(row.id)} is already used above.`;
      report([...path, i, "id"], { message, remedy: "Remove the row if it is a copy, or give it an id of its own." });
    }
    if (row.id.startsWith("#")) {
      const message = "The row starts with #, but is read like any other.";
      report([...path, i, "id"], { message, remedy: "Remove it if it should not count.", warning: true });
    }
    seen.add(row.id);
  });
}

/** The keys that each fund has of its own. */
const FUND_KEYS: readonly unknown[] = ["assets", "liabilities", "management", "control_totals", "allocation"];

/** Reports for the fund whose keys stand at `at`. Paths into the economy, such as `curve`, stay as they are. */
export function reportForFund(at: Path, report: Report): Report {
  return (path, fault) => report(FUND_KEYS.includes(path[0]) ? [...at, ...path] : path, fault);
}
