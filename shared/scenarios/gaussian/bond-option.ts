// A swaption in a Gaussian model. Under the forward measure of its expiry, each payment of the fixed leg is worth
// w_i·exp(−p_i·Z − q_i·Y − ½p_i² − ½q_i²), with Z and Y independent standard normals. A payer gets (1 − their sum)⁺.

import type { Side } from "../../market/black.ts";
import { normalCdf } from "../../numerics/normal.ts";
import { gaussHermite } from "../../numerics/quadrature.ts";

/** Standard deviations beyond which no probability is left. */
const FAR = 12;

/** Prices options on fixed legs of up to `size` payments. Fill `value`, `p` and `q`, then call `price`. */
export class BondOption {
  /** w_i: each payment times its forward bond price. All but the last have the sign of the strike. */
  readonly value: Float64Array;
  readonly p: Float64Array;
  readonly q: Float64Array;
  /** Given Y: the payments' means, and their values at Z = 0. */
  private readonly mean: Float64Array;
  private readonly level: Float64Array;
  private count = 0;
  private negative = false;
  private slope = 0;
  private lastRoot = 0;

  constructor(size: number) {
    const array = () => new Float64Array(size);
    [this.value, this.p, this.q, this.mean, this.level] = [array(), array(), array(), array(), array()];
  }

  /**
   * The forward price. The axes are first turned so that Z carries the leg's whole first-order risk: what is left to
   * integrate over Y is then smooth, even where the factors are perfectly correlated.
   */
  price(count: number, side: Side): number {
    const { value, p, q, mean, level } = this;
    let [alongP, alongQ] = [0, 0];
    for (let i = 0; i < count; i++) {
      alongP += value[i] * p[i];
      alongQ += value[i] * q[i];
    }
    const risk = Math.sqrt(alongP * alongP + alongQ * alongQ);
    const [cos, sin] = risk > 0 ? [alongP / risk, alongQ / risk] : [1, 0];
    let bend = 0;
    for (let i = 0; i < count; i++) {
      const turned = cos * p[i] + sin * q[i];
      q[i] = cos * q[i] - sin * p[i];
      p[i] = turned;
      bend += Math.abs(value[i] * q[i]) * (Math.abs(p[i]) + Math.abs(q[i]));
    }
    const { nodes, weights } = gaussHermite(
      bend <= 1e-14 * risk ? 1 : bend < 0.01 * risk ? 4 : bend < 0.1 * risk ? 10 : 48,
    );
    this.count = count;
    this.negative = value[0] < 0;
    this.lastRoot = 0;
    let price = 0;
    for (let node = 0; node < nodes.length; node++) {
      for (let i = 0; i < count; i++) {
        mean[i] = value[i] * Math.exp(-q[i] * (nodes[node] + q[i] / 2));
        level[i] = mean[i] * Math.exp((-p[i] * p[i]) / 2);
      }
      price += weights[node] * this.givenY(side);
    }
    return Math.max(price, 0);
  }

  /** Jamshidian's decomposition, with an exercise region that may be an interval or its outside. */
  private givenY(side: Side): number {
    const { p, count } = this;
    const pivot = this.negative ? p[count - 1] : 0;
    let [rising, falling] = [pivot > 0, pivot < 0];
    for (let i = 0; i < count; i++) {
      rising ||= p[i] < pivot;
      falling ||= p[i] > pivot;
    }
    let [from, to] = [-Infinity, Infinity];
    if (falling) from = this.boundary(-1, rising);
    if (rising) to = this.boundary(1, falling);
    if (!rising && !falling && this.imbalance(0) > 0) to = from;
    const inside = (side === 1) !== this.negative;
    if (!(from < to)) return inside ? 0 : side * this.swapOver(-Infinity, Infinity);
    return side * (inside ? this.swapOver(from, to) : this.swapOver(-Infinity, from) + this.swapOver(to, Infinity));
  }

  /** ln(the flows of one sign over the single flow of the other), which is convex in z. Leaves its derivative in `slope`. */
  private imbalance(z: number): number {
    const { p, level, count, negative } = this;
    let [sum, moment] = negative ? [1, 0] : [0, 0];
    for (let i = 0; i < (negative ? count - 1 : count); i++) {
      const flow = Math.abs(level[i]) * Math.exp(-p[i] * z);
      sum += flow;
      moment -= p[i] * flow;
    }
    this.slope = moment / sum + (negative ? p[count - 1] : 0);
    return Math.log(negative ? sum / level[count - 1] : sum) + (negative ? p[count - 1] * z : 0);
  }

  /** The lower (−1) or upper (1) end of the interval where the imbalance is negative. Convexity makes Newton's method safe. */
  private boundary(end: Side, twoSided: boolean): number {
    const far = FAR + Math.abs(this.p[this.count - 1]);
    let z = twoSided ? end * far : this.lastRoot;
    for (let step = 0; step < 100; step++) {
      const gap = this.imbalance(z);
      if (gap < 0 && z === end * far) return end * Infinity;
      const move = -gap / this.slope;
      if (end * this.slope <= 0 || end * (z + move) < -far) return -end * Infinity;
      z = end * Math.min(end * (z + move), far);
      // The price is stationary at the boundary, so its error is of the order of move⁴.
      if (Math.abs(move) < 1e-3) break;
    }
    this.lastRoot = z;
    return z;
  }

  /** E[(1 − leg)·1{from < Z < to}] */
  private swapOver(from: number, to: number): number {
    if (from === to) return 0;
    let swap = chance(from, to);
    for (let i = 0; i < this.count; i++) swap -= this.mean[i] * chance(from + this.p[i], to + this.p[i]);
    return swap;
  }
}

/** P(from < Z < to), from the tail that keeps its digits. */
function chance(from: number, to: number): number {
  if (to === Infinity) return normalCdf(-from);
  if (from === -Infinity) return normalCdf(to);
  return from > 0 ? normalCdf(-from) - normalCdf(-to) : normalCdf(to) - normalCdf(from);
}
