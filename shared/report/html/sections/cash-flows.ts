import type { BalanceSheet } from "../../../capital/balance-sheet.ts";
import { centralSubject, tracePath } from "../../../capital/trace.ts";
import type { YearAccounts } from "../../../fund/accounts.ts";
import type { Snapshot } from "../../../study/common/snapshot.ts";
import { figure, heading, lede, type Section, table } from "../blocks.ts";
import type { Box, Chart, Point } from "../chart.ts";
import { spoken } from "../headlines.ts";
import { amount, labelOf } from "../numbers.ts";

type Item = keyof YearAccounts;

const FLOWS: readonly Item[] = ["premiums", "benefits", "expenses", "tax", "shareholder", "financial_income"];
const STOCKS: readonly Item[] = [
  "assets_market_value",
  "reserve",
  "unit_linked_reserve",
  "profit_sharing_reserve",
  "capitalisation_reserve",
  "liquidity_provision",
];

const MEAN = "The fund’s yearly accounts, not discounted, as means over the risk-neutral paths.";
const CENTRAL =
  "The fund’s yearly accounts, not discounted, on one path with no volatility. They are not the mean over the paths: " +
  "they leave out the time value of guarantees, so discounting them does not give the balance sheet above. " +
  "The report of nestcap value has the means.";

function charts(all: readonly YearAccounts[]): Chart[] {
  // Winding up would dwarf every other year.
  const years = all.length > 2 ? all.slice(0, -1) : all;
  const used = (item: Item) => (years.some((year) => year[item]) ? years : []);
  const line = (item: Item) => used(item).map((year): Point => [year.year, year[item] ?? 0]);
  const boxes = (item: Item) => line(item).map(([year, value]): Box => [year - 0.4, year + 0.4, 0, value]);
  const axes = (label: string) =>
    ({ x: { label: "Year", unit: "whole" }, y: { label, unit: "amount", including: [0] } }) as const;
  return [
    {
      ...axes("Policyholders"),
      marks: [
        { boxes: boxes("benefits"), tone: "pale", name: "Benefits" },
        { line: line("premiums"), tone: "navy", dash: "dotted", name: "Premiums" },
      ],
    },
    {
      ...axes("Shareholder, expenses and tax"),
      marks: [
        { line: line("shareholder"), tone: "navy", name: "Shareholder" },
        { line: line("expenses"), tone: "orange", dash: "dashed", name: "Expenses" },
        { line: line("tax"), tone: "blue", dash: "dotted", name: "Tax" },
      ],
    },
    {
      ...axes("Assets and reserves"),
      marks: [
        { band: line("reserve").map(([year, value]) => [year, 0, value]), tone: "mist", name: "Reserves" },
        { line: line("assets_market_value"), tone: "grey", name: "Assets at market value" },
      ],
    },
  ];
}

function accounts(years: readonly YearAccounts[], items: readonly Item[]) {
  const used = items.filter((item) => years.some((year) => year[item]));
  const rows = years.map((year) => [year.year, ...used.map((item) => amount(year[item] ?? 0))]);
  return table(["Year", ...used.map(labelOf)], rows);
}

/** The mean accounts if the valuation summed them, and otherwise those of the central scenario. */
export function cashFlows(sheet: BalanceSheet, snapshot: Snapshot): Section {
  const body = () => {
    const years = sheet.years ?? tracePath(centralSubject(snapshot), 0, 0).years;
    const { year, benefits } = years[years.length - 1];
    return [
      lede(sheet.years ? MEAN : CENTRAL),
      figure(
        charts(years),
        `The fund is wound up in year ${year}, with benefits of ${spoken(benefits)}.${years.length > 2 ? " That year is in the table alone." : ""}`,
        [heading("Flows"), accounts(years, FLOWS), heading("At the year’s end"), accounts(years, STOCKS)],
      ),
    ];
  };
  return { title: sheet.years ? "Mean cash flows" : "Cash flows in the central scenario", body };
}
