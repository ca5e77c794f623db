import { type Closing, kindOf } from "../api/resources.ts";
import { Chart, COLOURS } from "../parts/chart.tsx";
import { fundsName, intervalOf, moneyFor, Ratio } from "../parts/figures.tsx";
import { Card } from "../parts/layout.tsx";
import { thresholdLines } from "../parts/thresholds.tsx";
import { useWords } from "../wording/index.ts";
import { isComparable, standingOf } from "./standing.ts";

interface Props {
  /** Earliest first, and at least one. */
  readonly closings: readonly Closing[];
}

export function RatioChart({ closings }: Props) {
  const words = useWords();
  const { numbers, closings: said } = words;
  const kind = kindOf(closings[closings.length - 1]);
  const title = words.common.ratioNames[kind];
  // A ratio of another kind is not on the same line.
  const drawn = closings.filter((closing) => kindOf(closing) === kind);
  const ratios = drawn.map(({ solvency_ratio }) => solvency_ratio);
  return (
    <Card title={title}>
      <Chart
        labels={drawn.map(({ date }) => words.day(date))}
        series={[
          {
            type: "line",
            data: ratios,
            notes: ratios.map((ratio) => (ratio === null ? undefined : numbers.percent(ratio, 0))),
            borderColor: COLOURS.navy,
            borderWidth: 2,
            pointRadius: 5,
            pointBorderWidth: 2,
            pointBorderColor: drawn.map(({ signed_off }) => (signed_off ? COLOURS.navy : COLOURS.orange)),
            pointBackgroundColor: drawn.map(({ signed_off }) => (signed_off ? COLOURS.navy : COLOURS.white)),
          },
        ]}
        tick={numbers.chance}
        levels={thresholdLines(words, drawn[drawn.length - 1].thresholds)}
        legend={[
          ["dot", said.standings.signed],
          ["ring", said.standings.unsigned],
        ]}
        table={{
          caption: title,
          head: [words.date, title, words.status],
          words: [2],
          rows: drawn.map((closing) => ({
            key: closing.run,
            cells: [
              words.day(closing.date),
              <Ratio key="ratio" figures={closing} />,
              said.standings[standingOf(closing)],
            ],
          })),
        }}
      />
      {drawn.length < closings.length && <p class="note">{said.otherRatios}</p>}
    </Card>
  );
}

export function CapitalChart({ closings }: Props) {
  const words = useWords();
  const { common } = words;
  const latest = closings[closings.length - 1];
  const money = moneyFor(words, latest);
  const title = money.titled(words.closings.capital);
  const drawn = closings.filter((closing) => isComparable(closing, latest));
  const isFormula = kindOf(latest) === "standard-formula";
  const like = Math.max(latest.own_funds ?? 0, latest.scr?.value ?? 0);
  const bars = (values: (number | null)[], backgroundColor: string) => ({
    type: "bar" as const,
    data: values.map((value) => (value === null ? null : money.scaled(value))),
    notes: values.map((value) => (value === null ? undefined : money.digits(value, money.scaled(like) < 100 ? 1 : 0))),
    backgroundColor,
    borderRadius: 2,
    maxBarThickness: 56,
    categoryPercentage: 0.7,
  });
  return (
    <Card title={title}>
      <Chart
        floor={Math.min(0, ...drawn.map(({ own_funds }) => money.scaled(own_funds ?? 0)))}
        labels={drawn.map(({ date }) => words.day(date))}
        series={[
          bars(
            drawn.map(({ own_funds }) => own_funds),
            COLOURS.pale,
          ),
          bars(
            drawn.map(({ scr }) => scr?.value ?? null),
            COLOURS.navy,
          ),
        ]}
        tick={words.numbers.parameter}
        legend={[
          ["pale", fundsName(words, latest)],
          ["navy", common.scr],
        ]}
        table={{
          caption: title,
          head: [words.date, fundsName(words, latest), common.scr, isFormula ? common.standardError : words.interval],
          rows: drawn.map(({ run, date, own_funds, scr, scr_standard_error: error }) => ({
            key: run,
            cells: [
              words.day(date),
              own_funds !== null && money.digits(own_funds),
              scr && money.digits(scr.value),
              error === undefined ? intervalOf(words, money, scr) : money.digits(error, 2),
            ],
          })),
        }}
      />
    </Card>
  );
}
