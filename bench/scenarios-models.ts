import type { Simulation } from "../shared/capital/simulation.ts";
import type { RunResult } from "../shared/commands/run/result.ts";
import { diskFiles } from "../shared/io/disk.ts";
import { submission } from "../shared/pipeline/job.ts";
import { runLocally } from "../shared/pipeline/local/runner.ts";
import type { Snapshot } from "../shared/study/common/snapshot.ts";
import { readStudy } from "../shared/study/read-study.ts";

const read = async (path: string): Promise<Snapshot> => (await readStudy(path, diskFiles)).snapshot;
const modelsOf = async (example: string) => (await read(`examples/${example}/study.yaml`)).models;

const fund = await read("test/cases/c.yaml");
const { rates } = await modelsOf("euro-fund");
const under = (models: Partial<Snapshot["models"]>): Snapshot => ({ ...fund, models: { ...fund.models, ...models } });

/** Fund C under each model, as the examples calibrate it. */
export const FUNDS = {
  "Hull-White": under({ rates }),
  "G2++": under({ rates: (await modelsOf("g2")).rates }),
  "Market model, constant shift": under({ rates: (await modelsOf("lmm-constant-shift")).rates }),
  "Market model, parametric shift": under({ rates: (await modelsOf("lmm-parametric-shift")).rates }),
  "Hull-White with Heston": under({ rates, equity: (await modelsOf("heston")).equity }),
};

export async function scrOf(snapshot: Snapshot, settings: Partial<Simulation>, threads = 1): Promise<RunResult> {
  return (await runLocally(submission({ snapshot, inputs: [], warnings: [] }, "run", settings), {
    threads,
  })) as RunResult;
}

export function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

export function printHeader(...names: string[]): void {
  console.log();
  printRow(...names);
  printRow(...names.map(() => "---"));
}
