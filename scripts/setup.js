// Installs and builds what is missing. Plain JavaScript, because it runs before anything is installed.

import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const installed = changedAt("node_modules/.package-lock.json") >= changedAt("package-lock.json");

// Installing also builds. Either way, standard output is left to the command that follows.
// Under Node 20, npm would warn of tools that need a later one: they run on the Node installed with them.
const command = installed ? "npm run --silent build" : "npm ci --include=dev --no-audit --no-fund --loglevel=error";
process.exitCode = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] }).status ?? 1;
