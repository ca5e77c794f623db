import { randomWords, type Stream, toUniform } from "./random.ts";
import { instantiateNumerics } from "./scratch.ts";
import { BITS, MAX_DIMENSIONS, sobolDirections } from "./sobol-directions.ts";
import type { WithMemory } from "./webassembly.ts";

/** The exports of `sobol.as.ts`. */
interface Loops {
  allocate(bytes: number): number;
  points(directions: number, keys: number, fours: number, first: number, count: number, out: number): void;
  toNormals(values: number, count: number, normals: number, tails: number): void;
  pack(normals: number, width: number, dimensions: number, count: number, out: number): void;
  addScaled(values: number, weight: number, count: number, sums: number): void;
  rotate(
    normals: number,
    width: number,
    stride: number,
    paths: number,
    matrix: number,
    years: number,
    out: number,
  ): void;
}

/** Points made at a time, so that they stay in the processor's cache: so many, or more if that makes so few numbers. */
const [CHUNK, FEWEST_NUMBERS] = [32, 2048];

/** The standard deviation of the first dimension under importance sampling. From 1.3 to 1.5 did equally well. */
const IMPORTANCE_DEVIATION = 1.3;

/** Scrambled Sobol points, as independent standard normals. A stream chooses the scrambling. */
export class SobolNormals {
  protected readonly loops = instantiateNumerics() as WithMemory<Loops>;
  /** Dimensions, rounded up to a multiple of four. */
  protected readonly width: number;
  protected readonly normals: number;
  protected readonly chunk: number;
  private readonly dimensions: number;
  private readonly directions: number;
  private readonly keys: number;
  private readonly uniforms: number;
  private readonly tails: number;

  constructor(dimensions: number) {
    const { loops } = this;
    const width = 4 * Math.ceil(dimensions / 4);
    this.dimensions = dimensions;
    this.width = width;
    this.chunk = Math.max(CHUNK, Math.floor(FEWEST_NUMBERS / Math.max(width, 1)));
    this.directions = loops.allocate(4 * width * BITS);
    this.keys = loops.allocate(8 * width);
    this.uniforms = loops.allocate(8 * width * this.chunk);
    this.normals = loops.allocate(8 * width * this.chunk);
    this.tails = loops.allocate(4 * width * this.chunk + 4);

    const words = new Int32Array(loops.memory.buffer, this.directions);
    for (const [d, numbers] of sobolDirections(Math.min(width, MAX_DIMENSIONS)).entries()) {
      for (let bit = 0; bit < BITS; bit++) words[4 * BITS * (d >> 2) + 4 * bit + (d & 3)] = numbers[bit];
    }
  }

  /** Points `first` to `first + count − 1`, one after another. */
  points(stream: Stream, first: number, count: number): Float64Array {
    const { dimensions, width, loops } = this;
    const points = new Float64Array(count * dimensions);
    this.eachChunk(stream, first, count, (done, size) => {
      loops.pack(this.normals, width, dimensions, size, this.uniforms);
      points.set(new Float64Array(loops.memory.buffer, this.uniforms, size * dimensions), done * dimensions);
    });
    return points;
  }

  protected eachChunk(stream: Stream, first: number, count: number, use: (done: number, size: number) => void): void {
    const { loops, width } = this;
    new Int32Array(loops.memory.buffer, this.keys).set(randomWords(stream, 2 * width));
    for (let done = 0; done < count; done += this.chunk) {
      const size = Math.min(this.chunk, count - done);
      loops.points(this.directions, this.keys, width / 4, first + done, size, this.uniforms);
      if (width > MAX_DIMENSIONS) this.pad(stream, first + done, size);
      loops.toNormals(this.uniforms, size * width, this.normals, this.tails);
      use(done, size);
    }
  }

  /** Dimensions beyond Sobol's are pseudo-random, from a stream for each point. */
  private pad(stream: Stream, first: number, count: number): void {
    const { width } = this;
    const centred = new Float64Array(this.loops.memory.buffer, this.uniforms, count * width);
    const purpose = `${stream.purpose} ${stream.index} padding`;
    for (let i = 0; i < count; i++) {
      const words = randomWords({ seed: stream.seed, purpose, index: first + i }, width - MAX_DIMENSIONS);
      for (let d = 0; d < words.length; d++) centred[i * width + MAX_DIMENSIONS + d] = toUniform(words[d]) - 0.5;
    }
  }
}

const generators: SobolNormals[] = [];

/** `SobolNormals.points`, from a generator kept for each number of dimensions: one costs more than thousands of points. */
export function sobolPoints(dimensions: number, stream: Stream, first: number, count: number): Float64Array {
  generators[dimensions] ??= new SobolNormals(dimensions);
  return generators[dimensions].points(stream, first, count);
}

/**
 * Yearly standard normal steps for several independent drivers. Sobol's first dimensions are its best, so they go to
 * the broadest moves of every driver: the steps are built from the principal components of a random walk.
 */
export class SobolPaths extends SobolNormals {
  private readonly years: number;
  private readonly matrix: number;
  private readonly steps: readonly Float64Array[];
  private readonly mixed: Float64Array;

  constructor(drivers: number, years: number, capacity: number) {
    super(drivers * years);
    const { loops } = this;
    const padded = 8 * Math.ceil(years / 8);
    this.years = years;
    this.matrix = loops.allocate(8 * years * padded);
    const addresses = Array.from({ length: 1 + drivers }, () => loops.allocate(8 * (capacity * years + 8)));
    [this.mixed, ...this.steps] = addresses.map((at) => new Float64Array(loops.memory.buffer, at, capacity * years));

    // The steps of component k are a cosine; the matrix is orthogonal, so the steps stay independent.
    const matrix = new Float64Array(loops.memory.buffer, this.matrix);
    const period = 2 * years + 1;
    for (let k = 0; k < years; k++) {
      for (let t = 0; t < years; t++) {
        matrix[k * padded + t] =
          (2 / Math.sqrt(period)) * Math.cos(((2 * k + 1) * (2 * t + 1) * Math.PI) / (2 * period));
      }
    }
  }

  /** For each driver, step t of path `first + p` at p·years + t. The arrays are reused by the next call. */
  paths(stream: Stream, first: number, count: number): readonly Float64Array[] {
    const { loops, steps, years, width } = this;
    const normals = new Float64Array(loops.memory.buffer, this.normals, width * this.chunk);
    this.eachChunk(stream, first, count, (done, size) => {
      if (stream.importanceSampled) for (let i = 0; i < size * width; i += width) normals[i] *= IMPORTANCE_DEVIATION;
      for (const [d, { byteOffset }] of steps.entries()) {
        loops.rotate(
          this.normals + 8 * d,
          this.width,
          steps.length,
          size,
          this.matrix,
          years,
          byteOffset + 8 * done * years,
        );
      }
    });
    return steps;
  }

  /** Writes Σ weight × steps over the first drivers, for `count` paths of the last call. */
  mix(weights: readonly number[], count: number, into: Float64Array): void {
    const sums = this.mixed.subarray(0, count * this.years).fill(0);
    for (let d = 0; d < weights.length; d++) {
      if (weights[d] !== 0) this.loops.addScaled(this.steps[d].byteOffset, weights[d], sums.length, sums.byteOffset);
    }
    into.set(sums);
  }
}

const KEPT_PATHS = 8;
const keptPaths = new Map<string, SobolPaths>();

/** One of the last few generators made, if it has this shape. Its arrays are then shared, and good until its next call. */
export function sobolPaths(drivers: number, years: number, capacity: number): SobolPaths {
  const key = `${drivers} ${years} ${capacity}`;
  const generator = keptPaths.get(key) ?? new SobolPaths(drivers, years, capacity);
  keptPaths.set(key, generator);
  if (keptPaths.size > KEPT_PATHS) keptPaths.delete([...keptPaths.keys()][0]);
  return generator;
}

/**
 * Importance sampling. Over a long horizon a few paths of very low rates carry much of the cost of guarantees, and
 * most of the error. Importance sampling meets more of them, and the likelihood ratio, at most 1.3, weighs them back.
 */
export function pathWeights(stream: Stream, first: number, count: number): Float64Array {
  const weights = sobolPoints(1, stream, first, count);
  for (let i = 0; i < count; i++)
    weights[i] = IMPORTANCE_DEVIATION * Math.exp(((1 - IMPORTANCE_DEVIATION ** 2) * weights[i] ** 2) / 2);
  return weights;
}
