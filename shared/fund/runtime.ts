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

/** A copy is dropped once it has grown past this many bytes, or after this many uses, since rules stay linked to it. */
const SPARE = { bytes: 2 ** 24, uses: 256 };
const spares: { readonly runtime: Runtime; readonly mark: number; uses: number }[] = [];

/** Lends an empty copy of the kernel, which costs far less than a new one. Nothing that is loaded in it may outlive `use`. */
export function withSpareRuntime<T>(use: (runtime: Runtime) => T): T {
  const runtime = spares.at(-1)?.runtime ?? simdRuntime();
  const spare = spares.pop() ?? { runtime, mark: runtime.kernel.markMemory(), uses: 0 };
  const answer = use(runtime);
  if (++spare.uses < SPARE.uses && runtime.kernel.markMemory() >>> 0 < SPARE.bytes) {
    runtime.kernel.rewindMemory(spare.mark);
    spares.push(spare);
  }
  return answer;
}
