import type { Check, Figure } from "../capital/balance-sheet.ts";
import { amount, percent, row } from "./format.ts";
import type { RunResult, StandardFormulaResult, ValueResult } from "./result.ts";

const CHECKS: Record<Check["name"], string> = {
  leakage: "No value leaks",
  central_leakage: "Nor in the central scenario",
  book_identity: "Books balance on every path",
};

const estimate = (label: string, { value, standard_error }: Figure): string =>
  row(label, amount(value), `± ${amount(standard_error)}`);

/** A result for a terminal, line by line. */
export function summary(result: RunResult | ValueResult | StandardFormulaResult): string[] {
  const method = result.command === "run" ? `${result.settings.method} method, ` : "";
  const table = result.command === "value" && result.scenario_table;
  const source = table ? `from ${table.file}` : `seed ${result.seed}`;
  return [
    `${result.name}, at ${result.valuation_date}`,
    "",
    "Balance sheet (± one standard error)",
    row(
      "Assets",
      amount(result.assets),
      result.assets_standard_error ? `± ${amount(result.assets_standard_error)}` : "",
    ),
    estimate("Best estimate", result.best_estimate),
    estimate("  guaranteed", result.guaranteed_benefits),
    estimate("  future profit sharing", result.future_discretionary_benefits),
    estimate("Tax", result.tax),
    estimate("Own funds", result.own_funds),
    estimate("Value in force", result.value_in_force),
    estimate("Time value of guarantees", result.tvog),
    ...Object.entries(result.durations ?? {}).flatMap(([name, years]) =>
      years === null ? [] : row(`Duration of ${name}`, years.toFixed(2), "years"),
    ),
    "",
    ...(result.command === "run" ? capital(result) : []),
    "Checks",
    ...result.checks.map(({ name, passed, value, limit }) =>
      row(CHECKS[name], passed ? "passed" : "FAILED", `${amount(value)}, against a limit of ± ${amount(limit)}`),
    ),
    "",
    `${amount(result.work.inner_paths)} inner paths, ${method}${source}, snapshot ${result.snapshot_hash.slice(0, 12)}`,
  ];
}

function capital({ scr, solvency_ratio: ratio, one_year: year }: RunResult): string[] {
  const width = ratio === null ? "" : ` (± ${percent((scr.high - scr.low) / 2 / scr.value, 2)})`;
  const basis = year.basis === "proxy" ? "by proxy" : "";
  const ruin = year.ruin_probability;
  return [
    "Capital (one year, 99.5%)",
    row("SCR", amount(scr.value), `95% interval ${amount(scr.low)} to ${amount(scr.high)}${width}`),
    ratio === null
      ? row("Solvency ratio", "none", "the SCR is not positive")
      : row("Solvency ratio", percent(ratio, 1)),
    row("Expected shortfall", amount(year.expected_shortfall), basis),
    ...(ruin === null ? [] : [row("Probability of ruin", percent(ruin, 3), basis)]),
    "",
  ];
}
