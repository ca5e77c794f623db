import { cholesky } from "../../numerics/correlation.ts";
import type { Residuals } from "../../numerics/least-squares.ts";

/**
 * Of a least-squares solution: the root of the diagonal of s²·(JᵀJ)⁻¹, for independent residuals of one variance.
 * Undefined if there are too few of them, or if some combination of the coordinates moves none.
 */
export function leastSquaresErrors(residuals: Residuals, point: readonly number[]): number[] | undefined {
  const dot = (a: Float64Array, b: Float64Array) => a.reduce((sum, x, i) => sum + x * b[i], 0);
  const at = residuals(point);
  const columns = point.map((x, k) => {
    const step = 1e-5 * Math.max(Math.abs(x), 1e-2);
    return residuals(point.with(k, x + step)).map((residual, i) => (residual - at[i]) / step);
  });
  const lengths = columns.map((column) => Math.sqrt(dot(column, column)));
  const lower = cholesky(columns.map((a, j) => columns.map((b, k) => dot(a, b) / (lengths[j] * lengths[k]))));
  if (at.length <= point.length || !lower?.every((row, k) => row[k] > 0)) return undefined;
  const variance = dot(at, at) / (at.length - point.length);
  return point.map((_, k) => {
    // Column k of L⁻¹, whose squared length is the diagonal's entry.
    const solved: number[] = [];
    for (const [i, row] of lower.entries())
      solved.push((+(i === k) - solved.reduce((sum, x, j) => sum + x * row[j], 0)) / row[i]);
    return (Math.sqrt(variance) * Math.hypot(...solved)) / lengths[k];
  });
}
