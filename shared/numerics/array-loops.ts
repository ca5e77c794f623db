// What every WebAssembly module exports, in both TypeScript and AssemblyScript: see `workspace.ts`.

import { freeSince, heapEnd, type Int, LANES, type Lanes, newLanes, newReals, type Reals } from "./lanes.ts";

export function laneCount(): Int {
  return LANES;
}

export function createLanes(length: Int): Lanes {
  return newLanes(length);
}

export function createReals(length: Int): Reals {
  return newReals(length);
}

export function markMemory(): Int {
  return heapEnd();
}

export function rewindMemory(mark: Int): void {
  freeSince(mark);
}
