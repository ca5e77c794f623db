import type { ChosenMix, FundAllocation, MixFigures } from "../../../allocation/fund/figures.ts";
import type { Figure } from "../../../capital/balance-sheet.ts";
import type { AllocateResult } from "../../../commands/allocate/result.ts";
import { basisOf, RATIO_NAMES, ratioDefined } from "../../ratio-names.ts";
import { alert, columns, figure, folded, heading, lede, note, type Section, table, total } from "../blocks.ts";
import type { Chart, Point } from "../chart.ts";
import { estimateHeadline, type Headline, headlines, ratioHeadline } from "../headlines.ts";
import type { Content } from "../markup.ts";
import { mixBars } from "../mixes.ts";
import { amount, type Format, labelOf, percent, ratio, signed } from "../numbers.ts";
import { checksHeadline } from "./checks.ts";

const NAMES = ["bonds", "equity", "property", "cash"] as const;

const yearly: Format = (value) => percent(value, 2);
const formatOf = ({ objective }: FundAllocation): Format => (objective === "expected_return" ? yearly : amount);
const ratioOf = ({ solvency_ratio: found }: MixFigures): string =>
  found ? `${percent(found.value)} ± ${percent(found.standard_error)}` : "none";

export function allocationAnswer(result: AllocateResult, allocation: FundAllocation): Content {
  const { best, safest, today, objective, required_ratio } = allocation;
  const shown = best ?? safest ?? today;
  const { value, standard_error } = shown.expected_return;
  const aim: Headline =
    objective === "expected_return"
      ? [
          "Expected return",
          yearly(value),
          standard_error > 0 ? `Standard error ${percent(standard_error, 3)}` : "Of the assets, over a year",
        ]
      : estimateHeadline("Value in force", shown.value_in_force);
  const required = `the required ratio of ${percent(required_ratio)}`;
  return [
    !best && alert(`No mix was found within the limits that reaches ${required}.`),
    best?.meets_ratio === false && alert(`On fresh scenarios the chosen mix falls short of ${required}.`),
    headlines([
      aim,
      ratioHeadline(RATIO_NAMES[basisOf(shown)], shown.solvency_ratio),
      estimateHeadline("SCR", shown.scr),
      checksHeadline(result),
    ]),
    note([
      best ? `The best mix for ${required}` : safest ? "The safest mix" : "Today’s mix",
      `, on fresh scenarios that the search never saw. ${ratioDefined(basisOf(shown))}`,
    ]),
  ];
}

function choice(today: MixFigures, chosen: ChosenMix): Content {
  const both = (label: string, cell: (figures: MixFigures) => Content) => [label, cell(today), cell(chosen)];
  const estimate = (figure: Figure | null | undefined, format: Format) =>
    figure ? [format(figure.value), figure.standard_error > 0 && ` ± ${format(figure.standard_error)}`] : "none";
  const { bought, ...booked } = chosen.trades;
  const corridors = Object.entries(chosen.corridors).map(
    ([name, ends]) => `${name} ${ends.map((end) => percent(end)).join(" to ")}`,
  );
  return [
    table(
      ["Share of market value", "Today", "Chosen", "Bought or sold"],
      [
        ...NAMES.map((name) => [...both(labelOf(name), ({ mix }) => percent(mix[name])), signed(bought[name])]),
        [...both("Caps bought, notional", ({ mix }) => amount(mix.cap_notional)), signed(bought.caps)],
        [...both("Term of new bonds, years", ({ mix }) => mix.bond_term), ""],
      ],
    ),
    heading("What it changes"),
    table(
      ["± one standard error", "Today", "Chosen"],
      [
        both("Expected return", (one) => estimate(one.expected_return, yearly)),
        both("Value in force", (one) => estimate(one.value_in_force, amount)),
        both("Own funds", (one) => estimate(one.own_funds, amount)),
        ...(chosen.eligible_own_funds
          ? [both("Eligible own funds", (one) => estimate(one.eligible_own_funds, amount))]
          : []),
        both("SCR", (one) => estimate(one.scr, amount)),
        total(...both(RATIO_NAMES[basisOf(today)], (one) => estimate(one.solvency_ratio, percent))),
      ],
    ),
    note(`The corridors that keep this mix: ${corridors.join(", ")}.`),
    folded(
      "The trades in the books",
      columns(
        table(
          [],
          Object.entries(booked).map(([key, value]) => [labelOf(key), amount(value)]),
        ),
      ),
    ),
  ];
}

function frontierChart({ frontier, objective, today, best, tried, required_ratio }: FundAllocation): Chart {
  const points = (mixes: readonly MixFigures[]) =>
    mixes.flatMap((one): Point[] => (one.solvency_ratio ? [[one.solvency_ratio.value, one[objective].value]] : []));
  // A mix with almost no SCR would squeeze the frontier into a corner.
  const farthest = 1.25 * Math.max(required_ratio, ...points([today, ...frontier]).map(([x]) => x));
  const cloud = tried.flatMap(({ solvency_ratio: x, objective: y }): Point[] =>
    x !== null && Math.abs(x) <= farthest ? [[x, y]] : [],
  );
  return {
    x: { label: RATIO_NAMES[basisOf(today)], unit: "percent" },
    y: { label: labelOf(objective), unit: objective === "expected_return" ? "percent" : "amount" },
    marks: [
      { dots: cloud, shape: "speck", tone: "grey", name: "Tried by the search" },
      { rule: "x", at: required_ratio, dash: "dashed", tone: "navy", name: "Required ratio" },
      { line: points(frontier), tone: "blue" },
      { dots: points(frontier.filter((one) => one.meets_ratio)), tone: "navy", name: "Frontier" },
      {
        dots: points(frontier.filter((one) => !one.meets_ratio)),
        shape: "ring",
        tone: "navy",
        name: "Short of its own ratio",
      },
      { dots: points([today]), shape: "disc", tone: "orange", name: "Today" },
      { dots: points(best ? [best] : []), shape: "halo", tone: "navy", name: "Chosen" },
    ],
  };
}

function frontier(allocation: FundAllocation): Content {
  const { frontier: points, objective, today } = allocation;
  if (points.length === 0) return false;
  const format = formatOf(allocation);
  const figures = (one: MixFigures) => [ratioOf(one), format(one[objective].value), amount(one.scr.value)];
  const rows = points.map((one) => [
    percent(one.required_ratio),
    ...figures(one),
    ratio(one.search.solvency_ratio),
    format(one.search.objective),
  ]);
  const mix = (label: string, { mix }: MixFigures) => ({
    label,
    shares: mix,
    others: [mix.bond_term, amount(mix.cap_notional)],
  });
  return [
    lede(
      `The highest ${labelOf(objective).toLowerCase()} that was found for each ${RATIO_NAMES[basisOf(today)].toLowerCase()}.`,
    ),
    figure(
      [frontierChart(allocation)],
      "The search values its mixes roughly, on its own scenarios, so some may lie above the frontier. Those far to the right are left out.",
      table(
        ["Required ratio", "Ratio", labelOf(objective), "SCR", "Ratio that the search forecast", "Aim in the search"],
        [["Today", ...figures(today), "", ""], ...rows],
      ),
    ),
    heading("The mixes along it"),
    mixBars(
      ["Ratio", "Bond term", "Cap notional"],
      [{ ...mix("Today", today), total: true }, ...points.map((one) => mix(ratioOf(one), one))],
    ),
  ];
}

export function allocationSections(allocation: FundAllocation): Section[] {
  const chosen = allocation.best ?? allocation.safest;
  return [
    {
      title: allocation.best ? "The chosen mix" : "The safest mix",
      body: () => chosen && choice(allocation.today, chosen),
    },
    { title: "Efficient frontier", body: () => frontier(allocation) },
  ];
}
