import type { Matrix } from "../../numerics/correlation.ts";
import { solveLinear } from "../../numerics/linear-system.ts";
import { sum } from "../../numerics/statistics.ts";

/** Rating migration at the historical speed. Between ratings, default left out, its generator is V·diag(d)·V⁻¹. */
export interface RatingChain {
  /** Best first. */
  readonly ratings: readonly string[];
  /** d_j ≤ 0, per year: one for each mode j, the fastest first. */
  readonly eigenvalues: readonly number[];
  /** V, by rating and mode. */
  readonly vectors: Matrix;
}

/** V⁻¹, by mode and rating. */
export function inverseOf(vectors: Matrix): number[][] {
  const transposed = () => vectors.map((_, j) => Float64Array.from(vectors, (row) => row[j]));
  return vectors.map((_, mode) => [
    ...solveLinear(
      transposed(),
      Float64Array.from(vectors, (_, j) => Number(j === mode)),
    ),
  ]);
}

/** V·diag(factors)·V⁻¹, and a last column for default that brings each row to `total`: 1 for probabilities, 0 for intensities. */
export function fromModes(vectors: Matrix, inverse: Matrix, factors: ArrayLike<number>, total = 1): number[][] {
  return vectors.map((row) => {
    const between = row.map((_, to) => sum(row.map((entry, j) => entry * factors[j] * inverse[j][to])));
    return [...between, total - sum(between)];
  });
}

/** Λ, by rating and state, default last. */
export function generatorOf({ vectors, eigenvalues }: RatingChain): number[][] {
  return fromModes(vectors, inverseOf(vectors), eigenvalues, 0);
}

/** w_ij = V_ij·(V⁻¹·1)_j: rating i survives with probability Σ_j w_ij·(the factor of mode j). */
export function survivalWeights(vectors: Matrix): number[][] {
  const totals = inverseOf(vectors).map(sum);
  return vectors.map((row) => row.map((entry, j) => entry * totals[j]));
}
