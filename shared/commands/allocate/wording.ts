import type { ChosenMix } from "../../allocation/fund/figures.ts";
import type { ProgrammeAnswer } from "../../allocation/programme/solve.ts";
import { amount, chance, fixed, labelOf, percent } from "../../report/wording/english.ts";
import * as french from "../../report/wording/french.ts";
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
  otherAssets: "Named indices and floaters",
  bondPart: (rating?: string) => (rating === undefined ? "Linkers, in bonds" : `Rated ${rating}, in bonds`),
  purchases: "Linkers and ratings are shares of the bonds, floaters aside. Later purchases take the same shares.",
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

const frenchMoney = (value: number) => (Math.abs(value) < 10 ? french.fixed(value, 4) : french.amount(value));
const frenchGoal = ({ ruin_limit, scenarios }: ProgrammeAnswer) =>
  `une probabilité de ruine sous ${french.chance(ruin_limit)} (${scenarios ? `sur ${french.amount(scenarios)} scénarios` : "en formule fermée"})`;

const fr: typeof en = {
  title: "Allocation d’actifs",
  assetClass: french.labelOf,
  mixNames: { best: "La meilleure", safest: "La plus sûre", solvency_1_best: "Solvabilité I", current: "Actuelle" },
  fund: {
    objectives: { expected_return: "Rendement espéré", value_in_force: "Valeur du portefeuille" },
    errorOfReturn: (error) => (error > 0 ? `Erreur type : ${french.percent(error, 3)}` : "De l’actif, sur un an"),
    goal: (ratioName, ratio, scr) => `un ${french.lowered(ratioName)} de ${french.chance(ratio)}${scr}`,
    best: (objective, goal) => `Maximum du critère « ${french.lowered(objective)} », avec au moins ${goal}.`,
    infeasible: (goal) => `Irréalisable : aucune allocation trouvée dans les limites n’atteint ${goal}.`,
    misses: (ratio) =>
      `Sur de nouveaux scénarios, l’allocation retenue N’ATTEINT PAS le ratio exigé de ${french.chance(ratio)}.`,
    shown: {
      safest: "Ces chiffres sont ceux de l’allocation la plus sûre.",
      today: "Ces chiffres sont ceux de l’allocation actuelle.",
    },
    fresh: "Chaque chiffre vient de nouveaux scénarios, que la recherche n’a pas vus (± une erreur type).",

    chosenMix: "L’allocation retenue",
    safestMix: "L’allocation la plus sûre",
    today: "Aujourd’hui",
    share: "Part de la valeur de marché",
    bought: "Achats ou ventes",
    caps: "Nouveaux caps, en nominal",
    term: "Maturité des achats obligataires, en années",
    otherAssets: "Indices nommés et taux variables",
    bondPart: (rating) =>
      rating === undefined ? "Indexées, dans les obligations" : `Notées ${rating}, dans les obligations`,
    purchases:
      "Les parts des obligations indexées et de chaque notation portent sur la poche obligataire, hors taux variables. Les réinvestissements suivent les mêmes parts.",
    changes: "Ses effets",
    corridors: (corridors) =>
      `Les corridors qui maintiennent cette allocation : ${Object.entries(corridors)
        .map(
          ([name, [low, high]]) =>
            `${french.lowered(french.labelOf(name))} de ${french.percent(low)} à ${french.percent(high)}`,
        )
        .join(" ; ")}.`,
    books: "Les opérations en comptabilité",
    realisedGains: "Plus-values nettes réalisées",
    booked: {
      to_capitalisation_reserve: "à la réserve de capitalisation",
      to_profit_sharing_reserve: "à la provision pour participation aux bénéfices",
      tax: "en impôt",
      to_shareholder_capital: "aux capitaux propres",
    },
  },
  frontier: {
    title: "Frontière efficiente",
    highest: (objective, ratioName) =>
      `Maximum trouvé du critère « ${french.lowered(objective)} », pour chaque ${french.lowered(ratioName)}.`,
    caption:
      "La recherche évalue ses allocations grossièrement, sur ses propres scénarios : certaines peuvent donc dépasser la frontière. Celles qui sont loin à droite sont omises.",
    tried: "Essayées par la recherche",
    required: "Ratio exigé",
    met: "Frontière",
    short: "En deçà de son ratio",
    chosen: "Retenue",
    ratio: "Ratio",
    searchHead: ["Ratio prévu par la recherche", "Cible de la recherche"],
    mixes: "Les allocations de la frontière",
    hedgeHead: ["Maturité des obligations", "Nominal des caps"],
    atLeast: "Au moins",
    shortHedgeHead: ["Maturité", "Caps"],
    missed: "NON ATTEINT",
  },
  programme: {
    best: (answer, meanReturn) =>
      `La meilleure allocation avec ${frenchGoal(answer)} a un rendement moyen de ${french.percent(meanReturn, 2)}.`,
    unsolved: (answer) =>
      answer.status === "infeasible"
        ? `Irréalisable : aucune allocation conforme aux limites de placement ne garde ${frenchGoal(answer)}.`
        : `Aucune des allocations essayées ne garde ${frenchGoal(answer)}. Cela ne prouve pas qu’il n’en existe aucune.`,
    safestNeeds: (needed, assets) =>
      `L’allocation la plus sûre trouvée demande un actif de ${frenchMoney(needed)}, contre ${frenchMoney(assets)}.`,
    unproven: (generations, size) =>
      `C’est une bonne allocation, sans preuve d’optimalité : la meilleure après ${generations} générations de ${french.amount(size)}.`,
    optimum: "C’est l’optimum : aucune allocation admissible ne rapporte 0,01 point de base de plus.",
    stoppedEarly: (basisPoints) =>
      `La recherche s’est arrêtée avant son terme : aucune allocation admissible ne rapporte ${french.fixed(basisPoints, 2)} points de base de plus.`,
    whose: {
      best: "De la meilleure allocation",
      safest: "De l’allocation la plus sûre",
      solvency_1_best: "De l’allocation Solvabilité I",
    },
    againstLimit: (limit) => `Pour une limite de ${french.chance(limit)}`,

    mixes: "Les allocations",
    mix: "Allocation",
    returnAndRisk: "Rendement et risque",
    meanReturn: "Rendement moyen",
    volatility: "Volatilité",
    ruin: "Probabilité de ruine",
    assetsNeeded: (limit) => `Actif nécessaire pour ${french.chance(limit)}`,
    noneSuffice: "aucun ne suffit",
    withinLimits: "Dans les limites de placement",
    onFresh: (scenarios) => `Sur ${french.amount(scenarios)} nouveaux scénarios`,
    freshExplained: "La recherche n’a pas vu les nouveaux scénarios ; ± désigne une erreur type.",
    assets: (assets) =>
      `L’actif actuel est de ${frenchMoney(assets)}. L’allocation Solvabilité I est la meilleure sous les seules limites de placement.`,

    genetic: "La recherche génétique",
    generation: "Génération",
    generationsHead: ["Pire", "Moyenne", "Meilleure"],
    range: "De la pire à la meilleure",
    populationMean: "Moyenne de la population",
    survivors: (draws, survivors) =>
      `Sur ${french.amount(draws)} allocations tirées au hasard, ${french.amount(survivors)} respectaient la limite de ruine.`,

    margin: "Marge de solvabilité (Solvabilité I)",
    sameMargin: "Elle est la même pour toutes les allocations.",
    marginLines: {
      premium_index: "Non-vie, sur les primes",
      claims_index: "Non-vie, sur les sinistres",
      on_reserves: "Vie, sur les provisions",
      on_capital_at_risk: "Vie, sur les capitaux sous risque",
      required: "Exigée",
      available: "Constituée",
    },
    cover: "Couverture",
  },
};

export const WORDING: Translated<typeof en> = { en, fr };
