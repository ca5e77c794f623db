import { type Charges, LIFE, MARKET, MODULES } from "../../../capital/standard-formula/aggregation.ts";
import type { RegimeFigures } from "../../../capital/standard-formula/figures.ts";
import type { StandardFormulaResult } from "../../../commands/standard-formula/result.ts";
import { sum } from "../../../numerics/statistics.ts";
import { points } from "../../format.ts";
import { ratioDefined } from "../../ratio-names.ts";
import {
  CHARGE_LABELS,
  COMPARED,
  chargeLines,
  comparisonLines,
  type Figure,
  PARAMETER_STATUS,
  PART_HEADINGS,
  PARTS_EXPLAINED,
  partsOf,
  RATIO,
} from "../../standard-formula.ts";
import {
  bars,
  folded,
  heading,
  lede,
  note,
  part,
  type Row,
  type Section,
  type Step,
  table,
  total,
  waterfall,
} from "../blocks.ts";
import { headlines, large, spoken } from "../headlines.ts";
import { type Content, html } from "../markup.ts";
import { amount, counted, labelOf, parameter, ratio } from "../numbers.ts";
import { checksHeadline } from "./checks.ts";

const withError = (value: number | null, error?: number | null): string =>
  typeof error === "number" ? `${ratio(value)} ± ${points(error)}` : ratio(value);

export function formulaAnswer(result: StandardFormulaResult): Content {
  const { standard_errors: errors } = result;
  const missing = Object.entries(result.input_charges).flatMap(([name, charge]) =>
    charge === null ? CHARGE_LABELS[name as keyof Charges].trim().toLowerCase() : [],
  );
  return [
    headlines([
      [
        RATIO,
        ratio(result.solvency_ratio),
        typeof errors.solvency_ratio === "number" ? `Standard error ${points(errors.solvency_ratio)}` : "",
      ],
      ["SCR", large(result.scr), `Standard error ${amount(errors.scr)}`],
      ["Eligible own funds", large(result.eligible_own_funds), `Standard error ${amount(errors.eligible_own_funds)}`],
      checksHeadline(result),
    ]),
    note([
      `Under the ${result.regime} regime. ${ratioDefined("standard-formula")}`,
      ` The MCR is ${spoken(result.mcr)}, and the same own funds cover ${withError(result.mcr_ratio, errors.mcr_ratio)} of it.`,
      missing.length > 0 && ` The study gives no charge for these risks, which count as 0: ${missing.join(", ")}.`,
    ]),
  ];
}

/** From each gross charge to the SCR. */
export function formulaSteps({ charges, bscr, operational, adjustments, scr }: RegimeFigures): Step[] {
  const gross = (name: keyof Charges) => ({
    label: CHARGE_LABELS[name].trim(),
    adds: Math.max(charges[name].gross, 0),
  });
  const risks = [
    ...MARKET,
    ...LIFE,
    ...MODULES.filter((name) => name !== "market" && name !== "life"),
    "intangibles" as const,
  ];
  const alone = risks.map(gross).filter(({ adds }) => adds > 0);
  const modules = sum([...MODULES, "intangibles" as const].map((name) => gross(name).adds));
  return [
    ...alone,
    { label: "Diversification within modules", adds: modules - sum(alone.map(({ adds }) => adds)) },
    { label: "Diversification between modules", adds: bscr.gross - modules },
    { label: "Basic SCR", level: bscr.gross },
    { label: "Operational risk", adds: operational },
    { label: "Absorbed by profit sharing", adds: adjustments.technical_provisions },
    { label: "Absorbed by deferred tax", adds: adjustments.deferred_tax },
    { label: "SCR", level: scr },
  ];
}

/** The terminal's lines mark a part by indenting it. */
function line(label: string, ...cells: Content[]): Row {
  if (label.startsWith(" ")) return part(label.trim(), ...cells);
  return ["Basic SCR", "SCR", RATIO].includes(label) ? total(label, ...cells) : [label, ...cells];
}

function charges(result: StandardFormulaResult): Content {
  const lines = chargeLines(result).map(([label, { gross, net }, why]) =>
    line(label, amount(gross), amount(net), html`<span class="remark">${why}</span>`),
  );
  const shocks = result.shocks.map(({ risk, name, assets, best_estimate, gross, net, loss }) => [
    [labelOf(risk), name && `: ${name}`],
    ...[assets, best_estimate, gross, net, loss].map(amount),
  ]);
  return [
    lede("Gross charges hold future profit sharing fixed. Net charges let it take its part of the loss."),
    table(["Before tax", "Gross", "Net", "Note"], lines),
    parts(result),
    folded(
      "Every shock",
      table(["Shock", "Assets after", "Best estimate after", "Gross", "Net", "Loss after tax"], shocks),
    ),
    parameters(result),
  ];
}

function parts({ shocks }: RegimeFigures): Content {
  if (!shocks.some((shock) => shock.parts)) return false;
  const rows = shocks.map((shock) => [
    [labelOf(shock.risk), shock.name && `: ${shock.name}`],
    ...partsOf(shock).map((figure) => figure !== null && amount(figure)),
  ]);
  return [
    heading("What each charge is made of"),
    table(["Shock", ...PART_HEADINGS], rows),
    PARTS_EXPLAINED.map((sentence) => note(sentence)),
  ];
}

function parameters({ parameters }: RegimeFigures): Content {
  const unchecked = parameters.filter(({ status }) => status === "unchecked").length;
  const rows = parameters.map(({ name, value, source, status }) => [
    name,
    [value].flat(2).map(parameter).join(", "),
    `${source}: ${PARAMETER_STATUS[status]}`,
  ]);
  return [
    folded("Regulatory parameters", table(["Parameter", "Value", "Source"], rows, "words")),
    unchecked > 0 && note(`Not checked against the legal text: ${counted(unchecked, "parameter")}.`),
  ];
}

function sideBySide(result: StandardFormulaResult): Content {
  const { comparison } = result;
  if (!comparison) return false;
  const shown = (figure: Figure) => (typeof figure === "number" ? amount(figure) : figure && ratio(figure.ratio));
  const { nested } = comparison;
  const measures = [
    { label: "2016 regime", ...comparison[2016], error: comparison[2016].standard_errors.solvency_ratio },
    { label: "2027 regime", ...comparison[2027], error: comparison[2027].standard_errors.solvency_ratio },
    { label: "Nested simulation", ...nested, scr: nested.scr.value, error: nested.solvency_ratio_standard_error },
  ];
  return [
    lede("The nested SCR covers market risk alone, and its own funds bear no risk margin."),
    bars(
      ["Measure", "SCR", "Ratio"],
      measures.map(({ label, scr, solvency_ratio, error }, i) => ({
        label,
        spans: [{ from: 0, to: scr, tone: i < 2 ? "navy" : "pale" }],
        cells: [amount(scr), withError(solvency_ratio, error)],
      })),
    ),
    heading("Line by line"),
    table(
      ["", ...COMPARED],
      comparisonLines(result).map(([label, ...figures]) => line(label, ...figures.map(shown))),
    ),
  ];
}

export function formulaSections(result: StandardFormulaResult): Section[] {
  const steps = () => [
    lede(`A basic SCR of ${spoken(result.bscr.gross)} becomes an SCR of ${spoken(result.scr)}.`),
    waterfall(["Gross charges, then adjustments", "Amount"], formulaSteps(result)),
  ];
  return [
    { title: "From the charges to the SCR", body: steps },
    { title: "Charges by risk", body: () => charges(result) },
    { title: "The regimes side by side", body: () => sideBySide(result) },
  ];
}
