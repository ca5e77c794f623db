// The standard formula's figures as labelled lines, for the terminal and the workbook alike.

import { type Charge, type Charges, LIFE, MARKET } from "../capital/standard-formula/aggregation.ts";
import type { RegimeFigures, ShockFigures } from "../capital/standard-formula/figures.ts";
import { REGIMES } from "../capital/standard-formula/parameters.ts";
import type { StandardFormulaResult } from "../commands/standard-formula/result.ts";
import { amount, percent, points, row } from "./format.ts";
import { RATIO_MEANINGS, RATIO_NAMES } from "./ratio-names.ts";
import { summary } from "./summary.ts";

export type Figure = number | null | { readonly ratio: number | null; readonly error?: number | null };
export type Labelled = readonly [label: string, ...figures: Figure[]];

export const RATIO = RATIO_NAMES["standard-formula"];
export const CHARGE_LABELS: Record<keyof Charges, string> = {
  market: "Market",
  interest: "  Interest rates",
  equity: "  Equity",
  property: "  Property",
  spread: "  Spread",
  concentration: "  Concentration",
  currency: "  Currency",
  life: "Life",
  mortality: "  Mortality",
  longevity: "  Longevity",
  disability: "  Disability",
  expenses: "  Expenses",
  revision: "  Revision",
  lapse: "  Lapse",
  catastrophe: "  Catastrophe",
  counterparty_default: "Counterparty default",
  health: "Health",
  non_life: "Non-life",
  intangibles: "Intangible assets",
};
export const PARAMETER_STATUS = {
  checked: "read in the legal text",
  unchecked: "NOT CHECKED against the legal text",
  study: "overridden by the study",
};
const ORDER = [
  "market",
  ...MARKET,
  "life",
  ...LIFE,
  "counterparty_default",
  "health",
  "non_life",
  "intangibles",
] as const;

/** Each charge before tax, with a note on where it comes from. */
export function chargeLines({ charges, binding, input_charges, bscr }: RegimeFigures): [string, Charge, string][] {
  const note = (name: keyof Charges): string => {
    if (name === "interest" || name === "lapse")
      return charges[name].gross || charges[name].net ? `${binding[name]} binds` : "";
    if (!(name in input_charges)) return "";
    return input_charges[name as keyof typeof input_charges] === null ? "input, not given" : "input";
  };
  return [
    ...ORDER.map((name): [string, Charge, string] => [CHARGE_LABELS[name], charges[name], note(name)]),
    ["Basic SCR", bscr, ""],
  ];
}

export function requirementLines(figures: RegimeFigures): Labelled[] {
  return [
    ["Basic SCR", figures.bscr.gross],
    ["Operational risk", figures.operational],
    ["Absorbed by profit sharing", figures.adjustments.technical_provisions],
    ["Absorbed by deferred tax", figures.adjustments.deferred_tax],
    ["SCR", figures.scr],
    ["MCR", figures.mcr],
    ["Risk margin", figures.risk_margin],
    ["Deferred tax", figures.deferred_tax],
    ["Eligible own funds", figures.eligible_own_funds],
    [RATIO, { ratio: figures.solvency_ratio, error: figures.standard_errors.solvency_ratio }],
    ["MCR ratio", { ratio: figures.mcr_ratio, error: figures.standard_errors.mcr_ratio }],
  ];
}

export const PART_HEADINGS = ["Fall in assets", "Unit-linked", "Guaranteed", "Gross", "Discretionary", "Net"];
export const PARTS_EXPLAINED = [
  "Unit-linked, guaranteed and discretionary are the rises in each part of the best estimate. The first three columns add up to the gross charge, and discretionary benefits then give the net one.",
  "A gross charge holds the value of discretionary benefits fixed, but not what policyholders do. Dynamic lapses follow the shock and move guaranteed benefits, so a gross charge can exceed the fall in assets.",
];

/** Under `PART_HEADINGS`. A result that an earlier version stored has the two charges alone. */
export function partsOf({ parts, gross, net }: ShockFigures): (number | null)[] {
  if (!parts) return [null, null, null, gross, null, net];
  return [parts.fall_in_assets, parts.unit_linked_reserves, parts.guaranteed, gross, parts.discretionary, net];
}

/** Each ratio is followed by a line with its standard error. */
export function withErrorLines(lines: readonly Labelled[]): Labelled[] {
  return lines.flatMap((line): Labelled[] => {
    const [, ...figures] = line;
    const errors = figures.map((figure) =>
      figure && typeof figure === "object" && typeof figure.error === "number" ? { ratio: figure.error } : null,
    );
    return errors.some(Boolean) ? [line, ["  Standard error", ...errors]] : [line];
  });
}

export const COMPARED = [...REGIMES, "Nested"];

/** Both regimes and the nested SCR, which has no modules and no risk margin. */
export function comparisonLines({ comparison }: StandardFormulaResult): Labelled[] {
  if (!comparison) return [];
  const { scr, solvency_ratio, solvency_ratio_standard_error, own_funds } = comparison.nested;
  const [before, after] = REGIMES.map((regime): Labelled[] => {
    const { charges } = comparison[regime];
    const net = (["market", ...MARKET, "life"] as const).map(
      (name): Labelled => [`${CHARGE_LABELS[name]}, net`, charges[name].net],
    );
    return [...net, ...requirementLines(comparison[regime])];
  });
  return withErrorLines([
    ...before.map(([label, figure], i): Labelled => [label, figure, after[i][1], label === "SCR" ? scr.value : null]),
    ["Own funds, no risk margin", null, null, own_funds.value],
    ["SCR, 95% interval from", null, null, scr.low],
    ["  to", null, null, scr.high],
    [RATIO_NAMES.nested, null, null, { ratio: solvency_ratio, error: solvency_ratio_standard_error }],
  ]);
}

function shown(figure: Figure): string {
  if (figure === null) return "";
  if (typeof figure === "number") return amount(figure);
  return figure.ratio === null ? "none" : percent(figure.ratio, 1);
}

/** A row with more columns of figures. */
function columns(label: string, [first, ...others]: readonly string[], note = ""): string {
  return row(label, first, [...others.map((text) => text.padStart(14)), note].join("   "));
}

const ratioNote = (error: number | null | undefined, meaning: string): string =>
  typeof error === "number" ? `± ${points(error)}, ${meaning}` : meaning;

/** The column of unit-linked reserves is there only if a shock moves them. */
function partsTable({ shocks }: RegimeFigures): string[] {
  const linked = shocks.some(({ parts }) => parts?.unit_linked_reserves);
  const line = (label: string, cells: readonly string[]) => columns(label, linked ? cells : cells.toSpliced(1, 1));
  return [
    "Each shock: the fall in assets, plus the rise in each part of the best estimate",
    line("", PART_HEADINGS),
    ...shocks.map((shock) =>
      line(
        shock.name === undefined ? shock.risk : `${shock.risk} ${JSON.stringify(shock.name)}`,
        partsOf(shock).map(shown),
      ),
    ),
    "  Dynamic lapses move guaranteed benefits, so a gross charge can exceed the fall in assets.",
  ];
}

/** The plain balance sheet's summary, with the standard formula before its checks. */
export function standardFormulaSummary(result: StandardFormulaResult): string[] {
  const errors = result.standard_errors;
  const notes: Partial<Record<string, string>> = {
    SCR: `± ${amount(errors.scr)}`,
    "Eligible own funds": `± ${amount(errors.eligible_own_funds)}, assets less best estimate and the two lines above`,
    [RATIO]: ratioNote(errors.solvency_ratio, RATIO_MEANINGS["standard-formula"]),
    "MCR ratio": ratioNote(errors.mcr_ratio, "the same own funds, over the MCR"),
  };
  const losses = Object.entries(result.losses).filter(([, loss]) => loss !== 0) as [
    keyof typeof errors.losses,
    number,
  ][];
  const own = [
    "Fall in own funds, after tax",
    ...losses.map(([name, loss]) => row(name, amount(loss), `± ${amount(errors.losses[name])}`)),
    "",
    ...partsTable(result),
    "",
    `Charges under the ${result.regime} regime, before tax`,
    columns("", ["gross", "net"]),
    ...chargeLines(result).map(([label, { gross, net }, note]) => columns(label, [amount(gross), amount(net)], note)),
    "",
    "Capital",
    ...requirementLines(result).map(([label, figure]) => row(label, shown(figure), notes[label])),
    "",
    ...(result.comparison
      ? [
          "Side by side (the nested SCR covers market risk alone)",
          columns("", COMPARED),
          ...comparisonLines(result).map(([label, ...figures]) => columns(label, figures.map(shown))),
          "",
        ]
      : []),
  ];
  const plain = summary(result);
  return plain.toSpliced(plain.indexOf("Checks"), 0, ...own);
}
