import type { Int, Real, Reals } from "./lanes.ts";

function swap(values: Reals, one: Int, other: Int): void {
  const first: Real = values[one];
  values[one] = values[other];
  values[other] = first;
}

/** One step of Gaussian elimination with partial pivoting, on a matrix laid row after row. False if it is singular. */
export function eliminate(matrix: Reals, right: Reals, size: Int, column: Int): boolean {
  let best = column;
  for (let i = column + 1; i < size; i++) {
    if (Math.abs(matrix[i * size + column]) > Math.abs(matrix[best * size + column])) best = i;
  }
  const pivot = column * size;
  for (let j = column; j < size; j++) swap(matrix, pivot + j, best * size + j);
  swap(right, column, best);
  if (matrix[pivot + column] === 0) return false;

  for (let i = column + 1; i < size; i++) {
    const row = i * size;
    const factor = matrix[row + column] / matrix[pivot + column];
    for (let j = column + 1; j < size; j++) matrix[row + j] -= factor * matrix[pivot + j];
    right[i] -= factor * right[column];
  }
  return true;
}

/** Once every column is eliminated, puts the solution in `right`. */
export function substitute(matrix: Reals, right: Reals, size: Int): void {
  for (let i = size - 1; i >= 0; i--) {
    for (let j = i + 1; j < size; j++) right[i] -= matrix[i * size + j] * right[j];
    right[i] /= matrix[i * size + i];
  }
}
