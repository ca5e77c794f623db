// How the kernel calls a study's formulas. The WebAssembly build swaps this file for `hook.as.ts`.

import type { Int, Lanes } from "../../../numerics/lanes.ts";

/** Works out one rule, from the frame and the columns of points, and writes its value there. */
export type Hook = (rule: Int, frame: Lanes, points: Lanes) => void;

export function callHook(hook: Hook, rule: Int, frame: Lanes, points: Lanes): void {
  hook(rule, frame, points);
}
