import type { ChosenMix } from "../../allocation/fund/figures.ts";
import type { ProgrammeAnswer } from "../../allocation/programme/solve.ts";
import { amount, chance, fixed, labelOf, percent } from "../../report/wording/english.ts";
import type { Translated } from "../../report/wording/language.ts";

/** A programme may be stated for assets of 1. */
const money = (value: number) => (Math.abs(value) < 10 ? fixed(value, 4) : amount(value));
const ruinUnder = ({ ruin_limit, scenarios }: ProgrammeAnswer) => ({
  goal: `ruin under ${chance(ruin_limit)}`,
  where: scenarios ? `on ${amount(scenarios)} scenarios` : "in closed form",
});

const fund = {
  objectives: { expected_return: "Expected return", value_in_force: "Value in force" },
  errorOfReturn: (error: number) => (error > 0 ? `Standard error ${percent(error, 3)}` : "Of the assets, over a year"),
  goal: (ratioName: string, ratio: number, scr: string) => `a ${ratioName.toLowerCase()} of ${chance(ratio)}${scr}`,
  best: (objective: string, goal: string) => `The highest ${objective.toLowerCase()} with at least ${goal}.`,
  infeasible: (goal: string) => `Infeasible: no mix was found within the limits that reaches ${goal}.`,
  misses: (ratio: number) => `On fresh scenarios the chosen mix MISSES the required ratio of ${chance(ratio)}.`,
  shown: { safest: "These are the figures of the safest mix.", today: "These are the figures of today’s mix." },
  fresh: "Every figure is from fresh scenarios, which the search never saw (± one standard error).",

  chosenMix: "The chosen mix",
  safestMix: "The safest mix",
  today: "Today",
  share: "Share of market value",
  bought: "Bought or sold",
  caps: "New caps, notional",
  term: "Term of new bonds, years",
  changes: "What it changes",
  corridors: (corridors: ChosenMix["corridors"]) =>
    `The corridors that keep this mix: ${Object.entries(corridors)
      .map(([name, [low, high]]) => `${name} ${percent(low)} to ${percent(high)}`)
      .join(", ")}.`,
  books: "The trades in the books",
  realisedGains: "Gains less losses realised",
  booked: {
    to_capitalisation_reserve: "to the capitalisation reserve",
    to_profit_sharing_reserve: "to the profit-sharing reserve",
    tax: "paid in tax",
    to_shareholder_capital: "to shareholder capital",
  },
};

const frontier = {
  title: "Efficient frontier",
  highest: (objective: string, ratioName: string) =>
    `The highest ${objective.toLowerCase()} that was found for each ${ratioName.toLowerCase()}.`,
  caption:
    "The search values its mixes roughly, on its own scenarios, so some may lie above the frontier. Those far to the right are left out.",
  tried: "Tried by the search",
  required: "Required ratio",
  met: "Frontier",
  short: "Short of its own ratio",
  chosen: "Chosen",
  ratio: "Ratio",
  searchHead: ["Ratio that the search forecast", "Aim in the search"],
  mixes: "The mixes along it",
  hedgeHead: ["Bond term", "Cap notional"],
  atLeast: "At least",
  shortHedgeHead: ["Term", "Caps"],
  missed: "MISSED",
};

const programme = {
  best(answer: ProgrammeAnswer, meanReturn: number) {
    const { goal, where } = ruinUnder(answer);
    return `The best mix with ${goal} has a mean return of ${percent(meanReturn, 2)}, ${where}.`;
  },
  unsolved(answer: ProgrammeAnswer) {
    const { goal, where } = ruinUnder(answer);
    return answer.status === "infeasible"
      ? `Infeasible: no mix within the investment limits keeps ${goal}, ${where}.`
      : `No feasible mix was found: none that the search tried keeps ${goal}, ${where}. That is no proof.`;
  },
  safestNeeds: (needed: number, assets: number) =>
    `The safest mix found needs assets of ${money(needed)}, against ${money(assets)}.`,
  unproven: (generations: number, size: number) =>
    `It is a good mix, not a proven optimum: the best after ${generations} generations of ${amount(size)}.`,
  optimum: "It is the optimum: no such mix earns 0.01 basis point more.",
  stoppedEarly: (basisPoints: number) =>
    `The search stopped early: no such mix earns ${fixed(basisPoints, 2)} basis points more.`,
  whose: { best: "Of the best mix", safest: "Of the safest mix", solvency_1_best: "Of the Solvency I mix" },
  againstLimit: (limit: number) => `Against a limit of ${chance(limit)}`,

  mixes: "The mixes",
  mix: "Mix",
  returnAndRisk: "Return and risk",
  meanReturn: "Mean return",
  volatility: "Volatility",
  ruin: "Probability of ruin",
  assetsNeeded: (limit: number) => `Assets needed for ${chance(limit)}`,
  noneSuffice: "none suffice",
  withinLimits: "Within the investment limits",
  onFresh: (scenarios: number) => `On ${amount(scenarios)} fresh scenarios`,
  freshExplained: "The search never saw the fresh scenarios; ± is one standard error.",
  assets: (assets: number) =>
    `Today’s assets are ${money(assets)}. The Solvency I mix is the best under the investment limits alone.`,

  genetic: "The genetic search",
  generation: "Generation",
  generationsHead: ["Worst", "Mean", "Best"],
  range: "Worst to best",
  populationMean: "Mean of the population",
  survivors: (draws: number, survivors: number) =>
    `Of ${amount(draws)} mixes drawn at random, ${amount(survivors)} were under the limit on ruin.`,

  margin: "Solvency I margin",
  sameMargin: "It is the same for every mix.",
  marginLines: {
    premium_index: "Non-life, on premiums",
    claims_index: "Non-life, on claims",
    on_reserves: "Life, on reserves",
    on_capital_at_risk: "Life, on capital at risk",
    required: "Required",
    available: "Available",
  },
  cover: "Cover",
};

const en = {
  title: "Asset allocation",
  assetClass: labelOf,
  mixNames: { best: "Best", safest: "Safest", solvency_1_best: "Solvency I", current: "Current" },
  fund,
  frontier,
  programme,
};

export const WORDING: Translated<typeof en> = { en };
