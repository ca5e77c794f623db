import { combine } from "../../numerics/statistics.ts";
import type { Batch, Method, Totals } from "../method.ts";
import { extended, openingBatch, openingOwnFunds } from "../opening.ts";
import type { Cloud } from "../outer-cloud.ts";
import type { CapitalEstimate, Stage } from "../scr.ts";
import type { Budget } from "./budget.ts";
import { OPENING, TAIL } from "./constants.ts";
import { nextStep, type Step } from "./next-step.ts";
import { type Goal, pathsFor, smoothingBias, targetWidthOf } from "./precision.ts";
import {
  hasConverged,
  intervalWidth,
  shortfallWarnings,
  shouldStop,
  targetVariance,
  varianceForPaths,
} from "./stopping-rule.ts";
import { type TailEstimate, TailSample } from "./tail-sample.ts";

/** The most paths for one scenario of the tail that the budget allows. */
export const mostPaths = (budget: Budget): number =>
  Math.max(TAIL.fewestAffordablePaths, (budget.left * TAIL.firstBudgetShare) / TAIL.mostFirstScenarios);

/** The rounds that narrow the interval, once the proxy is fixed. */
export class Search {
  private readonly goal: Goal;
  private readonly budget: Budget;
  private readonly cloud: Cloud;
  private opening: Totals;
  private openingPaths = OPENING.firstPaths;
  private readonly tail: TailSample;
  private readonly kink: number;
  private quantile!: TailEstimate;
  /** Inner paths for each scenario of the next round. */
  private paths: number;
  private misfit: number;
  /** The expected variance of one scenario's valuation on `paths` paths. */
  private noise: number;
  private readonly convergence: Stage[] = [];
  private round = 0;

  constructor(
    goal: Goal,
    budget: Budget,
    cloud: Cloud,
    opening: Totals,
    start: Record<"bandwidth" | "paths" | "misfit" | "kink" | "noise", number>,
  ) {
    this.goal = goal;
    this.budget = budget;
    this.cloud = cloud;
    this.opening = opening;
    this.tail = new TailSample(cloud.quantile, start.bandwidth);
    this.kink = start.kink;
    this.paths = start.paths;
    this.misfit = start.misfit;
    this.noise = start.noise;
  }

  /** `first` replaces the step that the expected noise calls for. */
  *run(first = this.first()): Method<CapitalEstimate> {
    for (let step: Step | undefined = first; step; step = this.next()) {
      yield* this.take(step);
      const { scr, low, high } = this.assess();
      this.convergence.push({ inner_paths: this.budget.spent, scr, low, high });
    }
    return this.result();
  }

  /** The first step, with as many scenarios as the expected noise calls for. */
  private first(): Step {
    const targetWidth = targetWidthOf(this.goal, openingOwnFunds(this.opening).value - this.cloud.quantile);
    const allowed = TAIL.firstVarianceShare * targetVariance(targetWidth, 0);
    const needed = Math.ceil((TAIL.weightingCost * this.noise) / allowed) || 0;
    return { scenarios: Math.min(Math.max(needed, TAIL.fewestFirstScenarios), TAIL.mostFirstScenarios), doublings: 0 };
  }

  private *take({ scenarios, doublings }: Step): Method<void> {
    const { tail, paths, openingPaths } = this;
    const purpose = `tail ${this.round++}`;
    const band = TAIL.drawWidth * Math.hypot(tail.bandwidth, this.misfit, Math.sqrt(this.noise));
    const picks = this.cloud.pick(scenarios, band, purpose);
    const starts = { kind: "given", scenarios: picks.map((pick) => pick.scenario) } as const;
    const half = (name: string): Batch => ({ starts, purpose: purpose + name, sharedPaths: false, paths: paths / 2 });
    const morePaths = openingPaths * (2 ** doublings - 1);
    const moreOpening = openingBatch(morePaths > 0 ? OPENING.replicates : 0, morePaths, openingPaths);
    const last = this.convergence.at(-1);
    const soFar = last && { value: last.scr, low: last.low, high: last.high };
    const [first, second, more] = yield* this.budget.spend("tail", [half("a"), half("b"), moreOpening], soFar);

    this.opening = extended(this.opening, openingPaths, more, morePaths);
    this.openingPaths += morePaths;
    if (scenarios === 0) return;
    tail.add(picks, first.ownFunds, second.ownFunds, paths);
    this.paths = pathsFor(tail.bandwidth, tail.noiseOn(paths), paths, Math.max(paths, mostPaths(this.budget)));
    this.noise = tail.noiseOn(this.paths);
    this.quantile = tail.estimate();
    this.misfit = this.quantile.misfit;
  }

  /** The next step. Undefined once the tolerance is met, or cannot be. */
  private next(): Step | undefined {
    const { today, progress } = this.assess();
    if (shouldStop(progress)) return undefined;
    const { quantile, tail, paths, budget } = this;
    const room = varianceForPaths(progress);
    const opening = { variance: today.variance, paths: OPENING.replicates * this.openingPaths };
    return nextStep(opening, { variance: quantile.variance, paths, scenarios: tail.worth(paths) }, room, budget.left);
  }

  private result(): CapitalEstimate {
    const { cloud, quantile } = this;
    const { today, scr, low, high, bias, progress } = this.assess();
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
      terms: () => ({ ...cloud.errorTerms(), ...quantile.terms, smoothing: [bias] }),
      ...cloud.distribution(quantile.value),
      convergence: this.convergence,
      valued: this.tail.points,
      converged: hasConverged(progress),
      warnings: shortfallWarnings(progress),
    };
  }

  private assess() {
    const { quantile } = this;
    const outer = this.cloud.quantileError;
    const today = openingOwnFunds(this.opening);
    const scr = today.value - quantile.value;
    const bias = smoothingBias(this.kink, quantile.spread);
    const error = combine([today, outer, { variance: quantile.variance + bias ** 2, freedom: quantile.freedom }]);
    const progress = { error, floor: outer.variance + bias ** 2, targetWidth: targetWidthOf(this.goal, scr) };
    const width = intervalWidth(error);
    return { today, scr, low: scr - width, high: scr + width, bias, progress };
  }
}
