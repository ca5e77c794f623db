import { type Batch, type Method, pathsIn, type Totals } from "../shared/capital/method.ts";
import { TaskGrid } from "../shared/capital/tasks.ts";
import { Valuer } from "../shared/capital/valuer.ts";
import type { Subject } from "../shared/fund/company.ts";

/** The means over a batch's paths, in a run with this seed. */
export type Valuing = (seed: number, batch: Batch) => Totals;

export function valuing(subject: Subject): Valuing {
  const valuer = new Valuer(subject);
  return (seed, batch) => {
    const grid = new TaskGrid([batch], 2 ** 20);
    return grid.reduce(Array.from({ length: grid.count }, (_, i) => valuer.value(seed, batch, grid.task(i))))[0];
  };
}

/** Runs a method to its answer on this thread, and counts its inner paths. */
export function drive<Answer>(method: Method<Answer>, value: Valuing, seed: number): Answer & { paths: number } {
  let paths = 0;
  let step = method.next();
  while (!step.done) {
    paths += pathsIn(step.value.batches);
    step = method.next(step.value.batches.map((batch) => value(seed, batch)));
  }
  return { ...step.value, paths };
}
