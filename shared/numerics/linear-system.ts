/** Solves matrix·x = right by Gaussian elimination with partial pivoting. Both arguments are overwritten. */
export function solveLinear(matrix: Float64Array[], right: Float64Array): Float64Array {
  const size = right.length;
  for (let column = 0; column < size; column++) {
    let best = column;
    for (let i = column + 1; i < size; i++) if (Math.abs(matrix[i][column]) > Math.abs(matrix[best][column])) best = i;
    [matrix[column], matrix[best]] = [matrix[best], matrix[column]];
    [right[column], right[best]] = [right[best], right[column]];

    const pivot = matrix[column];
    if (pivot[column] === 0) throw new RangeError("The linear system is singular.");
    for (let i = column + 1; i < size; i++) right[i] -= eliminate(matrix[i], pivot, column) * right[column];
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let j = i + 1; j < size; j++) right[i] -= matrix[i][j] * right[j];
    right[i] /= matrix[i][i];
  }
  return right;
}

function eliminate(row: Float64Array, pivot: Float64Array, column: number): number {
  const factor = row[column] / pivot[column];
  for (let j = column + 1; j < row.length; j++) row[j] -= factor * pivot[j];
  return factor;
}
