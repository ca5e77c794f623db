import type { Translated } from "../../report/wording/language.ts";

const en = {
  title: "Market-consistent balance sheet",
  by: {
    title: "Best estimate by group",
    all: "All",
    none: "(none)",
    year: "Year",
    parts: {
      best_estimate: "Best estimate",
      guaranteed_benefits: "Guaranteed",
      future_discretionary_benefits: "Discretionary",
    },
    shared:
      "Fixed costs are shared out each year by the count of policies. The last profit-sharing reserve and the terminal share of gains are shared out on each path by closing euro reserves.",
    flowsTitle: "Cash flows by group",
    flowsNote: "Means over the paths, at each year's end and not discounted. The last year holds the winding up.",
    flows: {
      premiums: "Premiums",
      guaranteed_benefits: "Guaranteed benefits",
      discretionary_benefits: "Discretionary benefits",
      expenses: "Expenses and commissions",
    },
  },
};

const fr: typeof en = {
  title: "Bilan en valeur de marché",
  by: {
    title: "Meilleure estimation par groupe",
    all: "Ensemble",
    none: "(aucun)",
    year: "Année",
    parts: {
      best_estimate: "Meilleure estimation",
      guaranteed_benefits: "Garanti",
      future_discretionary_benefits: "Discrétionnaire",
    },
    shared:
      "Les frais fixes sont répartis chaque année selon le nombre de contrats. La dernière provision pour participation aux bénéfices et la part finale des plus-values sont réparties, sur chaque trajectoire, selon les provisions en euros de clôture.",
    flowsTitle: "Flux par groupe",
    flowsNote:
      "Moyennes sur les trajectoires, en fin d’année et sans actualisation. La dernière année comprend la liquidation.",
    flows: {
      premiums: "Primes",
      guaranteed_benefits: "Prestations garanties",
      discretionary_benefits: "Prestations discrétionnaires",
      expenses: "Frais et commissions",
    },
  },
};

export const WORDING: Translated<typeof en> = { en, fr };
