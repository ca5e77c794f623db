import { DEFAULT_CURRENCY } from "../../capital/standard-formula/assumptions.ts";
import { REGIMES } from "../../capital/standard-formula/parameters.ts";
import type { Path, Report } from "../../io/diagnostics.ts";
import { percent } from "../../io/quantity.ts";
import { isWhole } from "../../io/yaml/validate.ts";
import { cholesky } from "../../numerics/correlation.ts";
import { sum } from "../../numerics/statistics.ts";
import { type DraftSnapshot, known } from "../common/check.ts";

type Refuse = (path: Path, message: string, remedy: string) => void;

const isCode = (currency: string) => /^[A-Z]{3}$/.test(currency);
const GIVE_A_CODE = "Give three capital letters, as in USD.";

/** The rules that tie the `standard_formula` block's values to each other. */
export function standardFormulaIsSound(study: DraftSnapshot, report: Report): void {
  const block = study.standard_formula;
  if (!block) return;
  const refuse: Refuse = (path, message, remedy) => report(["standard_formula", ...path], { message, remedy });
  if (block.currency && !isCode(block.currency))
    refuse(["currency"], `${JSON.stringify(block.currency)} is not a currency code.`, GIVE_A_CODE);
  ownFundsAreSound(study, refuse);

  for (const regime of REGIMES) {
    const given = block.parameters?.[regime];
    for (const name of ["market_correlations", "life_correlations", "module_correlations"] as const) {
      const matrix = given?.[name];
      if (!isWhole<readonly (readonly number[])[]>(matrix) || isCorrelation(matrix)) continue;
      const remedy = "Make it symmetric and positive semi-definite, with 1 on its diagonal.";
      refuse(["parameters", regime, name], "This is not a correlation matrix.", remedy);
    }
    const [least, greatest] = given?.mcr_corridor ?? [];
    if (known(least) && known(greatest) && least > greatest)
      refuse(["parameters", regime, "mcr_corridor"], "The minimum is over the maximum.", "Give the least share first.");
  }
}

function ownFundsAreSound({ standard_formula: block, valuation_date: today }: DraftSnapshot, refuse: Refuse): void {
  block?.own_funds?.subordinated_debt?.forEach((line, i) => {
    if (!line?.maturity_date || !today || line.maturity_date > today) return;
    const path = ["own_funds", "subordinated_debt", i, "maturity_date"];
    refuse(path, `The debt is repaid by the valuation date, ${today}.`, "Remove it, or correct the date.");
  });
  const { risk_corrected_spread, country_spread, own_spread } = block?.own_volatility_adjustment ?? {};
  const at = (key: string) => ["own_volatility_adjustment", key];
  if (known(country_spread) && known(own_spread))
    refuse(at("own_spread"), "An insurer that uses its own spread takes no country's.", "Keep one of the two.");
  if (known(country_spread) && (block?.currency ?? DEFAULT_CURRENCY) !== DEFAULT_CURRENCY)
    refuse(at("country_spread"), "Only the euro has an adjustment by country.", "Remove the key.");
  if (known(own_spread) && known(risk_corrected_spread) && Math.min(own_spread, risk_corrected_spread) <= 0)
    refuse(at("own_spread"), "One spread can scale the other only if both are positive.", "Remove the key.");
}

/** What the block says of a fund's equity and property agrees with the fund. */
export function breakdownsAreSound(study: DraftSnapshot, report: Report): void {
  if (!study.standard_formula) return;
  const refuse: Refuse = (path, message, remedy) => report(["standard_formula", ...path], { message, remedy });
  for (const asset of ["equity", "property"] as const) checkBreakdown(study, asset, refuse);

  // A rolled study keeps these amounts as stated, while its reserve moves.
  const { allotted, envelope } = study.standard_formula.surplus_funds ?? {};
  const vintages = study.years_elapsed ? undefined : study.liabilities?.profit_sharing_reserve;
  const setAside = sum([allotted, envelope].filter(known));
  if (vintages?.every(known) && setAside > sum(vintages)) {
    const message = `allotted and envelope add up to ${setAside}, but the profit-sharing reserve is ${sum(vintages)}.`;
    refuse(["surplus_funds"], message, "Give parts of that reserve, in the study's unit.");
  }
}

function checkBreakdown(
  { standard_formula: block, assets }: DraftSnapshot,
  asset: "equity" | "property",
  refuse: Refuse,
) {
  const { currencies, names } = block?.[asset] ?? {};
  for (const code of Object.keys(currencies ?? {})) {
    const path = [asset, "currencies", code];
    if (!isCode(code)) refuse(path, `${JSON.stringify(code)} is not a currency code.`, GIVE_A_CODE);
    else if (code === (block?.currency ?? DEFAULT_CURRENCY))
      refuse(path, `${code} is the study's own currency.`, "List foreign currencies only.");
  }
  const shares = sum(Object.values(currencies ?? {}).filter(known));
  if (shares > 1 + 1e-9)
    refuse([asset, "currencies"], `The shares add up to ${percent(shares)}.`, "Lower them to 100% or less in all.");

  const held = assets?.[asset] === undefined ? 0 : assets[asset]?.market_value;
  const named = sum(Object.values(names ?? {}).filter(known));
  if (assets && known(held) && named > held * (1 + 1e-9)) {
    const message = `The amounts add up to ${named}, but the fund's ${asset} is worth ${held}.`;
    refuse([asset, "names"], message, "Give market values, in the study's unit.");
  }
}

function isCorrelation(matrix: readonly (readonly number[])[]): boolean {
  const symmetric = matrix.every((row, i) => row[i] === 1 && row.every((entry, j) => entry === matrix[j]?.[i]));
  return symmetric && cholesky(matrix) !== undefined;
}

export { counterpartiesAreSound } from "./counterparty-checks.ts";
