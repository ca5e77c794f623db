import { useState } from "preact/hooks";
import { estimateAt, MARKETS, type MarketMove, type RatioProxy } from "../../shared/capital/what-if/proxy.ts";
import type { WhatIfResult } from "../../shared/commands/what-if/result.ts";
import { call } from "../api/client.ts";
import { useOutcome } from "../api/follow.ts";
import { useAction, useReading } from "../api/hooks.ts";
import { isUnderWay, type Run, resultOf } from "../api/resources.ts";
import { Button } from "../parts/controls.tsx";
import { Ratio } from "../parts/figures.tsx";
import { Card, Table } from "../parts/layout.tsx";
import { Fault } from "../parts/problems.tsx";
import { ReportLink, RunState, Status } from "../parts/run-state.tsx";
import { useWords } from "../wording/index.ts";
import { EstimateCard } from "./estimate.tsx";
import { isReachable, isSame, moveOf, NO_MOVE, sizeOf } from "./moves.ts";
import { Slider } from "./slider.tsx";

interface Exact {
  readonly run: Run;
  readonly move: MarketMove;
}

/** A run's own `figures` are those before the move. Those after it are in its result alone. */
function ExactRatio({ run }: { readonly run: string }) {
  const { data, error } = useReading(run, () => resultOf<WhatIfResult>(run));
  if (!data?.exact) return <Fault error={error} />;
  const { value = null, standard_error } = data.exact.solvency_ratio ?? {};
  return <Ratio figures={{ solvency_ratio: value, solvency_ratio_standard_error: standard_error }} />;
}

function ExactRuns({ exacts, proxy }: { readonly exacts: readonly Exact[]; readonly proxy: RatioProxy }) {
  const words = useWords();
  const { whatIf } = words;
  const rows = exacts.map(({ run, move }) => {
    const sizes = MARKETS.map((market) => sizeOf(words, market, move[market]));
    const estimate = isReachable(proxy, move) ? estimateAt(proxy, move).solvency_ratio : null;
    const cells = [
      words.instant(run.created_at),
      ...sizes,
      estimate !== null && `≈ ${words.numbers.percent(estimate)}`,
      run.figures ? <ExactRatio run={run.id} /> : <Status status={run.status} />,
      run.figures && <ReportLink run={run.id} about={sizes.join(", ")} />,
    ];
    return { key: run.id, cells };
  });
  const markets = MARKETS.map((market) => words.marketMoves.markets[market]);
  const head = [words.studies.started, ...markets, whatIf.estimate, whatIf.exact, words.actions];
  return (
    <Card title={whatIf.exactRuns}>
      <Table caption={whatIf.exactRuns} head={head} rows={rows} />
    </Card>
  );
}

/** What the exact run shares with the proxy's, so that both start from the same figures. */
export const sharedSettings = ({ settings: { seed, paths, regime, pooling }, figures }: Run) => ({
  seed,
  paths: figures?.paths ?? paths,
  regime,
  pooling,
});

interface Props {
  readonly source: string;
  /** The run that fitted the proxy. */
  readonly fit: Run;
  readonly result: WhatIfResult;
  readonly proxy: RatioProxy;
  readonly runs: readonly Run[];
}

export function Sliders({ source, fit, result, proxy, runs }: Props) {
  const words = useWords();
  const { whatIf } = words;
  const [move, setMove] = useState(NO_MOVE);
  const [market, setMarket] = useState(MARKETS.find((one) => proxy.ranges[one]) ?? MARKETS[0]);
  const [started, setStarted] = useState<Run>();
  const action = useAction();

  const known = started && !runs.some(({ id }) => id === started.id) ? [started, ...runs] : runs;
  const exacts = known.flatMap((run) => {
    const its = String(run.from_runs) === source && moveOf(run);
    return its ? [{ run, move: its }] : [];
  });
  const found = exacts.find((exact) => isSame(exact.move, move))?.run;
  const { run, result: valued, error } = useOutcome<WhatIfResult>(found?.id);
  const ratio = valued?.exact?.solvency_ratio;
  const runExactly = async () => {
    const settings = { ...sharedSettings(fit), ...move, lang: words.lang };
    setStarted(await call("startRun", { body: { command: "what-if", from_runs: [source], settings } }));
  };
  const { status } = run ?? found ?? {};
  const canStart = !status || !(isUnderWay({ status }) || status === "succeeded");
  return (
    <>
      <div class="beside">
        <Card title={whatIf.moves} stage={status}>
          {MARKETS.map((one) => (
            <Slider
              key={one}
              proxy={proxy}
              market={one}
              value={move[one]}
              onChange={(size) => {
                setMove({ ...move, [one]: size });
                setMarket(one);
              }}
            />
          ))}
          <p class="note">{words.marketMoves.held}</p>
          <div class="buttons">
            {canStart && (
              <Button look="main" busy={action.busy} onClick={() => action.start(runExactly)}>
                {whatIf.runExact}
              </Button>
            )}
            <Button onClick={() => setMove(NO_MOVE)}>{whatIf.reset}</Button>
          </div>
          <Fault error={action.error ?? error} />
          {run && <RunState run={run} />}
          <div class="stack" aria-live="polite">
            {ratio && (
              <p class="notice good">
                {whatIf.exactIs(words.numbers.percent(ratio.value), words.points(ratio.standard_error))}
              </p>
            )}
          </div>
        </Card>
        <EstimateCard result={result} proxy={proxy} move={move} market={market} />
      </div>
      {exacts.length > 0 && <ExactRuns exacts={exacts} proxy={proxy} />}
    </>
  );
}
