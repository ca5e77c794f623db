// A made-up policy file against fund C, from start to exit: npm run bench -- policy-file [ROWS] [plain|rich|formula…]

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { RunResult } from "../shared/commands/run/result.ts";
import { type PolicyKind, writePolicyStudy } from "./made-up-policies.ts";
import { type Measured, machine, measureCommand, verdict } from "./measure.ts";

const [size = "1000000", ...asked] = process.argv.slice(2);
const rows = Number(size);
const wanted = (name: string) => asked.length === 0 || asked.includes(name);
const folder = mkdtempSync(join(tmpdir(), "nestcap-policies-"));
const COMMON = ["--threads", 2, "--out", join(folder, "out")];

const scr = (study: string, tries: number) => measureCommand(["run", study, "--tolerance", 0.005, ...COMMON], tries);
const made = (kind: PolicyKind, count: number) =>
  writePolicyStudy(join(folder, `${kind}-${count}`), { rows: count, kind });

console.log(machine());
const small = scr("test/cases/c.yaml", 1);

/** Prints a run, and returns its time over fund C's: on the clock, and in processor time, which a busy machine hardly moves. */
function show(name: string, run: Measured<Pick<RunResult, "pooling" | "work">>): number {
  const [clock, processor] = [run.seconds / small.seconds, run.processorSeconds / small.processorSeconds];
  const { pools, coarse_points } = run.result.pooling ?? {};
  console.log(
    `${name}: ${run.seconds.toFixed(1)} s (${clock.toFixed(1)} × fund C), ${run.processorSeconds.toFixed(1)} s of processor ` +
      `(${processor.toFixed(1)} ×), ${run.megabytes.toFixed(0)} MB, ${pools} pools, ${coarse_points} coarse points, ` +
      `${run.result.work.inner_paths} paths`,
  );
  return clock;
}

try {
  show("Fund C, SCR", small);
  if (wanted("plain")) {
    const plain = scr(await made("plain", rows), 1);
    verdict("the SCR takes at most 10 times fund C's", show(`${rows} policies, SCR`, plain) <= 10);
    verdict("and at most 1 GB", plain.megabytes <= 1024);
    const tenth = scr(await made("plain", Math.round(rows / 10)), 1);
    show("A tenth of them", tenth);
    const growth = Math.max(plain.seconds / tenth.seconds, plain.megabytes / tenth.megabytes);
    verdict("ten times the rows take at most ten times the time and memory", growth <= 10);
  }
  const rich = wanted("rich") || wanted("formula") ? await made("rich", rows) : "";
  if (wanted("rich")) verdict("the richer file's SCR takes at most 20 times", show("Richer, SCR", scr(rich, 1)) <= 20);
  if (wanted("formula")) {
    const formula = measureCommand(["standard-formula", rich, "--precision", 0.005, ...COMMON], 1);
    verdict("its standard formula takes at most 20 times", show("Richer, standard formula", formula) <= 20);
  }
} finally {
  rmSync(folder, { recursive: true });
}
