import type { Matrix } from "./correlation.ts";

function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function toUnitLength(vector: readonly number[]): number[] {
  const length = Math.sqrt(dot(vector, vector));
  return vector.map((x) => x / length);
}

/** The largest eigenpairs of a positive semi-definite matrix, by power iteration from cosines, which fixes their signs. */
export function leadingEigenpairs(matrix: Matrix, count: number): { value: number; vector: number[] }[] {
  const pairs: { value: number; vector: number[] }[] = [];
  for (let order = 0; order < count; order++) {
    let vector = toUnitLength(matrix.map((_, i) => Math.cos((order * Math.PI * (i + 0.5)) / matrix.length)));
    let value = 0;
    for (let step = 0; step < 500; step++) {
      const image = matrix.map((row) => dot(row, vector));
      for (const pair of pairs) {
        const along = dot(pair.vector, image);
        for (let i = 0; i < image.length; i++) image[i] -= along * pair.vector[i];
      }
      const previous = value;
      value = Math.sqrt(dot(image, image));
      if (value < 1e-12) value = 0;
      else vector = toUnitLength(image);
      if (Math.abs(value - previous) <= 1e-13 * value) break;
    }
    pairs.push({ value, vector });
  }
  return pairs;
}

/** The rows of U√Λ for the `rank` largest eigenpairs, each scaled to unit length. */
export function principalLoadings(matrix: Matrix, rank: number): number[][] {
  const pairs = leadingEigenpairs(matrix, rank);
  return matrix.map((_, i) => toUnitLength(pairs.map(({ value, vector }) => Math.sqrt(value) * vector[i])));
}

/**
 * Rebonato's hypersphere: the unit vectors b_i that minimise Σ (ρ_ij − b_i·b_j)², from the principal components.
 * Row by row, by the majorisation of Pietersz and Groenen (2004), under which the distance never rises:
 * b_i ∝ λ·b_i + Σ_{j≠i} (ρ_ij − b_i·b_j)·b_j, where λ = n − 1 bounds the eigenvalues of Σ_{j≠i} b_j·b_jᵀ.
 */
export function hypersphereLoadings(matrix: Matrix, rank: number): number[][] {
  const size = matrix.length;
  const b = Float64Array.from(principalLoadings(matrix, rank).flat());
  const next = new Float64Array(rank);
  for (let sweep = 0, moved = 1; moved > 1e-11 && sweep < 2000; sweep++) {
    moved = 0;
    for (let i = 0; i < size; i++) {
      const row = matrix[i];
      for (let k = 0; k < rank; k++) next[k] = (size - 1) * b[i * rank + k];
      for (let j = 0; j < size; j++) {
        let gap = row[j];
        for (let k = 0; k < rank; k++) gap -= b[i * rank + k] * b[j * rank + k];
        for (let k = 0; k < rank; k++) next[k] += gap * b[j * rank + k];
      }
      let square = 0;
      for (let k = 0; k < rank; k++) square += next[k] * next[k];
      for (let k = 0; k < rank; k++) {
        const x = next[k] / Math.sqrt(square);
        moved = Math.max(moved, Math.abs(x - b[i * rank + k]));
        b[i * rank + k] = x;
      }
    }
  }
  return matrix.map((_, i) => Array.from(b.subarray(i * rank, (i + 1) * rank)));
}
