import { useState } from "preact/hooks";
import type { MovementResult } from "../../shared/commands/movement/result.ts";
import { movementSettings, scrOf } from "../../shared/pipeline/aws/common/closing-commands.ts";
import { call } from "../api/client.ts";
import { useOutcome } from "../api/follow.ts";
import { useAction } from "../api/hooks.ts";
import { type Closing, isUnderWay, type Run } from "../api/resources.ts";
import { Button, Form, optionsOf, Select } from "../parts/controls.tsx";
import { Card } from "../parts/layout.tsx";
import { Fault, Warnings } from "../parts/problems.tsx";
import { RunFiles, RunState } from "../parts/run-state.tsx";
import { useWords } from "../wording/index.ts";
import { Waterfall } from "./waterfall.tsx";

const endsOf = ({ from_runs, between }: Run) => String(from_runs ?? [between?.opening, between?.closing]);

interface Props {
  /** Earliest first, and at least two. */
  readonly closings: readonly Closing[];
  readonly runs: readonly Run[];
}

export function MovementCard({ closings, runs }: Props) {
  const words = useWords();
  const said = words.closings.movement;
  const [chosen, choose] = useState<{ from?: string; to?: string }>({});
  const [started, setStarted] = useState<Run>();
  const to = closings.slice(1).find(({ date }) => date === chosen.to) ?? closings[closings.length - 1];
  const earlier = closings.slice(0, closings.indexOf(to));
  const from = earlier.find(({ date }) => date === chosen.from) ?? earlier[earlier.length - 1];
  const ends = [from.run, to.run];
  const [scr = scrOf(to.command), setScr] = useState<keyof typeof said.bases>();

  const isWanted = (run: Run) =>
    run.command === "movement" && endsOf(run) === String(ends) && (run.settings.scr ?? "standard-formula") === scr;
  const { run, result, error } = useOutcome<MovementResult>(
    [...(started ? [started] : []), ...runs].find(isWanted)?.id,
  );
  const action = useAction();
  const explain = async () => {
    // The later closing's own settings, such as its precision, so that the movement ends on its figures.
    const own = scr === scrOf(to.command) ? movementSettings(await call("getRun", { params: { run: to.run } })) : {};
    const settings = { ...own, scr, lang: words.lang };
    setStarted(await call("startRun", { body: { command: "movement", from_runs: ends, settings } }));
  };
  const dates = (list: readonly Closing[]) => list.toReversed().map(({ date }) => [date, words.day(date)] as const);
  const isOpen = !run || !(isUnderWay(run) || run.status === "succeeded");
  const form = (
    <Form onSubmit={() => isOpen && action.start(explain)}>
      <Select
        label={said.from}
        value={from.date}
        options={dates(earlier)}
        onChange={(date) => choose({ from: date, to: to.date })}
      />
      <Select
        label={said.to}
        value={to.date}
        options={dates(closings.slice(1))}
        onChange={(date) => choose({ ...chosen, to: date })}
      />
      <Select label={said.basis} value={scr} options={optionsOf(said.bases)} onChange={setScr} />
      {isOpen && (
        <Button look="main" busy={action.busy}>
          {said.explain}
        </Button>
      )}
    </Form>
  );
  return (
    <Card title={said.title} aside={form} stage={run?.status}>
      <Fault error={action.error ?? error} />
      {!result && <p class="note">{said.cost}</p>}
      {run && <RunState run={run} />}
      {run && result && (
        <>
          <Waterfall key={run.id} result={result} />
          <Warnings warnings={result.warnings} />
          <RunFiles run={run.id} />
        </>
      )}
    </Card>
  );
}
