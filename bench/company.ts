// npm run bench -- company [FUNDS]: the processor time of a company, against one of its funds. They share their scenarios.

import type { Method } from "../shared/capital/method.ts";
import { simulationOf } from "../shared/capital/simulation.ts";
import type { Job } from "../shared/commands/common/job.ts";
import { method as run } from "../shared/commands/run/method.ts";
import { method as standardFormula } from "../shared/commands/standard-formula/method.ts";
import { method as value } from "../shared/commands/value/method.ts";
import { modelPointsOf } from "../shared/fund/policies/policies.ts";
import { diskFiles } from "../shared/io/disk.ts";
import type { Snapshot } from "../shared/study/common/snapshot.ts";
import { drive, valuing } from "./in-process.ts";
import { machine } from "./measure.ts";
import { readOneFund } from "./one-fund.ts";

const FUNDS = Number(process.argv[2] ?? 10);
const SEEDS = [1, 2, 3];

const { snapshot: fund } = await readOneFund("test/cases/c.yaml", diskFiles);
const { assets, liabilities, management, allocation: _, ...economy } = fund;

/** The funds are of one size, and differ in their guarantees and their target rates. */
const differing = (k: number) => ({
  assets,
  liabilities: {
    ...liabilities,
    model_points: modelPointsOf(liabilities).map((point) => ({
      ...point,
      guaranteed_rate: point.guaranteed_rate * (1 - k / (2 * FUNDS)),
    })),
  },
  management: { ...management, target_rate: { ...management.target_rate, smoothing: 0.6 + (0.3 * k) / FUNDS } },
});
const funds = Object.fromEntries(Array.from({ length: FUNDS }, (_, k) => [`fund ${k}`, differing(k)]));

const job = { warnings: [], settings: {}, valuation_date: fund.valuation_date } as unknown as Job;
const COMMANDS: Record<string, (study: Snapshot, seed: number) => Method<object>> = {
  value: (study, seed) => value(study, simulationOf({ seed }), job),
  run: (study, seed) => run(study, simulationOf({ seed }), job),
  "standard-formula": (study, seed) => standardFormula(study, simulationOf({ seed, paths: 2048 }), job),
};

/** The mean over the seeds, since an adaptive run's work varies with its seed. */
function seconds(command: string, study: Snapshot, seeds = SEEDS): number {
  const start = process.cpuUsage();
  for (const seed of seeds) drive(COMMANDS[command](study, seed), valuing(study), seed);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6 / seeds.length;
}

console.log(machine());
for (const command of Object.keys(COMMANDS)) {
  seconds(command, fund, [4, 5]);
  const [one, all] = [seconds(command, fund), seconds(command, { ...economy, funds })];
  const verdict = all <= FUNDS * one ? "met" : "MISSED";
  console.log(
    `${command}: ${one.toFixed(2)} s for one fund, ${all.toFixed(2)} s for ${FUNDS}, or ${(all / one).toFixed(1)} times. At most ${FUNDS}: ${verdict}.`,
  );
  if (verdict !== "met") process.exitCode = 1;
}
