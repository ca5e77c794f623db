import { bisect } from "./statistics.ts";

export interface Quadrature {
  readonly nodes: readonly number[];
  /** They add up to 1. */
  readonly weights: readonly number[];
}

/** Gauss's rule for a symmetric law within ±`reach`, whose orthonormal polynomials obey x·p_k = β_{k+1}·p_{k+1} + β_k·p_{k−1}. */
function gaussRule(count: number, beta: (k: number) => number, reach: number): Quadrature {
  const polynomials = (x: number) => {
    const p = [1];
    for (let k = 0; k < count; k++) p.push((x * p[k] - (k > 0 ? beta(k) * p[k - 1] : 0)) / beta(k + 1));
    return p;
  };
  // Sturm: the changes of sign along p_0 … p_n count the nodes above x.
  const nodesAbove = (x: number) => polynomials(x).filter((p, k, all) => k > 0 && p < 0 !== all[k - 1] < 0).length;
  const nodes = Array.from({ length: count }, (_, i) => bisect((x) => count - i - 0.5 - nodesAbove(x), -reach, reach));
  const weightAt = (x: number) => 1 / polynomials(x).reduce((sum, p) => sum + p * p, 0);
  return { nodes, weights: nodes.map(weightAt) };
}

const normalRules = new Map<number, Quadrature>();

/** E f(Z) ≈ Σ weight·f(node), for a standard normal Z. */
export function gaussHermite(count: number): Quadrature {
  const rule = normalRules.get(count) ?? gaussRule(count, Math.sqrt, 2 * Math.sqrt(count));
  normalRules.set(count, rule);
  return rule;
}

/** The mean of f over [−1, 1] ≈ Σ weight·f(node). */
export function gaussLegendre(count: number): Quadrature {
  return gaussRule(count, (k) => k / Math.sqrt(4 * k * k - 1), 1);
}
