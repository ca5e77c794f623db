import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

// The workers, and the commands that tests start, reuse each other's compiled code.
process.env.NODE_COMPILE_CACHE ??= resolve(import.meta.dirname, "node_modules/.cache/compiled");

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    maxWorkers: "100%",
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Node loads the sources itself. Vite's loader makes a getter of every import, which slows numerical code.
    experimental: { viteModuleRunner: false },
    // A worker loads each module once for all its files, so a test must undo what it changes in one.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
  },
});
