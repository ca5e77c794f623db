import type { Figure } from "../capital/balance-sheet.ts";
import type { KeyFigures, SensitivityCase } from "../capital/sensitivity/figures.ts";
import type { SensitivityResult } from "../commands/sensitivity/result.ts";
import { amount, figure, percent } from "./format.ts";
import { basisOf, RATIO_NAMES, ratioDefined } from "./ratio-names.ts";
import { riskLines } from "./risks.ts";
import { aligned, footer, scrNamed, signed } from "./steering.ts";

const NAMES = {
  own_funds: "Own funds",
  tvog: "Time value of guarantees",
  eligible_own_funds: "Eligible own funds",
  scr: "SCR",
  solvency_ratio: "Ratio",
} as const;
type Name = keyof typeof NAMES;

const namesIn = (figures: KeyFigures) => (Object.keys(NAMES) as Name[]).filter((name) => figures[name] !== undefined);

function level(name: Name, { value, standard_error: error }: Figure): string[] {
  return name === "solvency_ratio"
    ? [percent(value, 1), `± ${percent(error, 1)}`]
    : [amount(value), `± ${amount(error)}`];
}

function change(name: Name, { value, standard_error: error }: Figure): string[] {
  const format = name === "solvency_ratio" ? (ratio: number) => (100 * ratio).toFixed(1) : amount;
  return [signed(format(value)), `± ${format(error)}`];
}

const moveOf = ({ label, kind, to }: SensitivityCase) =>
  to === null || kind === "to" ? label : `${label}, to ${figure(to)}`;

/** A result for a terminal, line by line. */
export function sensitivitySummary(result: SensitivityResult): string[] {
  const { base, cases } = result;
  const names = namesIn(base);
  const cells = (figures: KeyFigures, show: typeof level) => (name: Name) => {
    const found = figures[name];
    return found ? show(name, found) : ["none", ""];
  };
  const basis = basisOf(base);
  const titles = { ...NAMES, solvency_ratio: RATIO_NAMES[basis] };
  const heading = { ...NAMES, tvog: "Time value", eligible_own_funds: "Eligible", solvency_ratio: "Ratio, points" };
  const rows = cases.flatMap((one, i) => [
    ...(one.input === cases[i - 1]?.input ? [] : [[one.input]]),
    [`  ${moveOf(one)}`, ...names.flatMap(cells(one.change, change))],
  ]);
  return [
    `${result.name}, at ${result.valuation_date}`,
    "",
    `The study as it stands (± one standard error)${scrNamed(result.settings)}`,
    ...aligned(names.map((name) => [titles[name], ...cells(base, level)(name)])),
    ...(base.scr ? [ratioDefined(basis)] : []),
    "",
    ...riskLines(result.risks),
    "Changes, on the same random numbers",
    ...aligned([["", ...names.flatMap((name) => [heading[name], ""])], ...rows]),
    "",
    ...footer(result),
  ];
}
