// npm run bench -- coverage [DRAW [ROWS.jsonl]]: how often `adaptive`'s 95% interval holds the SCR, on 30 funds drawn at
// random and on a published problem. DRAW picks the funds and all seeds: after any tuning, take a number not yet used.

import { appendFileSync } from "node:fs";
import { adaptive } from "../shared/capital/adaptive/adaptive.ts";
import type { Method } from "../shared/capital/method.ts";
import { type CapitalEstimate, scrStandardError } from "../shared/capital/scr.ts";
import { DEFAULT_SIMULATION, type Simulation } from "../shared/capital/simulation.ts";
import { capitalMethod } from "../shared/capital/solvency/solvency.ts";
import { binomialQuantile, mean } from "../shared/numerics/statistics.ts";
import { amount, percent } from "../shared/report/format.ts";
import { EconomicModel } from "../shared/scenarios/economic-model.ts";
import { byRays } from "./by-rays.ts";
import { drawnFund } from "./drawn-fund.ts";
import { drive, type Valuing, valuing } from "./in-process.ts";
import { median, verdict } from "./measure.ts";
import { PUBLISHED, publishedProblem } from "./published-problem.ts";

const [DRAW, ROWS] = [Number(process.argv[2] ?? 1101), process.argv[3]];
const [FUNDS, SEEDS_A_FUND, PUBLISHED_SEEDS, MAX_PATHS] = [30, 12, 400, 500_000];
/** A reference is the mean of so many estimates, each on this multiple of the median run's paths. */
const [REPLICATES, REFERENCE_EFFORT] = [6, 2];

/** No two problems share a seed, and no reference shares one with a run. */
const seedsOf = (problem: number, first: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => DRAW * 1e6 + problem * 1e4 + first + i);

function runsOf(method: (settings: Simulation) => Method<CapitalEstimate>, value: Valuing, seeds: number[]) {
  return seeds.map((seed) => {
    const run = drive(method({ ...DEFAULT_SIMULATION, max_paths: MAX_PATHS, seed }), value, seed);
    const { scr, high, paths, converged } = run;
    return { seed, scr, halfWidth: high - scr, standardError: scrStandardError(run), paths, converged };
  });
}

type Row = ReturnType<typeof runsOf>[number] & { reference: { value: number; standard_error: number } };

const miss = ({ scr, reference }: Row): number => scr - reference.value;
const rootMeanSquare = (values: number[]): number => Math.sqrt(mean(values.map((value) => value ** 2)));
const holding = (rows: Row[], halfWidth: (row: Row) => number): number =>
  rows.filter((row) => Math.abs(miss(row)) <= halfWidth(row)).length;

const stated = (row: Row): number => row.halfWidth;
/** A rule that stops at a fixed width has its coverage at that width (Chow and Robbins), so a narrower one may be luck. */
const stretched = ({ halfWidth, scr }: Row): number =>
  Math.max(halfWidth, Math.min(1.25 * halfWidth, 0.99 * DEFAULT_SIMULATION.tolerance * Math.abs(scr)));
const INTERVALS = { "as stated": stated, stretched, "± 1.96 standard errors": (row: Row) => 1.96 * row.standardError };

function record(name: string, runs: ReturnType<typeof runsOf>, reference: Row["reference"]): Row[] {
  const rows = runs.map((run) => ({ ...run, reference }));
  if (ROWS) appendFileSync(ROWS, rows.map((row) => `${JSON.stringify({ name, ...row })}\n`).join(""));
  const share = (figure: number): string => percent(figure / reference.value, 3);
  console.log(
    `${name}: SCR ${amount(reference.value)} ± ${share(reference.standard_error)}, mean error ${share(mean(rows.map(miss)))}, ` +
      `held ${holding(rows, stated)} of ${rows.length}, median paths ${amount(median(rows.map((row) => row.paths)))}`,
  );
  return rows;
}

function summarise(title: string, rows: Row[]): void {
  const count = rows.length;
  const shares = (figure: (row: Row) => number) => rows.map((row) => figure(row) / Math.abs(row.reference.value));
  console.log(`\n${title}: ${count} runs, of which ${rows.filter((row) => row.converged).length} met the tolerance`);
  for (const [name, halfWidth] of Object.entries(INTERVALS)) {
    const held = holding(rows, halfWidth);
    const allowing = holding(rows, (row) => Math.hypot(halfWidth(row), 1.96 * row.reference.standard_error));
    console.log(
      `  ${name}: median ± ${percent(median(shares(halfWidth)), 2)}, held ${held} (${percent(held / count, 1)}), ` +
        `or ${allowing} allowing for the reference's error`,
    );
  }
  const scores = rows.map((row) => miss(row) / row.standardError);
  const referenceErrors = rows.map((row) => row.reference.standard_error / row.standardError);
  console.log(`  error: mean ${percent(mean(shares(miss)), 3)}, RMS ${percent(rootMeanSquare(shares(miss)), 3)}`);
  console.log(`  error over standard error: RMS ${rootMeanSquare(scores).toFixed(2)}`);
  console.log(`  the reference's standard error over a run's: RMS ${rootMeanSquare(referenceErrors).toFixed(2)}`);
  console.log(`  median paths ${amount(median(rows.map((row) => row.paths)))}`);
  // A true 95% falls short of this count less than once in twenty. The reference's error counts against the interval.
  const least = binomialQuantile(0.05, count, 0.95);
  verdict(`with no stretch, ${least} or more intervals hold the reference`, holding(rows, stated) >= least);
}

function referenceOf(value: Valuing, drivers: number, runs: ReturnType<typeof runsOf>, problem: number) {
  const paths = REFERENCE_EFFORT * median(runs.map((run) => run.paths));
  return byRays((seed, batch) => value(seed, batch).ownFunds, drivers, paths, seedsOf(problem, 5000, REPLICATES));
}

const contract = publishedProblem();
const onContract = runsOf((settings) => adaptive(1, 1e-9, settings), contract, seedsOf(0, 0, PUBLISHED_SEEDS));
summarise("The published problem", record("published", onContract, { value: PUBLISHED.scr, standard_error: 0 }));
const check = referenceOf(contract, 1, onContract, 0);
verdict(
  `the references' method gives ${PUBLISHED.scr}: ${check.value.toFixed(3)} ± ${check.standard_error.toFixed(3)}\n`,
  Math.abs(check.value - PUBLISHED.scr) <= 4 * check.standard_error,
);

const onFunds = Array.from({ length: FUNDS }, (_, i) => i + 1).flatMap((index) => {
  const fund = drawnFund(DRAW, index);
  const [value, { drivers }] = [valuing(fund), new EconomicModel(fund)];
  const runs = runsOf((settings) => capitalMethod(fund, settings), value, seedsOf(index, 0, SEEDS_A_FUND));
  return record(`fund ${index}, ${drivers} drivers`, runs, referenceOf(value, drivers, runs, index));
});
summarise(`${FUNDS} funds of draw ${DRAW}`, onFunds);
