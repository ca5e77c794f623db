import { inverseNormal } from "./normal.ts";
import { randomWords, type Stream, toUniform } from "./random.ts";

const BLOCK = 1024;

/** A stream read in sequence, for samplers that cannot say beforehand how many numbers they need. */
export class Draws {
  private readonly stream: Stream;
  private words: Int32Array = new Int32Array(0);
  private next = 0;
  private blocks = 0;

  constructor(stream: Stream) {
    this.stream = stream;
  }

  uniform(): number {
    if (this.next === this.words.length) {
      this.words = randomWords({ ...this.stream, purpose: `${this.stream.purpose}/${this.blocks++}` }, BLOCK);
      this.next = 0;
    }
    return toUniform(this.words[this.next++]);
  }

  normal(): number {
    return inverseNormal(this.uniform());
  }

  exponential(): number {
    return -Math.log(this.uniform());
  }

  /** Of scale 1: Marsaglia and Tsang's method. */
  gamma(shape: number): number {
    if (shape < 1) return this.gamma(shape + 1) * this.uniform() ** (1 / shape);
    const d = shape - 1 / 3;
    for (;;) {
      const z = this.normal();
      const v = (1 + z / Math.sqrt(9 * d)) ** 3;
      if (v > 0 && -this.exponential() < (z * z) / 2 + d - d * v + d * Math.log(v)) return d * v;
    }
  }

  poisson(mean: number): number {
    if (mean > 30) {
      // Skips to the time of an arrival that is nearly always before the end. If it is not, the earlier ones are uniform.
      const arrivals = Math.floor(mean - 2 * Math.sqrt(mean));
      const time = this.gamma(arrivals);
      if (time <= mean) return arrivals + this.poisson(mean - time);
      let count = 0;
      for (let i = 1; i < arrivals; i++) if (this.uniform() * time < mean) count++;
      return count;
    }
    let count = 0;
    for (let mass = Math.exp(-mean), rest = this.uniform() - mass; rest > 0; rest -= mass) mass *= mean / ++count;
    return count;
  }

  chiSquare(freedom: number): number {
    return 2 * this.gamma(freedom / 2);
  }
}
