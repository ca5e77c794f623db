// The profit-sharing reserve as surplus funds (Code des assurances, R351-21), by the ACPR's simplified method of 2020.

import { discountFactors } from "../../market/curve.ts";
import { sum } from "../../numerics/statistics.ts";
import type { BalanceSheet } from "../balance-sheet.ts";
import type { Insurer } from "./assumptions.ts";
import type { Rules } from "./rules.ts";

/** Σ b_t·P(0,t) / Σ b_t over the years after `years`. Undefined if nothing is paid then. `benefits` start at year 1. */
export function lateDiscount(benefits: readonly number[], rates: readonly number[], years: number): number | undefined {
  const discount = discountFactors({ rates });
  const late = benefits.slice(years);
  return sum(late) > 0 ? sum(late.map((paid, i) => paid * discount[years + i + 1])) / sum(late) : undefined;
}

/** The admissible reserve, valued as if it were paid with the benefits that follow its last year of release. */
export function surplusFunds(insurer: Insurer, balance: BalanceSheet, rules: Rules): number {
  const given = rules.assumptions.surplus_funds;
  if (!given) return 0;
  const vintages = insurer.liabilities.profit_sharing_reserve;
  // The oldest vintage falls due next year.
  const admissible = Math.max(sum(vintages.slice(1)) - (given.allotted ?? 0) - (given.envelope ?? 0), 0);
  const benefits = (balance.years ?? []).map((year) => year.benefits);
  const factor = given.factor ?? lateDiscount(benefits, insurer.curve.rates, vintages.length);
  rules.warnings.add(
    "Surplus funds follow the ACPR's simplified method as a secondary source gives it. It was not checked against the ACPR's text.",
  );
  if (given.factor === undefined && vintages.length > 8)
    rules.warnings.add(
      `Its surplus funds are valued on the benefits after year ${vintages.length}, by analogy with the eight years of a savings fund.`,
    );
  if (factor === undefined)
    rules.warnings.add(
      `No benefit is projected after year ${vintages.length}, so surplus funds count as 0. Lengthen the horizon, or give standard_formula.surplus_funds.factor.`,
    );
  const [value, most] = [admissible * (factor ?? 0), Math.max(balance.future_discretionary_benefits.value, 0)];
  if (value > most)
    rules.warnings.add("Surplus funds would exceed future discretionary benefits, and are held to that amount.");
  return Math.min(value, most);
}
