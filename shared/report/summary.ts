import type { Check, Figure } from "../capital/balance-sheet.ts";
import type { RunResult } from "../commands/run/result.ts";
import type { StandardFormulaResult } from "../commands/standard-formula/result.ts";
import type { ValueResult } from "../commands/value/result.ts";
import { amount, percent, points, row } from "./format.ts";
import { RATIO_MEANINGS, RATIO_NAMES } from "./ratio-names.ts";
import { riskLines } from "./risks.ts";
import { verdictWord } from "./verdicts.ts";

const CHECKS: Record<Check["name"], string> = {
  leakage: "No value leaks",
  central_leakage: "Nor in the central scenario",
  book_identity: "Books balance on every path",
  ratio_precision: "The ratio is precise enough",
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
    ...(result.command === "run"
      ? [...capital(result), ...riskLines(result.risks), ...riskFactors(result), ...proxyFit(result)]
      : []),
    "Checks",
    ...result.checks.map(checkRow),
    "",
    `${amount(result.work.inner_paths)} inner paths, ${method}${source}, snapshot ${result.snapshot_hash.slice(0, 12)}`,
  ];
}

function checkRow(check: Check): string {
  const { name, value, limit } = check;
  const found =
    name === "ratio_precision"
      ? `a standard error of ${points(value)}, against a limit of ${points(limit)}`
      : `${amount(value)}, against a limit of ± ${amount(limit)}`;
  return row(CHECKS[name], verdictWord(check), found);
}

function capital({
  scr,
  solvency_ratio: ratio,
  solvency_ratio_standard_error: error,
  one_year: year,
}: RunResult): string[] {
  const width = ratio === null ? "" : ` (± ${percent((scr.high - scr.low) / 2 / scr.value, 2)})`;
  const basis = year.basis === "proxy" ? "by proxy" : "";
  const ruin = year.ruin_probability;
  return [
    "Capital for market risk (one year, 99.5%)",
    row("SCR", amount(scr.value), `95% interval ${amount(scr.low)} to ${amount(scr.high)}${width}`),
    ratio === null
      ? row(RATIO_NAMES.nested, "none", "the SCR is not positive")
      : row(
          RATIO_NAMES.nested,
          percent(ratio, 1),
          `${typeof error === "number" ? `± ${points(error)}: ` : ""}${RATIO_MEANINGS.nested}`,
        ),
    row("Expected shortfall", amount(year.expected_shortfall), basis),
    ...(ruin === null ? [] : [row("Probability of ruin", percent(ruin, 3), basis)]),
    "",
  ];
}

function riskFactors({ drivers }: RunResult): string[] {
  if (!drivers) return [];
  return [
    "What the SCR is made of (± one standard error)",
    ...drivers.factors.map(({ name, stand_alone: { value, standard_error }, tail_share: share }) => {
      const inTail = share === null ? "" : `, about ${percent(share, 0)} of the loss in the tail`;
      return row(
        `${name[0].toUpperCase()}${name.slice(1)} alone`,
        amount(value),
        `± ${amount(standard_error)}${inTail}`,
      );
    }),
    estimate("Diversification", drivers.diversification),
    estimate("A median year", drivers.median_year),
    "",
  ];
}

function proxyFit({ proxy }: RunResult): string[] {
  if (!proxy) return [];
  const { variables, terms, validation } = proxy;
  return [
    `Proxy: ${terms.length} ${terms.length === 1 ? "term" : "terms"} in ${variables.map(({ name }) => name).join(", ") || "no variable"}, checked on ${validation.points.length} other scenarios`,
    estimate("Mean error at the quantile", validation.quantile_error),
    row("Root mean square error", amount(validation.rms_error)),
    row("Worst error", amount(validation.worst_error)),
    "",
  ];
}
