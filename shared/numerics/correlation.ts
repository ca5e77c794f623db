export type Matrix = readonly (readonly number[])[];

const ROUNDING = 1e-12;

/**
 * The lower triangle L with L·Lᵀ = matrix, or undefined if the matrix is not positive semi-definite.
 * A row that earlier ones determine (a correlation of ±1) gets a zero pivot.
 */
export function cholesky(matrix: Matrix): number[][] | undefined {
  const lower = matrix.map((row) => row.map(() => 0));
  for (let i = 0; i < matrix.length; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i][j];
      for (let k = 0; k < j; k++) rest -= lower[i][k] * lower[j][k];
      if (j === i) {
        if (rest < -ROUNDING) return undefined;
        lower[i][i] = rest > ROUNDING ? Math.sqrt(rest) : 0;
      } else if (lower[j][j] > 0) {
        lower[i][j] = rest / lower[j][j];
      } else if (Math.abs(rest) > Math.sqrt(ROUNDING)) {
        return undefined;
      }
    }
  }
  return lower;
}
