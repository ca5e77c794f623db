import type { WhatIfResult } from "../../shared/commands/what-if/result.ts";
import { linkTo } from "../address.ts";
import { call } from "../api/client.ts";
import { useOutcome, useRun } from "../api/follow.ts";
import { useAction } from "../api/hooks.ts";
import type { Overview } from "../api/overview.ts";
import { isUnderWay, type Run } from "../api/resources.ts";
import { byDate, counts } from "../closings/standing.ts";
import { Button, Select } from "../parts/controls.tsx";
import { Card } from "../parts/layout.tsx";
import { Fault } from "../parts/problems.tsx";
import { RunState } from "../parts/run-state.tsx";
import { keptStore, useStore } from "../store.ts";
import { useWords, type Words } from "../wording/index.ts";
import { Sliders, sharedSettings } from "./sliders.tsx";

const chosenSource = keptStore("sessionStorage", "source");

/** The company's closings, latest first, and then the studies that were run on their own. */
function sourcesOf(words: Words, { fund, history, runs }: Overview): [run: string, label: string][] {
  const closings = byDate(history).filter(counts).reverse();
  const studies = runs.filter(
    ({ status, basis, command }) =>
      status === "succeeded" && basis === "study" && ["run", "standard-formula"].includes(command),
  );
  return [
    ...closings.map(({ run, date }): [string, string] => [
      run,
      words.whatIf.ofClosing(fund?.name ?? "", words.day(date)),
    ]),
    ...studies.map(({ id, name, created_at }): [string, string] => [
      id,
      words.whatIf.ofRun(name ?? "", words.instant(created_at)),
    ]),
  ];
}

function WhatIf({ source, runs }: { readonly source: string; readonly runs: readonly Run[] }) {
  const words = useWords();
  const { whatIf } = words;
  const { data: origin, error: unread } = useRun(source);
  const { run: fit, result, error } = useOutcome<WhatIfResult>(origin?.proxy_run);
  const action = useAction();
  if (fit && result?.proxy)
    return <Sliders source={source} fit={fit} result={result} proxy={result.proxy} runs={runs} />;

  const fault = <Fault error={action.error ?? unread ?? error} />;
  if (!origin || (origin.proxy_run && (!fit || fit.status === "succeeded")))
    return <Card title={words.loading}>{fault}</Card>;
  const settings = { ...sharedSettings(origin), lang: words.lang };
  const start = () => call("startRun", { body: { command: "what-if", from_runs: [source], settings } });
  const isFitting = fit && isUnderWay(fit);
  return (
    <Card title={isFitting ? whatIf.fitting : whatIf.noProxy} stage={fit?.status}>
      <p>{whatIf.noProxyHint}</p>
      {fit && <RunState run={fit} />}
      {!isFitting && (
        <Button look="main" busy={action.busy} onClick={() => action.start(start)}>
          {whatIf.fit}
        </Button>
      )}
      {fault}
    </Card>
  );
}

export function WhatIfView({ overview }: { readonly overview: Overview }) {
  const words = useWords();
  const { whatIf } = words;
  const sources = sourcesOf(words, overview);
  const chosen = useStore(chosenSource);
  const source = (sources.find(([run]) => run === chosen) ?? sources.at(0))?.[0];
  return (
    <div class="stack">
      <div class="titled">
        <div>
          <h1 tabIndex={-1}>{words.views["what-if"]}</h1>
          <p class="lede">{whatIf.lede}</p>
        </div>
        {source && (
          <Select label={whatIf.source} value={source} options={sources} onChange={(run) => chosenSource.set(run)} />
        )}
      </div>
      {source ? (
        <WhatIf key={source} source={source} runs={overview.runs} />
      ) : (
        <section class="card empty">
          <h2>{whatIf.nothing}</h2>
          <p>{whatIf.nothingHint}</p>
          <a class="button main" href={linkTo("runs")}>
            {words.views.runs}
          </a>
        </section>
      )}
    </div>
  );
}
