import { useRun } from "../api/follow.ts";
import { isUnderWay, kindOf, type Run } from "../api/resources.ts";
import { FigureHeadlines } from "../parts/figures.tsx";
import { Card, Headline } from "../parts/layout.tsx";
import { Fault, Warnings } from "../parts/problems.tsx";
import { RunFiles, RunState, Status } from "../parts/run-state.tsx";
import { Verdict } from "../parts/thresholds.tsx";
import { type Denomination, moneyOf } from "../wording/amounts.ts";
import { useWords, type Words } from "../wording/index.ts";
import { halfWidthOf, intervalsOf, Narrowing } from "./narrowing.tsx";

export function kindOfRun({ studies, closings }: Words, { basis, command }: Run): string {
  if (basis !== "study") return basis === "closing" ? studies.closing : closings.standings.indicative;
  return (studies.commands as Partial<Record<string, string>>)[command] ?? command;
}

export function RunCard({ id, denomination }: { readonly id: string; readonly denomination?: Denomination }) {
  const words = useWords();
  const { studies } = words;
  const { data: run, error } = useRun(id);
  if (!run) return error === undefined ? <Card title={words.loading} /> : <Fault error={error} />;

  const { dates, warnings } = run;
  // Other commands' figures are those of their starting point, and would pass for their outcome.
  const figures = ["run", "standard-formula", "value"].includes(run.command) ? run.figures : null;
  const intervals = run.command === "run" ? intervalsOf(run) : [];
  const last = intervals.at(-1);
  const width = last && halfWidthOf(last);
  const money = moneyOf(words, figures ?? denomination ?? {}, last?.value ?? 0);
  const title = run.name ?? (isUnderWay(run) ? words.preparing : studies.unread);
  return (
    <Card title={title} aside={<Status status={run.status} />} stage={run.status}>
      <p class="note">
        {[kindOfRun(words, run), dates && words.common.longDate(dates.positions)].filter(Boolean).join(" · ")}
      </p>
      {figures && <Verdict figures={figures} />}
      {figures && (
        <dl class="headlines">
          <FigureHeadlines figures={figures} />
        </dl>
      )}
      {figures?.scr && <p class="note">{words.common.ratioDefined(kindOf(figures))}</p>}
      {Boolean(figures?.inconclusive_checks?.length) && <p class="notice warn">{words.inconclusive}</p>}
      {isUnderWay(run) && last && (
        <dl class="headlines">
          <Headline
            label={studies.soFar}
            value={money.text(last.value)}
            notes={[words.intervalIs(words.between(money.digits(last.low), money.digits(last.high)))]}
          />
          {width !== undefined && <Headline label={studies.halfWidth} value={`± ${words.numbers.percent(width, 2)}`} />}
        </dl>
      )}
      <RunState run={run} />
      {run.status === "succeeded" && <RunFiles run={id} />}
      {intervals.length > (figures ? 1 : 0) && <Narrowing intervals={intervals} money={money} />}
      {isUnderWay(run) && !last && run.command === "run" && <p class="note">{studies.noInterval}</p>}
      <Warnings warnings={warnings} />
    </Card>
  );
}
