import { generateTrials } from "../../../scenarios/trials.ts";
import { FAN_LEVELS, FAN_TERM, FanSample, type Fans } from "../../fan-sample.ts";
import { figure, heading, lede, type Section, table } from "../blocks.ts";
import type { Chart } from "../chart.ts";
import { amount, chance, fixed, labelOf, percent } from "../numbers.ts";
import type { Source } from "../source.ts";

const PATHS = 256;

const INDICES: Partial<Record<string, string>> = {
  equity: "Equity index",
  property: "Property index",
  inflation: "Price index",
};

const INDEX_AXIS = { unit: "log", including: [1, 2] } as const;
const RATE_AXIS = { unit: "percent", including: [0] } as const;

/** The first of the paths that value the fund. */
function fromModels({ result, snapshot }: Source): Fans | undefined {
  if ("scenario_table" in result || result.seed === undefined) return undefined;
  const term = Math.min(FAN_TERM, snapshot.curve.rates.length - snapshot.horizon);
  const sample = new FanSample(PATHS);
  for (const trial of generateTrials(snapshot, () => term, { seed: result.seed, paths: PATHS })) sample.observe(trial);
  return sample.fans();
}

function panel(name: string, years: Fans["series"][string]): Chart {
  const between = (low: number, high: number) =>
    years.map((levels, year) => [year, levels[low], levels[high]] as const);
  return {
    x: { label: "Year", unit: "whole" },
    y: { label: INDICES[name] ?? labelOf(name), ...(INDICES[name] ? INDEX_AXIS : RATE_AXIS) },
    marks: [
      { band: between(0, 4), tone: "mist", name: "90% of paths" },
      { band: between(1, 3), tone: "pale", name: "50% of paths" },
      { line: years.map((levels, year) => [year, levels[2]]), tone: "navy", name: "Median" },
    ],
  };
}

function quantiles(name: string, years: Fans["series"][string]) {
  const shown = (value: number) => (INDICES[name] ? fixed(value, 3) : percent(value, 2));
  const rows = years.map((levels, year) => [year, ...levels.map(shown)]);
  return [heading(INDICES[name] ?? labelOf(name)), table(["Year", ...FAN_LEVELS.map(chance)], rows)];
}

export function fans(source: Source): Section {
  const body = () => {
    const found = source.fans ?? fromModels(source);
    const series = Object.entries(found?.series ?? {}).filter(([, years]) =>
      years.some((levels) => levels[4] - levels[0] > 1e-9),
    );
    if (!found || series.length === 0) return false;
    return [
      lede("The risk-neutral scenarios price the guarantees. They are not a forecast."),
      figure(
        series.map(([name, years]) => panel(name, years)),
        `Quantiles by year of the first ${amount(found.paths)} paths, so their edges are rough. Rates are zero-coupon. Indices start at 1, with income reinvested.`,
        series.map(([name, years]) => quantiles(name, years)),
      ),
    ];
  };
  return { title: "Scenario fans", body };
}
