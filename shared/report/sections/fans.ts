import { generateTrials } from "../../scenarios/trials.ts";
import { FAN_LEVELS, FAN_TERM, FanSample, type Fans } from "../fan-sample.ts";
import { fixed, percent } from "../model/cells.ts";
import type { Chart } from "../model/charts.ts";
import { figure, heading, paragraph, type Section, table } from "../model/document.ts";
import type { Reported, Source } from "../source.ts";
import { COMMON } from "../wording/common.ts";
import { EVIDENCE } from "../wording/evidence.ts";
import type { Language } from "../wording/language.ts";

const PATHS = 256;

const isIndex = (series: string): boolean => !series.startsWith("rate_");

const INDEX_AXIS = { unit: "log", including: [1, 2] } as const;
const RATE_AXIS = { unit: "percent", including: [0] } as const;

/** The first of the paths that value the fund. */
function fromModels({ result, snapshot }: Source<Reported>): Fans | undefined {
  if (!snapshot || result.scenario_table || result.seed === undefined) return undefined;
  const term = Math.min(FAN_TERM, snapshot.curve.rates.length - snapshot.horizon);
  const sample = new FanSample(PATHS);
  for (const trial of generateTrials(snapshot, () => term, { seed: result.seed, paths: PATHS })) sample.observe(trial);
  return sample.fans();
}

function panel(name: string, years: Fans["series"][string], language: Language): Chart {
  const words = EVIDENCE[language];
  const between = (low: number, high: number) =>
    years.map((levels, year) => [year, levels[low], levels[high]] as const);
  return {
    x: { label: COMMON[language].year, unit: "whole" },
    y: { label: words.series(name), ...(isIndex(name) ? INDEX_AXIS : RATE_AXIS) },
    marks: [
      { band: between(0, 4), tone: "mist", name: words.mostPaths },
      { band: between(1, 3), tone: "pale", name: words.halfOfPaths },
      { line: years.map((levels, year) => [year, levels[2]]), tone: "navy", name: words.median },
    ],
  };
}

function quantiles(name: string, years: Fans["series"][string], language: Language) {
  const { year, numbers } = COMMON[language];
  const shown = (value: number) => (isIndex(name) ? fixed(value, 3) : percent(value, 2));
  const rows = years.map((levels, i) => [fixed(i), ...levels.map(shown)]);
  return [heading(EVIDENCE[language].series(name)), table([year, ...FAN_LEVELS.map(numbers.chance)], rows)];
}

export function fans(source: Source<Reported>, language: Language): Section {
  const words = EVIDENCE[language];
  const body = () => {
    const found = source.fans ?? fromModels(source);
    const series = Object.entries(found?.series ?? {}).filter(([, years]) =>
      years.some((levels) => levels[4] - levels[0] > 1e-9),
    );
    if (!found || series.length === 0) return false;
    return [
      paragraph(words.noForecast),
      figure(
        series.map(([name, years]) => panel(name, years, language)),
        words.fansCaption(found.paths),
        series.map(([name, years]) => quantiles(name, years, language)),
      ),
    ];
  };
  return { title: words.fans, media: ["page"], body };
}
