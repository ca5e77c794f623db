// What --out adds to a command: the page above all, then the tables, the working records and the wait for the disk.

import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { machine, measureCommand, verdict } from "./measure.ts";

const COMMANDS = [
  "run examples/a1/study.yaml",
  "run examples/euro-fund/study.yaml",
  "value examples/credit/study.yaml --paths 1024",
  "validate examples/inflation/study.yaml --paths 2048",
];
const TRIES = Number(process.argv[2] ?? 5);

console.log(machine());
const out = mkdtempSync(join(tmpdir(), "nestcap-"));
try {
  for (const command of COMMANDS) {
    const [without, stored] = [[], ["--out", out]].map(
      (flags) => measureCommand([...command.split(" "), ...flags], TRIES).seconds,
    );
    const kilobytes = Math.round(statSync(join(out, "report.html")).size / 1000);
    console.log(
      `${command}: ${without.toFixed(2)} s, and ${stored.toFixed(2)} s with --out; a page of ${kilobytes} kB`,
    );
    verdict("--out adds at most 0.2 s", stored - without <= 0.2);
  }
} finally {
  rmSync(out, { recursive: true });
}
