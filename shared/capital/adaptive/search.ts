import { combine } from "../../numerics/statistics.ts";
import type { Batch, Method, Totals } from "../method.ts";
import { extended, openingBatch, openingOwnFunds } from "../opening.ts";
import type { OuterCloud } from "../outer-cloud.ts";
import type { CapitalEstimate, Stage } from "../scr.ts";
import type { Budget } from "./budget.ts";
import { nextStep, type Step } from "./next-step.ts";
import { blurBias, type Goal, pathsFor, statedWidth, wantedWidth, width } from "./precision.ts";
import { type TailEstimate, TailSample } from "./tail-sample.ts";

export const REPLICATES = 16;
export const FIRST_OPENING_PATHS = 256;
/** The least and most scenarios in the first sample of the tail. */
const FIRST_SCENARIOS = [24, 40];
/** Rounds aim a little under the variance that the tolerance allows, so that one more is seldom needed. */
const AIM = 0.9;

const OUT_OF_PATHS =
  "The path budget ran out before the tolerance was met: the interval is wider than asked. Raise max_paths.";
const TOO_FINE =
  "The tolerance is finer than the outer scenarios and the proxy allow on this fund: the interval is wider than asked.";

/** Paths for one scenario: the first sample of the tail takes a quarter of what is left at most. */
export const mostPaths = (budget: Budget): number => Math.max(4, budget.left / 4 / FIRST_SCENARIOS[1]);

const allowedVariance = (wanted: number, freedom: number): number =>
  AIM * (wanted / width({ variance: 1, freedom: Math.max(freedom, 30) })) ** 2;

/** The rounds that narrow the interval, once the proxy is fixed. */
export class Search {
  private readonly goal: Goal;
  private readonly budget: Budget;
  private readonly cloud: OuterCloud;
  private opening: Totals;
  private openingPaths = FIRST_OPENING_PATHS;
  private readonly tail: TailSample;
  private readonly kink: number;
  private quantile!: TailEstimate;
  /** Inner paths for each scenario of the next round. */
  private paths: number;
  private misfit: number;
  /** The variance that those paths should give to a valuation. */
  private noise: number;
  private readonly convergence: Stage[] = [];
  private round = 0;

  constructor(
    goal: Goal,
    budget: Budget,
    cloud: OuterCloud,
    opening: Totals,
    start: Record<"blur" | "paths" | "misfit" | "kink" | "noise", number>,
  ) {
    this.goal = goal;
    this.budget = budget;
    this.cloud = cloud;
    this.opening = opening;
    this.tail = new TailSample(cloud.quantile, start.blur);
    this.kink = start.kink;
    this.paths = start.paths;
    this.misfit = start.misfit;
    this.noise = start.noise;
  }

  *run(): Method<CapitalEstimate> {
    for (let step: Step | undefined = this.first(); step; step = this.next()) {
      yield* this.take(step);
      const { scr, low, high } = this.assess();
      this.convergence.push({ inner_paths: this.budget.spent, scr, low, high });
    }
    return this.result();
  }

  /** As many scenarios as the expected noise calls for: their weights cost 60% more, and they get 70% of the variance. */
  private first(): Step {
    const wanted = wantedWidth(this.goal, openingOwnFunds(this.opening).value - this.cloud.quantile);
    const needed = Math.ceil((1.6 * this.noise) / (0.7 * allowedVariance(wanted, 0)));
    return { scenarios: Math.min(Math.max(needed || 0, FIRST_SCENARIOS[0]), FIRST_SCENARIOS[1]), doublings: 0 };
  }

  private *take({ scenarios, doublings }: Step): Method<void> {
    const { tail, paths, openingPaths } = this;
    const purpose = `tail ${this.round++}`;
    const picks = this.cloud.pick(scenarios, 1.7 * Math.hypot(tail.blur, this.misfit, Math.sqrt(this.noise)), purpose);
    const starts = { kind: "given", scenarios: picks.map((pick) => pick.scenario) } as const;
    const half = (name: string): Batch => ({ starts, purpose: purpose + name, sharedPaths: false, paths: paths / 2 });
    const morePaths = openingPaths * (2 ** doublings - 1);
    const moreOpening = openingBatch(morePaths > 0 ? REPLICATES : 0, morePaths, openingPaths);
    const [first, second, more] = yield* this.budget.spend("tail", [half("a"), half("b"), moreOpening]);

    this.opening = extended(this.opening, openingPaths, more, morePaths);
    this.openingPaths += morePaths;
    if (scenarios === 0) return;
    tail.add(picks, first.ownFunds, second.ownFunds, paths);
    this.paths = pathsFor(tail.blur, tail.noiseOn(paths), paths, Math.max(paths, mostPaths(this.budget)));
    this.noise = tail.noiseOn(this.paths);
    this.quantile = tail.estimate();
    this.misfit = this.quantile.misfit;
  }

  /** Undefined once the tolerance is met, or cannot be. */
  private next(): Step | undefined {
    const { today, error, fixed, wanted, converged } = this.assess();
    // More scenarios cut neither the outer error nor the bias, so they stop once those rule the interval.
    if (converged || error.variance < 1.1 * fixed) return undefined;
    const { quantile, tail, paths, budget } = this;
    const room = Math.max(allowedVariance(wanted, error.freedom) - fixed, fixed / 20);
    const opening = { variance: today.variance, paths: REPLICATES * this.openingPaths };
    return nextStep(opening, { variance: quantile.variance, paths, scenarios: tail.worth(paths) }, room, budget.left);
  }

  private result(): CapitalEstimate {
    const { cloud, quantile } = this;
    const { today, scr, low, high, error, bias, fixed, converged } = this.assess();
    return {
      opening: this.opening,
      scr,
      low,
      high,
      errors: {
        opening: Math.sqrt(today.variance),
        outer: Math.sqrt(cloud.quantileError.variance),
        inner: Math.sqrt(quantile.variance + bias ** 2),
      },
      ...cloud.distribution(quantile.value),
      convergence: this.convergence,
      valued: this.tail.points,
      converged,
      warnings: converged ? [] : [error.variance < 1.2 * fixed ? TOO_FINE : OUT_OF_PATHS],
    };
  }

  private assess() {
    const { quantile } = this;
    const outer = this.cloud.quantileError;
    const today = openingOwnFunds(this.opening);
    const scr = today.value - quantile.value;
    const bias = blurBias(this.kink, quantile.spread);
    const error = combine([today, outer, { variance: quantile.variance + bias ** 2, freedom: quantile.freedom }]);
    const wanted = wantedWidth(this.goal, scr);
    return {
      today,
      scr,
      low: scr - statedWidth(error, wanted),
      high: scr + statedWidth(error, wanted),
      error,
      bias,
      fixed: outer.variance + bias ** 2,
      wanted,
      converged: width(error) <= wanted,
    };
  }
}
