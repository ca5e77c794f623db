// What any run shows, wherever it was started: its progress, its failure and its files.

import { useEffect, useRef } from "preact/hooks";
import { call } from "../api/client.ts";
import { useAction } from "../api/hooks.ts";
import { type FollowedRun, isUnderWay, linkToFile, type Run } from "../api/resources.ts";
import { useWords } from "../wording/index.ts";
import { announce } from "./announce.tsx";
import { Button } from "./controls.tsx";
import { Badge, type Tone } from "./layout.tsx";
import { Fault, Message } from "./problems.tsx";

const TONES: Record<Run["status"], Tone> = {
  queued: "busy",
  running: "busy",
  succeeded: "good",
  failed: "bad",
  cancelled: "quiet",
  timed_out: "bad",
};

export function Status({ status }: Pick<Run, "status">) {
  return <Badge tone={TONES[status]}>{useWords().statuses[status]}</Badge>;
}

/** The tab is opened within the click, since a browser blocks one that opens after a wait. */
async function openReport(run: string): Promise<void> {
  const tab = open("", "_blank");
  try {
    const path = await linkToFile(run, "report.html");
    if (tab) tab.opener = null;
    (tab ?? window).location.assign(new URL(path, location.origin));
  } catch (error) {
    tab?.close();
    throw error;
  }
}

async function downloadWorkbook(run: string): Promise<void> {
  const href = await linkToFile(run, "results.xlsx");
  Object.assign(document.createElement("a"), { href, download: "results.xlsx" }).click();
}

/** A short link to a run's report, for a table's row. */
export function ReportLink({ run, about }: { readonly run: string; readonly about: string }) {
  const { start, error } = useAction();
  return (
    <>
      <Button look="link" about={about} onClick={() => start(() => openReport(run))}>
        {useWords().report}
      </Button>
      <Fault error={error} />
    </>
  );
}

export function RunFiles({ run }: { readonly run: string }) {
  const words = useWords();
  const { start, error } = useAction();
  return (
    <>
      <div class="buttons">
        <Button look="main" onClick={() => start(() => openReport(run))}>
          {words.openReport}
        </Button>
        <Button onClick={() => start(() => downloadWorkbook(run))}>{words.workbook}</Button>
      </div>
      <Fault error={error} />
    </>
  );
}

/** Progress and a way to cancel, or the cause of a stop and a way to go on. Of a run that succeeded, nothing. */
export function RunState({ run }: { readonly run: FollowedRun }) {
  const words = useWords();
  const { start, busy, error } = useAction();
  const { id, status, progress, failure } = run;
  const watched = useRef<string | undefined>(undefined);
  useEffect(() => {
    if (watched.current === id || isUnderWay(run))
      announce(`${run.name ?? words.studies.unread}, ${words.statuses[status]}`);
    if (isUnderWay(run)) watched.current = id;
  }, [id, status]);

  if (status === "succeeded") return null;
  const ask = (operation: "cancelRun" | "resumeRun") => start(() => call(operation, { params: { run: id } }));
  const stage = progress ? words.progress(progress.round, progress.done, progress.tasks) : words.preparing;
  // The same input would fail in the same way.
  const isFinal = failure?.error === "ChecksFailed" || failure?.error === "InputError";
  return (
    <>
      {failure && status !== "cancelled" && (
        <p class="notice bad">
          <span>
            <strong>{words.statuses[status]}.</strong> <Message text={failure.message} />
          </span>
        </p>
      )}
      {failure?.error === "ChecksFailed" && <RunFiles run={id} />}
      {!isFinal && (
        <div class="progress">
          {isUnderWay(run) && (
            <label class="stage">
              {stage}
              <progress value={progress?.done ?? 0} max={progress?.tasks} />
            </label>
          )}
          <Button busy={busy} onClick={() => ask(isUnderWay(run) ? "cancelRun" : "resumeRun")}>
            {isUnderWay(run) ? words.cancel : words.resume}
          </Button>
        </div>
      )}
      <Fault error={error} />
    </>
  );
}
