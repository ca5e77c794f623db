import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { expect } from "vitest";

/** The projector and the JavaScript kernel, with one piece of the source in shared/fund replaced. */
export async function kernelWith(right, wrong) {
  let planted = false;
  const plant = ({ path }) => {
    const source = readFileSync(path, "utf8");
    planted ||= source.includes(right);
    return { contents: source.replace(right, wrong), loader: "ts" };
  };
  const contents = `export { Projector } from "./projector.ts"; export { scalarRuntime as runtime } from "./scalar-runtime.ts";`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: "shared/fund" },
    bundle: true,
    write: false,
    globalName: "kernel",
    plugins: [{ name: "fault", setup: (on) => on.onLoad({ filter: /shared.fund.*\.ts$/ }, plant) }],
  });
  expect(planted, `shared/fund no longer has: ${right}`).toBe(true);
  return new Function(`${outputFiles[0].text}; return kernel;`)();
}
