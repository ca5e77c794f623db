import { webAssembly } from "../numerics/webassembly.ts";
import { type Workspace, workspaceOf } from "../numerics/workspace.ts";
import type * as kernel from "./kernel/index.ts";
import { BASE64 } from "./kernel.generated.ts";

export type Kernel = typeof kernel;

/** One copy of the kernel, with its memory. */
export interface Runtime extends Workspace<Kernel> {
  /** Another copy of the same kernel. A copy frees no part of its memory, so each set of funds is loaded in its own. */
  fresh(): Runtime;
  /** Its code, if it is WebAssembly. */
  binary?(): Uint8Array;
}

/** Returns what makes copies of a compiled kernel. */
export function webAssemblyRuntime(base64: string): () => Runtime {
  const instantiate = webAssembly<Kernel>(base64);
  let bytes: Uint8Array | undefined;
  const binary = () => (bytes ??= Buffer.from(base64, "base64"));
  const fresh = (): Runtime => ({ ...workspaceOf(instantiate()), fresh, binary });
  return fresh;
}

export const simdRuntime = webAssemblyRuntime(BASE64);

/** Rules stay linked to a copy, so it is dropped after this many uses. */
const MOST_USES = 256;

/** A copy of the kernel that is emptied and used again, which costs far less than a new one. */
export class Reusable {
  readonly runtime: Runtime;
  private readonly mark: number;
  private uses = 0;

  constructor(runtime: Runtime) {
    this.runtime = runtime;
    this.mark = runtime.kernel.markMemory();
  }

  /** Forgets all that was loaded. False, and nothing is done, if the copy is worn or holds `mostBytes`: drop it then. */
  empty(mostBytes: number): boolean {
    const { kernel } = this.runtime;
    if (++this.uses >= MOST_USES || kernel.markMemory() >>> 0 >= mostBytes) return false;
    kernel.rewindMemory(this.mark);
    return true;
  }
}

const SPARE_BYTES = 2 ** 24;
const spares: Reusable[] = [];

/** Lends an empty copy of the kernel. Nothing that is loaded in it may outlive `use`. */
export function withSpareRuntime<T>(use: (runtime: Runtime) => T): T {
  const spare = spares.pop() ?? new Reusable(simdRuntime());
  const answer = use(spare.runtime);
  if (spare.empty(SPARE_BYTES)) spares.push(spare);
  return answer;
}
