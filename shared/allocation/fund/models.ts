// From the mixes that were valued to a forecast for any mix.

import { figureOf } from "../../capital/paired-estimate.ts";
import type { Assessment, Capital } from "../../capital/sensitivity/assessment.ts";
import { mean, sum } from "../../numerics/statistics.ts";
import type { Model } from "./optimum.ts";
import { smoother } from "./smoother.ts";
import { type Candidate, distance, type Point, type Space } from "./space.ts";
import type { Deal } from "./trades.ts";

export interface Trial extends Candidate, Assessment {
  readonly capital: Capital;
}

/** The safety margin on a ratio, in standard errors: two of the difference between the search and the recheck. */
export const MARGIN = 2 * Math.SQRT2;

export class Forecaster {
  private readonly surface: (point: Point) => number[];
  private readonly objective: (deal: Deal, ownFunds: number) => number;
  private readonly leastScr: number;

  /** An SCR under `leastScr` is taken as `leastScr`. */
  constructor(space: Space, trials: readonly Trial[], objective: Forecaster["objective"], leastScr: number) {
    this.objective = objective;
    this.leastScr = leastScr;
    const splineOf = (values: readonly number[], noise = (_: number) => 1) =>
      smoother(
        trials.map(({ point }, i) => ({ point, value: values[i], noise: noise(values[i]) })),
        space.kinks(),
      );
    const figures = trials.map((trial) => this.figuresOf(trial));
    const ownFunds = splineOf(figures.map(([own]) => own));
    const eligible = trials[0].capital.eligible && splineOf(figures.map(([, own]) => own));
    // Risks add in squares, so the SCR's square is the smoother figure. Its error is relative.
    const squares = figures.map(([, , logScr]) => Math.exp(2 * logScr));
    const [typical, floor] = [mean(squares), Math.min(...squares) / 2];
    const square = splineOf(squares, (value) => Math.max(value / typical, 0.01));
    this.surface = (point) => {
      const own = ownFunds(point);
      return [own, eligible?.(point) ?? own, Math.log(Math.max(square(point), floor)) / 2];
    };
  }

  /** The forecast from the rough valuations alone. */
  readonly rough: Model = (candidate) => this.forecast(candidate, this.surface(candidate.point), 0);

  /** The splines moved onto precise valuations by weights that fall with distance. */
  corrected(precise: readonly Trial[]): Model {
    const gaps = precise.map((trial) => {
      const fitted = this.surface(trial.point);
      const { ratio } = trial.capital;
      const error = ratio?.value ? figureOf(ratio).standard_error / Math.abs(ratio.value) : 0;
      return [...this.figuresOf(trial).map((figure, k) => figure - fitted[k]), MARGIN * error];
    });
    return (candidate) => {
      const distances = precise.map(({ point }) => distance(point, candidate.point));
      const weights = distances.map((far) => 1 / (far ** 4 + 1e-24));
      const gap = (k: number) => sum(weights.map((weight, i) => weight * gaps[i][k])) / sum(weights);
      const figures = this.surface(candidate.point).map((figure, k) => figure + gap(k));
      return this.forecast(candidate, figures, gap(3));
    };
  }

  private figuresOf({ ownFunds, capital: { scr, eligible = ownFunds } }: Trial): number[] {
    return [ownFunds.value, eligible.value, Math.log(Math.max(scr.value, this.leastScr))];
  }

  private forecast({ point, deal }: Candidate, [ownFunds, eligible, logScr]: readonly number[], margin: number) {
    const ratio = eligible / Math.exp(logScr);
    return { point, deal, objective: this.objective(deal, ownFunds), ratio, safeRatio: ratio / (1 + margin) };
  }
}

/** A model that holds only within `reach` of these valuations. */
export function near(valued: readonly Candidate[], reach: number, model: Model): Model {
  return (candidate) =>
    valued.some(({ point }) => distance(point, candidate.point) <= reach) ? model(candidate) : undefined;
}
