import { spawnSync } from "node:child_process";
import { availableParallelism, cpus } from "node:os";
import type { RunResult } from "../shared/commands/run/result.ts";

const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>{const u=process.resourceUsage();console.error(u.maxRSS,u.userCPUTime+u.systemCPUTime)})';

export interface Measured<R = RunResult> {
  readonly result: R;
  /** From the start of the process to its exit. */
  readonly seconds: number;
  /** Of all its threads together. */
  readonly processorSeconds: number;
  readonly megabytes: number;
}

export const machine = (): string => `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`;

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function quickest<T extends { readonly seconds: number }>(tries: readonly T[]): T {
  return tries.reduce((best, next) => (next.seconds < best.seconds ? next : best));
}

/** The fastest of several tries, since other work on a machine only ever adds time. */
export function fastest<T extends { readonly seconds: number }>(tries: number, measure: () => T): T {
  return quickest(Array.from({ length: tries }, measure));
}

export function timed<R>(work: () => R): { result: R; seconds: number } {
  const start = performance.now();
  const result = work();
  return { result, seconds: (performance.now() - start) / 1000 };
}

/** Of all this process's threads. */
export function cpuSeconds(work: () => unknown): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** Runs the built command with `--json`. */
export function measureCommand<R = RunResult>(words: readonly (string | number)[], tries = 3): Measured<R> {
  return fastest(tries, () => {
    const all = ["--import", REPORT_MEMORY, "dist/cli.js", ...words.map(String), "--json"];
    const { result, seconds } = timed(() => spawnSync(process.execPath, all, { encoding: "utf8", maxBuffer: 2 ** 28 }));
    if (result.status !== 0) throw new Error(`nestcap ${words.join(" ")} failed.\n${result.stderr}`);
    const [kilobytes, microseconds] = (result.stderr.trim().split("\n").at(-1) ?? "").split(" ").map(Number);
    return {
      result: JSON.parse(result.stdout),
      seconds,
      processorSeconds: microseconds / 1e6,
      megabytes: kilobytes / 1024,
    };
  });
}

export function verdict(claim: string, met: boolean): void {
  console.log(`  ${met ? "met   " : "MISSED"}  ${claim}`);
  if (!met) process.exitCode = 1;
}
