import { TOLERANCE } from "../../../allocation/programme/branch-and-bound.ts";
import { CLASSES } from "../../../allocation/programme/programme.ts";
import type { AssessedMix, ProgrammeAnswer } from "../../../allocation/programme/solve.ts";
import { amount, type Cell, fixed, percent } from "../../../report/model/cells.ts";
import type { Chart } from "../../../report/model/charts.ts";
import {
  alert,
  brief,
  type Content,
  columns,
  detail,
  EVERYWHERE,
  figure,
  heading,
  headlines,
  note,
  paragraph,
  part,
  type Section,
  table,
} from "../../../report/model/document.ts";
import { checksHeadline } from "../../../report/sections/checks.ts";
import { COMMON } from "../../../report/wording/common.ts";
import type { Language } from "../../../report/wording/language.ts";
import type { ProgrammeResult } from "../result.ts";
import { mixesOf } from "../tables.ts";
import { WORDING } from "../wording.ts";
import { mixBars } from "./mix-bars.ts";

/** A programme may be stated for assets of 1. */
const money = (value: number) => (Math.abs(value) < 10 ? fixed(value, 4) : amount(value));

/** The answer, and how far it can be relied on. */
function verdict(answer: ProgrammeAnswer, language: Language): string[] {
  const words = WORDING[language].programme;
  const { best, safest, genetic, return_bound } = answer;
  const needed = safest?.assets_needed;
  if (!best) return [words.unsolved(answer), ...(needed ? [words.safestNeeds(needed, answer.assets)] : [])];
  const found = words.best(answer, best.mean_return);
  if (genetic) return [found, words.unproven(genetic.generations.length - 1, genetic.survivors)];
  const gap = (return_bound ?? 0) - best.mean_return;
  return [found, gap <= TOLERANCE * 1.001 ? words.optimum : words.stoppedEarly(Math.ceil(1e6 * gap) / 100)];
}

export function programmeLead(result: ProgrammeResult, language: Language): Content {
  const words = WORDING[language].programme;
  const { best, safest, solvency_1_best, ruin_limit } = result.programme;
  const mix = best ?? safest ?? solvency_1_best;
  const whose = words.whose[best ? "best" : safest ? "safest" : "solvency_1_best"];
  const sentences = verdict(result.programme, language);
  return [
    brief(sentences.map(note)),
    detail(
      !best && alert(sentences.join(" ")),
      headlines([
        [words.meanReturn, percent(mix.mean_return, 2), whose],
        [words.ruin, percent(mix.ruin_probability, 3), words.againstLimit(ruin_limit)],
        [words.volatility, percent(mix.volatility, 2), whose],
        checksHeadline(result, language),
      ]),
      best && paragraph(sentences.join(" ")),
    ),
  ];
}

export function assessedMixes(answer: ProgrammeAnswer, language: Language): Section {
  const [{ programme: words, assetClass, mixNames }, { yes, no }] = [WORDING[language], COMMON[language]];
  const mixes = mixesOf(answer).map(({ key, mix }) => ({ label: mixNames[key], shares: mix.weights, mix }));
  const head = ["", ...mixes.map(({ label }) => label)];
  const line = (label: string, cell: (mix: AssessedMix) => Cell) => [label, ...mixes.map(({ mix }) => cell(mix))];
  const fresh = (label: string, key: "mean_return" | "ruin_probability") =>
    part(...line(label, ({ fresh }) => fresh && percent(fresh[key], 3)));
  const weights = CLASSES.map((name) => line(assetClass(name), (mix) => percent(mix.weights[name], 2)));
  const rows = [
    line(words.meanReturn, (mix) => percent(mix.mean_return, 3)),
    line(words.volatility, (mix) => percent(mix.volatility, 2)),
    line(words.ruin, (mix) => percent(mix.ruin_probability, 3)),
    line(words.assetsNeeded(answer.ruin_limit), (mix) =>
      mix.assets_needed ? money(mix.assets_needed) : words.noneSuffice,
    ),
    line(words.withinLimits, (mix) => (mix.within_limits ? yes : no)),
    ...(answer.fresh_scenarios
      ? [
          [words.onFresh(answer.fresh_scenarios)],
          fresh(words.meanReturn, "mean_return"),
          fresh(words.ruin, "ruin_probability"),
        ]
      : []),
  ];
  const body = () => [
    brief(table(head, [...weights, ...rows])),
    detail(mixBars([words.mix], mixes, language), heading(words.returnAndRisk), table(head, rows)),
    note(words.assets(answer.assets)),
    answer.fresh_scenarios ? note(words.freshExplained) : null,
  ];
  return { title: words.mixes, media: EVERYWHERE, body };
}

export function geneticSearch({ genetic }: ProgrammeAnswer, language: Language): Section {
  const words = WORDING[language].programme;
  const body = () => {
    if (!genetic?.generations.length) return false;
    const { generations, draws, survivors } = genetic;
    const chart: Chart = {
      x: { label: words.generation, unit: "whole" },
      y: { label: words.meanReturn, unit: "percent" },
      marks: [
        { band: generations.map((one) => [one.generation, one.minimum, one.maximum]), tone: "mist", name: words.range },
        { line: generations.map((one) => [one.generation, one.mean]), tone: "navy", name: words.populationMean },
      ],
    };
    const rows = generations.map((one) => [
      fixed(one.generation),
      ...[one.minimum, one.mean, one.maximum].map((value) => percent(value, 3)),
    ]);
    return figure(
      [chart],
      words.survivors(draws, survivors),
      table([words.generation, ...words.generationsHead], rows),
    );
  };
  return { title: words.genetic, body };
}

export function solvencyOneMargin({ solvency_1_margin: margin }: ProgrammeAnswer, language: Language): Section {
  const words = WORDING[language].programme;
  const body = () => {
    if (!margin) return false;
    const amounts = { ...margin.non_life, ...margin.life, required: margin.required, available: margin.available };
    const rows = Object.entries(words.marginLines).flatMap(([key, label]) => {
      const value = amounts[key as keyof typeof words.marginLines];
      return value === undefined ? [] : [[label, money(value)]];
    });
    const cover = margin.cover === undefined ? [] : [[words.cover, percent(margin.cover, 0)]];
    return [paragraph(words.sameMargin), columns(table([], [...rows, ...cover]))];
  };
  return { title: words.margin, media: EVERYWHERE, body };
}
