// Compiles the WebAssembly modules, then bundles all that the package ships. Up-to-date steps are skipped.

import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { billOfMaterials, librariesOf, licenceNotices } from "./licences.ts";
import { inOneChunk } from "./one-chunk.ts";
import { withoutAws } from "./without-aws.ts";
import { bundleWorkbench, EXAMPLE } from "./workbench.ts";

const MODULES = {
  "shared/fund/kernel.generated.ts": "shared/fund/kernel/index.ts",
  "shared/scenarios/loops.generated.ts": "shared/scenarios/loops.ts",
  "shared/numerics/sobol.generated.ts": "shared/numerics/sobol.ts",
};
/** What a run needs, which is loaded as one file. */
const CORE = ["shared/pipeline/local/commands.ts", "shared/commands/run/method.ts"];
const STAMP = "dist/.sources";

/** A hash of these files, and of all those in these folders. */
function hashOf(...paths: string[]): string {
  const inside = (path: string) =>
    readdirSync(path, { recursive: true, encoding: "utf8" }).map((name) => join(path, name));
  const files = paths.flatMap((path) => (statSync(path).isDirectory() ? inside(path) : [path]));
  const hash = createHash("sha256");
  for (const file of files.sort()) {
    if (statSync(file).isFile() && !file.endsWith(".generated.ts")) hash.update(file).update(readFileSync(file));
  }
  return hash.digest("hex");
}

const startsWith = (file: string, text: string): boolean =>
  existsSync(file) && readFileSync(file, "utf8").startsWith(text);

async function compileModules(): Promise<void> {
  const loops = readdirSync("shared/scenarios", { recursive: true, encoding: "utf8" })
    .filter((name) => /loops?\.ts$/.test(name))
    .map((name) => join("shared/scenarios", name));
  const header = `// Generated from sources ${hashOf("shared/numerics", "shared/fund/kernel", ...loops, "scripts/assemblyscript.ts")}\n`;
  for (const [output, entry] of Object.entries(MODULES)) {
    if (startsWith(output, header)) continue;
    console.error(`Compiling ${entry} to WebAssembly`);
    const { compile } = await import("./assemblyscript.ts");
    writeFileSync(output, `${header}export const BASE64: string = "${await compile(entry)}";\n`);
  }
}

async function bundle(): Promise<void> {
  const sources = hashOf(
    "shared",
    "cli",
    "functions",
    "infra",
    "workbench",
    EXAMPLE,
    "scripts",
    "package.json",
    "package-lock.json",
  );
  if (startsWith(STAMP, sources)) return;
  console.error("Bundling dist/");
  rmSync("dist", { recursive: true, force: true });
  const { build } = await import("esbuild");
  const { bundleCommand } = await import("./bundle-command.ts");
  // Libraries are bundled too: loading their many small files would take longer than a small run.
  const common = {
    bundle: true,
    splitting: true,
    chunkNames: "chunks/[name]-[hash]",
    format: "esm",
    platform: "node",
    target: "node20",
    metafile: true,
    define: { NESTCAP_BUILD: JSON.stringify(sources) },
    // Less to parse at each start. Names stay, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 400,
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  } as const;
  const bundles = await Promise.all([
    bundleCommand(common, CORE),
    build({ ...common, entryPoints: ["shared/index.ts"], outdir: "dist", plugins: [inOneChunk(CORE)] }),
    build({ ...common, entryPoints: { worker: "shared/pipeline/local/worker.ts" }, outdir: "dist" }),
    build({
      ...common,
      entryPoints: ["shared/pipeline/serve/worker.ts"],
      outdir: "dist/serve",
      splitting: false,
      plugins: [withoutAws],
    }),
    // The construct must use its app's own copy of CDK.
    build({
      ...common,
      entryPoints: { cdk: "infra/nestcap.ts" },
      outdir: "dist",
      external: ["aws-cdk-lib", "constructs"],
    }),
    // One folder is the code of every Lambda function. Each loads only its own chunks.
    build({
      ...common,
      entryPoints: ["functions/*.ts"],
      outdir: "dist/functions",
      outExtension: { ".js": ".mjs" },
      target: "node24",
      mainFields: ["module", "main"],
    }),
    bundleWorkbench(),
  ]);
  // AssemblyScript's standard library is compiled into the WebAssembly modules.
  const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const libraries = librariesOf([...inputs, "node_modules/assemblyscript/std"]);
  writeFileSync("dist/LICENCES.txt", licenceNotices(libraries));
  writeFileSync("dist/sbom.cdx.json", billOfMaterials(JSON.parse(readFileSync("package.json", "utf8")), libraries));
  execSync("tsc --project tsconfig.types.json", { stdio: ["ignore", 2, 2] });
  writeFileSync(STAMP, sources);
}

await compileModules();
await bundle();
