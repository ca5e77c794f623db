// The inner loops of the scenario models and the proxy, in both TypeScript and AssemblyScript. The fund's kernel exports them too,
// so that they write straight into the memory that it reads.

export { sumCubes } from "./cubes.ts";
export { writeForwardIndices } from "./forward-indices.ts";
export { createForwards, evolveForwards, trackFirstShock } from "./forwards.ts";
export { evolvePremium } from "./premium.ts";
export {
  createLanes,
  createReals,
  createSheet,
  exponentiate,
  exponentiateSums,
  laneCount,
  setRowStart,
} from "./sheet.ts";
