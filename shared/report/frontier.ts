import type { ChosenMix, FundAllocation, MixFigures } from "../allocation/fund/figures.ts";
import type { Figure } from "../capital/balance-sheet.ts";
import type { AllocateResult } from "../commands/allocate/result.ts";
import { amount, percent } from "./format.ts";
import { basisOf, RATIO_NAMES, ratioDefined } from "./ratio-names.ts";
import { riskLines } from "./risks.ts";
import { aligned, footer, scrNamed, signed } from "./steering.ts";

const OBJECTIVES = { expected_return: "Expected return", value_in_force: "Value in force" };
const CLASSES = { equity: "Equity", property: "Property", cash: "Cash", bonds: "Bonds" } as const;
const SHARES = Object.keys(CLASSES) as (keyof typeof CLASSES)[];

const level = (ratio: number) => `${Number((100 * ratio).toPrecision(9))}%`;
const withError = (figure: Figure | null | undefined, format: (value: number) => string) =>
  figure ? [format(figure.value), `± ${format(figure.standard_error)}`] : ["none", ""];
const ratioOf = ({ solvency_ratio }: MixFigures) => withError(solvency_ratio, (ratio) => percent(ratio, 1));
const returnOf = ({ expected_return }: MixFigures) => withError(expected_return, (rate) => percent(rate, 3));

function comparison(today: MixFigures, chosen: ChosenMix, title: string): string[] {
  const line = (label: string, cells: (mix: MixFigures) => string[], last = "") => [
    label,
    ...cells(today),
    ...cells(chosen),
    last,
  ];
  const { bought } = chosen.trades;
  const trade = (value: number) => signed(amount(value));
  return aligned([
    ["", "Today", "", title, "", "Bought"],
    ...SHARES.map((name) => line(CLASSES[name], ({ mix }) => [percent(mix[name], 1), ""], trade(bought[name]))),
    line("New caps, notional", ({ mix }) => [amount(mix.cap_notional), ""], trade(bought.caps)),
    line("Term of new bonds", ({ mix }) => [`${mix.bond_term} years`, ""]),
    line("Expected return", returnOf),
    line("Value in force", (mix) => withError(mix.value_in_force, amount)),
    line("Own funds", (mix) => withError(mix.own_funds, amount)),
    ...(today.eligible_own_funds
      ? [line("Eligible own funds", (mix) => withError(mix.eligible_own_funds, amount))]
      : []),
    line("SCR", (mix) => withError(mix.scr, amount)),
    line(RATIO_NAMES[basisOf(today)], ratioOf),
  ]);
}

function books({ trades }: ChosenMix): string[] {
  const rows = [
    ["Gains less losses realised", trades.realised_gains],
    ["  to the capitalisation reserve", trades.to_capitalisation_reserve],
    ["  to the profit-sharing reserve", trades.to_profit_sharing_reserve],
    ["  paid in tax", trades.tax],
    ["  to shareholder capital", trades.to_shareholder_capital],
  ] as const;
  return ["In the books", ...aligned(rows.map(([label, value]) => [label, amount(value)]))];
}

function frontierTable({ frontier, objective }: FundAllocation): string[] {
  const rows = frontier.map((point) => [
    level(point.required_ratio),
    ...ratioOf(point),
    ...(objective === "expected_return" ? returnOf(point) : withError(point.value_in_force, amount)),
    ...SHARES.map((name) => percent(point.mix[name], 1)),
    String(point.mix.bond_term),
    amount(point.mix.cap_notional),
    point.meets_ratio ? "" : "MISSED",
  ]);
  const header = ["At least", "Ratio", "", OBJECTIVES[objective], "", ...Object.values(CLASSES), "Term", "Caps"];
  return rows.length === 0 ? [] : ["Efficient frontier", ...aligned([header, ...rows]), ""];
}

/** A result for a terminal, line by line. */
export function allocationSummary(result: AllocateResult): string[] {
  const { allocation } = result;
  const { objective, required_ratio, best, safest, today } = allocation;
  const goal = `a ${RATIO_NAMES[basisOf(today)].toLowerCase()} of ${level(required_ratio)}${scrNamed(result.settings)}`;
  const chosen = best ?? safest;
  return [
    `${result.name}, at ${result.valuation_date}`,
    "",
    best
      ? `The highest ${OBJECTIVES[objective].toLowerCase()} with at least ${goal}.`
      : `Infeasible: no mix was found within the limits that reaches ${goal}.`,
    ...(best?.meets_ratio === false ? ["It MISSES that ratio on fresh scenarios."] : []),
    "Every figure is from fresh scenarios, which the search never saw (± one standard error).",
    ratioDefined(basisOf(today)),
    "",
    ...(chosen ? [...comparison(today, chosen, best ? "Best" : "Safest"), "", ...books(chosen), ""] : []),
    ...frontierTable(allocation),
    ...riskLines(result.risks),
    ...footer(result),
  ];
}
