import { outerSample } from "../../../capital/outer-sample.ts";
import type { ScenarioFigures } from "../../../capital/solvency/solvency.ts";
import type { RunResult } from "../../../commands/run/result.ts";
import { EconomicModel } from "../../../scenarios/economic-model.ts";
import { figure, lede, type Section, table } from "../blocks.ts";
import type { Chart, Point } from "../chart.ts";
import { amount, fixed, labelOf, percent } from "../numbers.ts";
import type { Source } from "../source.ts";

const BACKGROUND = 400;
/** On each side of the quantile. */
const MOST_SHOWN = 60;

type Factors = Readonly<Record<string, number>>;

const isShare = (factor: string): boolean => /rate|return|inflation|volatility|spread/.test(factor);
export const factorFigure = (factor: string, value: number): string =>
  isShare(factor) ? percent(value, factor.endsWith("return") ? 1 : 2) : fixed(value, 2);

/** At most so many, evenly through the list. */
function thinned<T>(items: readonly T[], most: number): T[] {
  const count = Math.min(items.length, most);
  return Array.from({ length: count }, (_, i) => items[Math.floor((i * items.length) / count)]);
}

export function tailScenarios({ result, snapshot, scenarios }: Source<RunResult>): Section {
  const body = () => {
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
    const axis = (factor: string) => ({ label: labelOf(factor), unit: isShare(factor) ? "percent" : "plain" }) as const;
    const panel = (x: string, y: string): Chart => {
      const points = (years: readonly Factors[]) => years.map((year): Point => [year[x], year[y]]);
      return {
        x: axis(x),
        y: axis(y),
        marks: [
          {
            dots: y in ordinary[0] ? points(ordinary) : [],
            shape: "speck",
            tone: "grey",
            name: "Years drawn at random",
          },
          { dots: points(above), shape: "ring", tone: "blue", name: "Next above the 0.5% quantile" },
          { dots: points(below), tone: "orange", name: "At or below it" },
        ],
      };
    };
    // The short rate mostly repeats the long one, so it is drawn only if nothing else moves.
    const lead = factors.includes("rate_10y") ? "rate_10y" : factors[0];
    const others = factors.filter((factor) => factor !== lead && factor !== "rate_1y");
    const alone: Chart = { ...panel(lead, "own_funds"), y: { label: "Own funds in a year", unit: "amount" } };
    const line = (year: ScenarioFigures) => [
      amount(year.own_funds),
      ...factors.map((key) => factorFigure(key, year[key])),
    ];
    return [
      lede("Each mark is one possible year. The coloured ones are the markets that set the SCR."),
      figure(
        others.length > 0 ? others.map((factor) => panel(lead, factor)) : [alone],
        `${below.length + above.length} of the ${amount(result.work.valued_scenarios)} valued scenarios are shown. ` +
          "They were chosen for their losses, so their number is not a probability. outer-scenarios.csv has them all.",
        table(["Own funds in a year", ...factors.map(labelOf)], [...below, ...above].map(line)),
      ),
    ];
  };
  return { title: "Tail scenarios", body };
}
