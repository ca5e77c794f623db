import { availableParallelism } from "node:os";
import { pauseForAbort, stopIfAborted } from "../../commands/common/abort.ts";
import { checkSettings } from "../../commands/common/check-settings.ts";
import type { Command, Implementation, Request } from "../../commands/common/command.ts";
import { freeze, type Job, type Study, type Submission } from "../../commands/common/job.ts";
import type { Settings } from "../../commands/common/setting.ts";
import { InputError, type Problem } from "../../errors.ts";
import { diskFiles } from "../../io/disk.ts";
import type { Snapshot } from "../../study/common/snapshot.ts";
import { publish } from "../publish.ts";
import { withFolderLock } from "./folder-lock.ts";
import { type LocalOptions, runLocally } from "./runner.ts";
import { FolderStore } from "./stores.ts";

/** A request whose settings are as the user gave them. */
export interface Call extends Request<object>, Pick<LocalOptions, "onProgress"> {
  /** The settings that may be given. */
  readonly accepted: Settings;
  /** Reads the input in place of the command's own reader. */
  readonly read?: Implementation["read"];
}

/** Checks the settings and reads the input, and throws the problems of both at once. */
async function checkAndRead({ accepted, args, name, read, ...call }: Call) {
  const problems: Problem[] = [];
  const note = (error: unknown): undefined => {
    if (!(error instanceof InputError)) throw error;
    problems.push(...error.problems);
  };
  const settings = await checkSettings(accepted, call.settings, name).catch(note);
  const inputs = args.map((path) => ({ path, files: diskFiles }));
  const study = await read?.(inputs, settings ?? {}).catch(note);
  if (!settings || problems.length > 0) throw new InputError(problems);
  return { settings, study };
}

async function withPrevious(frozen: Submission, study: Study, { previous: path }: { previous?: string }) {
  if (path === undefined) return frozen;
  const { lastClosing } = await import("../../commands/common/previous.ts");
  const previous = await lastClosing(frozen.job, study.snapshot as Snapshot, path, diskFiles);
  return { ...frozen, job: { ...frozen.job, previous } };
}

/** Carries out a command on this machine, and gives its result. */
export async function carryOut(command: Command, call: Call): Promise<object> {
  const { out, signal, onProgress } = call;
  stopIfAborted(signal);
  const { read, act } = await command.load();
  return withFolderLock(out, async () => {
    const { settings, study } = await checkAndRead({ ...call, read: call.read ?? read });
    const answer = await act?.({ ...call, settings }, study);
    await pauseForAbort(signal);
    if (answer && !("tables" in answer)) return answer.result;
    if (answer)
      return publish(
        command,
        answer,
        out === undefined ? undefined : new FolderStore(out, true),
        (settings as Pick<Job, "lang">).lang,
      );
    if (!study) throw new RangeError(`The command ${command.name} neither acts nor reads a study.`);
    const { threads = availableParallelism() }: Partial<LocalOptions> & { seed?: number } = {
      ...study.snapshot.simulation,
      ...settings,
    };
    const submission = await withPrevious(freeze(study, command, settings), study, settings);
    return runLocally(submission, { out, signal, onProgress, threads });
  });
}
