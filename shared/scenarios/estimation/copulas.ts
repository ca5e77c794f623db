// Copulas, fitted to the ranks of shocks: no model of any one series plays a part.

import { cholesky, type Matrix } from "../../numerics/correlation.ts";
import type { Draws } from "../../numerics/draws.ts";
import { inverseNormal, normalCdf } from "../../numerics/normal.ts";
import { findRoot } from "../../numerics/root.ts";
import { logGammaOfHalf, studentCdf } from "../../numerics/whole-freedom.ts";
import { type FitOutcome, rounded } from "./estimate.ts";
import type { CopulaName } from "./names.ts";

/** For each series, the rank of each shock from 0. Equal shocks share the mean of their ranks. */
export type Ranks = readonly Float64Array[];

export type Copula =
  | { readonly copula: "gaussian"; readonly matrix: Matrix }
  | { readonly copula: "student"; readonly matrix: Matrix; readonly freedom: number }
  | { readonly copula: "clayton"; readonly theta: number };

/** Student's degrees of freedom are the likeliest of these. */
const FREEDOMS = [3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 30];
const MOST_THETA = 20;

export function ranksOf(values: ArrayLike<number>): Float64Array {
  const order = Array.from(values, (_, i) => i).sort((a, b) => values[a] - values[b]);
  const ranks = new Float64Array(order.length);
  for (let first = 0, end = 0; first < order.length; first = end) {
    while (end < order.length && values[order[end]] === values[order[first]]) end++;
    for (let i = first; i < end; i++) ranks[order[i]] = (first + end - 1) / 2;
  }
  return ranks;
}

export const uniformsOf = (ranks: Ranks) => ranks.map((one) => one.map((rank) => (rank + 1) / (one.length + 1)));

/** Kendall's τ_b. A Fenwick tree counts the lower ranks met so far. */
export function kendallTau(x: Float64Array, y: Float64Array): number {
  const n = x.length;
  const order = Array.from(x, (_, i) => i).sort((a, b) => x[a] - x[b]);
  const tree = new Int32Array(2 * n + 1);
  const under = (slot: number) => {
    let count = 0;
    for (let i = slot; i > 0; i -= i & -i) count += tree[i];
    return count;
  };
  let balance = 0;
  for (let first = 0, end = 0; first < n; first = end) {
    for (; end < n && x[order[end]] === x[order[first]]; end++)
      balance += under(2 * y[order[end]]) - (first - under(2 * y[order[end]] + 1));
    for (let k = first; k < end; k++) for (let i = 2 * y[order[k]] + 1; i <= 2 * n; i += i & -i) tree[i]++;
  }
  const untiedPairs = (ranks: Float64Array) => {
    const met = new Int32Array(2 * n);
    return ranks.reduce((pairs, rank, i) => pairs + i - met[2 * rank]++, 0);
  };
  return balance / Math.sqrt(untiedPairs(x) * untiedPairs(y));
}

const scoreTables = new Map<string, Float64Array>();

/** The normal quantile of each rank, or Student's. Every replicate of a bootstrap has the same ones, in another order. */
function scoresOf(ranks: Ranks, freedom?: number): Float64Array[] {
  const n = ranks[0].length;
  const table = scoreTables.get(`${n} ${freedom}`) ?? new Float64Array(2 * n).fill(Number.NaN);
  if (scoreTables.size > 2 * FREEDOMS.length) scoreTables.clear();
  scoreTables.set(`${n} ${freedom}`, table);
  const quantile = (p: number) => (freedom ? findRoot((t) => studentCdf(t, freedom) - p, -1e3, 1e3) : inverseNormal(p));
  return ranks.map((one) =>
    one.map((rank) => {
      if (Number.isNaN(table[2 * rank])) table[2 * rank] = quantile((rank + 1) / (n + 1));
      return table[2 * rank];
    }),
  );
}

/** The scores, and L⁻¹ times them, whose components are uncorrelated. */
function whitened(copula: Exclude<Copula, { copula: "clayton" }>, ranks: Ranks) {
  const scores = scoresOf(ranks, copula.copula === "student" ? copula.freedom : undefined);
  const lower = cholesky(copula.matrix) as number[][];
  const white: Float64Array[] = [];
  for (const [k, row] of lower.entries())
    white.push(scores[k].map((score, i) => white.reduce((rest, one, j) => rest - row[j] * one[i], score) / row[k]));
  return { scores, white, logRoot: lower.reduce((sum, row, k) => sum + Math.log(row[k]), 0) };
}

export function copulaLogLikelihood(copula: Copula, ranks: Ranks): number {
  const [d, n] = [ranks.length, ranks[0].length];
  let total = 0;
  if (copula.copula === "clayton") {
    // c(u) = Π (1 + kθ) · Π u^(−θ−1) · (Σ u^(−θ) − d + 1)^(−d−1/θ)
    const { theta } = copula;
    for (let i = 0; i < n; i++) {
      let generator = 0;
      for (let k = 0; k < d; k++) {
        const depth = Math.log((n + 1) / (ranks[k][i] + 1));
        generator += Math.expm1(theta * depth);
        total += (theta + 1) * depth;
      }
      total -= (d + 1 / theta) * Math.log1p(generator);
    }
    return ranks.reduce((sum, _, k) => sum + n * Math.log1p(k * theta), total);
  }
  const { scores, white, logRoot } = whitened(copula, ranks);
  const nu = copula.copula === "student" ? copula.freedom : 0;
  // The log density in so many dimensions at a squared distance, less its constant.
  const kernel = (square: number, size: number) => (nu ? -((nu + size) / 2) * Math.log1p(square / nu) : -square / 2);
  for (let i = 0; i < n; i++) {
    let square = 0;
    for (let k = 0; k < d; k++) {
      square += white[k][i] ** 2;
      total -= kernel(scores[k][i] ** 2, 1);
    }
    total += kernel(square, d);
  }
  const constant = nu ? logGammaOfHalf(nu + d) + (d - 1) * logGammaOfHalf(nu) - d * logGammaOfHalf(nu + 1) : 0;
  return total + n * (constant - logRoot);
}

function fitClayton(ranks: Ranks, taus: Matrix): FitOutcome<Copula> {
  const least = Math.min(...taus.flat());
  if (least <= 0)
    return {
      reason: `Clayton's copula needs series that rise together, and a pair has a Kendall's τ of ${rounded(least)}.`,
    };
  const slope = (theta: number) =>
    copulaLogLikelihood({ copula: "clayton", theta: theta * 1.0001 }, ranks) -
    copulaLogLikelihood({ copula: "clayton", theta: theta / 1.0001 }, ranks);
  let [low, high] = [1e-3, MOST_THETA];
  while (high / low > 1.001) {
    const middle = Math.sqrt(low * high);
    if (slope(middle) > 0) low = middle;
    else high = middle;
  }
  const flags =
    low === 1e-3 || high === MOST_THETA ? [`theta is at a bound of its search, 0.001 to ${MOST_THETA}.`] : [];
  return { model: { copula: "clayton", theta: Math.sqrt(low * high) }, flags };
}

/** Correlations are sin(πτ/2). Student's degrees of freedom and Clayton's θ maximise the likelihood. */
export function fitCopula(name: CopulaName, ranks: Ranks): FitOutcome<Copula> {
  const below = ranks.map((x, j) => ranks.slice(0, j).map((y) => kendallTau(x, y)));
  const taus = ranks.map((_, j) => ranks.map((_, k) => below[j][k] ?? below[k][j] ?? 1));
  if (name === "clayton") return fitClayton(ranks, taus);
  const matrix = taus.map((row) => row.map((tau) => Math.sin((Math.PI * tau) / 2)));
  if (!cholesky(matrix)?.every((row, k) => row[k] > 1e-4))
    return { reason: "The correlations are not positive definite: one series all but follows from the others." };
  if (name === "gaussian") return { model: { copula: name, matrix }, flags: [] };
  const heights = FREEDOMS.map((freedom) => copulaLogLikelihood({ copula: name, matrix, freedom }, ranks));
  const freedom = FREEDOMS[heights.indexOf(Math.max(...heights))];
  const flags = freedom === FREEDOMS[0] ? ["degrees_of_freedom is at its lower bound, 3."] : [];
  if (freedom === FREEDOMS.at(-1))
    flags.push("degrees_of_freedom is at its upper bound, 30: the copula is nearly Gaussian.");
  return { model: { copula: name, matrix, freedom }, flags };
}

/** Rosenblatt's transform: each series' probability given those before it. Under the copula these are independent uniforms. */
export function conditionalProbabilities(copula: Copula, ranks: Ranks): Float64Array[] {
  const carried = new Float64Array(ranks[0].length);
  if (copula.copula === "clayton")
    return uniformsOf(ranks).map((one, k) =>
      one.map((u, i) => {
        const earlier = carried[i];
        carried[i] += u ** -copula.theta - 1;
        return ((1 + earlier) / (1 + carried[i])) ** (1 / copula.theta + k);
      }),
    );
  return whitened(copula, ranks).white.map((one, k) =>
    one.map((z, i) => {
      if (copula.copula === "gaussian") return normalCdf(z);
      const t = z * Math.sqrt((copula.freedom + k) / (copula.freedom + carried[i]));
      carried[i] += z * z;
      return studentCdf(t, copula.freedom + k);
    }),
  );
}

/** Series with the copula's ranks, whatever their own laws. Clayton's are by Marshall and Olkin's common gamma factor. */
export function simulateCopula(copula: Copula, size: number, count: number, draws: Draws): Float64Array[] {
  const series = Array.from({ length: size }, () => new Float64Array(count));
  const lower = copula.copula === "clayton" ? [] : (cholesky(copula.matrix) as number[][]);
  for (let i = 0; i < count; i++) {
    if (copula.copula === "clayton") {
      const common = draws.gamma(1 / copula.theta);
      for (const one of series) one[i] = common / draws.exponential();
      continue;
    }
    const scale = copula.copula === "student" ? 1 / Math.sqrt(draws.chiSquare(copula.freedom)) : 1;
    for (let j = 0; j < size; j++) {
      const normal = scale * draws.normal();
      for (let k = j; k < size; k++) series[k][i] += lower[k][j] * normal;
    }
  }
  return series;
}

/** Under the study's keys: `rates/equity`, `degrees_of_freedom`, `theta`. */
export function copulaValues(copula: Copula, names: readonly string[]): Record<string, number> {
  if (copula.copula === "clayton") return { theta: copula.theta };
  const pairs = names.flatMap((first, j) =>
    names.flatMap((second, k) => (k > j ? [[`${first}/${second}`, copula.matrix[j][k]]] : [])),
  );
  return { ...Object.fromEntries(pairs), ...(copula.copula === "student" && { degrees_of_freedom: copula.freedom }) };
}
