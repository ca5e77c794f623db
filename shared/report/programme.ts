import { TOLERANCE } from "../allocation/programme/branch-and-bound.ts";
import { type AssetClass, CLASSES } from "../allocation/programme/programme.ts";
import type { AssessedMix, ProgrammeAnswer } from "../allocation/programme/solve.ts";
import type { SolvencyOneMargin } from "../allocation/programme/solvency-one.ts";
import type { ProgrammeResult } from "../commands/allocate/result.ts";
import { amount, percent, row } from "./format.ts";

const CLASS_LABELS: Readonly<Record<AssetClass, string>> = {
  bonds: "Bonds",
  equity: "Equity",
  property: "Property",
  hedge_funds: "Hedge funds",
  cash: "Cash",
};

const MIX_LABELS = { best: "Best", safest: "Safest", solvency_1_best: "Solvency I", current: "Current" } as const;

/** The mixes that an answer holds, in the order in which they are shown. */
export function mixesOf(answer: ProgrammeAnswer) {
  return (Object.keys(MIX_LABELS) as (keyof typeof MIX_LABELS)[]).flatMap((key) => {
    const mix = answer[key];
    return mix ? [{ key, label: MIX_LABELS[key], mix }] : [];
  });
}

const limitOf = ({ ruin_limit }: ProgrammeAnswer) => `${Number((100 * ruin_limit).toPrecision(9))}%`;
const ruin = (probability: number) => percent(probability, 3);
const money = (value: number) => (Math.abs(value) < 10 ? value.toFixed(4) : amount(value));

/** The answer, and how far it can be relied on. */
export function programmeVerdict(answer: ProgrammeAnswer): string[] {
  const { best, safest, genetic, return_bound, scenarios } = answer;
  const goal = `ruin under ${limitOf(answer)}`;
  const where = scenarios ? `on ${amount(scenarios)} scenarios` : "in closed form";
  if (!best) {
    const needed = safest?.assets_needed;
    return [
      answer.status === "infeasible"
        ? `Infeasible: no mix within the investment limits keeps ${goal}, ${where}.`
        : `No feasible mix was found: none that the search tried keeps ${goal}, ${where}. That is no proof.`,
      ...(needed ? [`The safest mix found needs assets of ${money(needed)}, against ${money(answer.assets)}.`] : []),
    ];
  }
  const gap = (return_bound ?? 0) - best.mean_return;
  const quality = genetic
    ? `It is a good mix, not a proven optimum: the best after ${genetic.generations.length - 1} generations of ${amount(genetic.survivors)}.`
    : gap <= TOLERANCE * 1.001
      ? "It is the optimum: no such mix earns 0.01 basis point more."
      : `The search stopped early: no such mix earns ${(Math.ceil(1e6 * gap) / 100).toFixed(2)} basis points more.`;
  return [`The best mix with ${goal} has a mean return of ${percent(best.mean_return, 2)}, ${where}.`, quality];
}

function marginLines({ non_life, life, required, available, cover }: SolvencyOneMargin): string[] {
  const line = (label: string, value: number | undefined) => (value === undefined ? [] : [row(label, money(value))]);
  return [
    "",
    "Solvency I margin, the same for every mix",
    ...line("Non-life, on premiums", non_life?.premium_index),
    ...line("Non-life, on claims", non_life?.claims_index),
    ...line("Life, on reserves", life?.on_reserves),
    ...line("Life, on capital at risk", life?.on_capital_at_risk),
    ...line("Required", required),
    ...line("Available", available),
    ...(cover === undefined ? [] : [row("Cover", percent(cover, 0))]),
  ];
}

export function programmeSummary({ name, valuation_date, programme: answer }: ProgrammeResult): string[] {
  const mixes = mixesOf(answer);
  const cells = (label: string, texts: string[]) =>
    `  ${label.padEnd(28)}${texts.map((text) => ` ${text.padStart(15)}`).join("")}`;
  const line = (label: string, show: (mix: AssessedMix) => string) =>
    cells(
      label,
      mixes.map(({ mix }) => show(mix)),
    );
  const fresh = (label: string, show: (figures: NonNullable<AssessedMix["fresh"]>) => string) =>
    line(label, (mix) => (mix.fresh ? show(mix.fresh) : ""));
  return [
    `${name}, at ${valuation_date}`,
    ...programmeVerdict(answer),
    "",
    cells(
      "",
      mixes.map(({ label }) => label),
    ),
    ...CLASSES.map((asset) => line(CLASS_LABELS[asset], ({ weights }) => percent(weights[asset], 2))),
    line("Mean return", (mix) => percent(mix.mean_return, 3)),
    line("Volatility", (mix) => percent(mix.volatility, 2)),
    line("Probability of ruin", (mix) => ruin(mix.ruin_probability)),
    line(`Assets needed for ${limitOf(answer)}`, (mix) =>
      mix.assets_needed ? money(mix.assets_needed) : "none suffice",
    ),
    ...(answer.fresh_scenarios
      ? [
          "",
          `On ${amount(answer.fresh_scenarios)} fresh scenarios`,
          fresh("Mean return", ({ mean_return }) => percent(mean_return.value, 3)),
          fresh("  standard error", ({ mean_return }) => percent(mean_return.standard_error, 3)),
          fresh("Probability of ruin", ({ ruin_probability }) => ruin(ruin_probability.value)),
          fresh("  standard error", ({ ruin_probability }) => ruin(ruin_probability.standard_error)),
        ]
      : []),
    "",
    "The Solvency I mix is the best under the investment limits alone.",
    ...(answer.current?.within_limits === false ? ["The current mix is outside those limits."] : []),
    ...(answer.solvency_1_margin ? marginLines(answer.solvency_1_margin) : []),
  ];
}
