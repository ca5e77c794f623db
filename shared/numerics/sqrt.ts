// The WebAssembly build swaps this file for `sqrt.as.ts`.

import type { Lane } from "./lanes.ts";

export const sqrt = (x: Lane): Lane => Math.sqrt(x);
