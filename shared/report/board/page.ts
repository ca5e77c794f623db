// The first page of a report, for a board. docs/board/report.md states its rules.

import { overallStatus, statusOf } from "../../capital/checks.ts";
import type { Figure } from "../../capital/figure.ts";
import { type Cell, chance, percent, points, signed } from "../model/cells.ts";
import {
  type Content,
  detail,
  type Headline,
  heading,
  headlines,
  note,
  only,
  type Row,
  type Severity,
  table,
} from "../model/document.ts";
import type { ClosingFigures, Provenance } from "../result.ts";
import { alarm } from "../sections/checks.ts";
import type { Reported } from "../source.ts";
import { BOARD, type Level } from "../wording/board.ts";
import { COMMON } from "../wording/common.ts";
import type { Language } from "../wording/language.ts";
import { decimalsOf, INTERVAL, isBreach, levelsOf } from "./levels.ts";
import { type Matter, type Page, shortfall, sinceLastClosing, spareOwnFunds, weightiestWarning } from "./matters.ts";
import { millionsOf } from "./millions.ts";

type Result = Reported & Pick<Provenance, "currency" | "reported_unit" | "thresholds" | "previous">;

const MATTERS_SHOWN = 3;

export const banner = (severity: Severity, title: string, sentences: readonly string[]): Content => ({
  type: "banner",
  severity,
  title,
  text: sentences.join(" "),
});

const severityOf = (level: Level): Severity =>
  isBreach(level) ? "breach" : (!level.met && level.name === "alert") || level.straddled ? "watch" : "sound";

/** The verdict in a few words, then each level that is missed or in doubt. */
function verdict(levels: readonly Level[], { ratio_kind }: ClosingFigures, language: Language): Content {
  const words = BOARD[language];
  const [regulatory, decimals] = [ratio_kind === "standard-formula", decimalsOf(levels)];
  const cover = levels.find(({ name }) => name === "scr");
  const breaches = levels.filter(isBreach);
  const missed = levels.filter((level) => !level.met && level.name !== "mcr");
  const straddled = levels.filter((level) => level.straddled);
  const highest = levels.findLast(({ name }) => name !== "mcr");
  const sentences = [
    ...breaches.filter(({ name }) => name === "mcr").map((level) => words.mcrUncovered(level, decimals)),
    highest ? words.stands(missed.length > 0 ? missed : [highest], decimals) : words.noRatio,
    ...(straddled.length > 0 ? [words.straddles(straddled)] : []),
  ];
  if (breaches.length > 0) return banner("breach", words.breachOf(breaches, regulatory), sentences);
  if (!cover) return banner("watch", COMMON[language].noRatio, sentences);
  if (missed[0]?.name === "alert") return banner("watch", words.underAlert, sentences);
  if (straddled.some(({ name }) => name !== "target")) return banner("watch", words.tooClose, sentences);
  return banner("sound", words.noBreach(levels, regulatory), sentences);
}

function keyFigures(today: ClosingFigures, last: ClosingFigures | undefined, page: Page): Content {
  const { millions, language, levels } = page;
  const [words, common] = [BOARD[language], COMMON[language]];
  const ofRatio = (label: string, now: Figure | null | undefined, before?: Figure | null) => ({
    headline: [
      label,
      percent(now?.value, decimalsOf(levels)),
      now ? words.ratioNote(now, before?.value) : common.noRatio,
    ] satisfies Headline,
    row: [
      label,
      percent(now),
      ...(last ? [percent(before), now && before && signed(points(now.value - before.value))] : []),
    ],
  });
  const ofAmount = (label: string, now: number, before?: number) => ({
    headline: [
      label,
      millions.big(now),
      before === undefined ? "" : words.was(millions.said(before)),
    ] satisfies Headline,
    row: [
      `${label}, ${millions.unit}`,
      ...[now, ...(before === undefined ? [] : [before, now - before])].map(millions.cell),
    ],
  });
  const funds = today.ratio_kind === "standard-formula" ? common.eligibleOwnFunds : common.ownFunds;
  const figures = [
    ofRatio(words.ratioNames[today.ratio_kind], today.solvency_ratio, last?.solvency_ratio),
    ofAmount(funds, today.own_funds, last?.own_funds),
    ofAmount(words.scr, today.scr, last?.scr),
    ...(today.mcr_ratio ? [ofRatio(words.mcrRatio, today.mcr_ratio, last?.mcr_ratio)] : []),
  ];
  const dates = [today, ...(last ? [last] : [])].map(({ valuation_date }) => common.longDate(valuation_date));
  const rows = figures.map(({ row }) => row.map((cell): Cell => cell ?? ""));
  return [
    only(["page"], headlines(figures.map(({ headline }) => headline))),
    only(["workbook"], table(["", ...dates, ...(last ? [words.change] : [])], rows)),
  ];
}

function gauge(today: ClosingFigures, last: ClosingFigures | undefined, { levels, language }: Page): Content {
  const [words, common] = [BOARD[language], COMMON[language]];
  const reading = ({ valuation_date, solvency_ratio: ratio }: ClosingFigures, label: (date: string) => string) =>
    ratio
      ? [{ label: label(common.longDate(valuation_date)), value: ratio.value, margin: INTERVAL * ratio.standard_error }]
      : [];
  const marks = levels.flatMap(({ name, required }) =>
    name === "mcr" ? [] : { label: words.marks[name], at: required },
  );
  const readings = [...reading(today, String), ...(last ? reading(last, words.lastClosing) : [])];
  return today.solvency_ratio && only(["page"], { type: "gauge", marks, readings, decimals: decimalsOf(levels) });
}

function levelTable({ levels, millions, language }: Page): Content {
  const words = BOARD[language];
  const rows = levels.map((level): Row => {
    const position = { severity: severityOf(level), text: words.position(level) };
    const gap = signed(points(level.ratio.value - level.required, decimalsOf(levels)));
    return [words.levels[level.name], chance(level.required), gap, signed(millions.cell(level.surplus)), position];
  });
  return rows.length > 0 && detail(table(words.levelsHead(millions.unit), rows));
}

/** The first three that apply. */
function whatMatters(matters: readonly Matter[], language: Language): Content {
  const items = matters.filter((matter) => typeof matter === "string").slice(0, MATTERS_SHOWN);
  return items.length > 0 && detail(heading(BOARD[language].matters), { type: "list", numbered: true, items });
}

function checksNote({ checks = [], warnings }: Reported, language: Language): string {
  const passed = checks.filter((check) => statusOf(check) === "passed").length;
  return BOARD[language].checks(overallStatus(checks), passed, checks.length, warnings.length);
}

interface Subject {
  readonly today: ClosingFigures;
  readonly last?: ClosingFigures;
  /** Stands under the verdict on today's ratio. */
  readonly outlook?: Content;
  /** The command's own findings, the weightiest first. */
  matters(page: Page): readonly Matter[];
  /** Whether they go before the change since the last closing and the warnings. */
  readonly mattersFirst?: boolean;
}

/** The page of a command that gives a solvency ratio. The terminal shows its verdict, and whether the ratio is the regulatory one. */
export function solvencyPage(result: Result, subject: Subject, language: Language): Content {
  const { today, last, outlook, mattersFirst } = subject;
  const words = BOARD[language];
  const levels = levelsOf(today, result.thresholds);
  const millions = millionsOf(result, Math.max(Math.abs(today.own_funds), today.scr), language);
  const page = { language, levels, millions };
  const [since, own] = [sinceLastClosing(today, last, page), subject.matters(page)];
  const [largest, ...others] = own;
  const warning = weightiestWarning(result, page);
  const ranked = mattersFirst ? [...own, since, warning] : [since, largest, warning, ...others];
  const regulatory = today.ratio_kind === "standard-formula";
  const notes = [
    COMMON[language].ratioDefined(today.ratio_kind),
    today.regime && words.regime(today.regime, last?.regime),
    !today.mcr_ratio && words.noMcr,
    millions.note,
    !last && words.noLastClosing,
    result.previous && result.previous.name !== result.name && words.otherName(result.previous.name),
    !result.thresholds && words.noThresholds,
    checksNote(result, language),
  ];
  return [
    alarm(result, language),
    verdict(levels, today, language),
    !regulatory && banner("note", words.notRegulatory, [words.howToGetIt(result.command)]),
    outlook,
    keyFigures(today, last, page),
    gauge(today, last, page),
    levelTable(page),
    only(["terminal"], since !== false && note(since)),
    whatMatters([shortfall(page), ...ranked, spareOwnFunds(today, page)], language),
    detail(note(notes.filter(Boolean).join(" "))),
  ];
}

/** The page of a command that gives amounts and no ratio. */
export function amountsPage(
  result: Result,
  amounts: readonly (readonly [label: string, amount: number])[],
  matters: (page: Page) => readonly Matter[],
  language: Language,
): Content {
  const millions = millionsOf(result, Math.abs(amounts[0][1]), language);
  const page = { language, levels: [], millions };
  const [first, second, ...others] = matters(page);
  return [
    alarm(result, language),
    only(["page"], headlines(amounts.map(([label, amount]) => [label, millions.big(amount)]))),
    only(
      ["workbook"],
      table(
        ["", millions.unit],
        amounts.map(([label, amount]) => [label, millions.cell(amount)]),
      ),
    ),
    whatMatters([first, second, weightiestWarning(result, page), ...others], language),
    detail(note([BOARD[language].noSolvency, millions.note, checksNote(result, language)].join(" "))),
  ];
}
