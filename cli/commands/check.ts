import { checkAnyStudy, type StudySummary } from "../../shared/commands/check/check.ts";
import { describeProblem, InputError } from "../../shared/errors.ts";
import { amount, row } from "../../shared/report/format.ts";
import { print, printJson, warn } from "../terminal.ts";

const ifAny = (label: string, figure: number) => (figure === 0 ? [] : [row(label, amount(figure))]);

const totals = (study: StudySummary) => [
  row("Horizon, years", amount(study.horizon)),
  row("Model points", amount(study.model_points)),
  ...ifAny("Groups of annuities", study.annuities),
  row("Policies", amount(study.policies)),
  row("Bond lines", amount(study.bonds)),
  row("Policy reserves", amount(study.reserve)),
  ...ifAny("Annuity reserves", study.annuity_reserve),
  ...ifAny("Unit-linked, held apart", study.unit_linked_reserve),
  row("Assets at market value", amount(study.market_assets)),
  row("Assets at book value", amount(study.book_assets)),
  row("Shareholder capital", amount(study.shareholder_capital)),
];

export async function check(path: string, { json }: { readonly json?: boolean }): Promise<void> {
  const study = await checkAnyStudy(path).catch((error: unknown) => {
    if (json && error instanceof InputError) printJson({ valid: false, problems: error.problems });
    throw error;
  });
  if (json) printJson({ valid: true, ...study });
  else {
    print([
      `${study.name}${"valuation_date" in study ? `, at ${study.valuation_date}` : ""}: the study is valid.`,
      ...("horizon" in study ? totals(study) : []),
    ]);
  }
  warn(study.warnings.map(describeProblem));
}
