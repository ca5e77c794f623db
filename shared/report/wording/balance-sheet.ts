import type { BalanceSheet } from "../../capital/balance-sheet.ts";
import { amount, fixed, labelOf, spoken } from "./english.ts";
import type { Translated } from "./language.ts";

const en = {
  title: "Balance sheet",
  withErrors: "Balance sheet (± one standard error)",
  assets: "Assets",
  assetsHead: ["Assets", "Market value", "Share"],
  assetClass: (name: string) => (name === "unit_linked" ? "Unit-linked" : labelOf(name)),
  liabilitiesHead: ["Liabilities and own funds", "Value", "Standard error"],
  guaranteed: "Guaranteed",
  discretionary: "Future profit sharing",
  tax: "Tax",
  leakage: "Leakage",
  riskMargin: "Risk margin",
  deferredTax: "Deferred tax",
  durations: { bonds: "Duration of bonds, years", liabilities: "Duration of liabilities, years" },
  remarks: ({ shareholder_capital, value_in_force, tvog, durations, own_funds }: BalanceSheet) => {
    const { bonds = null, liabilities = null } = durations ?? {};
    return [
      `The projected own funds of ${amount(own_funds.value)} are shareholder capital of ${amount(shareholder_capital)}`,
      `and a value in force of ${amount(value_in_force.value)}, after a time value of guarantees of ${amount(tvog.value)}.`,
      bonds === null ? "" : `The bonds’ duration is ${fixed(bonds, 1)} years.`,
      liabilities === null ? "" : `The best estimate’s duration is ${fixed(liabilities, 1)} years.`,
    ].join(" ");
  },

  meanFlows: "Mean cash flows",
  centralFlows: "Cash flows in the central scenario",
  mean: "The fund’s yearly accounts, not discounted, as means over the risk-neutral paths.",
  central:
    "The fund’s yearly accounts, not discounted, on one path with no volatility. They are not the mean over the paths: " +
    "they leave out the time value of guarantees, so discounting them does not give the balance sheet above. " +
    "The report of nestcap value has the means.",
  policyholders: "Policyholders",
  otherFlows: "Shareholder, expenses and tax",
  stocks: "Assets and reserves",
  reserves: "Reserves",
  marketValue: "Assets at market value",
  flows: "Flows",
  yearEnd: "At the year’s end",
  woundUp: (year: number, benefits: number, charted: boolean) =>
    `The fund is wound up in year ${year}, with benefits of ${spoken(benefits)}.${charted ? "" : " That year is in the table alone."}`,
};

export const BALANCE_SHEET: Translated<typeof en> = { en };
