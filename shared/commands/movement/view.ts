import type { Figure } from "../../capital/figure.ts";
import {
  type Change,
  type DifferingInput,
  type FundWalks,
  SIDES,
  type StepName,
  type Walk,
  type Walks,
} from "../../capital/movement/figures.ts";
import { amount, type Cell, code, large, parameter, percent, points, signed } from "../../report/model/cells.ts";
import {
  type Bar,
  bars,
  brief,
  type Content,
  detail,
  EVERYWHERE,
  type Headline,
  heading,
  headlines,
  note,
  paragraph,
  part,
  type Row,
  type Section,
  table,
  total,
} from "../../report/model/document.ts";
import { checksHeadline } from "../../report/sections/checks.ts";
import { reportOf } from "../../report/sections/frame.ts";
import { risksLeftOut } from "../../report/sections/risks.ts";
import { worstChecks } from "../../report/sections/worst-checks.ts";
import type { View } from "../../report/source.ts";
import { COMMON } from "../../report/wording/common.ts";
import { FUNDS } from "../../report/wording/funds.ts";
import type { Language } from "../../report/wording/language.ts";
import type { MovementResult } from "./result.ts";
import { WORDING } from "./wording.ts";

interface Column<Followed extends Change = Walk> {
  readonly title: string;
  readonly walk: Followed;
  readonly isRatio?: boolean;
}

const level = ({ isRatio }: Column, figure: Figure): Cell => (isRatio ? percent(figure) : amount(figure));
const change = ({ isRatio }: Column<Change>, figure: Figure | undefined): Cell =>
  signed(isRatio ? points(figure) : amount(figure));
const stepsOf = ({ steps }: Change) => Object.entries(steps) as [StepName, Figure][];

/** The own funds are those that the ratio counts. */
function columnsOf(result: Walks, language: Language): Column[] {
  const [words, common] = [WORDING[language], COMMON[language]];
  const { own_funds, eligible_own_funds: eligible, scr, solvency_ratio: ratio } = result;
  return [
    { title: common.ownFunds, walk: own_funds },
    ...(eligible ? [{ title: common.eligibleOwnFunds, walk: eligible }] : []),
    ...(scr ? [{ title: common.scr, walk: scr }] : []),
    ...(ratio ? [{ title: words.ratio, walk: ratio, isRatio: true }] : []),
  ];
}

function stepRows(columns: readonly Column<Change>[], language: Language): Row[] {
  const words = WORDING[language];
  const [{ walk }] = columns;
  const hasSides = columns.some((one) => one.walk.portfolio && one.walk.steps.portfolio?.value !== 0);
  return [
    ...stepsOf(walk).map(([name]) => [words.steps[name], ...columns.map((one) => change(one, one.walk.steps[name]))]),
    ...(hasSides ? SIDES : []).map((side) =>
      part(words.steps[side], ...columns.map((one) => change(one, one.walk.portfolio?.[side]))),
    ),
  ];
}

const headOf = (columns: readonly Column<Change>[], language: Language) => [
  WORDING[language].step,
  ...columns.map(({ title }) => title),
];

function stepTable(result: MovementResult, columns: readonly Column[], language: Language, omit?: number[]): Content {
  const end = (key: "opening" | "closing", date: string) =>
    total(WORDING[language][key](date), ...columns.map((column) => level(column, column.walk[key])));
  const rows = [
    end("opening", result.opening_date),
    ...stepRows(columns, language),
    end("closing", result.valuation_date),
  ];
  return table(headOf(columns, language), rows, { omit });
}

/** The company's steps split by fund, then each fund as it would be alone. */
function fundSections(result: MovementResult, language: Language): Section[] {
  const [words, common, ofFunds] = [WORDING[language], COMMON[language], FUNDS[language]];
  const funds = Object.entries(result.funds ?? {});
  if (funds.length === 0) return [];
  const split = <Part extends Change>(
    whole: Walk | null | undefined,
    of: (fund: FundWalks) => Part | null | undefined,
  ) => {
    const parts = funds.flatMap(([title, fund]) => [of(fund)].flatMap((walk) => (walk ? { title, walk } : [])));
    return whole && parts.length > 0 ? [...parts, { title: ofFunds.company, walk: whole }] : undefined;
  };
  const ownFunds = split(result.own_funds, (fund) => fund.own_funds);
  const scr = split(result.scr, (fund) => fund.scr_share);
  const ratio = split(result.solvency_ratio, (fund) => fund.ratio_contribution)?.map((one) => ({
    ...one,
    isRatio: true,
  }));
  const ratioTable = (columns: readonly Column<Change>[]) =>
    table(headOf(columns, language), [
      ...stepRows(columns, language),
      total(words.change, ...columns.map((one) => change(one, one.walk.change))),
    ]);
  const summary = funds.map(([name, fund]) => [
    name,
    signed(amount(fund.own_funds.change)),
    ...(scr ? [signed(amount(fund.scr_share?.change))] : []),
    ...(ratio ? [signed(points(fund.ratio_contribution?.change))] : []),
  ]);
  const summaryHead = [
    ofFunds.fund,
    common.ownFunds,
    ...(scr ? [ofFunds.columns.scr_share] : []),
    ...(ratio ? [words.ratio] : []),
  ];
  const byFund = () => [
    table(summaryHead, summary),
    detail(
      ownFunds && [heading(common.ownFunds), stepTable(result, ownFunds, language)],
      scr && [heading(ofFunds.columns.scr_share), stepTable(result, scr, language), note(ofFunds.explained)],
      ratio && [heading(words.contribution), ratioTable(ratio), note(words.contributionIs)],
    ),
  ];
  const alone = () => [
    note(words.aloneIs),
    funds.map(([name, fund]) => [heading(name), stepTable(result, columnsOf(fund, language), language)]),
  ];
  return [
    { title: words.byFund, media: EVERYWHERE, body: byFund },
    { title: words.alone, body: () => Boolean(scr) && funds.length > 1 && alone() },
  ];
}

/** Steps are small beside the levels, so the bars start a little under the lowest point that the steps reach. */
function waterfallOf(result: MovementResult, column: Column, name: string, language: Language): Section {
  const words = WORDING[language];
  const { opening, closing } = column.walk;
  const steps = stepsOf(column.walk);
  const reached = [opening.value];
  for (const [, { value }] of steps) reached.push(reached[reached.length - 1] + value);
  const [low, high] = [Math.min(...reached), Math.max(...reached)];
  const base = high > low ? Math.max(low - (high - low) / 3, 0) : 0;
  const end = (label: string, figure: Figure): Bar => ({
    label,
    spans: [{ from: 0, to: figure.value - base, tone: "navy" }],
    cells: [level(column, figure)],
    total: true,
  });
  const rows = steps.map(
    ([step, figure], i): Bar => ({
      label: words.steps[step],
      spans: [{ from: reached[i] - base, to: reached[i + 1] - base, tone: figure.value < 0 ? "orange" : "blue" }],
      cells: [change(column, figure)],
    }),
  );
  const all = [
    end(words.opening(result.opening_date), opening),
    ...rows,
    end(words.closing(result.valuation_date), closing),
  ];
  const body = () => [bars([words.step, column.title], all), base > 0 && note(words.notFromZero)];
  return { title: words.waterfall(name), media: ["page"], body };
}

function differences({ differences: all }: MovementResult, language: Language): Section {
  const [words, common] = [WORDING[language], COMMON[language]];
  const shown = (value: DifferingInput["from"], isTable: boolean): Cell => {
    if (value === null) return words.absent;
    if (typeof value === "number") return isTable ? words.entries(value) : parameter(value);
    return typeof value === "string" ? value : common[value ? "yes" : "no"];
  };
  const rows = all.map(({ input, cause, from, to, table: isTable }) => [
    code(input),
    cause ? words.steps[cause] : words.noEffect,
    shown(from, isTable),
    shown(to, isTable),
  ]);
  const body = () =>
    rows.length === 0
      ? paragraph(words.noDifference)
      : [detail(table(words.differencesHead, rows, { words: true })), brief(note(words.differing(rows.length)))];
  return { title: words.differences, media: EVERYWHERE, body };
}

function lead(result: MovementResult, language: Language): Content {
  const [words, common] = [WORDING[language], COMMON[language]];
  const { own_funds, eligible_own_funds: eligible, scr, solvency_ratio: ratio, solvency_ratio_basis: basis } = result;
  const ofAmount = (label: string, walk: Walk): Headline => [
    label,
    large(walk.closing.value),
    words.from(walk.opening.value),
  ];
  const ofRatio: Headline[] =
    ratio && basis
      ? [[common.ratioNames[basis], percent(ratio.closing.value), words.fromRatio(ratio.opening.value)]]
      : [];
  return [
    headlines([
      ...ofRatio,
      eligible ? ofAmount(common.eligibleOwnFunds, eligible) : ofAmount(common.ownFunds, own_funds),
      ...(scr ? [ofAmount(common.scr, scr)] : []),
      checksHeadline(result, language),
    ]),
    basis && note(common.ratioDefined(basis)),
  ];
}

export const view: View<MovementResult> = (source, language) => {
  const { result } = source;
  const [words, common] = [WORDING[language], COMMON[language]];
  const columns = columnsOf(result, language);
  const steps = () => [
    stepTable(result, columns, language, result.eligible_own_funds && [1]),
    note(words.errors),
    result.attribution.causes.length > 1 && note(words.shared(result.attribution)),
    detail(result.gap_years > 0 && note(words.expectedIs), note(words.portfolioIs)),
  ];
  const nameOf = ({ isRatio, title }: Column) =>
    isRatio && result.solvency_ratio_basis ? common.ratioNames[result.solvency_ratio_basis] : title;
  const drawn = columns
    .slice(result.eligible_own_funds ? 1 : 0)
    .toSorted((a, b) => Number(!a.isRatio) - Number(!b.isRatio));
  return reportOf(source, language, {
    title: words.title,
    lead: () => lead(result, language),
    sections: [
      ...drawn.map((column) => waterfallOf(result, column, nameOf(column), language)),
      { title: words.summary, media: EVERYWHERE, body: steps },
      ...fundSections(result, language),
      differences(result, language),
      worstChecks(result, language),
      risksLeftOut(result.risks, language),
    ],
  });
};
