import { sum } from "../numerics/statistics.ts";

/** Sums of some quantities over trials, kept apart by replicate so that their means get an honest error. */
export class ReplicateSums {
  private readonly quantities: number;
  private readonly sums: Float64Array[] = [];
  private readonly counts: number[] = [];

  constructor(quantities: number) {
    this.quantities = quantities;
  }

  /** Counts one more trial of that replicate, and returns the sums to add its quantities to. */
  of(replicate: number): Float64Array {
    while (this.sums.length <= replicate) {
      this.sums.push(new Float64Array(this.quantities));
      this.counts.push(0);
    }
    this.counts[replicate]++;
    return this.sums[replicate];
  }

  get trials(): number {
    return sum(this.counts);
  }

  /**
   * One value for each replicate: its mean, if all are of one size. Whatever their sizes, the mean of these values is
   * that of all the trials, and their spread gives its error.
   */
  means(quantity: number): number[] {
    const { sums, counts, trials } = this;
    const mean = sum(sums.map((replicate) => replicate[quantity])) / trials;
    return sums.map((replicate, i) => mean + ((replicate[quantity] - counts[i] * mean) * sums.length) / trials);
  }
}
