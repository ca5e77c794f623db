// npm run bench -- yardstick [FILE.c …]: a whole nested run of fund A1 against the same arithmetic as 128-bit C, in
// processor time. Each C program prints its nanoseconds a path-year; the default is bench/yardstick.c. Exits 1 on a miss.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { diskFiles } from "../shared/io/disk.ts";
import { amount } from "../shared/report/format.ts";
import { machine, measureCommand, median, verdict } from "./measure.ts";
import { readOneFund } from "./one-fund.ts";

const STUDY = "examples/a1/study.yaml";
const PAIRS = 5;
const MOST = 1.5;

/** Stops the benchmark with a message, where a stack would not help. */
class Refusal extends Error {}

/** `W` is the number of lanes, for a yardstick that has a choice. */
function compile(source: string, program: string): string {
  if (!existsSync(source)) throw new Refusal(`There is no file ${source}. Give the path of a C file, or none.`);
  const compiler = process.env.CC || "cc";
  const flags = ["-w", "-O3", "-march=native", "-DW=2"];
  const { error, status, stderr } = spawnSync(compiler, [...flags, source, "-lm", "-o", program], { encoding: "utf8" });
  if (error)
    throw new Refusal(
      `This benchmark needs a C compiler, and ${compiler} could not be run. Install GCC or Clang (apt install gcc, or ` +
        "xcode-select --install), or name one in the environment variable CC.",
    );
  if (status !== 0) throw new Refusal(`${compiler} could not compile ${source}.\n${stderr}`);
  return program;
}

function nanosecondsOf(program: string, source: string): number {
  const nanoseconds = Number(execFileSync(program, { encoding: "utf8" }));
  if (!(nanoseconds > 0)) throw new Refusal(`${source} must print one number: its nanoseconds a path-year.`);
  return nanoseconds;
}

async function compare(sources: readonly string[], folder: string): Promise<void> {
  const programs = sources.map((source, i) => compile(source, join(folder, `yardstick-${i}`)));
  const { horizon } = (await readOneFund(STUDY, diskFiles)).snapshot;
  const [outer, inner] = [10_000, 500];
  const pathYears = outer * inner * (horizon - 1);
  const words = ["run", STUDY, "--method", "nested", "--outer", outer, "--inner", inner, "--threads", 1];
  console.log(`${machine()}. nestcap ${words.join(" ")}`);
  console.log(`Nanoseconds of processor time a path-year: ours from start to exit, over ${amount(pathYears)}`);

  // In turns, so that a slow minute of the machine falls on both.
  const ratios = Array.from({ length: PAIRS }, () => {
    const theirs = programs.map((program, i) => nanosecondsOf(program, sources[i]));
    const { processorSeconds, result } = measureCommand(words, 1);
    const ours = (1e9 * processorSeconds) / pathYears;
    const others = theirs.map((nanoseconds, i) => `${sources[i]} ${nanoseconds.toFixed(1)}`);
    console.log(`  ours ${ours.toFixed(1)} (SCR ${amount(result.scr.value)}), ${others.join(", ")}`);
    return theirs.map((nanoseconds) => ours / nanoseconds);
  });
  for (const [i, source] of sources.entries()) {
    const ratio = median(ratios.map((pair) => pair[i]));
    verdict(`${MOST} times ${source} at most, as the median of ${PAIRS} pairs: ${ratio.toFixed(2)}`, ratio <= MOST);
  }
}

const folder = mkdtempSync(join(tmpdir(), "nestcap-"));
try {
  await compare(process.argv.length > 2 ? process.argv.slice(2) : ["bench/yardstick.c"], folder);
} catch (error) {
  if (!(error instanceof Refusal)) throw error;
  console.error(error.message);
  process.exitCode = 2;
} finally {
  rmSync(folder, { recursive: true });
}
