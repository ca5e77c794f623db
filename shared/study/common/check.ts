import type { Path, Report } from "../../io/diagnostics.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import type { FundSnapshot } from "./snapshot.ts";

export type DraftSnapshot = NonNullable<Draft<FundSnapshot>>;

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

/** The keys that each fund has of its own. A company takes them under each fund, and refuses them at its top. */
export const FUND_KEYS: readonly unknown[] = [
  "assets",
  "liabilities",
  "management",
  "rules",
  "control_totals",
  "allocation",
];

/** A fund's key, as a remedy names it. */
const NAMED_KEY = new RegExp(`(?<![\\w./"])(${FUND_KEYS.join("|")})\\.(?!md|csv)(?=[a-z])`, "g");

/** Reports for the fund whose keys stand at `at`. Paths into the economy, such as `curve`, stay as they are. */
export function reportForFund(at: Path, report: Report): Report {
  if (at.length === 0) return report;
  const placed = (text: string) => text.replace(NAMED_KEY, (key) => `${at.join(".")}.${key}`);
  return (path, fault) => {
    const own = FUND_KEYS.includes(path[0]) || path[0] === "standard_formula";
    const message = own ? fault.message : `For the fund ${JSON.stringify(at.at(-1))}: ${fault.message}`;
    report(own ? [...at, ...path] : path, { ...fault, message, remedy: placed(fault.remedy) });
  };
}
