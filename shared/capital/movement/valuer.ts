// Carries out the tasks of a movement. A worker holds the two closings, and makes each study between them for itself.

import { withSpareRuntime } from "../../fund/runtime.ts";
import { type Batch, pathsIn, type Sums } from "../method.ts";
import type { Task } from "../tasks.ts";
import { Valuer } from "../valuer.ts";
import { Bridge, type Closing, type FrozenMovement } from "./bridge.ts";

/** Up to this many paths, a new copy of the kernel and its table would cost about as much as the paths themselves. */
const FEW_PATHS = 4096;

export class MovementValuer {
  private readonly bridge: Bridge;
  private readonly inputs: FrozenMovement["inputs"];
  /** The last stage asked for. One is enough, as a round's tasks come stage by stage. */
  private last?: { readonly key: string; readonly study: Closing; valuer?: Valuer };

  constructor({ movement, ...closing }: Closing & { readonly movement?: FrozenMovement }) {
    if (!movement) throw new RangeError("The snapshot holds no opening.");
    this.bridge = new Bridge(movement.opening, closing);
    this.inputs = movement.inputs;
  }

  value(seed: number, { stage = "closing", ...batch }: Batch, task: Task): Sums {
    const key = JSON.stringify(stage);
    if (this.last?.key !== key) this.last = { key, study: this.bridge.at(stage, this.inputs) };
    const { study } = this.last;
    const paths = pathsIn([batch]);
    // Such a task is its whole batch, so no other will need the fund as it is loaded here.
    if (batch.starts.kind === "today" && paths <= FEW_PATHS && task.paths * task.valuations === paths)
      return withSpareRuntime((spare) =>
        new Valuer(study, { ...spare, fresh: () => spare }, 1).value(seed, batch, task),
      );
    this.last.valuer ??= new Valuer(study);
    return this.last.valuer.value(seed, batch, task);
  }
}
