import type { Batch, Totals } from "../capital/method.ts";
import type { MovementValuer } from "../capital/movement/valuer.ts";
import type { PlanValuer } from "../capital/plan/valuer.ts";
import type { Task } from "../capital/tasks.ts";
import { Valuer } from "../capital/valuer.ts";
import type { Snapshot } from "../study/common/snapshot.ts";

/** Carries out a task: on this thread, unless a runner has another. */
export type Compute = (seed: number, batch: Batch, task: Task) => Totals | Promise<Totals>;

/** Carries out the tasks of a snapshot. What rolls it forward is loaded only for a batch of a plan or a movement. */
export function computeOn(snapshot: Snapshot, ready?: Valuer): Compute {
  let valuer = ready;
  let planned: Promise<PlanValuer> | undefined;
  let moved: Promise<MovementValuer> | undefined;
  return (seed, batch, task) => {
    if (batch.stage) {
      moved ??= import("../capital/movement/valuer.ts").then(({ MovementValuer }) => new MovementValuer(snapshot));
      return moved.then((between) => between.value(seed, batch, task));
    }
    if (batch.rolled || batch.futures) {
      planned ??= import("../capital/plan/valuer.ts").then(({ PlanValuer }) => new PlanValuer(snapshot));
      return planned.then((later) => later.value(seed, batch, task));
    }
    valuer ??= new Valuer(snapshot);
    return valuer.value(seed, batch, task);
  };
}
