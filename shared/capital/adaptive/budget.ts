import { type Batch, type Method, pathsIn, type Round, type Totals } from "../method.ts";

/** The inner paths that a run may still project. */
export class Budget {
  left: number;
  spent = 0;

  constructor(paths: number) {
    this.left = paths;
  }

  /** The most paths, a power of two, that each of `valuations` can take from this share of the remaining budget. */
  pathsEach(valuations: number, share: number): number {
    return 2 ** Math.floor(Math.log2((this.left * share) / valuations));
  }

  *spend(label: string, batches: readonly Batch[], scr?: Round["scr"]): Method<readonly Totals[]> {
    this.left -= pathsIn(batches);
    this.spent += pathsIn(batches);
    return yield {
      label,
      batches: batches.map((batch) => ({ ...batch, importanceSampled: true })),
      ...(scr && { scr }),
    };
  }
}
