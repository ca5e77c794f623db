import type { Int, Real } from "./lanes.ts";

export const countIf = (condition: boolean): Int => Number(condition);
/** The value if `flag` is 1, and 0 if it is 0. */
export const onlyIf = (flag: Int, value: Real): Real => (flag ? value : 0);
