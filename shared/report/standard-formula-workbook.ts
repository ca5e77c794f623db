import type { StandardFormulaResult } from "../commands/standard-formula/result.ts";
import { templates } from "../commands/standard-formula/templates.ts";
import { toXlsx, type Worksheet } from "../io/xlsx/write.ts";
import { ratioDefined } from "./ratio-names.ts";
import {
  COMPARED,
  chargeLines,
  comparisonLines,
  PARAMETER_STATUS,
  PART_HEADINGS,
  PARTS_EXPLAINED,
  partsOf,
  requirementLines,
  withErrorLines,
} from "./standard-formula.ts";
import { checksInBrief } from "./verdicts.ts";

function overview(result: StandardFormulaResult): Worksheet {
  return {
    name: "Summary",
    widths: [34, 22, 22, 22],
    rows: [
      { heading: [result.name] },
      ["Valuation date", result.valuation_date],
      ["Regime", result.regime],
      ["Checks", checksInBrief(result.checks)],
      [],
      ["Assets", result.assets],
      ["Best estimate", result.best_estimate.value],
      ...withErrorLines(requirementLines(result)),
      ["Standard error of the SCR", result.standard_errors.scr],
      [ratioDefined("standard-formula")],
      [],
      { heading: ["Charges, before tax", "Gross", "Net"] },
      ...chargeLines(result).map(([label, { gross, net }, note]) => [label, gross, net, note]),
      [],
      { heading: ["Warnings"] },
      ...result.warnings.map((warning) => [warning]),
      [],
      ["nestcap", result.engine_version],
      ["Snapshot", result.snapshot_hash],
      ["Seed", String(result.seed)],
      ["Paths", String(result.settings.paths)],
    ],
  };
}

function shocks({ shocks }: StandardFormulaResult): Worksheet {
  const heading = [
    "Shock",
    "Name",
    "Exposure",
    "Policy lines struck",
    "Assets after",
    "Best estimate after",
    "Gross",
    "Net",
    "Loss after tax",
  ];
  const lines = shocks.map((one) => [
    one.risk,
    one.name,
    one.exposure,
    one.struck === undefined ? null : { exact: one.struck },
    one.assets,
    one.best_estimate,
    one.gross,
    one.net,
    one.loss,
  ]);
  return { name: "Shocks", widths: heading.map(() => 20), rows: [{ heading }, ...lines] };
}

function chargeParts({ shocks }: StandardFormulaResult): Worksheet {
  const heading = ["Shock", "Name", ...PART_HEADINGS];
  const lines = shocks.map((one) => [one.risk, one.name, ...partsOf(one)]);
  const rows = [{ heading }, ...lines, [], ...PARTS_EXPLAINED.map((sentence) => [sentence])];
  return { name: "Parts of each charge", widths: heading.map(() => 20), rows };
}

function sideBySide(result: StandardFormulaResult): Worksheet[] {
  const rows = [{ heading: ["", ...COMPARED] }, ...comparisonLines(result)];
  return result.comparison ? [{ name: "Side by side", widths: [34, 22, 22, 22], rows }] : [];
}

function years({ years = [] }: StandardFormulaResult): Worksheet {
  const heading = Object.keys(years[0] ?? { year: 0 });
  const lines = years.map(({ year, ...accounts }) => [{ exact: year }, ...Object.values(accounts)]);
  return { name: "Mean yearly accounts", widths: heading.map(() => 22), rows: [{ heading }, ...lines] };
}

function parameters({ comparison, ...chosen }: StandardFormulaResult): Worksheet {
  const lines = (comparison ? [comparison[2016], comparison[2027]] : [chosen]).flatMap(({ regime, parameters }) =>
    parameters.flatMap(({ name, value, source, status }) => {
      const table = typeof value === "number" ? [[value]] : typeof value[0] === "number" ? [value] : value;
      return (table as number[][]).map((numbers) => [
        regime,
        name,
        source,
        PARAMETER_STATUS[status],
        ...numbers.map((exact) => ({ exact })),
      ]);
    }),
  );
  const heading = ["Regime", "Parameter", "Source", "Status", "Value"];
  return { name: "Parameters", widths: [9, 34, 46, 34], rows: [{ heading }, ...lines] };
}

export function standardFormulaWorkbook(result: StandardFormulaResult): Uint8Array {
  return toXlsx([
    overview(result),
    ...templates(result),
    shocks(result),
    chargeParts(result),
    ...sideBySide(result),
    years(result),
    parameters(result),
  ]);
}
