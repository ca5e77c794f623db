import { useState } from "preact/hooks";
import type { StepName, Walk } from "../../shared/capital/movement/figures.ts";
import type { MovementResult } from "../../shared/commands/movement/result.ts";
import { ratioKindOf } from "../../shared/report/ratio-names.ts";
import { Chart, COLOURS } from "../parts/chart.tsx";
import { Switch } from "../parts/controls.tsx";
import { moneyOf, signed } from "../wording/amounts.ts";
import { useWords, type Words } from "../wording/index.ts";

/** One figure's walk, with the way in which it is written. */
interface Shown {
  readonly label: string;
  readonly title: string;
  readonly walk: Walk;
  readonly scaled: (value: number) => number;
  readonly level: (value: number) => string;
  /** Of a step or an error, which for a ratio is in points. */
  readonly gap: (value: number) => string;
  readonly tick: (scaled: number) => string;
}

function walksOf(words: Words, result: MovementResult): Shown[] {
  const { common, numbers } = words;
  const { solvency_ratio, scr, own_funds, eligible_own_funds } = result;
  const amounts = (label: string, walk: Walk): Shown => {
    const { scaled, digits, titled } = moneyOf(words, result, walk.opening.value);
    return { label, title: titled(label), walk, scaled, level: digits, gap: digits, tick: numbers.parameter };
  };
  const ratio = (walk: Walk): Shown => ({
    label: words.closings.movement.ratio,
    title: words.closings.movement.inPoints(common.ratioNames[ratioKindOf(result, result)]),
    walk,
    scaled: (value) => value,
    level: (value) => numbers.percent(value),
    gap: (value) => numbers.fixed(100 * value, 1),
    tick: numbers.chance,
  });
  return [
    ...(solvency_ratio ? [ratio(solvency_ratio)] : []),
    eligible_own_funds ? amounts(common.eligibleOwnFunds, eligible_own_funds) : amounts(common.ownFunds, own_funds),
    ...(scr ? [amounts(common.scr, scr)] : []),
  ];
}

const LINE_LETTERS = 14;
const wrapped = (label: string): string[] =>
  label.match(new RegExp(`\\S.{0,${LINE_LETTERS - 1}}(?= |$)|\\S+`, "g")) ?? [];

export function Waterfall({ result }: { readonly result: MovementResult }) {
  const words = useWords();
  const said = words.closings.movement;
  const [chosen, choose] = useState("0");
  const walks = walksOf(words, result);
  const { title, walk, scaled, level, gap, tick } = walks[Number(chosen)];

  let reached = walk.opening.value;
  const steps = Object.entries(walk.steps).map(([name, { value, standard_error }]) => {
    const span = [reached, reached + value];
    reached += value;
    const colour = value < 0 ? COLOURS.orange : COLOURS.blue;
    return { label: words.movement.steps[name as StepName], span, text: signed(gap(value)), standard_error, colour };
  });
  const levels = [walk.opening.value, ...steps.map(({ span }) => span[1])];
  const [lowest, highest] = [Math.min(...levels), Math.max(...levels)];
  // The ends are cut short, or the steps between them would be too small to see.
  const floor = lowest <= 0 ? 0 : Math.max(0, lowest - (highest - lowest || lowest) / 2);
  const end = (label: string, { value, standard_error }: Walk["opening"]) => ({
    label,
    span: [0, value],
    text: level(value),
    standard_error,
    colour: COLOURS.navy,
  });
  const bars = [
    end(words.day(result.opening_date), walk.opening),
    ...steps,
    end(words.day(result.valuation_date), walk.closing),
  ];
  return (
    <>
      <div class="titled">
        <h3>{title}</h3>
        <Switch
          label={said.figure}
          value={chosen}
          options={walks.map(({ label }, i) => [String(i), label])}
          onChange={choose}
        />
      </div>
      <Chart
        labels={bars.map(({ label }) => wrapped(label))}
        floor={floor > 0 ? scaled(floor) : undefined}
        series={[
          {
            type: "bar",
            data: bars.map(({ span: [from, to] }) => [scaled(from), scaled(to)]),
            notes: bars.map(({ text }) => text),
            subNotes: bars.map(({ standard_error }) => `± ${gap(standard_error)}`),
            backgroundColor: bars.map(({ colour }) => colour),
            minBarLength: 2,
            maxBarThickness: 72,
          },
        ]}
        tick={tick}
        legend={[
          ["blue", said.rise],
          ["orange", said.fall],
        ]}
        table={{
          caption: title,
          head: [words.movement.step, said.value, words.common.standardError],
          rows: bars.map(({ label, text, standard_error }, key) => ({
            key,
            cells: [label, text, gap(standard_error)],
          })),
        }}
      />
      <p class="note">
        {words.movement.errors} {floor > 0 && words.movement.notFromZero} {said.revalued}
      </p>
    </>
  );
}
