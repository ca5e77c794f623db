import type { Risk } from "../../capital/solvency/risks.ts";
import { labelOf } from "./english.ts";
import * as french from "./french.ts";
import type { Translated } from "./language.ts";

const TITLES: Partial<Record<Risk["name"], string>> = {
  rates: "Interest rates",
  spread: "Credit spreads",
  government_spread: "Government spreads",
  concentration: "Large names",
  non_life: "Non-life",
};

const name = (risk: Risk) => TITLES[risk.name] ?? labelOf(risk.name);

const en = {
  title: "Risks left out",
  name,
  exposed: (risk: Risk) => risk.exposed,
  head: ["Risk", "What is exposed", "Amount"],
  noCapital: "The fund bears these risks, and this SCR holds no capital for them.",
  notLosses: "An amount is what bears the risk. It is not a loss, and the amounts do not add up.",
  largeNames: "The large names",
  namesHead: ["Name", "Market value", "Share of assets", "Default in a year"],
  notModelled: "not modelled",
  covered: "What it covers",
  covers: (risks: readonly Risk[]) =>
    `The SCR covers: ${risks.map((risk) => name(risk).toLowerCase()).join(", ") || "no risk"}.`,
  leavesOut: "It leaves out these risks (amounts exposed, not losses)",
};

const frenchName = (risk: Risk) => french.labelOf(risk.name);

const fr: typeof en = {
  title: "Risques non couverts",
  name: frenchName,
  exposed: (risk) => french.phrase(risk.exposed),
  head: ["Risque", "Assiette", "Montant"],
  noCapital: "Le fonds porte ces risques, et ce SCR ne prévoit aucun capital pour eux.",
  notLosses: "Chaque montant est l’assiette du risque. Ce n’est pas une perte, et les montants ne s’additionnent pas.",
  largeNames: "Les grandes expositions",
  namesHead: ["Émetteur", "Valeur de marché", "Part de l’actif", "Défaut à un an"],
  notModelled: "non modélisé",
  covered: "Risques couverts",
  covers: (risks) =>
    `Le SCR couvre : ${risks.map((risk) => french.lowered(frenchName(risk))).join(", ") || "aucun risque"}.`,
  leavesOut: "Il ne couvre pas ces risques (assiettes, et non pertes)",
};

export const RISKS: Translated<typeof en> = { en, fr };
