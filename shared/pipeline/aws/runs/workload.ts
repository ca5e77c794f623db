// Finds what a run would ask for, and times a little of it, at a small part of the run's cost.

import { type Batch, type Method, pathsIn, type Round, type Totals } from "../../../capital/method.ts";
import { BLOCK, secondsPerPath, TaskGrid } from "../../../capital/tasks.ts";
import { inTwoLevels } from "../../../capital/two-levels.ts";
import { Valuer } from "../../../capital/valuer.ts";
import type { Job, Submission } from "../../../commands/common/job.ts";
import { InputError } from "../../../errors.ts";
import { byFund, type Subject } from "../../../fund/company.ts";
import type { Fund } from "../../../fund/fund.ts";
import { policiesIn } from "../../../fund/policies/policies.ts";
import { pooledAs, poolingOf } from "../../../fund/pools/levels.ts";
import { sha256 } from "../../../io/hash.ts";
import type { Snapshot } from "../../../study/common/snapshot.ts";
import { type Compute, computeOn } from "../../compute.ts";
import { methodOf } from "../../job.ts";
import type { Speed, Workload } from "./cost-estimate.ts";

const PILOT_POINTS = 24;
/** Of a larger table, the pilot is drawn from evenly spaced rows. */
const SAMPLED_ROWS = 10_000;
const PILOT_PATHS = 4;
const TIMED_SECONDS = 0.5;

/** The fund with a few of its model points, drawn by reserve along the guaranteed rates, standing for them all. */
function pilotFund<Own extends Pick<Fund, "liabilities">>(snapshot: Own): Own {
  const policies = policiesIn(snapshot.liabilities);
  const step = Math.ceil(policies.rows / SAMPLED_ROWS);
  const points = Array.from({ length: Math.ceil(policies.rows / step) || 0 }, (_, i) => policies.terms(i * step));
  const total = points.reduce((sum, point) => sum + point.reserve, 0);
  if (points.length <= PILOT_POINTS || total === 0) return snapshot;
  const [stride, reserve] = [total / PILOT_POINTS, policies.total("reserve") / PILOT_POINTS];
  const drawn: (typeof points)[number][] = [];
  let passed = 0;
  for (const point of points.toSorted((a, b) => a.guaranteed_rate - b.guaranteed_rate || a.age - b.age)) {
    passed += point.reserve;
    while ((drawn.length + 0.5) * stride < passed) {
      drawn.push({ ...point, reserve, policies: (point.policies * reserve) / point.reserve });
    }
  }
  return { ...snapshot, liabilities: { ...snapshot.liabilities, model_points: drawn } };
}

async function meansOf(compute: Compute, seed: number, batches: readonly Batch[]): Promise<Totals[]> {
  const grid = new TaskGrid(batches, 2 ** 16);
  const tasks = Array.from({ length: grid.count }, (_, index) => grid.task(index));
  return grid.reduce(await Promise.all(tasks.map((task) => compute(seed, batches[task.batch], task))));
}

/** Runs the job's method on the pilot fund. Only a method that aims at a tolerance needs to see its real noise. */
async function roundsOf(job: Job, snapshot: Snapshot): Promise<Round[]> {
  const pilot =
    "funds" in snapshot
      ? { ...snapshot, ...byFund(snapshot, (_, __, name) => pilotFund(snapshot.funds[name])) }
      : pilotFund(snapshot);
  const compute = computeOn(pilot);
  const most =
    job.settings.tolerance === undefined && !("precision" in job.settings) ? PILOT_PATHS : Number.POSITIVE_INFINITY;
  const method = await methodOf(job, pilot);
  const rounds: Round[] = [];
  for (let step = method.next(); !step.done; ) {
    if (step.value.batches.some((batch) => batch.futures)) {
      const message = "The cost of random futures and of a reverse stress test cannot be estimated.";
      throw new InputError([{ message, remedy: "Time a run of 20 futures on this machine, and scale it." }]);
    }
    rounds.push(step.value);
    const batches = step.value.batches.map((batch) => ({ ...batch, paths: Math.min(batch.paths, most) }));
    step = method.next(await meansOf(compute, job.seed, batches));
  }
  return rounds;
}

/** The rounds as the whole fund would have them: a large one is valued coarsely, and corrected. */
function withCorrections(subject: Subject, seed: number, rounds: readonly Round[]): Round[] {
  function* only(round: Round): Method<void> {
    yield round;
  }
  return rounds.map((round) => inTwoLevels(subject, seed, only(round)).next().value as Round);
}

/** A clock of processor time, so that other work on this machine does not count. */
export function stopwatch(): () => number {
  const start = process.cpuUsage();
  return () => {
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1e6;
  };
}

function timeBatch(seed: number, subject: Subject, given: Batch): Speed {
  // The pilot's marks by policy are not the whole fund's, and a variant hardly changes the cost of a path.
  const batch = { ...given, variant: { pooling: given.variant?.pooling } };
  // Finer levels take many times the planned cost of a path, so one block of them is enough.
  const isUsual = poolingOf(subject).coarse_points === null || batch.variant.pooling === "coarse";
  const paths = Math.max(BLOCK, isUsual ? Math.ceil(TIMED_SECONDS / 4 / secondsPerPath(subject)) : 0);
  const task = new TaskGrid([batch], paths).task(0);
  const loading = stopwatch();
  const valuer = new Valuer(subject);
  valuer.value(seed, batch, task);
  const first = loading();

  const elapsed = stopwatch();
  for (let done = 1; ; done++) {
    valuer.value(seed, batch, task);
    if (elapsed() < TIMED_SECONDS) continue;
    const seconds = elapsed() / done;
    return { loadSeconds: Math.max(0, first - seconds), secondsPerPath: seconds / (task.valuations * task.paths) };
  }
}

/** Batches that follow the policies equally closely are equally fast. */
function levelOf({ variant }: Batch): string {
  const level = variant?.pooling ?? "exact";
  return typeof level === "string" ? level : `1/${level.of}`;
}

/** Times the largest batch of each level on the whole fund. `readSeconds` is what it took to make the submission. */
export async function measureWorkload({ job, snapshot: text }: Submission, readSeconds = 0): Promise<Workload> {
  const opening = stopwatch();
  sha256(text);
  const snapshot: Snapshot = JSON.parse(text);
  const subject = pooledAs(snapshot, job.settings);
  poolingOf(subject);
  const openSeconds = opening();

  const rounds = withCorrections(subject, job.seed, await roundsOf(job, snapshot));
  const speeds = new Map<string, Speed>();
  for (const batch of rounds.flatMap((round) => round.batches).sort((a, b) => pathsIn([b]) - pathsIn([a]))) {
    if (pathsIn([batch]) > 0 && !speeds.has(levelOf(batch)))
      speeds.set(levelOf(batch), timeBatch(job.seed, subject, batch));
  }
  return { snapshot, rounds, speedOf: (batch) => speeds.get(levelOf(batch)) as Speed, readSeconds, openSeconds };
}
