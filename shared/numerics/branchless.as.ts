// `branchless.ts` for WebAssembly. V8 would branch to choose between two floats, so their bits are masked.

export function countIf(condition: bool): i32 { return <i32>condition; }
export function onlyIf(flag: i32, value: f64): f64 { return reinterpret<f64>(reinterpret<i64>(value) & -<i64>flag); }
