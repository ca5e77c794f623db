// The inner loops of the scenario models, in both TypeScript and AssemblyScript. The fund's kernel exports them too,
// so that they write straight into the memory that it reads.

export { createForwards, evolveForwards } from "./forwards.ts";
export {
  createLanes,
  createReals,
  createSheet,
  exponentiate,
  exponentiateSums,
  laneCount,
  setRowStart,
} from "./sheet.ts";
