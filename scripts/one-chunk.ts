import { relative, resolve } from "node:path";
import type { Plugin } from "esbuild";

/**
 * Keeps all that the `core` files import in one chunk. esbuild cuts a chunk for each set of lazily loaded modules that share
 * some code, which makes a hundred files to load at every start. If each of those imports `core`, there is one set.
 * The lazily loaded files of `apart` do without `core`.
 */
export function inOneChunk(core: readonly string[], apart: readonly string[] = []): Plugin {
  return {
    name: "one-chunk",
    setup(build) {
      build.onResolve({ filter: /^\..*\.ts$/ }, ({ kind, path, resolveDir }) => {
        const file = resolve(resolveDir, path);
        const joins = kind === "dynamic-import" && !apart.some((other) => resolve(other) === file);
        return joins ? { namespace: "lazy", path: relative(".", file) } : undefined;
      });
      build.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
        contents: `${core.map((file) => `import ${JSON.stringify(resolve(file))};`).join(" ")} export * from ${JSON.stringify(resolve(path))};`,
        resolveDir: ".",
      }));
    },
  };
}
