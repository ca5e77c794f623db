import type { LineName } from "../../capital/internal-model/internal-model.ts";
import { amount, labelOf, percent } from "./english.ts";
import * as french from "./french.ts";
import type { Translated } from "./language.ts";

/** What explains a part of the gap: a risk, or one of the two lines under the risks. */
export type Cause = LineName | "diversification" | "median_year";
type Causes = readonly { readonly name: string; readonly gap: number }[];

const NAMES: Partial<Record<Cause, string>> = {
  interest: "Interest rates",
  concentration: "Large names and defaults",
  government_spread: "Government spreads",
  non_life: "Non-life",
  intangibles: "Intangible assets",
  modelled: "All modelled risks",
  median_year: "A median year",
};

const en = {
  title: "The internal model beside the standard formula",
  name: (cause: Cause) => NAMES[cause] ?? labelOf(cause),
  head: ["Risk, after tax", "Formula", "Internal model", "Gap", "Taken from"],
  summaryHead: ["", "Formula", "Internal model"],
  sources: { model: "the model", formula: "the formula", both: "both", neither: "within other risks" },
  ringFencing: "Ring-fencing",
  ratio: "Solvency ratio",
  gap: (gap: number, error: number, causes: Causes) =>
    `The internal model's SCR is ${amount(Math.abs(gap))} ${gap < 0 ? "under" : "over"} the formula's, with a standard error of ${amount(error)}. ` +
    `The largest parts of the gap are: ${causes.map(({ name, gap }) => `${name.toLowerCase()}, ${gap > 0 ? "+" : ""}${amount(gap)}`).join("; ")}.`,
  rule: (correlation: number | null) =>
    "A risk that the study does not model keeps the formula's charge. " +
    (correlation === null
      ? "Those charges are added to the nested SCR."
      : `Those charges join the nested SCR at the correlation that the formula implies, ${percent(correlation)}. Operational and intangible charges are added.`),
  reasons: [
    "A risk's line differs where the study's law puts one year in 200 elsewhere than the regulation's shock. The model also strikes the fund over a year, and the formula strikes it today.",
    "The formula takes the worst of its lapse shocks. The model's line adds the lapse level and the mass lapse, and the same holds for its indices and currencies.",
    "Diversification follows the regulation's correlations on one side, and the study's dependence on the other, where risks may also make each other worse.",
    "The model counts what a median year earns or loses, and the formula does not.",
    "The formula's charges are shown after profit sharing, and after its own average tax relief. In the model, tax and profit sharing are those of the projection.",
  ],
  basis:
    "Both ratios take the formula's risk margin and deferred tax. An internal model may be used in a return only with the supervisor's approval.",
  pointer: "nestcap standard-formula --compare gives this model's ratio on the regulatory basis.",
};

const FRENCH_NAMES: Partial<Record<Cause, string>> = {
  concentration: "Concentration et défauts",
  modelled: "Ensemble des risques modélisés",
  median_year: "Année médiane",
  diversification: "Diversification",
};

const fr: typeof en = {
  title: "Le modèle interne face à la formule standard",
  name: (cause) => FRENCH_NAMES[cause] ?? french.labelOf(cause),
  head: ["Risque, après impôt", "Formule", "Modèle interne", "Écart", "Source"],
  summaryHead: ["", "Formule", "Modèle interne"],
  sources: { model: "le modèle", formula: "la formule", both: "les deux", neither: "dans d’autres risques" },
  ringFencing: "Cantonnement",
  ratio: "Ratio de couverture",
  gap: (gap, error, causes) =>
    `Le SCR du modèle interne est ${gap < 0 ? "inférieur" : "supérieur"} de ${french.amount(Math.abs(gap))} à celui de la formule, avec une erreur type de ${french.amount(error)}. ` +
    `Principales composantes de l’écart : ${causes.map(({ name, gap }) => `${french.lowered(name)}, ${gap > 0 ? "+" : ""}${french.amount(gap)}`).join(" ; ")}.`,
  rule: (correlation) =>
    "Un risque que l’étude ne modélise pas garde l’exigence de la formule. " +
    (correlation === null
      ? "Ces exigences s’ajoutent au SCR par simulations imbriquées."
      : `Ces exigences sont agrégées au SCR par simulations imbriquées avec la corrélation implicite de la formule, ${french.percent(correlation)}. Celles du risque opérationnel et des actifs incorporels s’y ajoutent.`),
  reasons: [
    "La ligne d’un risque diffère quand la loi de l’étude ne place pas l’événement bicentenaire au niveau du choc réglementaire. Le modèle frappe en outre le fonds sur un an, et la formule à la date d’arrêté.",
    "La formule retient le pire de ses chocs de rachat. La ligne du modèle additionne le niveau des rachats et le rachat massif, et il en va de même de ses indices et de ses devises.",
    "La diversification suit d’un côté les corrélations réglementaires, de l’autre la dépendance de l’étude, où les risques peuvent aussi s’aggraver mutuellement.",
    "Le modèle compte le gain ou la perte d’une année médiane, ce que la formule ne fait pas.",
    "Les exigences de la formule sont présentées après participation aux bénéfices, et après son taux moyen d’absorption par l’impôt. Dans le modèle, l’impôt et la participation sont ceux de la projection.",
  ],
  basis:
    "Les deux ratios reprennent la marge de risque et les impôts différés de la formule. Un modèle interne ne peut servir aux états réglementaires qu’avec l’approbation du superviseur.",
  pointer: "nestcap standard-formula --compare donne le ratio de ce modèle sur la base réglementaire.",
};

export const INTERNAL_MODEL: Translated<typeof en> = { en, fr };
