// Carries out the tasks of a movement. A worker holds the two closings, and makes each study between them for itself.

import type { Batch, Sums } from "../method.ts";
import type { Task } from "../tasks.ts";
import { Valuer } from "../valuer.ts";
import { Bridge, type Closing, type FrozenMovement } from "./bridge.ts";

export class MovementValuer {
  private readonly bridge: Bridge;
  private readonly inputs: FrozenMovement["inputs"];
  /** The last stage asked for. One is enough, as a round's tasks come stage by stage. */
  private last?: { readonly key: string; readonly valuer: Valuer };

  constructor({ movement, ...closing }: Closing & { readonly movement?: FrozenMovement }) {
    if (!movement) throw new RangeError("The snapshot holds no opening.");
    this.bridge = new Bridge(movement.opening, closing);
    this.inputs = movement.inputs;
  }

  value(seed: number, { stage = "closing", ...batch }: Batch, task: Task): Sums {
    const key = JSON.stringify(stage);
    if (this.last?.key !== key) this.last = { key, valuer: new Valuer(this.bridge.at(stage, this.inputs)) };
    return this.last.valuer.value(seed, batch, task);
  }
}
