// The inner loops of the scenario models, in both TypeScript and AssemblyScript. The fund's kernel exports them too,
// so that they write straight into the memory that it reads. The build watches the files whose names end in `loop.ts`.

export * from "../numerics/array-loops.ts";
export { writeLogReturns } from "./black-scholes/loop.ts";
export { addDecayedMove, writeNoise } from "./gaussian/loop.ts";
export { writeForwardIndices } from "./inflation-market-model/loop.ts";
export { createForwards, evolveForwards, trackFirstShock } from "./lmm/loop.ts";
export { createPanel, exponentiate, exponentiateSums, setRowStart } from "./panel-loop.ts";
export { evolvePremium } from "./square-root/loop.ts";
