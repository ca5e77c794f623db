import { type Closing, type Fund, kindOf } from "../api/resources.ts";
import { Amount, fundsName, intervalOf, moneyFor, Ratio } from "../parts/figures.tsx";
import { Badge, Card, Table } from "../parts/layout.tsx";
import { ReportLink } from "../parts/run-state.tsx";
import { useStore } from "../store.ts";
import { useWords } from "../wording/index.ts";
import { SignOffButton, SignOffDialog, signing } from "./sign-off.tsx";
import { standingOf, TONES } from "./standing.ts";

export function ClosingsTable({
  dated,
  funds,
}: {
  readonly dated: readonly Closing[];
  readonly funds: readonly Fund[];
}) {
  const words = useWords();
  const { closings, common } = words;
  const confirming = useStore(signing);
  const latest = dated[dated.length - 1];
  const [kind, numerator] = [kindOf(latest), fundsName(words, latest)];
  const hasIntervals = dated.some(({ scr }) => scr?.low != null);
  const rows = dated.toReversed().map((closing) => {
    const { date, run, scr, own_funds, own_funds_standard_error: error } = closing;
    const money = moneyFor(words, closing);
    const standing = standingOf(closing);
    const about = common.longDate(date);
    const cells = [
      about,
      <>
        <Ratio figures={closing} />
        {kindOf(closing) !== kind && <small class="under">{common.ratioNames[kindOf(closing)]}</small>}
      </>,
      scr && <Amount money={money} value={scr.value} error={closing.scr_standard_error} />,
      ...(hasIntervals ? [<small key="interval">{intervalOf(words, money, scr)}</small>] : []),
      <>
        {own_funds !== null && <Amount money={money} value={own_funds} error={error} />}
        {fundsName(words, closing) !== numerator && <small class="under">{fundsName(words, closing)}</small>}
      </>,
      <>
        <Badge tone={TONES[standing]}>{closings.standings[standing]}</Badge>
        {Boolean(closing.inconclusive_checks?.length) && <Badge tone="warn">{common.verdicts.inconclusive}</Badge>}
      </>,
      <>
        <SignOffButton closing={closing} />
        <ReportLink run={run} about={about} />
      </>,
    ];
    return { key: date, cells };
  });
  const head = [
    words.date,
    common.ratioNames[kind],
    common.scr,
    ...(hasIntervals ? [words.interval] : []),
    numerator,
    words.status,
    words.actions,
  ];
  return (
    <Card title={closings.all} stage={`${confirming} ${dated.map(standingOf)}`}>
      <Table caption={closings.all} head={head} words={[head.indexOf(words.status)]} rows={rows} />
      <p class="note">{closings.errors}</p>
      {confirming && <SignOffDialog date={confirming} funds={funds} />}
    </Card>
  );
}
