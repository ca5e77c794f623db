import { linkTo } from "../address.ts";
import { useRun } from "../api/follow.ts";
import { chosenFund, type Overview } from "../api/overview.ts";
import { type Batch, type Closing, isUnderWay, kindOf } from "../api/resources.ts";
import { CurveOutcomes, DropZone, Picker } from "../intake/drop-zone.tsx";
import { Select } from "../parts/controls.tsx";
import { FigureHeadlines } from "../parts/figures.tsx";
import { Headline } from "../parts/layout.tsx";
import { Message, Warnings } from "../parts/problems.tsx";
import { Verdict } from "../parts/thresholds.tsx";
import { useWords } from "../wording/index.ts";
import { ClosingsTable } from "./closings-table.tsx";
import { CapitalChart, RatioChart } from "./history-charts.tsx";
import { MovementCard } from "./movement.tsx";
import { SignOffButton } from "./sign-off.tsx";
import { byDate, counts, isComparable, standingOf, TONES } from "./standing.ts";

function Steps() {
  return (
    <ol class="steps">
      {useWords().closings.welcome.steps.map(({ title, text }) => (
        <li key={title}>
          <h2>{title}</h2>
          <p>{text}</p>
        </li>
      ))}
    </ol>
  );
}

function Welcome({ overview }: { readonly overview: Overview }) {
  const { welcome } = useWords().closings;
  return (
    <div class="welcome stack">
      <h1 tabIndex={-1}>{welcome.title}</h1>
      <p class="lede">{welcome.lede}</p>
      <Steps />
      <CurveOutcomes />
      <DropZone withExample={overview.runs.length === 0} />
    </div>
  );
}

function Unfinished({ batch, fund }: { readonly batch: Batch; readonly fund: string }) {
  const { closings } = useWords();
  const { date, status } = batch;
  const own = batch.funds.find((one) => one.fund === fund);
  if (status === "waiting") {
    return (
      <div class="notice warn">
        {closings.waiting(date)} <Picker>{closings.addCurve}</Picker>
      </div>
    );
  }
  // The closing of several companies may have failed for another one.
  if (own?.status === "succeeded" || (!own && batch.funds.length > 0 && !isUnderWay(batch))) return null;
  const reason = own?.reason ?? batch.failure?.message;
  return (
    <div class={`notice ${isUnderWay(batch) ? "busy" : "bad"}`}>
      <span>
        {isUnderWay(batch) ? closings.underWay(date) : closings.stopped(date)} {reason && <Message text={reason} />}
      </span>
      {own?.run && <a href={linkTo("runs", own.run)}>{closings.seeRun}</a>}
    </div>
  );
}

function Latest({ closings }: { readonly closings: readonly Closing[] }) {
  const words = useWords();
  const latest = closings[closings.length - 1];
  const before = closings.at(-2);
  const { data: run } = useRun(latest.run);
  const standing = standingOf(latest);
  const signed = closings.filter(({ signed_off }) => signed_off).length;
  const isAlike = before && isComparable(before, latest);
  return (
    <div class="card">
      <Verdict figures={latest} />
      <dl class="headlines">
        <FigureHeadlines figures={latest} before={isAlike ? before : undefined} />
        <Headline
          label={words.closings.signOffState}
          value={<span class={`word ${TONES[standing]}`}>{words.closings.standings[standing]}</span>}
          notes={[words.closings.signedCount(signed, closings.length), <SignOffButton key="sign" closing={latest} />]}
        />
      </dl>
      <p class="note">
        {words.common.ratioDefined(kindOf(latest))}{" "}
        {kindOf(latest) !== "standard-formula" && `${words.board.notRegulatory}.`}
      </p>
      <Warnings warnings={run?.warnings ?? []} />
    </div>
  );
}

export function ClosingsView({ overview }: { readonly overview: Overview }) {
  const said = useWords().closings;
  const { fund, funds, history, unfinished, runs } = overview;
  if (!fund) return <Welcome overview={overview} />;

  const dated = byDate(history);
  const closings = dated.filter(counts);
  const latest = closings.at(-1);
  const companies = funds.map(({ id, name }) => [id, name] as const);
  return (
    <div class="stack">
      <div class="titled">
        <div>
          <h1 tabIndex={-1}>{fund.name}</h1>
          {latest && <p class="lede">{said.latest(latest.date)}</p>}
        </div>
        <div class="fields">
          {funds.length > 1 && (
            <Select label={said.company} value={fund.id} options={companies} onChange={(id) => chosenFund.set(id)} />
          )}
          <a class="button" href={linkTo("runs")}>
            {said.close}
          </a>
        </div>
      </div>
      <CurveOutcomes />
      <div class="stack" aria-live="polite">
        {unfinished.map((batch) => (
          <Unfinished key={batch.id} batch={batch} fund={fund.id} />
        ))}
      </div>
      {dated.length === 0 && <Steps />}
      {latest && <Latest closings={closings} />}
      {closings.length > 1 && (
        <div class="pair">
          <RatioChart closings={closings} />
          <CapitalChart closings={closings} />
        </div>
      )}
      {closings.length > 1 && <MovementCard key={fund.id} closings={closings} runs={runs} />}
      {dated.length > 0 && <ClosingsTable dated={dated} funds={funds} />}
      {closings.length === 1 && <p class="note">{said.movement.needsTwo}</p>}
    </div>
  );
}
