// npm run bench -- specialised [STUDY …]: what a kernel compiled for the fund gains in a long run, in processor time.
// Exits 1 if it changes a bit, or if compiling it takes more paths to repay than a run must expect before it does so.

import { Valuer } from "../shared/capital/valuer.ts";
import { MANY_AHEAD } from "../shared/fund/specialise/specialiser.ts";
import { diskFiles } from "../shared/io/disk.ts";
import { amount } from "../shared/report/format.ts";
import { readStudy } from "../shared/study/read-study.ts";
import { cpuSeconds, machine, median, verdict } from "./measure.ts";

const STUDIES = [
  ...["a1", "b2", "c", "insurer/d-rules"].map((name) => `test/cases/${name}.yaml`),
  ...["euro-fund", "closing"].map((name) => `examples/${name}/study.yaml`),
];
const [ROUNDS, VALUATIONS, PATHS] = [16, 16, 512];

console.log(`${machine()}. Outer scenarios that share ${PATHS} inner paths`);
for (const study of process.argv.length > 2 ? process.argv.slice(2) : STUDIES) {
  const { snapshot } = await readStudy(study, diskFiles);
  // The same tasks, as the whole of a small batch and as the start of a large one.
  const runs = [ROUNDS * VALUATIONS, 100_000].map((count) => ({
    batch: { starts: { kind: "sample", count }, purpose: "inner", sharedPaths: true, paths: PATHS } as const,
    valuer: new Valuer(snapshot),
    sums: [] as object[],
    seconds: [] as number[],
  }));
  for (let round = 0; round < ROUNDS; round++) {
    const task = { batch: 0, firstValuation: round * VALUATIONS, valuations: VALUATIONS, firstPath: 0, paths: PATHS };
    for (const { batch, valuer, sums, seconds } of runs)
      seconds.push(cpuSeconds(() => sums.push(valuer.value(1, batch, task))));
  }

  const warm = runs.map(({ seconds }) => median(seconds.slice(ROUNDS / 2)));
  const [general, own] = warm.map((seconds) => seconds / (VALUATIONS * PATHS));
  // V8 compiles in other threads, whose time falls on either run. So all that is over the warm speeds counts as compiling.
  const compiling = runs
    .flatMap(({ seconds }, i) => seconds.slice(1).map((one) => one - warm[i]))
    .reduce((a, b) => a + b);
  const yearly = (seconds: number) => ((1e9 * seconds) / (snapshot.horizon - 1)).toFixed(0);
  console.log(
    `${study}: ${yearly(general)} ns a path-year, then ${yearly(own)}, after ${compiling.toFixed(2)} s of compiling`,
  );
  verdict("every sum is the same to the bit", JSON.stringify(runs[0].sums) === JSON.stringify(runs[1].sums));
  const repaid = general > own ? Math.max(0, compiling) / (general - own) : Number.POSITIVE_INFINITY;
  verdict(
    `repaid within ${amount(MANY_AHEAD)} paths: ${general > own ? amount(repaid) : "never"}`,
    repaid <= MANY_AHEAD,
  );
}
