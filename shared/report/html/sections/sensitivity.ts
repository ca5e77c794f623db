import type { Figure } from "../../../capital/balance-sheet.ts";
import type { KeyFigures, SensitivityCase } from "../../../capital/sensitivity/figures.ts";
import type { SensitivityResult } from "../../../commands/sensitivity/result.ts";
import { basisOf, RATIO_NAMES, ratioDefined } from "../../ratio-names.ts";
import { type Bar, bars, figure, folded, heading, lede, note, type Section, table } from "../blocks.ts";
import type { Chart } from "../chart.ts";
import { estimateHeadline, headlines, ratioHeadline } from "../headlines.ts";
import { type Content, html } from "../markup.ts";
import { amount, type Format, fixed, percent, signed } from "../numbers.ts";
import { checksHeadline } from "./checks.ts";

interface Measure {
  readonly key: Exclude<keyof KeyFigures, "central_own_funds">;
  readonly title: string;
  readonly level: Format;
  readonly change: Format;
}

const inAmounts = { level: amount, change: amount };
const measuresOf = (base: KeyFigures): Measure[] => [
  {
    key: "solvency_ratio",
    title: RATIO_NAMES[basisOf(base)],
    level: percent,
    change: (gap) => `${fixed(100 * gap, 1)} points`,
  },
  { key: "scr", title: "SCR", ...inAmounts },
  { key: "eligible_own_funds", title: "Eligible own funds", ...inAmounts },
  { key: "own_funds", title: "Own funds", ...inAmounts },
  { key: "tvog", title: "Time value of guarantees", ...inAmounts },
];

/** An input with more moves than this is drawn as a curve too. */
const UP_AND_DOWN = 2;

export function sensitivityAnswer(result: SensitivityResult): Content {
  const { solvency_ratio, scr, own_funds, eligible_own_funds, tvog } = result.base;
  return [
    headlines([
      ...(scr
        ? [ratioHeadline(RATIO_NAMES[basisOf(result.base)], solvency_ratio ?? null), estimateHeadline("SCR", scr)]
        : []),
      eligible_own_funds
        ? estimateHeadline("Eligible own funds", eligible_own_funds)
        : estimateHeadline("Own funds", own_funds),
      ...(scr ? [] : [estimateHeadline("Time value of guarantees", tvog)]),
      checksHeadline(result),
    ]),
    note(["These are the figures before any move.", scr && ` ${ratioDefined(basisOf(result.base))}`]),
  ];
}

function byInput(cases: readonly SensitivityCase[]): SensitivityCase[][] {
  return [...new Set(cases.map(({ input }) => input))].map((input) => cases.filter((one) => one.input === input));
}

const moveOf = ({ label }: SensitivityCase): string => label.replace(/(^| )-/, "$1−");

const breakable = (key: string): Content => key.split(/(?<=\.)/).map((part) => html`${part}<wbr>`);

/** The inputs that matter most come first. */
function tornado(cases: readonly SensitivityCase[], { key, level, change }: Measure): Content {
  const reach = (moves: readonly SensitivityCase[]) =>
    Math.max(...moves.map((one) => Math.abs(one.change[key]?.value ?? 0)));
  const bar = (one: SensitivityCase): Bar => {
    const [after, gap] = [one[key], one.change[key]];
    return {
      label: html`${breakable(one.input)} <span class="move">${moveOf(one)}</span>`,
      spans: gap
        ? [{ from: 0, to: gap.value, tone: gap.value > 0 === (key === "scr" || key === "tvog") ? "orange" : "blue" }]
        : [],
      cells: [
        gap ? signed(gap.value, change) : "none",
        gap && change(gap.standard_error),
        after ? level(after.value) : "none",
      ],
    };
  };
  const rows = byInput(cases)
    .sort((a, b) => reach(b) - reach(a))
    .flat()
    .map(bar);
  return bars(["Move", "Change", "Standard error", "After"], rows);
}

function curves(moves: readonly SensitivityCase[], measures: readonly Measure[]): Content {
  const [{ input, kind }] = moves;
  if (moves.length <= UP_AND_DOWN || moves.some((one) => one.kind !== kind)) return false;
  const ordered = moves.toSorted((a, b) => a.size - b.size);
  const panel = ({ key, title }: Measure): Chart => {
    const known = ordered.flatMap((one): (Figure & { size: number })[] =>
      one[key] ? [{ ...one[key], size: one.size }] : [],
    );
    const points = known.map(({ size, value }) => [size, value] as const);
    return {
      x: { label: kind === "to" ? "Value of the input" : "Move", unit: kind === "share" ? "percent" : "plain" },
      y: { label: title, unit: key === "solvency_ratio" ? "percent" : "amount" },
      marks: [
        {
          band: known.map(({ size, value, standard_error: error }) => [size, value - 2 * error, value + 2 * error]),
          tone: "mist",
          name: "Two standard errors",
        },
        { line: points, tone: "navy" },
        { dots: points, tone: "navy", name: "Valued" },
      ],
    };
  };
  const cell = (one: SensitivityCase, { key, level }: Measure) => (one[key] ? level(one[key].value) : "none");
  const rows = ordered.map((one) => [moveOf(one), ...measures.map((measure) => cell(one, measure))]);
  return [
    heading(input),
    figure(
      measures.map(panel),
      "Every other input is held.",
      table(["Move", ...measures.map(({ title }) => title)], rows),
    ),
  ];
}

function spreadChanges({ spread_changes, ...one }: SensitivityCase): Content {
  const ratings = Object.entries(spread_changes ?? {});
  if (ratings.length === 0) return false;
  const rows = ratings[0][1].map((_, i) => [i + 1, ...ratings.map(([, gaps]) => fixed(1e4 * gaps[i], 1))]);
  return folded(
    `Change in spreads, bp: ${one.input} ${moveOf(one)}`,
    table(["Term", ...ratings.map(([rating]) => rating)], rows),
  );
}

export function sensitivitySections({ base, cases }: SensitivityResult): Section[] {
  const measures = measuresOf(base).filter(({ key }) => base[key]);
  const ranges = () => {
    const drawn = byInput(cases).map((moves) => curves(moves, measures));
    return drawn.some(Boolean) && drawn;
  };
  const tornadoes = () => [
    lede("One input moves at a time, on the same random numbers. Orange marks a change for the worse."),
    measures.map((measure) => [heading(measure.title), tornado(cases, measure)]),
    cases.map(spreadChanges),
  ];
  return [
    { title: "What each move changes", body: tornadoes },
    { title: "Over a range", body: ranges },
  ];
}
