import { normalCdf, normalDensity } from "../../numerics/normal.ts";
import { bisect, type Estimate, mean, sum, variance } from "../../numerics/statistics.ts";
import type { Drawn } from "../outer-cloud.ts";
import type { ValuedScenario } from "../scr.ts";
import { SOBOL_RATE, TAIL } from "./constants.ts";

interface TailPoint extends Drawn, ValuedScenario {
  /** The variance of `ownFunds` due to the scenario's inner paths. */
  readonly noise: number;
  readonly paths: number;
  readonly round: string;
}

/** The corrected quantile. Its variance is that of sampling alone, without the smoothing bias. */
export interface TailEstimate extends Estimate {
  /** The standard deviation of the whole smoothing: the bandwidth and the inner noise together. */
  readonly spread: number;
  /** The typical gap between a valuation and the proxy, apart from their common shift and the inner noise. */
  readonly misfit: number;
  /** Each scenario's part of the error, by round. Those of one round and place are valued on one stream in every run. */
  readonly terms: Readonly<Record<string, readonly number[]>>;
}

/**
 * Scenarios drawn around the proxy's quantile, each valued on inner paths of its own. They turn the proxy's quantile
 * q̃ into the fund's: q is the level under which they put as much probability by valuation as under q̃ by proxy.
 *
 *     Σ paths·weight·[ Φ((q − valuation)/b) − Φ((q̃ − proxy)/√(b² + noise)) ] = 0
 *
 * The bandwidth b lets every nearby scenario count. Inner noise smooths valuations further, so the proxy is smoothed
 * as much. A poor proxy makes the terms larger, and so the sample. Smoothing moves both quantiles alike, unless the
 * fund has a kink there that the proxy lacks: see `smoothingBias`.
 */
export class TailSample {
  readonly points: TailPoint[] = [];
  readonly bandwidth: number;
  private readonly proxyQuantile: number;
  private rounds = 0;

  constructor(proxyQuantile: number, bandwidth: number) {
    this.proxyQuantile = proxyQuantile;
    this.bandwidth = bandwidth;
  }

  /** Takes each pick's valuations on two independent halves of its `paths`. */
  add(picks: readonly Drawn[], first: readonly number[], second: readonly number[], paths: number): void {
    const noise = mean(first.map((value, i) => ((value - second[i]) / 2) ** 2));
    const round = `tail ${this.rounds++}`;
    for (const [i, pick] of picks.entries())
      this.points.push({ ...pick, ownFunds: (first[i] + second[i]) / 2, noise, paths, round });
  }

  /** The variance of one valuation on `paths` paths. */
  noiseOn(paths: number): number {
    return mean(this.points.map((point) => point.noise * (point.paths / paths) ** SOBOL_RATE));
  }

  /** The effective sample size, counted in scenarios of `paths` paths each. */
  worth(paths: number): number {
    return sum(this.points.map((point) => point.paths)) / paths;
  }

  estimate(): TailEstimate {
    const { points } = this;
    const count = points.length;
    const noise = sum(points.map((point) => point.paths * point.noise)) / this.worth(1);
    const bandwidth = Math.max(this.bandwidth, Math.sqrt(noise));
    const { quantile, errors } = this.solve(bandwidth);
    const squares = errors.map((error) => error * error);
    // A variance that a few terms carry is less sure. With normal terms this gives about count − 1.
    const freedom = sum(squares) > 0 ? (3 * sum(squares) ** 2) / sum(squares.map((square) => square * square)) : count;

    const terms: Record<string, number[]> = {};
    for (const [i, { round }] of points.entries()) {
      terms[round] ??= [];
      terms[round].push(errors[i]);
    }

    return {
      value: quantile,
      terms,
      variance: count * variance(errors),
      freedom: Math.min(freedom, count - 1),
      spread: Math.sqrt(bandwidth ** 2 + noise),
      misfit: Math.sqrt(
        Math.max(
          0,
          variance(points.map((point) => point.ownFunds - point.proxy)) - mean(points.map((point) => point.noise)),
        ),
      ),
    };
  }

  /** The root of the equation, and each scenario's share of its error: its term over the slope of their sum. */
  private solve(bandwidth: number): { quantile: number; errors: number[] } {
    const { points, proxyQuantile } = this;
    const byProxy = points.map((point) =>
      normalCdf((proxyQuantile - point.proxy) / Math.sqrt(bandwidth ** 2 + point.noise)),
    );
    const terms = (q: number) =>
      points.map((point, i) => point.paths * point.weight * (normalCdf((q - point.ownFunds) / bandwidth) - byProxy[i]));

    const reach =
      points.reduce((most, point) => Math.max(most, Math.abs(point.ownFunds - point.proxy)), 0) +
      TAIL.bracketInBandwidths * bandwidth;
    const quantile = bisect((q) => sum(terms(q)), proxyQuantile - reach, proxyQuantile + reach);
    const slope =
      sum(points.map((point) => point.paths * point.weight * normalDensity((quantile - point.ownFunds) / bandwidth))) /
      bandwidth;
    return { quantile, errors: terms(quantile).map((term) => term / slope) };
  }
}
