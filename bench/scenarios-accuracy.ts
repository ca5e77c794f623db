// Prints two tables of docs/validator/validation.md. Name `scr` or `validate` to print only one.

import { availableParallelism } from "node:os";
import { Validation } from "../shared/capital/validation.ts";
import type { RunResult } from "../shared/commands/run/result.ts";
import { amount } from "../shared/report/format.ts";
import { generateTrials, type Trial } from "../shared/scenarios/trials.ts";
import type { Snapshot } from "../shared/study/common/snapshot.ts";
import { FUNDS, printHeader, printRow, scrOf } from "./scenarios-models.ts";

const TERMS = Array.from({ length: 20 }, (_, i) => i + 1);

async function agreement(): Promise<void> {
  const shown = ({ scr }: RunResult) => `${amount(scr.value)} (${amount(scr.low)} to ${amount(scr.high)})`;
  const methods = [
    {},
    { method: "nested", outer: 8192, inner: 512 },
    { method: "accelerated", outer: 32_768, inner: 1024 },
  ] as const;
  printHeader("Model", "`adaptive`", "`nested`, 8,192 × 512", "`accelerated`, 32,768 × 1,024");
  for (const name of ["G2++", "Market model, constant shift"] as const) {
    const cells: string[] = [];
    for (const settings of methods) cells.push(shown(await scrOf(FUNDS[name], settings, availableParallelism())));
    printRow(name, ...cells);
  }
}

/** How many seeds fail, once `spoil` has had each trial. */
function failures(fund: Snapshot, paths: number, seeds: number, spoil?: (trial: Trial) => void): string {
  let failed = 0;
  for (let seed = 1; seed <= seeds; seed++) {
    let validation: Validation | undefined;
    for (const trial of generateTrials({ ...fund, horizon: 50 }, () => TERMS.length, { seed, paths })) {
      spoil?.(trial);
      validation ??= new Validation({ ...fund, horizon: 50 }, trial, { quotes: [], terms: TERMS, imported: false });
      validation.observe(trial);
    }
    if (!validation?.conclude().passed) failed++;
  }
  return `${failed} of ${seeds}`;
}

function power(): void {
  const drift = (series: "deflator" | "equity") => (trial: Trial) =>
    trial[series]?.set(trial[series].map((value, year) => value * Math.exp(0.001 * year)));
  printHeader("Model", "Right scenarios", "Deflator 10 bp a year off", "Equity 10 bp a year off");
  for (const [name, fund] of Object.entries(FUNDS))
    printRow(
      name,
      failures(fund, 4096, 30),
      failures(fund, 4096, 3, drift("deflator")),
      failures(fund, 4096, 3, drift("equity")),
    );
}

if (process.argv[2] !== "validate") await agreement();
if (process.argv[2] !== "scr") power();
