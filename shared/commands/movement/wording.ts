import type { MovementFigures, Side, StepName } from "../../capital/movement/figures.ts";
import * as english from "../../report/wording/english.ts";
import * as french from "../../report/wording/french.ts";
import type { Translated } from "../../report/wording/language.ts";

type Attribution = MovementFigures["attribution"];

const en = {
  title: "Movement between two closings",
  steps: {
    expected: "Expected",
    capital_flows: "Dividends and capital",
    rates: "Interest rates",
    volatilities: "Volatilities and models",
    equity: "Equity",
    property: "Property",
    spreads: "Spreads",
    inflation: "Inflation",
    lapses: "Lapses",
    mortality: "Mortality",
    expenses: "Expenses",
    management: "Management",
    tax: "Tax",
    new_business: "New business",
    own_fund_items: "Own-fund items",
    standard_formula: "Standard-formula inputs",
    regime: "Change of regime",
    other: "Other inputs",
    portfolio: "Portfolio",
    assets: "Of which assets",
    liabilities: "Of which liabilities",
  } satisfies Record<StepName | Side, string> as Record<StepName | Side, string>,
  opening: (date: string) => `Opening, ${date}`,
  closing: (date: string) => `Closing, ${date}`,
  from: (opening: number) => `From ${english.spoken(opening)}`,
  fromRatio: (opening: number) => `From ${english.percent(opening)}`,
  step: "Step",
  ratio: "Ratio, points",
  summary: "The steps",
  errors:
    "Each step is valued on common random numbers, and has its own standard error (±). They add up to the change.",
  shared: ({ method, orders = 0 }: Attribution): string =>
    ({
      exact: "Each cause has its Shapley value: its mean effect over all orders.",
      sampled: `Each cause has its Shapley value, estimated from ${orders} orders. Its error includes that of this sample.`,
      ordered: "The causes are taken in the order shown. Another order would give other steps.",
    })[method],
  expectedIs: "Expected is the opening rolled forward with no surprise, and with its plan’s new business.",
  portfolioIs: "Portfolio is what is left when the closing’s own positions replace those that the steps above lead to.",
  waterfall: (figure: string) => `From opening to closing: ${figure}`,
  notFromZero: "The bars do not start at zero.",
  byFund: "The change by fund",
  change: "Change",
  contribution: "Contribution to the ratio, in points",
  contributionIs:
    "A fund adds to the company’s ratio by the own funds that it brings, and takes from it by its share of the SCR. A change in the company’s own items, such as its subordinated debt, is spread as the SCR is.",
  alone: "Each fund alone",
  aloneIs:
    "These are the figures that each fund would have in a study of its own. Only own funds add up to the company’s.",
  differences: "The inputs that differ",
  differencesHead: ["Input", "Counts in", "Opening", "Closing"],
  noDifference: "The two studies have the same inputs.",
  noEffect: "No figure",
  entries: (count: number) => `a list of ${english.amount(count)}`,
  absent: "absent",
  differing: (count: number) => `Inputs that differ: ${english.amount(count)}. The report and --json list them.`,
};

const fr: typeof en = {
  title: "Analyse de mouvement entre deux arrêtés",
  steps: {
    expected: "Évolution attendue",
    capital_flows: "Dividendes et apports",
    rates: "Taux d’intérêt",
    volatilities: "Volatilités et modèles",
    equity: "Actions",
    property: "Immobilier",
    spreads: "Spreads",
    inflation: "Inflation",
    lapses: "Rachats",
    mortality: "Mortalité",
    expenses: "Frais",
    management: "Décisions de gestion",
    tax: "Fiscalité",
    new_business: "Affaires nouvelles",
    own_fund_items: "Éléments de fonds propres",
    standard_formula: "Données de la formule standard",
    regime: "Changement de régime",
    other: "Autres données",
    portfolio: "Portefeuille",
    assets: "Dont actif",
    liabilities: "Dont passif",
  },
  opening: (date) => `Ouverture, ${french.shortDate(date)}`,
  closing: (date) => `Clôture, ${french.shortDate(date)}`,
  from: (opening) => `Contre ${french.spoken(opening)} à l’ouverture`,
  fromRatio: (opening) => `Contre ${french.percent(opening)} à l’ouverture`,
  step: "Étape",
  ratio: "Ratio, en points",
  summary: "Les étapes",
  errors:
    "Toutes les étapes sont évaluées sur les mêmes aléas, et chacune a son erreur type (±). Leur somme est égale à la variation.",
  shared: ({ method, orders = 0 }) =>
    ({
      exact: "Chaque cause reçoit sa valeur de Shapley, soit son effet moyen sur tous les ordres.",
      sampled: `Chaque cause reçoit sa valeur de Shapley, estimée sur ${orders} ordres. Son erreur comprend celle de cet échantillon.`,
      ordered: "Les causes sont prises dans l’ordre affiché. Un autre ordre donnerait d’autres effets.",
    })[method],
  expectedIs:
    "L’évolution attendue est celle de l’ouverture projetée sans surprise, avec les affaires nouvelles de son plan.",
  portfolioIs:
    "L’effet portefeuille est ce qui reste quand les positions de clôture remplacent celles qui résultent des étapes précédentes.",
  waterfall: (figure) => `De l’ouverture à la clôture\u00a0: ${figure}`,
  notFromZero: "Les barres ne partent pas de zéro.",
  byFund: "La variation par fonds",
  change: "Variation",
  contribution: "Contribution au ratio, en points",
  contributionIs:
    "Un fonds relève le ratio de la compagnie par les fonds propres qu’il apporte, et l’abaisse par sa contribution au SCR. La variation des éléments propres à la compagnie, comme sa dette subordonnée, est répartie au prorata du SCR.",
  alone: "Chaque fonds isolé",
  aloneIs:
    "Ce sont les chiffres qu’aurait chaque fonds dans une étude à part. Seuls les fonds propres s’additionnent pour donner ceux de la compagnie.",
  differences: "Les données qui diffèrent",
  differencesHead: ["Donnée", "Comptée dans", "Ouverture", "Clôture"],
  noDifference: "Les deux études ont les mêmes données.",
  noEffect: "Aucun chiffre",
  entries: (count) => `une liste de ${french.amount(count)}`,
  absent: "absente",
  differing: (count) =>
    `Données qui diffèrent\u00a0: ${french.amount(count)}. Le rapport et --json en donnent la liste.`,
};

export const WORDING: Translated<typeof en> = { en, fr };
