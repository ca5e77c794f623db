import type { Figure } from "../../capital/balance-sheet.ts";
import type { SensitivityCase } from "../../capital/sensitivity/figures.ts";
import { amount, bp, type Cell, code, fixed, percent, points, signed } from "../../report/model/cells.ts";
import type { Chart } from "../../report/model/charts.ts";
import {
  type Bar,
  bars,
  brief,
  type Content,
  detail,
  EVERYWHERE,
  figure,
  folded,
  heading,
  headlines,
  list,
  note,
  paragraph,
  part,
  type Section,
  table,
} from "../../report/model/document.ts";
import { ratioKindOf } from "../../report/ratio-names.ts";
import { checksHeadline } from "../../report/sections/checks.ts";
import { reportOf } from "../../report/sections/frame.ts";
import { estimateHeadline, ratioHeadline } from "../../report/sections/headlines.ts";
import { risksLeftOut } from "../../report/sections/risks.ts";
import { worstChecks } from "../../report/sections/worst-checks.ts";
import type { View } from "../../report/source.ts";
import { CASES } from "../../report/wording/cases.ts";
import { COMMON } from "../../report/wording/common.ts";
import { FUNDS } from "../../report/wording/funds.ts";
import { inputName } from "../../report/wording/input-names.ts";
import type { Language } from "../../report/wording/language.ts";
import type { SensitivityResult } from "./result.ts";
import { type Measure, measuresOf } from "./tables.ts";
import { WORDING } from "./wording.ts";

/** An input with more moves than this is drawn as a curve too. */
const UP_AND_DOWN = 2;
const PAGE_ORDER: readonly Measure[] = ["solvency_ratio", "scr", "eligible_own_funds", "own_funds", "tvog"];

type Given = Figure | number | null | undefined;
const level = (key: Measure, given: Given) => (key === "solvency_ratio" ? percent(given) : amount(given));
const change = (key: Measure, given: Given) => (key === "solvency_ratio" ? points(given) : amount(given));

function titlesOf(result: SensitivityResult, language: Language): Record<Measure, string> {
  const { ownFunds, timeValue, eligibleOwnFunds, scr, ratioNames } = COMMON[language];
  const solvency_ratio = ratioNames[ratioKindOf(result, result.base)];
  return { own_funds: ownFunds, tvog: timeValue, eligible_own_funds: eligibleOwnFunds, scr, solvency_ratio };
}

/** In words, then the key that moves it. */
const inputCell = (key: string, language: Language): Cell => [inputName(key, language), code(key)];

function byInput(cases: readonly SensitivityCase[]): SensitivityCase[][] {
  return [...new Set(cases.map(({ input }) => input))].map((input) => cases.filter((one) => one.input === input));
}

function lead(result: SensitivityResult, language: Language): Content {
  const { base, settings } = result;
  const [words, titles] = [WORDING[language], titlesOf(result, language)];
  const estimate = (key: Measure) => (base[key] ? [estimateHeadline(titles[key], base[key], language)] : []);
  const ratioDefined = base.scr ? [COMMON[language].ratioDefined(ratioKindOf(result, result.base))] : [];
  const rows = measuresOf(base).map((key) => [titles[key], level(key, base[key])]);
  return [
    headlines([
      ...(base.scr ? [ratioHeadline(titles.solvency_ratio, base.solvency_ratio ?? null, language)] : []),
      ...estimate("scr"),
      ...estimate(base.eligible_own_funds ? "eligible_own_funds" : "own_funds"),
      ...(base.scr ? [] : estimate("tvog")),
      checksHeadline(result, language),
    ]),
    detail(note([words.beforeAnyMove, ...ratioDefined].join(" "))),
    brief(heading(words.asItStands(CASES[language].scrBy(settings))), table([], rows), ratioDefined.map(note)),
  ];
}

/** The inputs that matter most come first. */
function tornado(cases: readonly SensitivityCase[], key: Measure, language: Language): Content {
  const words = WORDING[language];
  const reach = (moves: readonly SensitivityCase[]) =>
    Math.max(...moves.map((one) => Math.abs(one.change[key]?.value ?? 0)));
  const bar = (one: SensitivityCase): Bar => {
    const gap = one.change[key];
    const worse = gap && gap.value > 0 === (key === "scr" || key === "tvog");
    return {
      label: [inputCell(one.input, language), words.move(one)],
      spans: gap ? [{ from: 0, to: gap.value, tone: worse ? "orange" : "blue" }] : [],
      cells: [signed(change(key, gap?.value)), gap ? change(key, gap.standard_error) : "", level(key, one[key]?.value)],
    };
  };
  const inputs = byInput(cases).sort((a, b) => reach(b) - reach(a));
  return bars(key === "solvency_ratio" ? words.ratioHead : words.amountsHead, inputs.flat().map(bar));
}

function spreadChanges(one: SensitivityCase, language: Language): Content {
  const words = WORDING[language];
  const ratings = Object.entries(one.spread_changes ?? {});
  if (ratings.length === 0) return false;
  const rows = ratings[0][1].map((_, i) => [fixed(i + 1), ...ratings.map(([, gaps]) => bp(gaps[i], 1))]);
  return folded(
    [words.spreads, inputCell(one.input, language), words.move(one)],
    table([words.term, ...ratings.map(([rating]) => rating)], rows),
  );
}

/** The terminal has one table of all the measures, and the page a tornado for each. */
function changes(result: SensitivityResult, language: Language): Section {
  const { base, cases } = result;
  const [words, titles, measures] = [WORDING[language], titlesOf(result, language), measuresOf(base)];
  const row = (one: SensitivityCase) =>
    part(words.moveAndValue(one), ...measures.map((key) => signed(change(key, one.change[key]))));
  const rows = byInput(cases).flatMap((moves) => [[inputCell(moves[0].input, language)], ...moves.map(row)]);
  const body = () => [
    brief(heading(words.changesInBrief), table(["", ...measures.map((key) => words.shortNames[key])], rows)),
    detail(
      paragraph(words.oneAtATime),
      PAGE_ORDER.map((key) => base[key] && [heading(titles[key]), tornado(cases, key, language)]),
      cases.map((one) => spreadChanges(one, language)),
    ),
  ];
  return { title: words.changes, media: EVERYWHERE, body };
}

/** Of a company: the change in each fund's own funds. */
function changesByFund({ base, cases }: SensitivityResult, language: Language): Section[] {
  if (!base.funds) return [];
  const names = Object.keys(base.funds);
  const row = (one: SensitivityCase) =>
    part(
      WORDING[language].moveAndValue(one),
      ...names.map((name) => signed(change("own_funds", one.change.funds?.[name].own_funds))),
    );
  const rows = byInput(cases).flatMap((moves) => [[inputCell(moves[0].input, language)], ...moves.map(row)]);
  return [{ title: FUNDS[language].changes, media: EVERYWHERE, body: () => table(["", ...names], rows) }];
}

function curves(result: SensitivityResult, moves: readonly SensitivityCase[], language: Language): Content {
  const { base } = result;
  const [{ input, kind }] = moves;
  if (moves.length <= UP_AND_DOWN || moves.some((one) => one.kind !== kind)) return false;
  const [words, titles] = [WORDING[language], titlesOf(result, language)];
  const measures = PAGE_ORDER.filter((key) => base[key]);
  const ordered = moves.toSorted((a, b) => a.size - b.size);
  const panel = (key: Measure): Chart => {
    const known = ordered.flatMap((one) => (one[key] ? [{ ...one[key], size: one.size }] : []));
    const line = known.map(({ size, value }) => [size, value] as const);
    return {
      x: { label: kind === "to" ? words.valueAxis : words.moveAxis, unit: kind === "share" ? "percent" : "plain" },
      y: { label: titles[key], unit: key === "solvency_ratio" ? "percent" : "amount" },
      marks: [
        {
          band: known.map(({ size, value, standard_error: error }) => [size, value - 2 * error, value + 2 * error]),
          tone: "mist",
          name: words.band,
        },
        { line, tone: "navy" },
        { dots: line, tone: "navy", name: words.valued },
      ],
    };
  };
  const head = [words.moveAxis, ...measures.map((key) => titles[key])];
  const rows = ordered.map((one) => [words.move(one), ...measures.map((key) => level(key, one[key]?.value))]);
  return [list([inputCell(input, language)]), figure(measures.map(panel), words.othersHeld, table(head, rows))];
}

export const view: View<SensitivityResult> = (source, language) => {
  const { result } = source;
  const words = WORDING[language];
  return reportOf(source, language, {
    title: words.title,
    lead: () => lead(result, language),
    sections: [
      worstChecks(result, language),
      changes(result, language),
      ...changesByFund(result, language),
      { title: words.ranges, body: () => byInput(result.cases).map((moves) => curves(result, moves, language)) },
      risksLeftOut(result.risks, language),
    ],
  });
};
