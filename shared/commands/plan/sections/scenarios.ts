import type { Figure } from "../../../capital/figure.ts";
import type { YearEnd } from "../../../capital/plan/figures.ts";
import { sum } from "../../../numerics/statistics.ts";
import { amount, type Cell, percent } from "../../../report/model/cells.ts";
import type { Chart, Mark } from "../../../report/model/charts.ts";
import {
  brief,
  type Content,
  EVERYWHERE,
  figure,
  folded,
  heading,
  note,
  paragraph,
  part,
  type Row,
  type Section,
  table,
} from "../../../report/model/document.ts";
import { ratioKindOf } from "../../../report/ratio-names.ts";
import { accountRows } from "../../../report/sections/plan-accounts.ts";
import { COMMON } from "../../../report/wording/common.ts";
import type { Language } from "../../../report/wording/language.ts";
import { PLAN } from "../../../report/wording/plan.ts";
import type { PlanResult } from "../result.ts";
import { WORDING } from "../wording.ts";

export const ratioOf = ({ solvency_ratio: value, solvency_ratio_standard_error: error }: YearEnd): Figure | null =>
  typeof value === "number" ? { value, standard_error: error ?? 0 } : null;

/** Lines differ in dash as well as in tone. Orange is kept for the threshold. */
const STYLES = [
  { tone: "navy" },
  { tone: "blue", dash: "dashed" },
  { tone: "grey" },
  { tone: "navy", dash: "dotted" },
  { tone: "pale" },
  { tone: "navy", dash: "dashed" },
  { tone: "blue" },
  { tone: "grey", dash: "dashed" },
  { tone: "blue", dash: "dotted" },
] as const;

export const thresholdMark = (at: number, language: Language): Mark => ({
  rule: "y",
  at,
  tone: "orange",
  name: WORDING[language].threshold,
});

function breachTable({ breaches, threshold }: PlanResult, language: Language): Content {
  if (!breaches || threshold === undefined) return false;
  const [words, { none }] = [WORDING[language], COMMON[language]];
  const found = Object.entries(breaches).flatMap(([name, breach]) => (breach ? { name, ...breach } : []));
  if (found.length === 0) return paragraph(words.noBreach(threshold));
  const rows = found.map(({ name, year, mcr_year, capital }) => [
    name,
    words.yearOf(year),
    mcr_year === null ? none : words.yearOf(mcr_year),
    amount(capital),
  ]);
  return [heading(words.firstBreach), table(words.breachHead, rows), note(words.capitalIs(found[0], threshold))];
}

function policyTable({ scenarios }: PlanResult, language: Language): Content {
  const [words, { policy: labels, accounts }] = [WORDING[language], PLAN[language]];
  if (!Object.values(scenarios).some(([first]) => first.policy)) return false;
  const keys = ["withheld", "paid_out", "injected"] as const;
  const rows = Object.entries(scenarios).map(([name, years]) => {
    const first = years.find(({ policy }) => policy?.injected.value);
    return [
      name,
      amount(sum(years.map((year) => year.accounts.dividend))),
      ...keys.map((key) => amount(sum(years.map(({ policy }) => policy?.[key].value ?? 0)))),
      first ? words.yearOf(first.year) : words.noInjection,
    ];
  });
  const head = [words.scenario, accounts.dividend, ...keys.map((key) => labels[key]), words.firstInjection];
  return [heading(labels.title), table(head, rows), note(words.policyIs)];
}

/** The ratio's path under each scenario, or that of own funds if there is no SCR. */
export function paths(result: PlanResult, language: Language): Section {
  const [words, common] = [WORDING[language], COMMON[language]];
  const { opening, solvency_ratio_basis: basis, threshold } = result;
  const scenarios = Object.entries(result.scenarios).map(([name, years]) => ({ name, ends: [opening, ...years] }));
  const measure = (end: YearEnd) => (basis ? ratioOf(end) : end.own_funds);
  const label = basis ? common.ratioNames[ratioKindOf(result)] : common.ownFunds;
  const body = () => {
    const lines = scenarios.map(({ name, ends }, i): Mark => {
      const line = ends.flatMap((end) => [measure(end)].flatMap((y) => (y ? [[end.year, y.value] as const] : [])));
      return { line, name, ...STYLES[i % STYLES.length] };
    });
    const chart: Chart = {
      x: { label: common.year, unit: "whole" },
      y: { label, unit: basis ? "percent" : "amount", including: [threshold ?? 0] },
      marks: [...lines, ...(threshold === undefined ? [] : [thresholdMark(threshold, language)])],
    };
    const rows = scenarios[0].ends.map(({ date }, year) => [
      date,
      ...scenarios.map(({ ends }) => (basis ? percent : amount)(measure(ends[year]))),
    ]);
    const figures = table(["", ...scenarios.map(({ name }) => name)], rows);
    return [
      brief(heading(words.byYear(label)), figures),
      figure([chart], words.samePaths, figures),
      breachTable(result, language),
      policyTable(result, language),
    ];
  };
  return { title: words.paths, media: EVERYWHERE, body };
}

function coverRows(ends: readonly YearEnd[], result: PlanResult, language: Language): Row[] {
  const basis = result.solvency_ratio_basis;
  const [words, common] = [WORDING[language], COMMON[language]];
  const row = (label: string, cell: (end: YearEnd) => Cell) => part(label, ...ends.map(cell));
  const byFormula = basis === "standard-formula";
  return [
    [words.cover],
    row(words.assets, (end) => amount(end.assets)),
    row(common.bestEstimate, (end) => amount(end.best_estimate.value)),
    row(PLAN[language].centralOwnFunds, (end) => amount(end.central_own_funds)),
    row(common.ownFunds, (end) => amount(end.own_funds.value)),
    part(common.standardError, ...ends.map((end) => amount(end.own_funds.standard_error))),
    byFormula && row(words.riskMargin, (end) => amount(end.risk_margin)),
    byFormula && row(words.deferredTax, (end) => amount(end.deferred_tax)),
    byFormula && row(common.eligibleOwnFunds, (end) => amount(end.eligible_own_funds?.value)),
    basis && row(common.scr, (end) => amount(end.scr?.value)),
    basis && row(common.standardError, (end) => amount(end.scr?.standard_error)),
    basis && row(common.ratioNames[ratioKindOf(result)], (end) => percent(ratioOf(end))),
    basis && row(words.mcr, (end) => amount(end.mcr)),
    basis && row(words.mcrRatio, (end) => percent(end.mcr_ratio)),
    byFormula && row(words.regime, (end) => end.regime),
  ].filter((one) => one !== false && one !== undefined);
}

/** The first scenario is shown open, and is the only one that the terminal shows in full. */
export function years(result: PlanResult, language: Language): Section {
  const words = WORDING[language];
  const body = () =>
    Object.entries(result.scenarios).map(([name, entries], i) => {
      const ends = [result.opening, ...entries];
      const head = ["", ...ends.map(({ date }) => date)];
      const whole = table(head, [...coverRows(ends, result, language), ...accountRows(ends, language)]);
      const funds = Object.keys(result.opening.funds ?? {}).map((fund) => {
        const own = ends.flatMap((end) => end.funds?.[fund] ?? []);
        const ownFunds = [COMMON[language].ownFunds, ...own.map((year) => amount(year.own_funds))];
        return folded(words.ofFund(name, fund), table(head, [ownFunds, ...accountRows(own, language)]));
      });
      return [i === 0 ? [heading(name), whole] : folded(name, whole), funds];
    });
  return { title: words.years, media: EVERYWHERE, body };
}
