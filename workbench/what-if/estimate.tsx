import { estimateAt, type Market, type MarketMove, type RatioProxy } from "../../shared/capital/what-if/proxy.ts";
import type { WhatIfResult } from "../../shared/commands/what-if/result.ts";
import { Chart, COLOURS } from "../parts/chart.tsx";
import { Badge, Card, Headline } from "../parts/layout.tsx";
import { Warnings } from "../parts/problems.tsx";
import { thresholdLines } from "../parts/thresholds.tsx";
import { moneyOf, signed } from "../wording/amounts.ts";
import { useWords } from "../wording/index.ts";
import { NO_MOVE, positionsOf, sizeOf } from "./moves.ts";

interface Props {
  readonly result: WhatIfResult;
  readonly proxy: RatioProxy;
  readonly move: MarketMove;
  /** The one that was last moved. */
  readonly market: Market;
}

/** The estimated ratio over one slider's range. */
function Profile({ result, proxy, move, market }: Props) {
  const words = useWords();
  const title = words.whatIf.profile(words.marketMoves.markets[market]);
  const points = positionsOf(proxy, market).map((size) => {
    const ratio = estimateAt(proxy, { ...move, [market]: size }).solvency_ratio;
    const text = ratio === null ? words.common.noRatio : `≈ ${words.numbers.percent(ratio, 0)}`;
    const isRound = Math.round(size * 1e4) % (market === "equity" ? 1000 : 25) === 0;
    return { label: sizeOf(words, market, size), ratio, text, isRound, isHere: size === move[market] };
  });
  return (
    <>
      <h3>{title}</h3>
      <Chart
        sparse
        labels={points.map(({ label, isRound }) => (isRound ? label : ""))}
        series={[
          {
            type: "line",
            data: points.map(({ ratio }) => ratio),
            notes: points.map(({ text, isHere }) => (isHere ? text : undefined)),
            borderColor: COLOURS.blue,
            borderWidth: 2,
            pointRadius: points.map(({ isHere }) => (isHere ? 6 : 0)),
            pointBackgroundColor: COLOURS.navy,
            pointBorderColor: COLOURS.white,
          },
        ]}
        levels={thresholdLines(words, result.thresholds)}
        tick={words.numbers.chance}
        table={{
          caption: title,
          head: [words.marketMoves.markets[market], words.whatIf.estimate],
          rows: points
            .filter(({ isRound, isHere }) => isRound || isHere)
            .map(({ label, text }) => ({ key: label, cells: [label, text] })),
        }}
      />
    </>
  );
}

export function EstimateCard(props: Props) {
  const words = useWords();
  const { whatIf, common, numbers } = words;
  const { result, proxy, move } = props;
  const [base, now] = [NO_MOVE, move].map((at) => estimateAt(proxy, at));
  const money = moneyOf(words, result, Math.max(Math.abs(base.own_funds), base.scr));
  const { solvency_ratio: ratioError, points } = proxy.error;
  const amount = (label: string, key: "scr" | "own_funds") => (
    <Headline
      label={label}
      value={`≈ ${money.text(now[key])}`}
      notes={[
        whatIf.error(money.error(proxy.error[key].rms)),
        whatIf.from(money.change(now[key] - base[key]), money.text(base[key])),
      ]}
    />
  );
  const [ratio, before] = [now.solvency_ratio, base.solvency_ratio];
  return (
    <Card title={whatIf.estimated} aside={<Badge tone="warn">{whatIf.estimate}</Badge>}>
      <dl class="headlines">
        <Headline
          label={common.ratioNames[proxy.basis]}
          value={<output>{ratio === null ? <small>{common.noRatio}</small> : `≈ ${numbers.percent(ratio, 0)}`}</output>}
          notes={[
            ratioError !== null && whatIf.error(words.points(ratioError.rms)),
            ratio !== null &&
              before !== null &&
              whatIf.from(signed(words.points(ratio - before)), numbers.percent(before)),
          ]}
        />
        {amount(common.scr, "scr")}
        {amount(common.eligibleOwnFunds, "own_funds")}
      </dl>
      {proxy.ranges[props.market] && <Profile {...props} />}
      <p class="note">
        {whatIf.measured(points, ratioError ? words.points(ratioError.worst) : money.error(proxy.error.scr.worst))}{" "}
        {common.ratioDefined(proxy.basis)}
      </p>
      <Warnings warnings={result.warnings} />
    </Card>
  );
}
