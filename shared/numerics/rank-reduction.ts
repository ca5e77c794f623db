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
 * Row by row, b_i moves along Σ_j (ρ_ij − b_i·b_j)·b_j, divided by a bound on the curvature along the sphere.
 */
export function hypersphereLoadings(matrix: Matrix, rank: number): number[][] {
  const size = matrix.length;
  const b = Float64Array.from(principalLoadings(matrix, rank).flat());
  const next = new Float64Array(rank);
  for (let sweep = 0, moved = 1; moved > 1e-11 && sweep < 2000; sweep++) {
    moved = 0;
    for (let i = 0; i < size; i++) {
      const row = matrix[i];
      let [curvature, radial] = [1e-3, 0];
      next.fill(0);
      for (let j = 0; j < size; j++) {
        let cosine = 0;
        for (let k = 0; k < rank; k++) cosine += b[i * rank + k] * b[j * rank + k];
        const gap = row[j] - cosine;
        for (let k = 0; k < rank; k++) next[k] += gap * b[j * rank + k];
        curvature += 1 - cosine * cosine;
        radial += gap * cosine;
      }
      let square = 0;
      for (let k = 0; k < rank; k++) {
        next[k] += (curvature + Math.abs(radial) - radial) * b[i * rank + k];
        square += next[k] * next[k];
      }
      for (let k = 0; k < rank; k++) {
        const x = next[k] / Math.sqrt(square);
        moved = Math.max(moved, Math.abs(x - b[i * rank + k]));
        b[i * rank + k] = x;
      }
    }
  }
  return matrix.map((_, i) => Array.from(b.subarray(i * rank, (i + 1) * rank)));
}
