import type { sumCubicRbf } from "./cubic-rbf.ts";
import { solveLinear } from "./linear-system.ts";
import { BASE64 } from "./sobol.generated.ts";
import { webAssembly } from "./webassembly.ts";
import { type ArrayLoops, SharedArray, workspaceOf } from "./workspace.ts";

const instantiate = webAssembly<ArrayLoops & { sumCubicRbf: typeof sumCubicRbf }>(BASE64);

/** Keeps the system well conditioned when two points nearly coincide. It suits coordinates of order 1. */
const SMOOTHING = 1e-7;
/** Groups of points that go to WebAssembly at a time. */
const GROUPS = 256;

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
    const count = points.length;
    this.count = count;
    this.dimensions = points[0].length;
    this.centres = Float64Array.from(points.flat());

    const size = count + 1 + this.dimensions;
    const system = Array.from({ length: size }, () => new Float64Array(size));
    for (const [i, point] of points.entries()) {
      for (let j = 0; j < i; j++)
        system[i][j] = system[j][i] = this.distanceCubed(this.centres, i * this.dimensions, j);
      system[i][i] = smoothing;
      for (const [k, term] of [1, ...point].entries()) system[i][count + k] = system[count + k][i] = term;
    }
    for (let k = count + 1; k < size; k++) system[k][k] -= ridge;
    const right = new Float64Array(size);
    right.set(values);
    this.weights = solveLinear(system, right);
  }

  at(point: ArrayLike<number>): number {
    let value = this.plane(point, 0);
    for (let j = 0; j < this.count; j++) value += this.weights[j] * this.distanceCubed(point, 0, j);
    return value;
  }

  /** The same for many points, laid end to end. */
  atEach(points: Float64Array, values: Float64Array): void {
    const { dimensions, count } = this;
    const { kernel, centres, weights, input, output } = roomFor(count, dimensions);
    centres.values.set(this.centres);
    weights.values.set(this.weights.subarray(0, count));
    const [lanes, from, to] = [kernel.laneCount(), input.values, output.values];
    for (let first = 0; first < values.length; first += to.length) {
      const size = Math.min(to.length, values.length - first);
      for (let i = 0; i < size; i++) {
        const start = (i - (i % lanes)) * dimensions + (i % lanes);
        for (let k = 0; k < dimensions; k++) from[start + k * lanes] = points[(first + i) * dimensions + k];
      }
      kernel.sumCubicRbf(
        input.handle,
        Math.ceil(size / lanes),
        centres.handle,
        weights.handle,
        count,
        dimensions,
        output.handle,
      );
      for (let i = 0; i < size; i++) values[first + i] = to[i] + this.plane(points, (first + i) * dimensions);
    }
  }

  private plane(coordinates: ArrayLike<number>, offset: number): number {
    const { weights, count } = this;
    let value = weights[count];
    for (let k = 0; k < this.dimensions; k++) value += weights[count + 1 + k] * coordinates[offset + k];
    return value;
  }

  private distanceCubed(coordinates: ArrayLike<number>, offset: number, centre: number): number {
    const { centres, dimensions } = this;
    let square = 0;
    for (let k = 0; k < dimensions; k++) square += (coordinates[offset + k] - centres[centre * dimensions + k]) ** 2;
    return square * Math.sqrt(square);
  }
}

let room: ReturnType<typeof newRoom> | undefined;

/** All surfaces take turns in one workspace, which is replaced only by a larger one. */
function roomFor(count: number, dimensions: number) {
  if (!room || room.count < count || room.dimensions < dimensions)
    room = newRoom(Math.max(4 * count, room?.count ?? 0), Math.max(dimensions, room?.dimensions ?? 0));
  return room;
}

function newRoom(count: number, dimensions: number) {
  const workspace = workspaceOf(instantiate());
  return {
    count,
    dimensions,
    kernel: workspace.kernel,
    centres: new SharedArray(workspace, "reals", count * dimensions),
    weights: new SharedArray(workspace, "reals", count),
    input: new SharedArray(workspace, "lanes", GROUPS * dimensions),
    output: new SharedArray(workspace, "lanes", GROUPS),
  };
}
