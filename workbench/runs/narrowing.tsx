import type { FollowedRun } from "../api/resources.ts";
import { Chart, COLOURS } from "../parts/chart.tsx";
import type { Money } from "../wording/amounts.ts";
import { useWords } from "../wording/index.ts";

export interface Interval {
  /** The round after which it was known. */
  readonly round: number;
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

export function intervalsOf({ rounds, figures }: FollowedRun): Interval[] {
  const known = rounds.flatMap(({ scr }, i) => (scr ? [{ round: i, ...scr }] : []));
  const { value, low, high } = figures?.scr ?? {};
  return value == null || low == null || high == null ? known : [...known, { round: rounds.length, value, low, high }];
}

export const halfWidthOf = ({ value, low, high }: Interval): number | undefined =>
  value > 0 ? (high - low) / 2 / value : undefined;

export function Narrowing({ intervals, money }: { readonly intervals: readonly Interval[]; readonly money: Money }) {
  const words = useWords();
  const { studies, numbers } = words;
  const line = (key: keyof Interval) => intervals.map((interval) => money.scaled(interval[key]));
  const widths = intervals
    .map(halfWidthOf)
    .map((width) => (width === undefined ? "" : `± ${numbers.percent(width, 2)}`));
  const edge = {
    type: "line",
    borderColor: COLOURS.pale,
    borderWidth: 1,
    pointRadius: 2,
    pointBackgroundColor: COLOURS.pale,
  } as const;
  const title = money.titled(studies.narrowing);
  return (
    <>
      <h3>{title}</h3>
      <Chart
        labels={intervals.map(({ round }) => String(round))}
        xTitle={studies.afterRound}
        series={[
          {
            type: "line",
            data: line("value"),
            borderColor: COLOURS.navy,
            backgroundColor: COLOURS.navy,
            borderWidth: 2,
          },
          {
            ...edge,
            data: line("high"),
            notes: widths.length <= 10 ? widths : [],
            fill: "+1",
            backgroundColor: COLOURS.mist,
          },
          { ...edge, data: line("low") },
          {
            type: "bar",
            data: intervals.map(({ low, high }) => [money.scaled(low), money.scaled(high)]),
            backgroundColor: COLOURS.pale,
            barThickness: 3,
          },
        ]}
        tick={numbers.parameter}
        table={{
          caption: title,
          head: [studies.afterRound, words.common.scr, words.interval, studies.halfWidth],
          rows: intervals.map(({ round, value, low, high }, i) => ({
            key: round,
            cells: [round, money.digits(value), words.between(money.digits(low), money.digits(high)), widths[i]],
          })),
        }}
      />
    </>
  );
}
