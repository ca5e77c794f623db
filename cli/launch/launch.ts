#!/usr/bin/env node
// `dist/cli.js`. It loads the command's chunks, which `scripts/bundle-command.ts` writes, through the code cache.

import { CodeCache } from "./code-cache.ts";
import { loadChunks } from "./load-chunks.ts";
import { path, url } from "./node.ts";

const dist = path.dirname(url.fileURLToPath(import.meta.url));
const folder = process.env.NESTCAP_CODE_CACHE || path.join(dist, "code-cache");
// Each command has its own cache, which holds the functions that it called and no others.
const command = /^[a-z][a-z-]*$/.exec(process.argv[2] ?? "")?.[0] ?? "help";
const cache = new CodeCache(
  folder === "off" ? undefined : path.join(folder, `${process.version}-${process.arch}`, command),
);

// A run that failed may have called few of them.
process.on("exit", (status) => status === 0 && cache.save());
loadChunks(path.join(dist, "command", "main.cjs"), cache);
