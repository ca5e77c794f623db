import { webAssembly } from "../numerics/webassembly.ts";
import type * as kernel from "./kernel/index.ts";
import { BASE64 } from "./kernel.generated.ts";

export type Kernel = typeof kernel;

/** One copy of the kernel, with its memory. */
export interface Runtime {
  readonly kernel: Kernel;
  /** The numbers in one of the kernel's arrays. The view is lost at the kernel's next allocation. */
  view(array: Float64Array, length: number): Float64Array;
}

/** Returns what makes copies of a compiled kernel. */
export function webAssemblyRuntime(base64: string): () => Runtime {
  const instantiate = webAssembly<Kernel>(base64);
  return () => {
    const kernel = instantiate();
    // Across this border an array or an object is its address.
    return { kernel, view: (array, length) => new Float64Array(kernel.memory.buffer, Number(array) >>> 0, length) };
  };
}

export const simdRuntime = webAssemblyRuntime(BASE64);
