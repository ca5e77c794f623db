import { solveInPlace } from "./linear-system.ts";
import { scratch } from "./scratch.ts";

/** Keeps the system well conditioned when two points nearly coincide. It suits coordinates of order 1. */
const SMOOTHING = 1e-7;
/** Points that go to WebAssembly at a time. */
const AT_ONCE = 256;

/**
 * A smooth surface through scattered points: Σ w_j·|x − x_j|³ plus a linear function, the natural cubic spline in any
 * dimension. Unlike a polynomial it bends locally, so it follows a kink, and it has no parameter to tune.
 */
export class SplineSurface {
  private readonly count: number;
  private readonly dimensions: number;
  private readonly centres: Float64Array;
  /** One for each centre, then the constant, then one for each coordinate. */
  private readonly weights: Float64Array;

  /** More `smoothing` lets it miss points that are close together. A `ridge` holds at 0 a slope that the points leave free. */
  constructor(
    points: readonly (readonly number[])[],
    values: readonly number[],
    { smoothing = SMOOTHING, ridge = 0 } = {},
  ) {
    const [count, dimensions] = [points.length, points[0].length];
    this.count = count;
    this.dimensions = dimensions;
    this.centres = new Float64Array(points.flat());

    const size = count + 1 + dimensions;
    const { loops, rooms } = scratch(count * dimensions, size * size, size);
    const [centres, system, right] = rooms;
    centres.values.set(this.centres);
    system.values.fill(0);
    for (let i = 0; i < count; i++) {
      loops.splineEquation(centres.handle, count, dimensions, i, system.handle);
      system.values[i * size + i] = smoothing;
    }
    for (let k = count + 1; k < size; k++) system.values[k * size + k] -= ridge;
    right.values.fill(0).set(values);
    solveInPlace(loops, system.handle, right.handle, size);
    this.weights = right.values.slice();
  }

  at(point: ArrayLike<number>): number {
    const { count, dimensions } = this;
    const { loops, rooms } = this.loaded(dimensions);
    const [centres, weights, input] = rooms;
    for (let k = 0; k < dimensions; k++) input.values[k] = point[k];
    return loops.splineAt(input.handle, centres.handle, weights.handle, count, dimensions);
  }

  /** The same for many points, laid end to end. */
  atEach(points: Float64Array, values: Float64Array): void {
    const { count, dimensions } = this;
    const { loops, rooms } = this.loaded(AT_ONCE * dimensions, AT_ONCE * dimensions, AT_ONCE);
    const [centres, weights, input, lanes, output] = rooms;
    // Lanes beyond the last point are worked on too, and what they held could be slow to multiply.
    lanes.values.fill(0);
    for (let first = 0; first < values.length; first += AT_ONCE) {
      const size = Math.min(AT_ONCE, values.length - first);
      input.values.set(points.subarray(first * dimensions, (first + size) * dimensions));
      loops.intoLanes(input.handle, size, dimensions, lanes.handle);
      loops.sumCubicRbf(lanes.handle, size, centres.handle, weights.handle, count, dimensions, output.handle);
      loops.addPlane(input.handle, size, weights.handle, count, dimensions, output.handle);
      values.set(output.values.subarray(0, size), first);
    }
  }

  /** The loops, with the centres, the weights and room for arrays of these lengths. */
  private loaded(...lengths: number[]) {
    const space = scratch(this.centres.length, this.weights.length, ...lengths);
    space.rooms[0].values.set(this.centres);
    space.rooms[1].values.set(this.weights);
    return space;
  }
}
