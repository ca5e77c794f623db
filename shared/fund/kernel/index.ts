// The kernel's exports. This folder is both TypeScript and AssemblyScript: see docs/architecture.md.

export { exponentiate, projectPaths, startAt, traceYear } from "./projection.ts";
export * from "./setup.ts";
