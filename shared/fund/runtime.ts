import { webAssembly } from "../numerics/webassembly.ts";
import { type Workspace, workspaceOf } from "../numerics/workspace.ts";
import type * as kernel from "./kernel/index.ts";
import { BASE64 } from "./kernel.generated.ts";

export type Kernel = typeof kernel;

/** One copy of the kernel, with its memory. */
export interface Runtime extends Workspace<Kernel> {
  /** Another copy of the same kernel. A copy never frees memory, so each set of funds is loaded in its own. */
  fresh(): Runtime;
}

/** Returns what makes copies of a compiled kernel. */
export function webAssemblyRuntime(base64: string): () => Runtime {
  const instantiate = webAssembly<Kernel>(base64);
  const fresh = (): Runtime => ({ ...workspaceOf(instantiate()), fresh });
  return fresh;
}

export const simdRuntime = webAssemblyRuntime(BASE64);
