import type { BalanceSheet, Figure } from "../../../capital/balance-sheet.ts";
import type { Requirements } from "../../../capital/standard-formula/requirements.ts";
import type { ValueResult } from "../../../commands/value/result.ts";
import { columns, note, part, type Row, type Section, table, total } from "../blocks.ts";
import { estimateHeadline, headlines } from "../headlines.ts";
import type { Content } from "../markup.ts";
import { amount, fixed, labelOf, percent } from "../numbers.ts";
import { checksHeadline } from "./checks.ts";

export function valueAnswer(result: ValueResult): Content {
  return headlines([
    estimateHeadline("Own funds", result.own_funds),
    estimateHeadline("Best estimate", result.best_estimate),
    estimateHeadline("Time value of guarantees", result.tvog),
    checksHeadline(result),
  ]);
}

const estimate = (label: string, { value, standard_error }: Figure) => [label, amount(value), amount(standard_error)];

function assets({ assets, assets_by_class }: BalanceSheet): Content {
  const line = (label: string, value: number) => [label, amount(value), assets > 0 && percent(value / assets)];
  const held = Object.entries(assets_by_class).filter(([, value]) => value !== 0);
  const lines = held.map(([name, value]) => line(name === "unit_linked" ? "Unit-linked" : labelOf(name), value));
  return table(["Assets", "Market value", "Share"], [...lines, total(...line("Total", assets))]);
}

/** Either side adds up to the assets. The standard formula has a risk margin, and its own measure of tax. */
function liabilities(sheet: BalanceSheet, formula?: Requirements): Content {
  const others: Row[] = formula
    ? [
        ["Risk margin", amount(formula.risk_margin), ""],
        ["Deferred tax", amount(formula.deferred_tax), ""],
        total("Eligible own funds", amount(formula.eligible_own_funds), ""),
      ]
    : [
        estimate("Tax", sheet.tax),
        estimate("Leakage", sheet.leakage),
        total(...estimate("Own funds", sheet.own_funds)),
      ];
  return table(
    ["Liabilities and own funds", "Value", "Standard error"],
    [
      estimate("Best estimate", sheet.best_estimate),
      part(...estimate("Guaranteed", sheet.guaranteed_benefits)),
      part(...estimate("Future profit sharing", sheet.future_discretionary_benefits)),
      ...others,
    ],
  );
}

function remarks({ shareholder_capital, value_in_force, tvog, durations, own_funds }: BalanceSheet): string {
  const { bonds = null, liabilities = null } = durations ?? {};
  return [
    `The projected own funds of ${amount(own_funds.value)} are shareholder capital of ${amount(shareholder_capital)}`,
    `and a value in force of ${amount(value_in_force.value)}, after a time value of guarantees of ${amount(tvog.value)}.`,
    bonds === null ? "" : `The bonds’ duration is ${fixed(bonds, 1)} years.`,
    liabilities === null ? "" : `The best estimate’s duration is ${fixed(liabilities, 1)} years.`,
  ].join(" ");
}

export function balanceSheet(sheet: BalanceSheet, formula?: Requirements): Section {
  return {
    title: "Balance sheet",
    body: () => [columns(assets(sheet), liabilities(sheet, formula)), note(remarks(sheet))],
  };
}
