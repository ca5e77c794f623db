// What every WebAssembly module exports, in both TypeScript and AssemblyScript: see `workspace.ts`.

import { type Int, LANES, type Lanes, newLanes, newReals, type Reals } from "./lanes.ts";

export function laneCount(): Int {
  return LANES;
}

export function createLanes(length: Int): Lanes {
  return newLanes(length);
}

export function createReals(length: Int): Reals {
  return newReals(length);
}
