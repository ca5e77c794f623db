import type * as arrayLoops from "./array-loops.ts";
import type { WithMemory } from "./webassembly.ts";

export type ArrayLoops = typeof arrayLoops;

/** One copy of a WebAssembly module, with its memory. */
export interface Workspace<Exports extends ArrayLoops = ArrayLoops> {
  readonly kernel: Exports;
  /** The numbers in one of its arrays. The view is emptied when its memory next grows. */
  view(array: Float64Array, length: number): Float64Array;
}

export function workspaceOf<Exports extends ArrayLoops>(kernel: WithMemory<Exports>): Workspace<Exports> {
  // Across this border an array or an object is its address.
  return { kernel, view: (array, length) => new Float64Array(kernel.memory.buffer, Number(array) >>> 0, length) };
}

/** An array in a workspace. */
export class SharedArray {
  /** As the workspace's functions name it. */
  readonly handle: Float64Array;
  private readonly workspace: Workspace;
  private readonly length: number;
  private view: Float64Array = new Float64Array();

  /** `length` numbers, or that many for each lane. */
  constructor(workspace: Workspace, kind: "reals" | "lanes", length: number) {
    const { kernel } = workspace;
    this.workspace = workspace;
    this.handle = kind === "reals" ? kernel.createReals(length) : kernel.createLanes(length);
    this.length = kind === "reals" ? length : length * kernel.laneCount();
  }

  static of(workspace: Workspace, values: ArrayLike<number>): SharedArray {
    const array = new SharedArray(workspace, "reals", values.length);
    array.values.set(values);
    return array;
  }

  /** Good until the workspace next allocates. */
  get values(): Float64Array {
    if (this.view.length === 0) this.view = this.workspace.view(this.handle, this.length);
    return this.view;
  }
}
