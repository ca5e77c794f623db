import { outerSample } from "../../../capital/outer-sample.ts";
import type { ScenarioFigures } from "../../../capital/solvency/solvency.ts";
import { amount, fixed, percent } from "../../../report/model/cells.ts";
import type { Chart, Point } from "../../../report/model/charts.ts";
import { figure, paragraph, type Section, table } from "../../../report/model/document.ts";
import type { Source } from "../../../report/source.ts";
import { COMMON } from "../../../report/wording/common.ts";
import type { Language } from "../../../report/wording/language.ts";
import { EconomicModel } from "../../../scenarios/economic-model.ts";
import type { RunResult } from "../result.ts";
import { WORDING } from "../wording.ts";

const BACKGROUND = 400;
/** On each side of the quantile. */
const MOST_SHOWN = 60;

type Factors = Readonly<Record<string, number>>;

const isShare = (factor: string): boolean => /rate|return|inflation|volatility|spread/.test(factor);
export const factorFigure = (factor: string, value: number) =>
  isShare(factor) ? percent(value, factor.endsWith("return") ? 1 : 2) : fixed(value, 2);

/** At most so many, evenly through the list. */
function thinned<T>(items: readonly T[], most: number): T[] {
  const count = Math.min(items.length, most);
  return Array.from({ length: count }, (_, i) => items[Math.floor((i * items.length) / count)]);
}

export function tailScenarios({ result, snapshot, scenarios }: Source<RunResult>, language: Language): Section {
  const { tail: words, ownFundsInAYear } = WORDING[language];
  const { label } = COMMON[language];
  const body = () => {
    if (!snapshot) return false;
    const { quantile, around_quantile } = result.one_year;
    const all = scenarios?.();
    const valued = all?.length ? all : around_quantile;
    const model = new EconomicModel(snapshot);
    const ordinary = outerSample(result.seed, model.drivers, 0, BACKGROUND).map((outer) => model.describe(outer));
    const moves = (factor: string) => ordinary.some((year) => Math.abs(year[factor] - ordinary[0][factor]) > 1e-9);
    const factors = Object.keys(ordinary[0]).filter(moves);
    if (factors.length === 0 || valued.length === 0) return false;

    const below = thinned(
      valued.filter(({ own_funds }) => own_funds <= quantile),
      MOST_SHOWN,
    );
    const above = valued.filter(({ own_funds }) => own_funds > quantile).slice(0, Math.max(below.length, 5));
    const axis = (factor: string) => ({ label: label(factor), unit: isShare(factor) ? "percent" : "plain" }) as const;
    const panel = (x: string, y: string): Chart => {
      const points = (years: readonly Factors[]) => years.map((year): Point => [year[x], year[y]]);
      return {
        x: axis(x),
        y: axis(y),
        marks: [
          { dots: y in ordinary[0] ? points(ordinary) : [], shape: "speck", tone: "grey", name: words.random },
          { dots: points(above), shape: "ring", tone: "blue", name: words.above },
          { dots: points(below), tone: "orange", name: words.below },
        ],
      };
    };
    // The short rate mostly repeats the long one, so it is drawn only if nothing else moves.
    const lead = factors.includes("rate_10y") ? "rate_10y" : factors[0];
    const others = factors.filter((factor) => factor !== lead && factor !== "rate_1y");
    const alone: Chart = { ...panel(lead, "own_funds"), y: { label: ownFundsInAYear, unit: "amount" } };
    const line = (year: ScenarioFigures) => [
      amount(year.own_funds),
      ...factors.map((key) => factorFigure(key, year[key])),
    ];
    return [
      paragraph(words.lede),
      figure(
        others.length > 0 ? others.map((factor) => panel(lead, factor)) : [alone],
        words.caption(below.length + above.length, result.work.valued_scenarios),
        table([ownFundsInAYear, ...factors.map(label)], [...below, ...above].map(line)),
      ),
    ];
  };
  return { title: words.title, media: ["page"], body };
}
