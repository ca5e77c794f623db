import * as french from "./french.ts";
import type { Translated } from "./language.ts";

const en = {
  title: "The study's own rules",
  lede: "These formulas replace the built-in rules. The projection holds each within its bounds, and keeps the books.",
  head: ["Rule", "Formula"],
  boundsHead: ["Rule", "Raised to its floor", "Cut to its ceiling"],
  bounds: "How often the bounds bit",
  counted: (paths: number) =>
    `Shares of each rule's values, over every year of the first ${paths.toLocaleString("en")} risk-neutral paths from today. A rule of model points gives one value for each model point, whatever its size.`,
  definitions: "Parameters, memories and tables",
};

const fr: typeof en = {
  title: "Les règles propres à l’étude",
  lede: "Ces formules remplacent les règles intégrées. La projection maintient chacune dans ses bornes, et tient la comptabilité.",
  head: ["Règle", "Formule"],
  boundsHead: ["Règle", "Relevée à son plancher", "Ramenée à son plafond"],
  bounds: "Fréquence d’atteinte des bornes",
  counted: (paths) =>
    `Parts des valeurs de chaque règle, sur toutes les années des ${french.amount(paths)} premières trajectoires risque-neutre. Une règle par groupe de contrats donne une valeur pour chaque groupe, quelle que soit sa taille.`,
  definitions: "Paramètres, mémoires et tables",
};

export const RULE_WORDS: Translated<typeof en> = { en, fr };
