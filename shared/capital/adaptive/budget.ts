import { type Batch, type Method, pathsIn, type Totals } from "../method.ts";

/** The inner paths that a run may still project. */
export class Budget {
  left: number;

  constructor(paths: number) {
    this.left = paths;
  }

  *spend(label: string, batches: readonly Batch[]): Method<readonly Totals[]> {
    this.left -= pathsIn(batches);
    return yield { label, batches: batches.map((batch) => ({ ...batch, widened: true })) };
  }
}
