import type { Risk } from "../../capital/solvency/risks.ts";
import { labelOf } from "./english.ts";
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

export const RISKS: Translated<typeof en> = { en };
