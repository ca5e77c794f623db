import type { AssessedMix, ProgrammeAnswer } from "../../../allocation/programme/solve.ts";
import type { ProgrammeResult } from "../../../commands/allocate/result.ts";
import { mixesOf, programmeVerdict } from "../../programme.ts";
import { alert, columns, figure, heading, lede, note, type Section, table } from "../blocks.ts";
import type { Chart } from "../chart.ts";
import { headlines } from "../headlines.ts";
import type { Content } from "../markup.ts";
import { mixBars } from "../mixes.ts";
import { amount, chance, fixed, percent } from "../numbers.ts";
import { checksHeadline } from "./checks.ts";

/** A programme may be stated for assets of 1. */
const money = (value: number): string => (Math.abs(value) < 10 ? fixed(value, 4) : amount(value));

export function programmeAnswer(result: ProgrammeResult): Content {
  const { best, safest, solvency_1_best, ruin_limit } = result.programme;
  const mix = best ?? safest ?? solvency_1_best;
  const whose = `Of the ${best ? "best" : safest ? "safest" : "Solvency I"} mix`;
  const verdict = programmeVerdict(result.programme).join(" ");
  return [
    !best && alert(verdict),
    headlines([
      ["Mean return", percent(mix.mean_return, 2), whose],
      ["Probability of ruin", percent(mix.ruin_probability, 3), `Against a limit of ${chance(ruin_limit)}`],
      ["Volatility", percent(mix.volatility, 2), whose],
      checksHeadline(result),
    ]),
    best && lede(verdict),
  ];
}

function mixes(answer: ProgrammeAnswer): Content {
  const all = mixesOf(answer);
  const line = (label: string, cell: (mix: AssessedMix) => Content) => [label, ...all.map(({ mix }) => cell(mix))];
  const fresh = (label: string, key: keyof NonNullable<AssessedMix["fresh"]>) =>
    line(label, ({ fresh }) => fresh && `${percent(fresh[key].value, 3)} ± ${percent(fresh[key].standard_error, 3)}`);
  return [
    mixBars(
      ["Mix"],
      all.map(({ label, mix }) => ({ label, shares: mix.weights })),
    ),
    heading("Return and risk"),
    table(
      ["", ...all.map(({ label }) => label)],
      [
        line("Mean return", (mix) => percent(mix.mean_return, 3)),
        line("Volatility", (mix) => percent(mix.volatility, 2)),
        line("Probability of ruin", (mix) => percent(mix.ruin_probability, 3)),
        line("Assets needed", (mix) => (mix.assets_needed ? money(mix.assets_needed) : "none suffice")),
        line("Within the investment limits", (mix) => (mix.within_limits ? "yes" : "no")),
        ...(answer.fresh_scenarios
          ? [fresh("Mean return, fresh scenarios", "mean_return"), fresh("Ruin, fresh scenarios", "ruin_probability")]
          : []),
      ],
    ),
    note([
      `Today’s assets are ${money(answer.assets)}. The Solvency I mix is the best under the investment limits alone.`,
      answer.fresh_scenarios
        ? ` The search never saw the ${amount(answer.fresh_scenarios)} fresh scenarios; ± is one standard error.`
        : "",
    ]),
  ];
}

function generations({ genetic }: ProgrammeAnswer): Content {
  if (!genetic?.generations.length) return false;
  const all = genetic.generations;
  const chart: Chart = {
    x: { label: "Generation", unit: "whole" },
    y: { label: "Mean return", unit: "percent" },
    marks: [
      {
        band: all.map(({ generation, minimum, maximum }) => [generation, minimum, maximum]),
        tone: "mist",
        name: "Worst to best",
      },
      { line: all.map(({ generation, mean }) => [generation, mean]), tone: "navy", name: "Mean of the population" },
    ],
  };
  const rows = all.map((one) => [
    one.generation,
    ...[one.minimum, one.mean, one.maximum].map((value) => percent(value, 3)),
  ]);
  return figure(
    [chart],
    `Of ${amount(genetic.draws)} mixes drawn at random, ${amount(genetic.survivors)} were under the limit on ruin.`,
    table(["Generation", "Worst", "Mean", "Best"], rows),
  );
}

function margin({ solvency_1_margin: margin }: ProgrammeAnswer): Content {
  if (!margin) return false;
  const { non_life, life, required, available, cover } = margin;
  const lines = (amounts: Record<string, number | undefined>) =>
    Object.entries(amounts).flatMap(([label, value]) => (value === undefined ? [] : [[label, money(value)]]));
  const bases = lines({
    "Non-life, on premiums": non_life?.premium_index,
    "Non-life, on claims": non_life?.claims_index,
    "Life, on reserves": life?.on_reserves,
    "Life, on capital at risk": life?.on_capital_at_risk,
  });
  const totals = [
    ...lines({ Required: required, Available: available }),
    ...(cover === undefined ? [] : [["Cover", percent(cover, 0)]]),
  ];
  return [
    lede("It is the same for every mix."),
    columns(table(["Basis", "Amount"], bases), table(["Margin", ""], totals)),
  ];
}

export function programmeSections(answer: ProgrammeAnswer): Section[] {
  return [
    { title: "The mixes", body: () => mixes(answer) },
    { title: "The genetic search", body: () => generations(answer) },
    { title: "Solvency I margin", body: () => margin(answer) },
  ];
}
