import * as kernel from "./kernel/index.ts";
import type { Runtime } from "./runtime.ts";

/** The very same kernel as ordinary JavaScript, one path at a time: for a debugger, traces and rolling. */
export function scalarRuntime(): Runtime {
  return { kernel, view: (array) => array, fresh: scalarRuntime };
}
