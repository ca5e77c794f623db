import { type Check as FundCheck, overallStatus, statusOf } from "../../../capital/checks.ts";
import type { ProgrammeCheck } from "../../../commands/allocate/result.ts";
import { points } from "../../format.ts";
import { alert, columns, list, type Section, table, verdict } from "../blocks.ts";
import type { Headline } from "../headlines.ts";
import type { Content } from "../markup.ts";
import { amount, counted, labelOf, percent } from "../numbers.ts";
import type { Reported } from "../source.ts";

type Check = FundCheck | ProgrammeCheck;

const CHECKS: Partial<Record<string, string>> = {
  leakage: "No value leaks",
  central_leakage: "None leaks in the central scenario",
  book_identity: "Books balance on every path",
  ratio_precision: "The ratio’s standard error is small",
  feasible: "A mix meets the constraints",
  fresh_ruin: "It does so on fresh scenarios",
};

/** So many fit beside the checks. */
const FEW_WARNINGS = 3;

const checksOf = (result: Reported): readonly Check[] => ("checks" in result ? result.checks : []);
const nameOf = ({ name }: Check): string => CHECKS[name] ?? labelOf(name);

export function checksHeadline(result: Reported): Headline {
  const checks = checksOf(result);
  const passed = checks.filter((check) => statusOf(check) === "passed").length;
  const note = `${passed} of ${checks.length} passed, with ${counted(result.warnings.length, "warning")}`;
  return ["Checks", verdict(overallStatus(checks)), note];
}

/** Stands above the figures that a failed check puts in doubt. That no mix is feasible is an answer, and no such doubt. */
export function alarm(result: Reported): Content {
  const failed = checksOf(result).filter((check) => !check.passed && check.name !== "feasible");
  const names = failed.map((check) => `“${nameOf(check)}”`).join(", ");
  return failed.length > 0 && alert(`Do not use these figures. Failed: ${names}.`);
}

export function checksAndWarnings(result: Reported): Section {
  const checks = checksOf(result);
  if (checks.length === 0) return { title: "Warnings", body: () => list(result.warnings) };
  // An allocation's checks are on a ratio or a probability; all others are on amounts.
  const share = (value: number) => percent(value, "programme" in result ? 3 : 1);
  const figures = ({ name, value, limit }: Check) => {
    if (name === "ratio_precision") return [points(value), points(limit)];
    return name === "feasible" || name === "fresh_ruin"
      ? [share(value), share(limit)]
      : [amount(value), `± ${amount(limit)}`];
  };
  const line = (check: Check) => [nameOf(check), ...figures(check), verdict(statusOf(check))];
  const verdicts = () => table(["Check", "Found", "Limit", "Verdict"], checks.map(line));
  const { warnings } = result;
  return {
    title: warnings.length > 0 ? "Checks and warnings" : "Checks",
    body: () => (warnings.length > FEW_WARNINGS ? [verdicts(), list(warnings)] : columns(verdicts(), list(warnings))),
  };
}
