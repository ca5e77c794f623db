// Prints the credit tables of docs/validator/benchmarks.md and validation.md:  npm run bench -- credit

import { diskFiles } from "../shared/io/disk.ts";
import { survivalWeights } from "../shared/market/credit/chain.ts";
import { SobolPaths } from "../shared/numerics/sobol.ts";
import { mean, sum } from "../shared/numerics/statistics.ts";
import { Jlt } from "../shared/scenarios/credit/model.ts";
import type { CreditParameters } from "../shared/scenarios/credit/parameters.ts";
import { type Panel, scenarioTable } from "../shared/scenarios/table.ts";
import { newWorkspace } from "../shared/scenarios/workspace.ts";
import { readStudy } from "../shared/study/read-study.ts";
import { fastest, machine, timed } from "./measure.ts";

const { credit } = (await readStudy("examples/credit/study.yaml", diskFiles)).snapshot.models;
if (!credit) throw new RangeError("The example has no credit model.");

/** A table of credit alone, and what fills it from today. */
function generator(parameters: CreditParameters, horizon: number, paths: number, terms: number) {
  const model = new Jlt(parameters);
  const shape = { modes: parameters.eigenvalues.length, longestTerm: () => terms, draws: false };
  const table = scenarioTable(newWorkspace(), {
    horizon,
    capacity: paths,
    longestTerm: () => 0,
    referenceTerms: [],
    credit: shape,
  });
  const writer = model.writerFor(table);
  const sobol = new SobolPaths(model.shocks + model.fineShocks, horizon, paths);
  const fill = () => {
    const stream = { seed: 1, purpose: "bench", index: 0 };
    const series = sobol.paths(stream, 0, paths);
    writer.drawPaths({ stream, firstPath: 0, paths, startYear: 0, years: horizon, series });
    writer.startFrom(undefined);
  };
  return { table, fill };
}

function nanoseconds(parameters: CreditParameters, terms: number): string {
  const { fill } = generator(parameters, 40, 64, terms);
  return ((1e9 * fastest(500, () => timed(fill)).seconds) / 40 / 64).toFixed(0);
}

/**
 * The deviation of the first year's return on a 5-year zero-coupon: as simulated, and with the whole path of π. The
 * second needs the mean of exp((d_i + d_j)∫π) given the year's draws, which is what a mode with that eigenvalue holds.
 */
function deviations(parameters: CreditParameters, rating: string): string {
  const { eigenvalues, vectors, ratings, recovery } = parameters;
  const [modes, paths] = [ratings.length, 16_384];
  const pairs = eigenvalues.flatMap((d) => eigenvalues.map((other) => d + other));
  const { table, fill } = generator({ ...parameters, eigenvalues: [...eigenvalues, ...pairs] }, 1, paths, 4);
  fill();
  const weights = survivalWeights(vectors)[ratings.indexOf(rating)].map((weight) => (1 - recovery) * weight);
  const outcomes = Array.from({ length: paths }, (_, path) => {
    const read = ({ rowStart, common, paths, step }: Panel, start: number, column: number) =>
      common[rowStart[1] + column] * paths[start + (rowStart[1] + column) * step];
    const migrated = (mode: number) => read(table.migration, table.migration.pathStart(path), mode);
    const left = weights.map(
      (weight, j) =>
        weight * read(table.creditFactors, table.creditFactors.pathStart(path), 3 * (modes + pairs.length) + j),
    );
    return {
      value: sum(left.map((price, j) => price * migrated(j))),
      square: sum(left.flatMap((a, i) => left.map((b, j) => a * b * migrated(modes * (i + 1) + j)))),
    };
  });
  const centre = mean(outcomes.map(({ value }) => value));
  return [outcomes.map(({ value }) => value ** 2), outcomes.map(({ square }) => square)]
    .map((squares) => `${((100 * Math.sqrt(mean(squares) - centre ** 2)) / (recovery + centre)).toFixed(3)}%`)
    .join(" of ");
}

console.log(machine());
console.log(
  "| σ | Spreads to 10 years, ns | To 20 years, ns | Deviation of AA | Of B |\n| --- | --- | --- | --- | --- |",
);
for (const sigma of [credit.sigma, 1.6, 2.5]) {
  const parameters = { ...credit, sigma };
  const cells = [10, 20].map((terms) => nanoseconds(parameters, terms));
  console.log(
    `| ${[sigma.toFixed(1), ...cells, deviations(parameters, "AA"), deviations(parameters, "B")].join(" | ")} |`,
  );
}
