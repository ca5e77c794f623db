import { Matrix as Dense, EigenvalueDecomposition } from "ml-matrix";
import type { Matrix } from "../../numerics/correlation.ts";
import { sum } from "../../numerics/statistics.ts";
import { fromModes, inverseOf, type RatingChain } from "./chain.ts";

/** A transition matrix from which no rating chain follows. The message says why. */
export class NoGenerator extends RangeError {}

export interface Repair {
  /** The negative intensities of ln P, which are set to 0. `to` counts the states, default last. */
  readonly zeroed: readonly { readonly from: number; readonly to: number; readonly intensity: number }[];
  /** max |exp(Λ) − P| */
  readonly gap: number;
}

const ROUNDING = 1e-12;
/** Modes whose weights cancel by more than this factor would leave prices too few digits. */
const WORST_CONDITION = 1e5;
/** A repair that moves a probability by more than this gives another matrix. */
const WIDEST_GAP = 0.01;

/** Of the block between ratings. */
function diagonalise(matrix: Matrix, what: string) {
  const found = new EigenvalueDecomposition(new Dense(matrix.map((row) => row.slice(0, matrix.length))));
  if (found.imaginaryEigenvalues.some((part) => Math.abs(part) > ROUNDING))
    throw new NoGenerator(`${what} has complex eigenvalues, as when ratings move in a cycle.`);
  const values = found.realEigenvalues;
  const order = values.map((_, j) => j).sort((a, b) => values[a] - values[b]);
  const columns = order.map((j) => found.eigenvectorMatrix.getColumn(j));
  const largest = columns.map((column) => column.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)));
  const vectors = matrix.map((_, i) => columns.map((column, j) => column[i] / largest[j] + 0));
  try {
    const inverse = inverseOf(vectors);
    if (inverse.flat().every((entry) => Math.abs(entry) < WORST_CONDITION))
      return { values: order.map((j) => values[j]), vectors, inverse };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw new NoGenerator(`${what} cannot be diagonalised, as when two ratings are left at the very same rate.`);
}

/**
 * The chain of a one-year transition matrix P, given by rating and state, default last, with rows that add up to 1.
 * Its generator is ln P with each negative intensity set to 0 and the diagonal reset (Israel, Rosenthal and Wei).
 */
export function ratingChain(ratings: readonly string[], transitions: Matrix): { chain: RatingChain; repair: Repair } {
  const yearly = diagonalise(transitions, "The matrix");
  if (yearly.values[0] <= ROUNDING) {
    const value = Number(yearly.values[0].toFixed(4));
    throw new NoGenerator(`The matrix has the eigenvalue ${value}, so it has no real logarithm.`);
  }
  const logarithm = fromModes(yearly.vectors, yearly.inverse, yearly.values.map(Math.log), 0);
  const zeroed = logarithm.flatMap((row, from) =>
    row.flatMap((intensity, to) => (to !== from && intensity < -ROUNDING ? [{ from, to, intensity }] : [])),
  );
  const generator = logarithm.map((row, from) => {
    const leaving = row.map((intensity, to) => (to !== from && intensity > ROUNDING ? intensity : 0));
    return leaving.with(from, -sum(leaving));
  });

  const { values, vectors, inverse } = diagonalise(generator, "The repaired generator");
  const eigenvalues = values.map((d) => (d < -ROUNDING ? d : 0));
  const gaps = fromModes(vectors, inverse, eigenvalues.map(Math.exp)).map((row, from) =>
    Math.max(...row.map((probability, to) => Math.abs(probability - transitions[from][to]))),
  );
  const gap = Math.max(...gaps);
  if (!(gap <= WIDEST_GAP)) {
    const moved = `a probability of ${ratings[gaps.indexOf(gap)]} by ${(100 * gap).toFixed(1)} points`;
    throw new NoGenerator(`Its logarithm has negative intensities, and removing them moves ${moved}.`);
  }
  return { chain: { ratings, eigenvalues, vectors }, repair: { zeroed, gap } };
}
