import { availableParallelism } from "node:os";
import { DEFAULT_SIMULATION } from "../../capital/simulation.ts";
import { centralSubject, tracePath } from "../../capital/trace.ts";
import type { Result } from "../../commands/results.ts";
import { InputError, type Problem } from "../../errors.ts";
import type { YearAccounts } from "../../fund/accounts.ts";
import { diskFiles } from "../../io/disk.ts";
import type { PreparedStudy } from "../../study/common/snapshot.ts";
import { readStudy } from "../../study/read-study.ts";
import { checkRunSettings, type RunSettings } from "../../study/standard-formula/settings.ts";
import { type Command, type Study, submission } from "../job.ts";
import { readFor } from "../read-for.ts";
import { withFolderLock } from "./folder-lock.ts";
import { type LocalOptions, runLocally } from "./runner.ts";

/** Settings as the user gave them, under the keys of a `simulation` block, and how to name one in a message. */
export interface Settings {
  readonly given: object;
  name(key: string): string;
}

/** Reads a study and checks its settings, and throws the problems of both at once. */
export function readBoth(path: string, settings: Settings): Promise<[PreparedStudy, RunSettings]> {
  return checkedWith(settings, () => readStudy(path, diskFiles));
}

async function checkedWith<T>(
  settings: Settings,
  read: (overrides: RunSettings) => Promise<T>,
): Promise<[T, RunSettings]> {
  const problems: Problem[] = [];
  const note = (error: unknown): undefined => {
    if (!(error instanceof InputError)) throw error;
    problems.push(...error.problems);
  };
  const overrides = await (async () => checkRunSettings(settings.given, settings.name))().catch(note);
  const study = await read(overrides ?? {}).catch(note);
  if (!study || !overrides) throw new InputError(problems);
  return [study, overrides];
}

/** Runs a command on a study file, on this machine. */
export function runStudy<C extends Command>(
  command: C,
  path: string,
  settings: Settings,
  options: Pick<LocalOptions, "out" | "onProgress">,
): Promise<Extract<Result, { command: C }>> {
  return runOn((given) => readFor(command, path, diskFiles, given), command, settings, options);
}

/** The same on the study that `read` gives. */
export function runOn<C extends Command>(
  read: (overrides: RunSettings) => Promise<Study>,
  command: C,
  settings: Settings,
  options: Pick<LocalOptions, "out" | "onProgress">,
): Promise<Extract<Result, { command: C }>> {
  return withFolderLock(options.out, async () => {
    const [study, overrides] = await checkedWith(settings, read);
    const { snapshot } = study;
    // A programme has no tasks to share.
    const threads =
      "programme" in snapshot ? 1 : (overrides.threads ?? snapshot.simulation.threads ?? availableParallelism());
    const result = await runLocally(submission(study, command, overrides), { ...options, threads });
    return result as Extract<Result, { command: C }>;
  });
}

/** The yearly accounts of the central scenario, or of one risk-neutral path. */
export async function traceStudy(
  path: string,
  which: unknown,
  settings: Settings,
): Promise<{ years: YearAccounts[]; warnings: readonly Problem[] }> {
  if (which !== "central" && !(typeof which === "number" && Number.isInteger(which) && which >= 0 && which < 2 ** 30)) {
    const message = `${JSON.stringify(which)} is not a path.`;
    throw new InputError([
      { key: settings.name("trace"), message, remedy: "Give central, or a path's number from 0." },
    ]);
  }
  const [{ snapshot, warnings }, overrides] = await readBoth(path, settings);
  const { seed } = { ...DEFAULT_SIMULATION, ...snapshot.simulation, ...overrides };
  const { years } =
    which === "central" ? tracePath(centralSubject(snapshot), seed, 0) : tracePath(snapshot, seed, which);
  return { years, warnings };
}
