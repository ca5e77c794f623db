import { amount, fixed, parameter, percent } from "../../../report/model/cells.ts";
import type { Chart } from "../../../report/model/charts.ts";
import { brief, EVERYWHERE, figure, note, paragraph, type Section, table } from "../../../report/model/document.ts";
import { ratioKindOf } from "../../../report/ratio-names.ts";
import { COMMON } from "../../../report/wording/common.ts";
import type { Language } from "../../../report/wording/language.ts";
import type { PlanResult } from "../result.ts";
import { WORDING } from "../wording.ts";
import { thresholdMark } from "./scenarios.ts";

export function fan(result: PlanResult, language: Language): Section {
  const [words, common] = [WORDING[language], COMMON[language]];
  const { futures, opening, threshold = 1, solvency_ratio_basis: basis } = result;
  const body = () => {
    if (!futures || !basis) return false;
    const [{ quantiles: levels }] = futures.years;
    const known = [
      { year: 0, ratios: levels.map(() => opening.solvency_ratio) },
      ...futures.years.map(({ year, quantiles }) => ({ year, ratios: quantiles.map((q) => q.solvency_ratio?.value) })),
    ].filter((one): one is { year: number; ratios: number[] } =>
      one.ratios.every((ratio) => typeof ratio === "number"),
    );
    const between = (low: number, high: number) =>
      known.map(({ year, ratios }) => [year, ratios[low], ratios[high]] as const);
    const chart: Chart = {
      x: { label: common.year, unit: "whole" },
      y: { label: common.ratioNames[ratioKindOf(result)], unit: "percent", including: [threshold] },
      marks: [
        { band: between(0, 4), tone: "mist", name: words.mostFutures },
        { band: between(1, 3), tone: "pale", name: words.halfOfFutures },
        { line: known.map(({ year, ratios }) => [year, ratios[2]]), tone: "navy", name: words.median },
        thresholdMark(threshold, language),
      ],
    };
    const head = [
      common.year,
      ...levels.map(({ probability }) => common.numbers.chance(probability)),
      words.breachSoFar,
    ];
    const rows = futures.years.map(({ year, quantiles, breach_probability }) => [
      fixed(year),
      ...quantiles.map(({ solvency_ratio }) => percent(solvency_ratio, 0)),
      percent(breach_probability),
    ]);
    const decided = futures.years.flatMap(({ year, policy }) =>
      policy
        ? [[fixed(year), amount(policy.dividend), amount(policy.injected), percent(policy.injection_probability)]]
        : [],
    );
    return [
      paragraph(words.futuresFound(futures, threshold)),
      brief(table(head, rows)),
      figure([chart], words.fanCaption, table(head, rows)),
      note(words.corrected(futures)),
      decided.length > 0 && table([common.year, ...words.policyHead], decided),
    ];
  };
  return { title: words.futures, media: EVERYWHERE, body };
}

/** Rates and returns are shown as percentages, and factors and scores as they are. */
const IS_PERCENTAGE = /rate|return|spread|inflation/;

export function reverse(result: PlanResult, language: Language): Section {
  const [words, common] = [WORDING[language], COMMON[language]];
  const body = () => {
    const { reverse_stress: test, solvency_ratio_basis: basis } = result;
    if (!test || !basis) return false;
    const { level, years, probability, median } = test;
    if (!probability) return paragraph(words.reverseNotFound(level));
    const all = [...years, { ...median, distance: 0 }];
    const factors = Object.keys(median.market).map((key) => [
      common.label(key),
      ...all.map(({ market }) => (IS_PERCENTAGE.test(key) ? percent(market[key], 2) : parameter(market[key]))),
    ]);
    const rows = [
      ...factors,
      [common.ratioNames[ratioKindOf(result)], ...all.map(({ solvency_ratio }) => percent(solvency_ratio))],
      [words.distance, ...all.map(({ distance }) => fixed(distance, 2))],
    ];
    return [
      paragraph(words.reverseFound(level, probability.value, probability.standard_error)),
      table(["", ...years.map((_, rank) => words.stressYear(rank)), words.medianYear], rows),
    ];
  };
  return { title: words.reverse, media: EVERYWHERE, body };
}
