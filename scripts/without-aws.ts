import { resolve } from "node:path";
import type { Plugin } from "esbuild";

const REPLACED = ["announce", "bucket", "executions", "table"].map((name) =>
  resolve(`shared/pipeline/aws/storage/${name}.ts`),
);

/** Gives the stack's handlers the local server's storage. The build fails if any of them reaches AWS another way. */
export const withoutAws: Plugin = {
  name: "without-aws",
  setup(build) {
    build.onResolve({ filter: /^\..*\.ts$/ }, ({ path, resolveDir }) =>
      REPLACED.includes(resolve(resolveDir, path))
        ? { path: resolve("shared/pipeline/serve/stand-ins.ts") }
        : undefined,
    );
    build.onResolve({ filter: /^@aws-sdk\// }, ({ path }) => ({
      errors: [{ text: `nestcap serve cannot use ${path}. Call AWS from shared/pipeline/aws/storage/ only.` }],
    }));
  },
};
