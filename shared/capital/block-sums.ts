import { RunError } from "../errors.ts";
import { BOOK_GAP, MEASURES, type Projector } from "../fund/projector.ts";
import { pairwiseSum } from "../numerics/statistics.ts";
import { type Totals, totals } from "./method.ts";
import { BLOCK, type Task } from "./tasks.ts";

const block = new Float64Array(BOOK_GAP + 1);

/** A task's sums for one fund, by valuation, column of `Totals` and block of paths. */
export class BlockSums {
  private readonly valuations: number;
  private columns: number;
  private readonly blocks: number;
  private sums: Float64Array;
  private weights?: Float64Array;
  private bookGap = 0;

  /** `yearly` columns follow the measures. */
  constructor({ valuations, paths }: Pick<Task, "valuations" | "paths">, yearly = 0) {
    this.valuations = valuations;
    this.columns = MEASURES.length + yearly;
    this.blocks = Math.ceil(paths / BLOCK);
    this.sums = new Float64Array(valuations * this.columns * this.blocks);
  }

  /** Adds the projector's last `paths` paths, which follow `done` others of that valuation. */
  add(projector: Projector, valuation: number, done: number, paths: number, weights?: Float64Array): void {
    for (let first = 0; first < paths; first += BLOCK) {
      projector.sumTotals(first, Math.min(first + BLOCK, paths), block, weights);
      for (let column = 0; column < MEASURES.length; column++)
        this.sums[this.row(valuation, column) + (done + first) / BLOCK] = block[column];
      this.bookGap = Math.max(this.bookGap, block[BOOK_GAP]);
    }
    if (!weights) return;
    this.weights ??= new Float64Array(this.valuations * this.blocks);
    for (let path = 0; path < paths; path++)
      this.weights[valuation * this.blocks + Math.floor((done + path) / BLOCK)] += weights[path];
  }

  /** Adds the yearly accounts of one block. The first call makes room for any flows by group that follow them. */
  addYears(years: Float64Array, valuation: number, done: number): void {
    if (MEASURES.length + years.length > this.columns) {
      this.columns = MEASURES.length + years.length;
      this.sums = new Float64Array(this.valuations * this.columns * this.blocks);
    }
    for (const [i, sum] of years.entries()) this.sums[this.row(valuation, MEASURES.length + i) + done / BLOCK] = sum;
  }

  totals(): Totals {
    if (!this.sums.every(Number.isFinite) || !Number.isFinite(this.bookGap)) {
      throw new RunError(
        "The projection overflowed on some path. Check the volatilities, the mean reversion and the horizon.",
        { code: "not-finite" },
      );
    }
    const sumOf = (column: number, valuation: number): number =>
      pairwiseSum(this.sums, this.row(valuation, column), this.blocks);
    return totals(this.columns, this.valuations, sumOf, this.bookGap);
  }

  /** By valuation, under importance sampling. */
  weightSums(): number[] | undefined {
    const { weights, blocks, valuations } = this;
    return weights && Array.from({ length: valuations }, (_, i) => pairwiseSum(weights, i * blocks, blocks));
  }

  private row(valuation: number, column: number): number {
    return (valuation * this.columns + column) * this.blocks;
  }
}
