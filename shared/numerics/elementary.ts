// The WebAssembly build swaps this file for `elementary.as.ts`.

import type { Lane } from "./lanes.ts";

export const exp = (x: Lane): Lane => Math.exp(x);
export const log = (x: Lane): Lane => Math.log(x);
