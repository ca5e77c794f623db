// Bundles the workbench for the browser, into the files that shared/pipeline/serve/page.ts serves.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** The study that the empty page offers. It names no file outside its folder. */
export const EXAMPLE = "examples/euro-fund";
const OUT = "dist/workbench";

async function zipExample(): Promise<void> {
  const { zipSync } = await import("fflate");
  const names = readdirSync(EXAMPLE).filter((name) => /\.(yaml|csv)$/.test(name));
  const files = Object.fromEntries(names.sort().map((name) => [name, readFileSync(join(EXAMPLE, name))]));
  mkdirSync(OUT, { recursive: true });
  writeFileSync(join(OUT, "example.zip"), zipSync(files, { mtime: new Date(2000, 0, 1) }));
}

export async function bundleWorkbench() {
  const { build } = await import("esbuild");
  await zipExample();
  return build({
    entryPoints: [
      { in: "workbench/main.tsx", out: "workbench" },
      { in: "workbench/style/index.css", out: "workbench" },
      { in: "workbench/index.html", out: "index" },
      { in: "workbench/icon.svg", out: "icon" },
    ],
    loader: { ".html": "copy", ".svg": "copy" },
    outdir: OUT,
    bundle: true,
    format: "esm",
    target: ["chrome111", "firefox115", "safari16.4"],
    minify: true,
    metafile: true,
  });
}
