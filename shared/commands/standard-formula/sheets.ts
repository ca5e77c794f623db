// The sheets of `results.xlsx`. Users' spreadsheets refer to their names and cells, so the layout is fixed.

import { overallStatus, statusOf } from "../../capital/checks.ts";
import type { Cell as SheetCell, Worksheet } from "../../io/xlsx/write.ts";
import { amount, type Cell, isQuantity, percent } from "../../report/model/cells.ts";
import { cellsOf, type Row } from "../../report/model/document.ts";
import { rankedWarnings } from "../../report/ranked-warnings.ts";
import { fundTablesOf } from "../../report/sections/funds.ts";
import { byRisk } from "../../report/sections/internal-model.ts";
import { CHECKS } from "../../report/wording/checks.ts";
import { COMMON } from "../../report/wording/common.ts";
import { FUNDS } from "../../report/wording/funds.ts";
import { INTERNAL_MODEL } from "../../report/wording/internal-model.ts";
import type { Language } from "../../report/wording/language.ts";
import { storedText } from "../../report/wording/stored.ts";
import { OWN_FUNDS } from "./own-funds-wording.ts";
import type { StandardFormulaResult } from "./result.ts";
import { requirementLines } from "./sections/capital.ts";
import { chargeRows, partCells, shockCells } from "./sections/charges.ts";
import { comparisonTable } from "./sections/comparison.ts";
import { ownFundsTables } from "./sections/own-funds.ts";
import { templates } from "./templates.ts";
import { WORDING } from "./wording.ts";

function stored(cell: Cell): SheetCell {
  if (!isQuantity(cell)) return typeof cell === "string" ? cell : null;
  return cell.kind === "percent" ? { ratio: cell.value } : cell.value;
}

/** A part is indented, and standard errors have a line of their own under their figures. */
function sheetRows(rows: readonly Row[], language: Language): SheetCell[][] {
  return rows.flatMap((row) => {
    const [label, ...cells] = cellsOf(row);
    const line = ["style" in row && row.style === "part" ? `  ${label}` : stored(label), ...cells.map(stored)];
    const errors = cells.map((cell) => isQuantity(cell) && cell.error !== undefined && { ...cell, value: cell.error });
    return errors.some(Boolean) ? [line, [`  ${COMMON[language].standardError}`, ...errors.map(stored)]] : [line];
  });
}

const headed = (
  name: string,
  heading: readonly string[],
  rows: Worksheet["rows"],
  widths = heading.map(() => 20),
): Worksheet => ({ name, widths, rows: [{ heading }, ...rows] });

const LABEL_AND_FIGURES = [34, 22, 22, 22];

function summary(result: StandardFormulaResult, language: Language): Worksheet {
  const [{ workbook: words }, common] = [WORDING[language], COMMON[language]];
  const status = overallStatus(result.checks);
  const worst = result.checks
    .filter((check) => statusOf(check) === status)
    .map(({ name }) => CHECKS[language].subject(name));
  const rows = [
    [words.date, result.valuation_date],
    [words.regime, result.regime],
    [words.checks, words.verdicts[status](worst.join(", "))],
    [],
    [words.assets, result.assets],
    [common.bestEstimate, result.best_estimate.value],
    ...sheetRows(Object.values(requirementLines(result, language)), language),
    [words.scrError, result.standard_errors.scr],
    [common.ratioDefined("standard-formula")],
    [],
    { heading: words.chargesHead },
    ...sheetRows(chargeRows(result, language), language),
    [],
    { heading: [words.warnings] },
    ...rankedWarnings(result, language).map(({ text, amount, what }) => (what ? [text, amount, what] : [text])),
    [],
    ["nestcap", result.engine_version],
    [words.snapshot, result.snapshot_hash],
    [words.seed, String(result.seed)],
    [words.paths, String(result.precision?.paths ?? result.settings.paths)],
  ];
  return headed(common.summary, [result.name], rows, LABEL_AND_FIGURES);
}

function shockSheets({ shocks }: StandardFormulaResult, language: Language): Worksheet[] {
  const { workbook: words, shock, shockName, shocksHead, partsHead, partsExplained } = WORDING[language];
  const impacts = shocks.map((one) => [
    { code: one.risk },
    one.name,
    one.exposure,
    one.struck === undefined ? null : { exact: one.struck },
    ...shockCells(one).map(stored),
    shockName(one),
  ]);
  const parts = shocks.map((one) => [{ code: one.risk }, one.name, ...partCells(one).map(stored), shockName(one)]);
  return [
    headed(words.shocks, [shock, words.name, ...words.exposureHead, ...shocksHead, words.inWords], impacts),
    headed(
      words.parts,
      [shock, words.name, ...partsHead, words.inWords],
      [...parts, [], ...partsExplained.map((text) => [text])],
    ),
  ];
}

function sideBySide({ comparison }: StandardFormulaResult, language: Language): Worksheet[] {
  if (!comparison) return [];
  const { head, rows } = comparisonTable(comparison, language);
  return [headed(WORDING[language].workbook.comparison, head, sheetRows(rows, language), LABEL_AND_FIGURES)];
}

/** The first row holds the keys of the result, and the last says each in words. */
function yearlyAccounts({ years = [] }: StandardFormulaResult, language: Language): Worksheet {
  const heading = Object.keys(years[0] ?? { year: 0 });
  const rows = years.map(({ year, ...accounts }) => [{ exact: year }, ...Object.values(accounts)]);
  const widths = heading.map(() => 22);
  const [keys, labels] = [heading.map((code) => ({ code })), heading.map(COMMON[language].label)];
  return { name: WORDING[language].workbook.years, widths, rows: [keys, ...rows, [], { heading: labels }] };
}

function parameters({ comparison, ...chosen }: StandardFormulaResult, language: Language): Worksheet {
  const words = WORDING[language];
  const rows = (comparison ? [comparison[2016], comparison[2027]] : [chosen]).flatMap(({ regime, parameters }) =>
    parameters.flatMap(({ name, value, source, status }) => {
      const matrix = (
        typeof value === "number" ? [[value]] : typeof value[0] === "number" ? [value] : value
      ) as number[][];
      return matrix.map((row) => [
        regime,
        { code: name },
        storedText(source, language),
        words.status[status],
        ...row.map((exact) => ({ exact })),
      ]);
    }),
  );
  return headed(words.workbook.parameters, words.workbook.parametersHead, rows, [9, 34, 46, 34]);
}

function internalModel(result: StandardFormulaResult, language: Language): Worksheet[] {
  const model = result.internal_model;
  if (!model) return [];
  const { head, rows } = byRisk(result, model, language);
  const common = COMMON[language];
  const cover = [
    [common.eligibleOwnFunds, amount(result.eligible_own_funds), amount(model.eligible_own_funds)],
    [INTERNAL_MODEL[language].ratio, percent(result.solvency_ratio), percent(model.solvency_ratio)],
  ];
  return [
    headed(INTERNAL_MODEL[language].head[2], head, sheetRows([...rows, ...cover], language), [34, 22, 22, 22, 22]),
  ];
}

function funds(result: StandardFormulaResult, language: Language): Worksheet[] {
  if (!result.funds) return [];
  const rows = fundTablesOf(result, language).flatMap(({ head, rows }) => [
    { heading: head.map(String) },
    ...sheetRows(rows, language),
    [],
  ]);
  return [{ name: FUNDS[language].title, widths: [34, 22, 22, 30, 22], rows: [...rows, [FUNDS[language].explained]] }];
}

function ownFunds(result: StandardFormulaResult, language: Language): Worksheet[] {
  const rows = ownFundsTables(result, language).flatMap(([title, tables]) =>
    tables.flatMap(({ head, rows }) => [
      { heading: [title, ...head.slice(1).map(String)] },
      ...sheetRows(rows, language),
      [],
    ]),
  );
  return rows.length > 0 ? [{ name: OWN_FUNDS[language].title, widths: [44, 22, 22, 22, 22], rows }] : [];
}

export const formulaSheets = (result: StandardFormulaResult, language: Language): Worksheet[] =>
  [summary, templates, shockSheets, sideBySide, yearlyAccounts, parameters, funds, internalModel, ownFunds].flatMap(
    (sheets) => sheets(result, language),
  );
