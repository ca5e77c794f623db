import { normalCdf, normalDensity } from "../../numerics/normal.ts";
import { bisect, type Estimate, sum } from "../../numerics/statistics.ts";
import type { ValuedScenario } from "../scr.ts";
import type { Pick } from "./outer-cloud.ts";
import type { Scales } from "./precision.ts";

interface TailPoint extends Pick, ValuedScenario {
  /** The variance that its inner paths give to `ownFunds`. */
  readonly noise: number;
}

export interface TailEstimate extends Estimate {
  /** The typical gap between a valuation and the proxy, apart from their common shift and the inner noise. */
  readonly misfit: number;
  /** The part of the variance that allows for the blur. More scenarios do not cut it. */
  readonly blurring: number;
}

/**
 * Scenarios drawn around the proxy's quantile, each valued on inner paths of its own. They turn the proxy's quantile
 * q̃ into the fund's: q is the level under which they put as much probability by valuation as under q̃ by proxy.
 *
 *     Σ weight·[ Φ((q − valuation)/b) − Φ((q̃ − proxy)/√(b² + noise)) ] = 0
 *
 * The blur b lets every nearby scenario count. Inner noise blurs valuations further, so the proxy is blurred as much.
 * The equation holds whatever the proxy's quality: a poor one makes its terms larger, and so the sample.
 */
export class TailSample {
  readonly points: TailPoint[] = [];
  private readonly proxyQuantile: number;
  private readonly scales: Scales;

  constructor(proxyQuantile: number, scales: Scales) {
    this.proxyQuantile = proxyQuantile;
    this.scales = scales;
  }

  /** Takes each pick's valuations on two independent sets of paths, and returns the variance of their mean. */
  add(picks: readonly Pick[], first: readonly number[], second: readonly number[]): number {
    const noise = sum(first.map((value, i) => ((value - second[i]) / 2) ** 2)) / picks.length;
    for (const [i, pick] of picks.entries()) this.points.push({ ...pick, ownFunds: (first[i] + second[i]) / 2, noise });
    return noise;
  }

  estimate(): TailEstimate {
    const { points, proxyQuantile, scales } = this;
    const count = points.length;
    const noise = sum(points.map((point) => point.noise)) / count;
    const blur = Math.max(scales.blur, Math.sqrt(noise));
    const byProxy = points.map((point) =>
      normalCdf((proxyQuantile - point.proxy) / Math.sqrt(blur ** 2 + point.noise)),
    );
    const terms = (q: number) =>
      points.map((point, i) => point.weight * (normalCdf((q - point.ownFunds) / blur) - byProxy[i]));

    const gaps = points.map((point) => point.ownFunds - point.proxy);
    const reach = gaps.reduce((most, gap) => Math.max(most, Math.abs(gap)), 0) + 10 * blur;
    const quantile = bisect((q) => sum(terms(q)), proxyQuantile - reach, proxyQuantile + reach);

    // The root's variance is that of the terms over the squared slope of their sum.
    const slope = sum(points.map((point) => point.weight * normalDensity((quantile - point.ownFunds) / blur))) / blur;
    const squares = terms(quantile).map((term) => (term / slope) ** 2);
    const sampling = (sum(squares) * count) / (count - 1);
    // A variance that a few terms carry is less sure. With normal terms this gives about count − 1.
    const freedom =
      sampling > 0 ? Math.min(count - 1, (3 * sum(squares) ** 2) / sum(squares.map((s) => s * s))) : count - 1;

    const shift = sum(gaps) / count;
    const misfit = Math.sqrt(Math.max(0, sum(gaps.map((gap) => (gap - shift) ** 2)) / count - noise));
    // Blurring moves both quantiles alike only so far as the proxy has the shape of the fund's tail.
    const spread = Math.sqrt(blur ** 2 + noise);
    const tail = Math.max(scales.tail, spread);
    const bias = scales.tail > 0 ? (spread ** 2 / (2 * tail)) * Math.min(1, 0.1 + misfit / tail) : 0;
    return { value: quantile, variance: sampling + bias ** 2, freedom, misfit, blurring: bias ** 2 };
  }
}
