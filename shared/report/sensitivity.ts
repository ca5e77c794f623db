import type { Figure } from "../capital/balance-sheet.ts";
import type { KeyFigures, Sensitivities, SensitivityCase } from "../capital/sensitivity/figures.ts";
import { toCsv } from "../io/csv.ts";
import { amount, figure, percent } from "./format.ts";
import { basisOf, RATIO_NAMES, ratioDefined } from "./ratio-names.ts";
import type { SensitivityResult } from "./result.ts";
import { riskLines } from "./risks.ts";
import { aligned, figureCells, footer, scrNamed, signed } from "./steering.ts";
import type { Tables } from "./tables.ts";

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

export function sensitivityTables({ base, cases }: Sensitivities): Tables {
  const columns = (figures: KeyFigures, moved?: KeyFigures) => {
    const relative = (name: string, by: number | undefined, of: number | undefined) => ({
      [`${name}_relative_change`]: by !== undefined && of ? by / Math.abs(of) : "",
    });
    return Object.assign(
      {},
      ...namesIn(base).map((name) => ({
        ...figureCells(name, figures[name]),
        ...figureCells(`${name}_change`, moved?.[name]),
        ...relative(name, moved?.[name]?.value, base[name]?.value),
      })),
      { central_own_funds: figures.central_own_funds, central_own_funds_change: moved?.central_own_funds ?? "" },
      relative("central_own_funds", moved?.central_own_funds, base.central_own_funds),
      base.scr && { solvency_ratio_basis: basisOf(base) },
    );
  };
  const move = ({ input, kind, size }: SensitivityCase) => ({ input, kind, size });
  const rows = () => [
    { input: "base", kind: "", size: "", from: "", to: "", ...columns(base) },
    ...cases.map((one) => ({ ...move(one), from: one.from ?? "", to: one.to ?? "", ...columns(one, one.change) })),
  ];
  const spreads = cases.flatMap((one) =>
    Object.entries(one.spread_changes ?? {}).flatMap(([rating, changes]) =>
      changes.map((spread_change, i) => ({ ...move(one), rating, term: i + 1, spread_change })),
    ),
  );
  return {
    "sensitivities.csv": () => toCsv(rows()),
    ...(spreads.length > 0 && { "spread-changes.csv": () => toCsv(spreads) }),
  };
}
