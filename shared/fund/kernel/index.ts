// The kernel's exports. This folder is both TypeScript and AssemblyScript: see docs/developer/architecture.md.

export * from "../../scenarios/loops.ts";
export * from "./contracts/setup.ts";
export * from "./credit/setup.ts";
export * from "./formulas/setup.ts";
export * from "./linkers/setup.ts";
export * from "./mass-lapse.ts";
export * from "./other-assets/setup.ts";
export * from "./outer-year.ts";
export { advancePaths, advanceStart, closePaths, openPaths, projectPaths, rewind, startAt } from "./projection.ts";
export * from "./setup.ts";
export * from "./setup-assets.ts";
export * from "./setup-pools.ts";
export * from "./setup-products.ts";
