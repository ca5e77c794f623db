import { each, type Lane, type Reals } from "./lanes.ts";

/** c₀ + c₁x + … + c₇x⁷, grouped so that the processor works on several terms at once. Also AssemblyScript. */
export function polynomial(c: Reals, x: Lane): Lane {
  const square = x * x;
  const low = each(c[0]) + x * each(c[1]) + square * (each(c[2]) + x * each(c[3]));
  const high = each(c[4]) + x * each(c[5]) + square * (each(c[6]) + x * each(c[7]));
  return low + square * square * high;
}
