import * as elimination from "./elimination.ts";

/** Solves matrix·x = right by Gaussian elimination with partial pivoting. `right` is overwritten with x. */
export function solveLinear(matrix: readonly Float64Array[], right: Float64Array): Float64Array {
  const size = right.length;
  const cells = new Float64Array(size * size);
  for (let i = 0; i < size; i++) cells.set(matrix[i], i * size);
  solveInPlace(elimination, cells, right, size);
  return right;
}

/** The same for a matrix laid row after row, which is overwritten too. `loops` may be those of WebAssembly. */
export function solveInPlace(loops: typeof elimination, matrix: Float64Array, right: Float64Array, size: number): void {
  for (let column = 0; column < size; column++) {
    if (!loops.eliminate(matrix, right, size, column)) throw new RangeError("The linear system is singular.");
  }
  loops.substitute(matrix, right, size);
}
