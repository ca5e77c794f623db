import type { CodeCache } from "./code-cache.ts";
import { path, required } from "./node.ts";

/** Runs `entry`, and the files beside it that it requires. Each holds a function of `module`, `require` and `import.meta`. */
export function loadChunks(entry: string, cache: CodeCache): void {
  const modules = new Map<string, { exports: object }>();
  const folder = path.dirname(entry);

  function load(name: string): object {
    if (!name.startsWith("./")) return required(name);
    let module = modules.get(name);
    if (!module) {
      module = { exports: {} };
      modules.set(name, module);
      cache.compile(path.join(folder, name)).runInThisContext()(module, load, import.meta);
    }
    return module.exports;
  }
  load(`./${path.basename(entry)}`);
}
