// The command line is bundled as scripts rather than ES modules, because only scripts can be given V8's cached code.

import { chmodSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { type BuildOptions, type BuildResult, build, type Metafile, type Plugin, transform } from "esbuild";
import { inOneChunk } from "./one-chunk.ts";

const FOLDER = "dist/command";

/**
 * esbuild splits only ES modules, and its own conversion reaches each import through two getters, which slows hot loops.
 * So a chunk copies its imports from the others as it starts.
 */
function copyingImports(chunk: string, isShared: boolean): string {
  const copying = chunk
    .replace(/^import ("\.\/[^"]+");$/gm, "require($1);")
    .replace(
      /^import \{([^}]*)\} from ("\.\/[^"]+");$/gm,
      (_, names: string, file: string) => `const {${names.replaceAll(" as ", ": ")}} = require(${file});`,
    );
  if (!isShared) return copying;
  return copying.replace(
    /^export \{([^}]*)\};$/m,
    (_, names: string) => `module.exports = {${names.replace(/(\S+) as ([^\s,]+)/g, "$2: $1")}};`,
  );
}

/**
 * A script in ASCII takes half the memory, and needs no decoding. esbuild escapes all but regular expressions and raw
 * templates. A chunk in which an escape could mean something else is left as it is.
 */
function inAscii(code: string): string {
  if (/(?:\\|raw`[^`]*)[\u0080-\uffff]/.test(code)) return code;
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A copy of a variable would miss its later values. */
function refuseChangingExports({ inputs }: Metafile): void {
  for (const [file, { format, imports }] of Object.entries(inputs)) {
    const late = imports.find(({ kind, path }) => kind === "require-call" && inputs[path]?.format === "esm");
    if (late) throw new Error(`${file} requires the ES module ${late.path}, whose exports would be set too late.`);
    if (format === "esm" && !file.startsWith("lazy:") && /^export let /m.test(readFileSync(file, "utf8")))
      throw new Error(`${file} exports a variable. Export a function that reads it.`);
  }
}

/** Commander loads `child_process` at once, for subcommands that are other programs. Ours has none. */
const withoutSpawning: Plugin = {
  name: "without-spawning",
  setup(build) {
    build.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /node_modules.commander/.test(importer) ? { path, namespace: "unused" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "module.exports = {};" }));
  },
};

/** Writes `dist/cli.js`, and the chunks that it loads. `common` are the options of every bundle. */
export async function bundleCommand(common: BuildOptions, core: string[]): Promise<BuildResult<{ metafile: true }>> {
  const { target, minifyWhitespace, minifySyntax, lineLimit } = common;
  const compact = { target, minifyWhitespace, minifySyntax, lineLimit };
  const bundle = await build({
    ...common,
    entryPoints: ["cli/main.ts"],
    outdir: FOLDER,
    outExtension: { ".js": ".cjs" },
    chunkNames: "[name]-[hash]",
    mainFields: ["module", "main"],
    plugins: [inOneChunk(core, ["cli/init.ts"]), withoutSpawning],
    define: { ...common.define, "import.meta.url": "importMeta.url", "import.meta.resolve": "importMeta.resolve" },
    minifyWhitespace: false,
    lineLimit: 0,
    banner: {},
    metafile: true,
    write: false,
  });
  refuseChangingExports(bundle.metafile);
  mkdirSync(FOLDER, { recursive: true });
  await Promise.all(
    bundle.outputFiles.map(async ({ path, text }) => {
      const { code } = await transform(copyingImports(text, /chunk-\w+\.cjs$/.test(path)), {
        ...compact,
        format: "cjs",
        supported: { "dynamic-import": false },
        logOverride: { "empty-import-meta": "error", "commonjs-variable-in-esm": "silent" },
        banner: '(function (module, require, importMeta) {"use strict";',
        footer: "})",
      });
      writeFileSync(path, inAscii(code));
    }),
  );
  await build({ ...common, entryPoints: { cli: "cli/launch/launch.ts" }, outdir: "dist", banner: {} });
  chmodSync("dist/cli.js", 0o755);
  return bundle;
}
