import { statusOf } from "../../capital/checks.ts";
import { fixed, percent, verdict } from "../../report/model/cells.ts";
import type { Chart, Point } from "../../report/model/charts.ts";
import type { Bar, Section, Table } from "../../report/model/document.ts";
import {
  bars,
  brief,
  detail,
  EVERYWHERE,
  figure,
  folded,
  heading,
  note,
  paragraph,
  table,
} from "../../report/model/document.ts";
import { COMMON } from "../../report/wording/common.ts";
import type { Language } from "../../report/wording/language.ts";
import type { Comparison, ScenarioTest } from "../../scenarios/validation/verdict.ts";
import type { ValidationResult } from "./result.ts";
import { WORDING } from "./wording.ts";

/** A gap beyond this many limits is drawn and written as "over" it. */
const FAR = 3;

const gapOverLimit = ({ simulated, target, limit }: Comparison): number =>
  Math.abs(simulated - target) / (limit || 1e-300);

const worstOf = ({ comparisons }: ScenarioTest): Comparison =>
  comparisons.reduce((a, b) => (gapOverLimit(b) > gapOverLimit(a) ? b : a));

/** The series and year of a deflated price over its value today, read from the comparison's stored name. */
function placeOf(test: ScenarioTest, { name, target }: Comparison): { series: string; year: number } | undefined {
  const found = /^(?:(\d+-year .*) in )?year (\d+)$/.exec(name);
  return found && target === 1 ? { series: found[1] ?? test.name, year: Number(found[2]) } : undefined;
}

function comparisonTable(all: readonly Comparison[], language: Language): Table {
  const words = WORDING[language];
  const rows = all.map((one) => [
    words.comparison(one),
    ...[one.simulated, one.target, one.standard_error, one.limit].map((value) => fixed(value, 6)),
    verdict(statusOf(one)),
  ]);
  return table(words.comparisonsHead, rows);
}

export function scenarioTests(result: ValidationResult, language: Language): Section {
  const words = WORDING[language];
  const { tests } = result;
  const bar = (test: ScenarioTest): Bar => {
    const worst = gapOverLimit(worstOf(test));
    return {
      label: words.test(test),
      spans: [
        { from: 0, to: 1, tone: "mist" },
        { from: 0, to: Math.min(worst, FAR), tone: test.passed ? "blue" : "orange" },
      ],
      cells: [worst > FAR ? words.over(FAR) : percent(worst, 0), verdict(statusOf(test))],
    };
  };
  const line = (test: ScenarioTest) => [
    words.test(test),
    verdict(statusOf(test)),
    `${test.comparisons.filter((one) => statusOf(one) === "passed").length}/${test.comparisons.length}`,
    words.worst(worstOf(test)),
  ];
  const unbanded = (test: ScenarioTest) => {
    const others = test.comparisons.filter((one) => !placeOf(test, one));
    return others.length > 0 && [heading(words.test(test)), comparisonTable(others, language)];
  };
  const body = () => [
    brief(table(words.worstHead, tests.map(line), { words: true }), paragraph(words.extremes(result))),
    detail(paragraph(words.rule), bars(words.barsHead, tests.map(bar)), note(words.limitMeans)),
    folded(words.unbanded, tests.map(unbanded)),
  ];
  return { title: words.tests, media: EVERYWHERE, body };
}

type Dated = Comparison & { readonly year: number };

function band(series: string, years: readonly Dated[], language: Language): Chart {
  const [words, common] = [WORDING[language], COMMON[language]];
  const gap = ({ year, simulated }: Dated): Point => [year, simulated - 1];
  const within = (width: (one: Dated) => number) => years.map((one) => [one.year, -width(one), width(one)] as const);
  return {
    x: { label: common.year, unit: "whole" },
    y: { label: words.series(series), unit: "percent" },
    marks: [
      { band: within(({ limit }) => limit), tone: "mist", name: words.limit },
      { band: within(({ standard_error }) => 2 * standard_error), tone: "pale", name: words.twoErrors },
      { rule: "y", at: 0, tone: "grey" },
      { line: years.map(gap), tone: "navy", name: words.meanPrice },
      { dots: years.filter(({ passed }) => !passed).map(gap), tone: "orange", name: common.verdicts.failed },
    ],
  };
}

export function martingales({ tests }: ValidationResult, language: Language): Section {
  const words = WORDING[language];
  const body = () => {
    const series = new Map<string, Dated[]>();
    for (const test of tests) {
      for (const comparison of test.comparisons) {
        const place = placeOf(test, comparison);
        if (place) series.set(place.series, [...(series.get(place.series) ?? []), { ...comparison, year: place.year }]);
      }
    }
    const charts = [...series].map(([name, years]) => band(name, years, language));
    const tables = [...series].map(([name, years]) => [heading(words.series(name)), comparisonTable(years, language)]);
    return [paragraph(words.martingale), figure(charts, words.persistence, tables)];
  };
  return { title: words.bands, body };
}
