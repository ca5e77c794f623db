// Each fit to history beside its data.

import { type Cell, chance, parameter } from "../../../report/model/cells.ts";
import type { Chart, Mark, Point } from "../../../report/model/charts.ts";
import { type Content, figure, table } from "../../../report/model/document.ts";
import type { Compared, Fit, HistoryFits } from "../../../scenarios/estimation/fits.ts";
import type { WORDING } from "../wording.ts";

export type Words = (typeof WORDING)["en"]["history"];

function compared<P extends Compared>(head: string, points: readonly P[], place: (point: P) => Cell, words: Words) {
  const rows = points.map((point) => [place(point), parameter(point.observed), parameter(point.model)]);
  return table([head, words.observed, words.model], rows);
}

const rings = (dots: readonly Point[], name: string): Mark => ({ dots, shape: "ring", tone: "orange", name });
const probabilityOf = ({ probability }: { readonly probability: number }) => chance(probability);

/** For each model, its density over a histogram, and a quantile-quantile plot. */
export function seriesFigure({ name: series, fits }: HistoryFits["series"][number], words: Words): Content {
  const [measure, unit] =
    series === "rates" ? ([words.residual, "plain"] as const) : ([words.logReturn, "percent"] as const);
  const charts = fits.flatMap(({ name, chart: { density, quantiles } }): Chart[] => {
    const half = 0.45 * (density[1].value - density[0].value);
    const boxes = density.map(({ value, observed }) => [value - half, value + half, 0, observed] as const);
    const dots = quantiles.map(({ model, observed }): Point => [model, observed]);
    return [
      {
        x: { label: measure, unit },
        y: { label: words.density(name), unit: "plain" },
        marks: [
          { boxes, tone: "pale", name: words.observed },
          { line: density.map(({ value, model }) => [value, model]), tone: "navy", name: words.model },
        ],
      },
      {
        x: { label: words.modelQuantile, unit },
        y: { label: words.observedQuantile(name), unit },
        marks: [{ line: dots.map(([model]) => [model, model]), tone: "navy" }, rings(dots, words.quantiles)],
      },
    ];
  });
  const tables = fits.map(({ name, chart }) => [
    compared(words.densityAt(name), chart.density, ({ value }) => parameter(value), words),
    compared(words.quantileAt(name), chart.quantiles, probabilityOf, words),
  ]);
  return fits.length > 0 && figure(charts, words.tails, tables, "two");
}

/** The ranks of each pair of series, then each copula's joint falls. */
export function dependenceFigure({ between, ranks, fits }: NonNullable<HistoryFits["dependence"]>, words: Words) {
  const rank = (i: number) => ({ label: words.rank(between[i]), unit: "percent", including: [0, 1] }) as const;
  const pair = (i: number, j: number): Chart => ({
    x: rank(j),
    y: rank(i),
    marks: [{ dots: ranks[j].map((x, k) => [x, ranks[i][k]]), shape: "speck", tone: "blue", name: words.shocks }],
  });
  const pairs = between.flatMap((_, i) => between.slice(0, i).map((_, j) => pair(i, j)));
  const falls = fits.map(({ name, joint_falls }): Chart => {
    const at = (key: keyof Compared) => joint_falls.map((fall): Point => [fall.probability, fall[key]]);
    return {
      x: { label: words.underQuantile, unit: "percent" },
      y: { label: words.jointFalls(name), unit: "percent", including: [0] },
      marks: [{ line: at("model"), tone: "navy", name: words.model }, rings(at("observed"), words.observed)],
    };
  });
  const tables = fits.map((fit) => compared(words.jointFallsAt(fit.name), fit.joint_falls, probabilityOf, words));
  return figure([...pairs, ...falls], words.jointFall, tables);
}

interface TermFit extends Fit {
  readonly points: readonly (Compared & { readonly term: number })[];
}

/** Bond prices or zero rates, by term. */
export function termFigure(fits: readonly TermFit[], unit: "plain" | "percent", caption: string, words: Words) {
  const charts = fits.map(({ name, points }): Chart => {
    const at = (key: keyof Compared) => points.map((point): Point => [point.term, point[key]]);
    return {
      x: { label: words.term, unit: "plain" },
      y: { label: words.titled(name), unit },
      marks: [rings(at("observed"), words.observed), { dots: at("model"), tone: "navy", name: words.model }],
    };
  });
  const tables = fits.map((fit) => compared(words.termOf(fit.name), fit.points, ({ term }) => parameter(term), words));
  return fits.length > 0 && figure(charts, caption, tables);
}
