import type { BalanceSheet } from "../../capital/balance-sheet.ts";
import { centralSubject, tracePath } from "../../capital/trace.ts";
import type { YearAccounts } from "../../fund/accounts.ts";
import { amount, fixed } from "../model/cells.ts";
import type { Box, Chart, Point } from "../model/charts.ts";
import { figure, heading, paragraph, type Section, table } from "../model/document.ts";
import type { Source } from "../source.ts";
import { BALANCE_SHEET } from "../wording/balance-sheet.ts";
import { COMMON } from "../wording/common.ts";
import type { Language } from "../wording/language.ts";

type Item = keyof YearAccounts;

const FLOWS: readonly Item[] = ["premiums", "benefits", "expenses", "tax", "shareholder", "financial_income"];
const STOCKS: readonly Item[] = [
  "assets_market_value",
  "reserve",
  "unit_linked_reserve",
  "profit_sharing_reserve",
  "capitalisation_reserve",
  "liquidity_provision",
  "yield_provision",
];

function charts(all: readonly YearAccounts[], language: Language): Chart[] {
  const [words, common] = [BALANCE_SHEET[language], COMMON[language]];
  // Winding up would dwarf every other year.
  const years = all.length > 2 ? all.slice(0, -1) : all;
  const used = (item: Item) => (years.some((year) => year[item]) ? years : []);
  const line = (item: Item) => used(item).map((year): Point => [year.year, year[item] ?? 0]);
  const boxes = (item: Item) => line(item).map(([year, value]): Box => [year - 0.4, year + 0.4, 0, value]);
  const axes = (label: string) =>
    ({ x: { label: common.year, unit: "whole" }, y: { label, unit: "amount", including: [0] } }) as const;
  return [
    {
      ...axes(words.policyholders),
      marks: [
        { boxes: boxes("benefits"), tone: "pale", name: common.label("benefits") },
        { line: line("premiums"), tone: "navy", dash: "dotted", name: common.label("premiums") },
      ],
    },
    {
      ...axes(words.otherFlows),
      marks: [
        { line: line("shareholder"), tone: "navy", name: common.label("shareholder") },
        { line: line("expenses"), tone: "orange", dash: "dashed", name: common.label("expenses") },
        { line: line("tax"), tone: "blue", dash: "dotted", name: common.label("tax") },
      ],
    },
    {
      ...axes(words.stocks),
      marks: [
        { band: line("reserve").map(([year, value]) => [year, 0, value]), tone: "mist", name: words.reserves },
        { line: line("assets_market_value"), tone: "grey", name: words.marketValue },
      ],
    },
  ];
}

function accounts(years: readonly YearAccounts[], items: readonly Item[], language: Language) {
  const words = COMMON[language];
  const used = items.filter((item) => years.some((year) => year[item]));
  const rows = years.map((year) => [fixed(year.year), ...used.map((item) => amount(year[item] ?? 0))]);
  return table([words.year, ...used.map(words.label)], rows);
}

/** The mean accounts if the valuation summed them, and otherwise those of the central scenario. */
export function cashFlows({ result, snapshot }: Source<BalanceSheet>, language: Language): Section {
  const words = BALANCE_SHEET[language];
  const body = () => {
    const years = result.years ?? (snapshot && tracePath(centralSubject(snapshot), 0, 0).years);
    if (!years) return false;
    const { year, benefits } = years[years.length - 1];
    return [
      paragraph(result.years ? words.mean : words.central),
      figure(charts(years, language), words.woundUp(year, benefits, years.length <= 2), [
        heading(words.flows),
        accounts(years, FLOWS, language),
        heading(words.yearEnd),
        accounts(years, STOCKS, language),
      ]),
    ];
  };
  return { title: result.years ? words.meanFlows : words.centralFlows, body };
}
