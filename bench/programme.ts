// The allocation programme: both algorithms on the benchmark, then the default's proof on scenarios.

import type { Programme } from "../shared/allocation/programme/programme.ts";
import { solveProgramme } from "../shared/allocation/programme/solve.ts";
import { diskFiles } from "../shared/io/disk.ts";
import { readProgrammeStudy } from "../shared/study/programme/read.ts";
import { machine, timed, verdict } from "./measure.ts";

const OPTIMUM = 1.078358;
const read = async (name: string) =>
  (await readProgrammeStudy(`examples/programme/${name}.yaml`, diskFiles)).snapshot.programme;

function runs(label: string, programme: Programme, seeds: number) {
  const all = Array.from({ length: seeds }, (_, i) => timed(() => solveProgramme(programme, i + 1).answer));
  const growth = all.map(({ result }) => 1 + (result.best?.mean_return ?? Number.NaN));
  const [low, high] = [Math.min(...growth), Math.max(...growth)];
  const slowest = Math.max(...all.map(({ seconds }) => seconds));
  const gap = Math.max(...all.map(({ result }, i) => 1 + (result.return_bound ?? Number.NaN) - growth[i]));
  const proof = Number.isNaN(gap) ? "" : `, proved within ${gap.toExponential(1)}`;
  console.log(
    `${label}, ${seeds} seeds: ${low.toFixed(6)} to ${high.toFixed(6)}${proof}, slowest ${slowest.toFixed(3)} s`,
  );
  return { low, high, slowest, feasible: all.every(({ result }) => result.status === "solved") };
}

console.log(machine());
const benchmark = await read("benchmark");
const exact = runs("Benchmark, branch and bound", benchmark, 20);
const genetic = runs("Benchmark, genetic", { ...benchmark, algorithm: "genetic" }, 20);
const mutual = await read("study");
runs("Example, branch and bound", mutual, 3);
runs("Example on 1,000 scenarios, branch and bound", { ...mutual, scenarios: 1000 }, 3);
runs("Example on 1,000 scenarios, genetic", { ...mutual, algorithm: "genetic" }, 3);
runs("Example with one outcome", { ...mutual, liabilities: { outcomes: [880e6] } }, 3);
runs("Example with normal liabilities", { ...mutual, liabilities: { mean: 800e6, standard_deviation: 35e6 } }, 3);

verdict("the published algorithm ends in [1.075, 1.07836]", genetic.low >= 1.075 && genetic.high <= 1.07836);
verdict(
  `the default ends within 1e-4 of ${OPTIMUM}, feasible`,
  exact.feasible && exact.low > OPTIMUM - 1e-4 && exact.high < OPTIMUM + 1e-4,
);
verdict("each takes under a second", Math.max(exact.slowest, genetic.slowest) < 1);
