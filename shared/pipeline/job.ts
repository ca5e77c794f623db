import type { Method } from "../capital/method.ts";
import { DEFAULT_SIMULATION } from "../capital/simulation.ts";
import { inTwoLevels } from "../capital/two-levels.ts";
import type { Input, Outcome } from "../commands/common/command.ts";
import { freeze, type Job, type JobResult, type Study, type Submission } from "../commands/common/job.ts";
import { commandNamed } from "../commands/list.ts";
import type { Subject } from "../fund/company.ts";
import { pooledAs, poolingOf } from "../fund/pools/levels.ts";
import { canonicalJson, sha256 } from "../io/hash.ts";
import type { Snapshot } from "../study/common/snapshot.ts";
import { engineBuild } from "../version.ts";

/** Reads a command's inputs as it needs them. `settings` are already checked. */
export async function readFor(command: string, inputs: readonly Input[], settings: object): Promise<Study> {
  const { read } = await commandNamed(command).load();
  if (!read) throw new RangeError(`The command ${command} exports no read.`);
  return read(inputs, settings);
}

export const submission = (study: Study, command: string, settings: object): Submission =>
  freeze(study, commandNamed(command), settings);

/** The method that carries out a job. */
export async function methodOf({ lang: _, ...job }: Job, snapshot: object): Promise<Method<Outcome<JobResult>>> {
  const { method } = await commandNamed(job.command).load();
  if (!method) throw new RangeError(`The command ${job.command} exports no method.`);
  const simulation = { ...DEFAULT_SIMULATION, ...job.settings, seed: job.seed };
  // A five-class programme has no fund.
  if (!("management" in snapshot || "funds" in snapshot)) return method(snapshot, simulation, job);
  const subject = pooledAs(snapshot as Snapshot, job.settings);
  return withPoolCounts(subject, inTwoLevels(subject, job.seed, method(subject, simulation, job)));
}

function* withPoolCounts(subject: Subject, method: Method<Outcome<JobResult>>): Method<Outcome<JobResult>> {
  const outcome = yield* method;
  return { ...outcome, result: { ...outcome.result, pooling: poolingOf(subject) } };
}

/** The same for all jobs whose tasks are the same, so that one can take up another's work on the same build. */
export function fingerprint({ command, engine_version, snapshot_hash, seed, settings }: Job): string {
  return sha256(canonicalJson({ command, engine_version, build: engineBuild(), snapshot_hash, seed, settings })).slice(
    0,
    32,
  );
}
