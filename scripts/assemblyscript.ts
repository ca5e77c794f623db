import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import asc from "assemblyscript/asc";

const ROOT = resolve(import.meta.dirname, "..");
const FLAGS =
  "-O3 --enable simd --runtime stub --exportTable --noAssert --lowMemoryUnused --uncheckedBehavior always --use abort= -o module.wasm";

/**
 * Every function is inlined but these, which few funds call, or few years. V8 compiles a function only once it is called,
 * and a short run would otherwise spend more time compiling than projecting.
 */
const APART = `addAccounts closeLedger decrementContracts choosePolicyRates chooseCompetitorRate openFormulas readCredit
  competitorSpread ageRatedBonds migrateLines tradeRatedBonds ageLinkers tradeLinkers followInflation earnOthers tradeIndices
  tradeLots meetTarget updateProvisions updateYieldProvision windUp restore`.split(/\s+/);

/** The source that the compiler knows as `name`: `x.as.ts` stands in for `x.ts` where there is one. */
function sourceOf(name: string): string {
  const replacement = resolve(ROOT, name.replace(/\.ts$/, ".as.ts"));
  return readFileSync(existsSync(replacement) ? replacement : resolve(ROOT, name), "utf8");
}

/**
 * The little that separates the kernel's TypeScript from AssemblyScript. `ONE` and tables of constants are read at fixed
 * addresses: V8 would build a vector literal anew at each use, and reaches a global variable through two more loads.
 */
function toAssemblyScript(source: string): string {
  return source
    .replace(/^import [^;]*;|\bconst ONE\b[^;]*;|(\bONE\b)/gm, (text, isUse) => (isUse ? "load<v128>(ONE)" : text))
    .replace(/\brealsOf\((\[[^\]]*\])\)/g, "changetype<realsOf>(memory.data<f64>($1))")
    .replace(/^(import|export) [^;]* from "[^"]+";/gm, (line) => line.replace(/\btype /g, "").replace('.ts";', '";'))
    .replace(/^(export )?class /gm, "@unmanaged $&")
    .replace(/^(?:export )?function (\w+)/gm, (start, name) => (APART.includes(name) ? start : `@inline ${start}`));
}

/** Compiles a module to WebAssembly, in base 64. `edit` may change the sources first, to plant a fault. */
export async function compile(entry: string, edit = (source: string): string => source): Promise<string> {
  // The standard library is read from this table, so replacing its entry gives v128 its operators.
  asc.libraryFiles.vector = sourceOf("shared/numerics/vector.ts");

  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main([entry, ...FLAGS.split(" ")], {
    readFile: (name) => (name.startsWith("shared/") ? toAssemblyScript(edit(sourceOf(name))) : null),
    writeFile(_name, contents) {
      if (typeof contents !== "string") binary = contents;
    },
    listFiles: () => [],
  });
  if (error || !binary) throw new Error(`${entry} does not compile.\n${stderr}`, { cause: error });
  return Buffer.from(binary).toString("base64");
}
