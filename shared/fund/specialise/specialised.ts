import type { WithMemory } from "../../numerics/webassembly.ts";
import { SharedArray } from "../../numerics/workspace.ts";
import type { Projection } from "../kernel/projection.ts";
import { beside, linkedTo } from "../rules/link.ts";
import type { Kernel, Runtime } from "../runtime.ts";
import { Module } from "./decode.ts";
import { Strided, Untraceable } from "./graph.ts";
import { Schedule } from "./schedule.ts";
import { Tracer } from "./trace.ts";
import { GROUPS_AT_ONCE, roomFor, write } from "./write.ts";

/** A fund in the WebAssembly kernel, with the array that takes the totals of its paths. */
export interface LoadedFund {
  readonly runtime: Runtime;
  readonly projection: Projection;
  readonly totals: SharedArray;
  readonly totalsPerGroup: number;
  readonly horizon: number;
}

const decoded = new WeakMap<Uint8Array, Module>();

function moduleIn(binary: Uint8Array): Module {
  const module = decoded.get(binary) ?? new Module(binary);
  decoded.set(binary, module);
  return module;
}

/** The kernel's `projectPaths`, compiled for one fund as it stands. It writes the totals, and leaves the state alone. */
export class SpecialisedKernel {
  private readonly memory: WithMemory<Kernel>["memory"];
  /** The words of memory that it relies on, and their values. */
  private readonly words: Uint32Array;
  private readonly values: Int32Array;
  private readonly functions: ((first: number, end: number) => void)[];

  /**
   * The paths' start must be projected already, to `startYear`. It will not rely on the figures in the words of memory
   * that are `unsettled`. Throws `Untraceable` if the fund is too large.
   */
  constructor({ runtime, projection, totals, horizon }: LoadedFund, startYear: number, unsettled: ReadonlySet<number>) {
    if (!runtime.binary) throw new Untraceable("The kernel runs as JavaScript.");
    this.memory = (runtime.kernel as WithMemory<Kernel>).memory;
    const module = moduleIn(runtime.binary());
    const newTracer = () =>
      new Tracer(this.memory.buffer, module, (index) => {
        const { binary, name } = linkedTo(runtime)[index];
        return { module: moduleIn(binary), name };
      });
    // Across this border an object is its address.
    const [fund, results] = [Number(projection), Number(totals.handle)];
    const isSettled = (address: number) => [0, 1, 2, 3].every((word) => !unsettled.has((address >>> 2) + word));

    // Paths start from a state that changes with the outer scenario. Tracing the outer year shows which figures do not.
    const outerYear = newTracer();
    outerYear.call({ module, name: "startAt" }, isSettled, fund, startYear);
    const staysSettled = (address: number) => isSettled(address) && outerYear.isTrivialAt(address);

    const tracer = newTracer();
    const { graph } = tracer;
    tracer.call({ module, name: "openPaths" }, staysSettled, fund, new Strided(0, 1));
    for (let year = startYear + 1; year <= horizon; year++) {
      tracer.call({ module, name: "advancePaths" }, isSettled, fund, year);
      graph.endYear();
    }
    tracer.call({ module, name: "closePaths" }, isSettled, fund, results);
    graph.endYear();

    const schedule = new Schedule(graph);
    const room = new SharedArray(runtime, "lanes", roomFor(schedule));
    this.functions = Object.values(beside(runtime, write(graph, schedule, Number(room.handle) >>> 0)));
    this.words = Uint32Array.from(tracer.relied.keys());
    this.values = Int32Array.from(tracer.relied.values());
  }

  /** The words of memory that it relies on and that have changed. It may run only while there is none. */
  changes(): number[] {
    const { words, values } = this;
    const memory = new Int32Array(this.memory.buffer);
    const changed: number[] = [];
    for (let i = 0; i < words.length; i++) if (memory[words[i]] !== values[i]) changed.push(words[i]);
    return changed;
  }

  projectPaths(groups: number): void {
    const { functions } = this;
    functions[0](0, 0);
    for (let first = 0; first < groups; first += GROUPS_AT_ONCE) {
      const end = Math.min(first + GROUPS_AT_ONCE, groups);
      for (let stage = 1; stage < functions.length; stage++) functions[stage](first, end);
    }
  }
}
