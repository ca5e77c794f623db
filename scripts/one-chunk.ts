import { relative, resolve } from "node:path";
import type { Plugin } from "esbuild";

/**
 * Keeps all that the `core` files import in one chunk. esbuild cuts a chunk for each set of lazily loaded modules that share
 * some code, which makes a hundred files to load at every start. If each of those imports `core`, there is one set.
 */
export function inOneChunk(...core: string[]): Plugin {
  return {
    name: "one-chunk",
    setup(build) {
      build.onResolve({ filter: /^\..*\.ts$/ }, ({ kind, path, resolveDir }) =>
        kind === "dynamic-import" ? { namespace: "lazy", path: relative(".", resolve(resolveDir, path)) } : undefined,
      );
      build.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
        contents: `${core.map((file) => `import ${JSON.stringify(resolve(file))};`).join(" ")} export * from ${JSON.stringify(resolve(path))};`,
        resolveDir: ".",
      }));
    },
  };
}
