import type { Check } from "../../../capital/balance-sheet.ts";
import { columns, list, type Section, table, verdict } from "../blocks.ts";
import type { Headline } from "../headlines.ts";
import { type Content, html } from "../markup.ts";
import { amount, labelOf } from "../numbers.ts";
import type { Reported } from "../source.ts";

const CHECKS: Partial<Record<string, string>> = {
  leakage: "No value leaks",
  central_leakage: "None leaks in the central scenario",
  book_identity: "Books balance on every path",
};

const checksOf = (result: Reported): readonly Check[] => ("checks" in result ? result.checks : []);
const nameOf = ({ name }: Check): string => CHECKS[name] ?? labelOf(name);

export const counted = (count: number, noun: string): string =>
  `${count === 0 ? "no" : amount(count)} ${noun}${count === 1 ? "" : "s"}`;

export function checksHeadline(result: Reported): Headline {
  const checks = checksOf(result);
  const passed = checks.filter((check) => check.passed).length;
  const note = `${passed} of ${checks.length} passed, with ${counted(result.warnings.length, "warning")}`;
  return ["Checks", verdict(passed === checks.length), note];
}

/** Stands above the figures that a failed check puts in doubt. */
export function alarm(result: Reported): Content {
  const failed = checksOf(result).filter((check) => !check.passed);
  const names = failed.map((check) => `“${nameOf(check)}”`).join(", ");
  return failed.length > 0 && html`<p class="alarm">Do not use these figures. Failed: ${names}.</p>`;
}

export function checksAndWarnings(result: Reported): Section {
  const checks = checksOf(result);
  if (checks.length === 0) return { title: "Warnings", body: () => list(result.warnings) };
  const line = (check: Check) => [
    nameOf(check),
    amount(check.value),
    `± ${amount(check.limit)}`,
    verdict(check.passed),
  ];
  return {
    title: result.warnings.length > 0 ? "Checks and warnings" : "Checks",
    body: () => columns(table(["Check", "Gap", "Limit", "Verdict"], checks.map(line)), list(result.warnings)),
  };
}
