// A method's planning calls its loops too few times for JavaScript's compiler to pay, whereas WebAssembly is quick at once.

import type * as cubicRbf from "./cubic-rbf.ts";
import type * as elimination from "./elimination.ts";
import { BASE64 } from "./sobol.generated.ts";
import { type WithMemory, webAssembly } from "./webassembly.ts";
import type * as weightedLoops from "./weighted-loops.ts";

type Loops = typeof cubicRbf & typeof elimination & typeof weightedLoops & { allocate(bytes: number): number };

/** An array in the loops' memory. */
export interface Room {
  readonly values: Float64Array;
  /** As the loops name it. */
  readonly handle: Float64Array;
}

export const instantiateNumerics = webAssembly<unknown>(BASE64);

let loops: WithMemory<Loops> | undefined;
let [start, bytes] = [0, 0];

/** The loops, and arrays of these lengths for them. The arrays hold anything at first, and last until the next call. */
export function scratch(...lengths: number[]): { loops: Loops; rooms: Room[] } {
  loops ??= instantiateNumerics() as WithMemory<Loops>;
  const needed = 8 * lengths.reduce((total, length) => total + length, 0);
  if (needed > bytes) {
    bytes = Math.max(needed, 2 * bytes, 2 ** 21);
    start = loops.allocate(bytes) >>> 0;
  }
  const { buffer } = loops.memory;
  let address = start;
  const rooms = lengths.map((length) => {
    const room = { values: new Float64Array(buffer, address, length), handle: address as unknown as Float64Array };
    address += 8 * length;
    return room;
  });
  return { loops, rooms };
}
