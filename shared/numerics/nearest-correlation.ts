import type { Matrix } from "./correlation.ts";

const identity = (size: number) =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => +(i === j)));

/** The symmetric matrix with its negative eigenvalues set to zero, by Jacobi's rotations. */
function positivePart(matrix: Matrix): number[][] {
  const a = matrix.map((row) => [...row]);
  const vectors = identity(a.length);
  for (let sweep = 0; sweep < 12; sweep++) {
    for (let p = 0; p < a.length; p++) {
      for (let q = p + 1; q < a.length; q++) {
        if (Math.abs(a[p][q]) < 1e-15) continue;
        const angle = Math.atan((2 * a[p][q]) / (a[q][q] - a[p][p])) / 2;
        const rotate = (x: number, y: number) => [
          x * Math.cos(angle) - y * Math.sin(angle),
          x * Math.sin(angle) + y * Math.cos(angle),
        ];
        for (const row of [...a, ...vectors]) [row[p], row[q]] = rotate(row[p], row[q]);
        for (let k = 0; k < a.length; k++) [a[p][k], a[q][k]] = rotate(a[p][k], a[q][k]);
      }
    }
  }
  return vectors.map((u) => vectors.map((v) => u.reduce((sum, x, k) => sum + x * Math.max(a[k][k], 0) * v[k], 0)));
}

/**
 * The correlation matrix nearest to `matrix` in the Frobenius norm, by Higham's alternating projections: onto the
 * positive semi-definite matrices, with Dykstra's correction, then onto those with a unit diagonal.
 */
export function nearestCorrelation(matrix: Matrix): number[][] {
  // Dykstra's correction leaves the off-diagonal entries as given, so only the diagonal moves.
  const shifted = matrix.map((row) => [...row]);
  let positive = positivePart(shifted);
  for (let step = 0; step < 1000 && positive.some((row, i) => Math.abs(row[i] - 1) > 1e-12); step++) {
    for (let i = 0; i < shifted.length; i++) shifted[i][i] += 1 - positive[i][i];
    positive = positivePart(shifted);
  }
  return positive.map((row, i) => row.map((entry, j) => (i === j ? 1 : entry)));
}
