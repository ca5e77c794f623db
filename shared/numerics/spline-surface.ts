import { solveLinear } from "./linear-system.ts";

/** Keeps the system well conditioned when two points nearly coincide. It suits coordinates of order 1. */
const SMOOTHING = 1e-7;

/**
 * A smooth surface through scattered points: Σ w_j·|x − x_j|³ plus a linear function, the natural cubic spline in any
 * dimension. Unlike a polynomial it bends locally, so it follows a kink, and it has no parameter to tune.
 */
export class SplineSurface {
  private readonly dimensions: number;
  private readonly centres: Float64Array;
  /** One for each centre, then the constant, then one for each coordinate. */
  private readonly weights: Float64Array;

  constructor(points: readonly (readonly number[])[], values: readonly number[]) {
    const count = points.length;
    this.dimensions = points[0].length;
    this.centres = Float64Array.from(points.flat());

    const size = count + 1 + this.dimensions;
    const system = Array.from({ length: size }, () => new Float64Array(size));
    for (const [i, point] of points.entries()) {
      for (let j = 0; j < i; j++)
        system[i][j] = system[j][i] = this.distanceCubed(this.centres, i * this.dimensions, j);
      system[i][i] = SMOOTHING;
      for (const [k, term] of [1, ...point].entries()) system[i][count + k] = system[count + k][i] = term;
    }
    const right = new Float64Array(size);
    right.set(values);
    this.weights = solveLinear(system, right);
  }

  /** The value at the point whose coordinates start at `offset`. */
  at(coordinates: ArrayLike<number>, offset = 0): number {
    const { weights, dimensions } = this;
    const count = weights.length - 1 - dimensions;
    let value = weights[count];
    for (let k = 0; k < dimensions; k++) value += weights[count + 1 + k] * coordinates[offset + k];
    for (let j = 0; j < count; j++) value += weights[j] * this.distanceCubed(coordinates, offset, j);
    return value;
  }

  private distanceCubed(coordinates: ArrayLike<number>, offset: number, centre: number): number {
    const { centres, dimensions } = this;
    let square = 0;
    for (let k = 0; k < dimensions; k++) square += (coordinates[offset + k] - centres[centre * dimensions + k]) ** 2;
    return square * Math.sqrt(square);
  }
}
