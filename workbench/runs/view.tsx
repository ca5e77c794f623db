import { linkTo } from "../address.ts";
import { type Overview, pagesOfRuns } from "../api/overview.ts";
import { CurveOutcomes, DropZone } from "../intake/drop-zone.tsx";
import { studyIntake } from "../intake/intake.ts";
import { Button } from "../parts/controls.tsx";
import { Badge, Card, Table } from "../parts/layout.tsx";
import { Status } from "../parts/run-state.tsx";
import { useStore } from "../store.ts";
import { useWords } from "../wording/index.ts";
import { kindOfRun, RunCard } from "./run-card.tsx";
import { StudyCard } from "./study-card.tsx";

function RunList({ overview: { runs, moreRuns }, shown }: { readonly overview: Overview; readonly shown?: string }) {
  const words = useWords();
  const { studies } = words;
  const rows = runs.map((run) => ({
    key: run.id,
    cells: [
      <a key="name" href={linkTo("runs", run.id)} aria-current={run.id === shown}>
        {run.name ?? studies.unread}
      </a>,
      kindOfRun(words, run),
      run.dates && words.day(run.dates.positions),
      words.instant(run.created_at),
      <Status key="status" status={run.status} />,
    ],
  }));
  const head = [studies.study, studies.kind, words.date, studies.started, words.status];
  return (
    <Card title={studies.runs}>
      <div class="long">
        <Table caption={studies.runs} head={head} words={[1, 2, 3, 4]} rows={rows} />
      </div>
      {moreRuns && <Button onClick={() => pagesOfRuns.set(pagesOfRuns.value + 1)}>{studies.older}</Button>}
    </Card>
  );
}

function CurveList({ curves }: Pick<Overview, "curves">) {
  const words = useWords();
  const { studies } = words;
  const rows = curves.map(({ date, hash, file, status }) => ({
    key: hash,
    cells: [
      words.day(date),
      file.replace(/^.*\//, ""),
      <Badge key="status" tone={status === "in-force" ? "good" : "quiet"}>
        {studies.curveStatuses[status]}
      </Badge>,
    ],
  }));
  return (
    <Card title={studies.curves}>
      {rows.length === 0 ? (
        <p class="note">{studies.noCurves}</p>
      ) : (
        <div class="long curves">
          <Table
            caption={studies.curves}
            head={[words.date, words.problems.file, words.status]}
            words={[1, 2]}
            rows={rows}
          />
        </div>
      )}
    </Card>
  );
}

export function RunsView({ overview, run }: { readonly overview: Overview; readonly run?: string }) {
  const words = useWords();
  const { studies } = words;
  const intake = useStore(studyIntake);
  const shown = run ?? overview.runs.at(0)?.id;
  const card = intake && <StudyCard intake={intake} overview={overview} />;
  // A table of problems needs the wider column.
  const isRefused = intake?.error !== undefined;
  const study = intake?.study;
  const isOfStudy = overview.runs.some((one) => one.id === shown && one.study === study?.hash);
  return (
    <>
      <h1 tabIndex={-1}>{words.views.runs}</h1>
      <div class="beside">
        <div class="stack">
          <DropZone withExample={!intake && overview.runs.length === 0} />
          {!isRefused && card}
          <CurveList curves={overview.curves} />
        </div>
        <div class="stack">
          <CurveOutcomes />
          {isRefused && card}
          {shown && <RunCard key={shown} id={shown} denomination={isOfStudy ? study : undefined} />}
          {overview.runs.length > 0 && <RunList overview={overview} shown={shown} />}
          {!shown && !isRefused && (
            <section class="card empty">
              <h2>{studies.noRuns}</h2>
              <p>{studies.noRunsHint}</p>
            </section>
          )}
        </div>
      </div>
    </>
  );
}
