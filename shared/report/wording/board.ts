// The words of the first page, which a board reads.

import type { Status } from "../../capital/checks.ts";
import type { Figure } from "../../capital/figure.ts";
import type { RatioKind } from "./common.ts";
import { chance, counted, grouped, longDate, percent, points } from "./english.ts";
import * as french from "./french.ts";
import type { Translated } from "./language.ts";

/** Writes an amount in millions, with its currency. */
export type Money = (amount: number) => string;

export type LevelName = "mcr" | "scr" | "limit" | "alert" | "target";

export interface Level {
  readonly name: LevelName;
  /** The ratio that is asked for, and the one that is judged: of the MCR for `mcr`, and otherwise of the SCR. */
  readonly required: number;
  readonly ratio: Figure;
  readonly met: boolean;
  /** Whether the ratio's 95% interval holds the level, so that more paths could reverse `met`. */
  readonly straddled: boolean;
  /** Own funds above the level, with the requirement held fixed. Negative for a shortfall. */
  readonly surplus: number;
}

const joined = (items: readonly string[], and: string): string =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} ${and} ${items.at(-1)}` : items[0];

const has = (levels: readonly Level[], name: LevelName): boolean => levels.some((level) => level.name === name);

const level = ({ name, required }: Level): string =>
  ({
    mcr: "the 100% that covers the MCR",
    scr: "the 100% that covers the SCR",
    limit: `the company’s limit of ${chance(required)}`,
    alert: `the alert threshold of ${chance(required)}`,
    target: `the target of ${chance(required)}`,
  })[name];

const POSITIONS: Record<LevelName, readonly [met: string, missed: string]> = {
  mcr: ["Covered", "Breach"],
  scr: ["Covered", "Breach"],
  limit: ["Respected", "Breach"],
  alert: ["Above", "Under: alert"],
  target: ["Reached", "Not reached"],
};

const en = {
  sheet: "Board",
  evidence: "The evidence",
  dated: (date: string) => `At ${longDate(date)}`,
  level,
  money: {
    pieces(value: number, decimals: number, inMillions: boolean, currency?: string): [digits: string, unit: string] {
      const sign = currency === "EUR" ? "€" : currency ? `${currency}\u00a0` : "";
      return [grouped(value, decimals).replace(/^−?/, (minus) => minus + sign), inMillions ? "million" : ""];
    },
    unit: (inMillions: boolean, currency?: string) =>
      inMillions ? (currency ? `${currency} million` : "millions") : "the study’s unit",
    note(inMillions: boolean, currency?: string): string {
      if (!inMillions) return "Amounts are in the study’s own unit, which it does not state.";
      return currency
        ? `Amounts are in millions of ${currency === "EUR" ? "euros (EUR)" : currency}.`
        : "Amounts are in millions. The study states no currency.";
    },
  },

  breachOf(breaches: readonly Level[], regulatory: boolean) {
    const names = breaches.map(({ name }) => (name === "limit" ? "the company’s limit" : `the ${name.toUpperCase()}`));
    return `Breach of ${joined(names, "and")}${regulatory ? "" : ", on this measure"}`;
  },
  underAlert: "No breach, but under the alert threshold",
  tooClose: "Too close to a threshold to tell",
  noBreach: (levels: readonly Level[], regulatory: boolean): string => {
    if (!regulatory) return "No breach on this measure";
    return has(levels, "mcr") ? "No breach: the SCR and the MCR are covered" : "No breach: the SCR is covered";
  },
  mcrUncovered: ({ ratio }: Level, decimals: number) =>
    `The own funds that count for the MCR cover ${percent(ratio.value, decimals)} of it.`,
  /** The levels are all met, or all missed. */
  stands: (levels: readonly Level[], decimals: number) =>
    `The ratio is ${percent(levels[0].ratio.value, decimals)}, ${levels[0].met ? "above" : "under"} ${joined(levels.map(level), "and")}.`,
  noRatio: "There is no ratio to set against a threshold.",
  straddles: (levels: readonly Level[]) =>
    `The 95% interval of the simulation straddles ${joined(levels.map(level), "and")}, so more paths could put it on the other side.`,
  notRegulatory: "This is not the regulatory ratio",
  howToGetIt: (command: string) =>
    "It leaves out the risk margin and the risks that the study does not model, so the thresholds are only a guide here. " +
    `For the ratio that is filed, run “nestcap ${command === "run" ? "standard-formula" : `${command} --scr standard-formula`}” on the same study.`,

  ratioNames: {
    "standard-formula": "Regulatory ratio",
    nested: "Market-risk ratio",
    "beyond-markets": "Nested ratio",
    "internal-model": "Internal-model ratio",
  } satisfies Record<RatioKind, string>,
  assets: "Assets",
  scr: "SCR",
  mcrRatio: "Cover of the MCR",
  ratioNote: ({ standard_error: error }: Figure, before?: number) =>
    before === undefined
      ? `Standard error ${points(error)}`
      : `Was ${percent(before)}\nStandard error ${points(error)}`,
  was: (amount: string) => `Was ${amount}`,
  change: "Change (a ratio’s in points)",
  lastClosing: (date: string) => `Last closing, ${date}`,
  marks: { scr: "SCR", limit: "Limit", alert: "Alert", target: "Target" },

  levelsHead: (unit: string) => ["Threshold", "Ratio needed", "Margin, points", `Margin, ${unit}`, "Position"],
  levels: {
    mcr: "Minimum capital requirement (MCR)",
    scr: "Solvency capital requirement (SCR)",
    limit: "The company’s limit",
    alert: "The company’s alert threshold",
    target: "The company’s target",
  },
  position: ({ name, met, straddled }: Level) => POSITIONS[name][met ? 0 : 1] + (straddled ? ", within the error" : ""),

  matters: "What matters most",
  regime: (regime: string, before?: string) =>
    `The rules are those of ${regime}${before && before !== regime ? `, and were those of ${before} at the last closing` : ""}.`,
  otherName: (name: string) => `The last closing was named “${name}”.`,
  noMcr: "This result does not work out the MCR.",
  noLastClosing: "No last closing was given.",
  noThresholds: "The study states no threshold of its own.",
  noSolvency: "This result has no SCR, and so no solvency ratio.",
  checks: (status: Status, passed: number, all: number, warnings: number) =>
    `The calculation passed ${passed} of its ${counted(all, "check")}${status === "inconclusive" ? ", and the rest need more paths" : ""}. ` +
    `The evidence follows, with ${counted(warnings, "warning")}.`,
};

const frenchLevel = ({ name, required }: Level): string =>
  ({
    mcr: `le seuil de ${french.chance(1)} qui couvre le MCR`,
    scr: `le seuil de ${french.chance(1)} qui couvre le SCR`,
    limit: `la limite interne de ${french.chance(required)}`,
    alert: `le seuil d’alerte de ${french.chance(required)}`,
    target: `la cible de ${french.chance(required)}`,
  })[name];

const FRENCH_POSITIONS: typeof POSITIONS = {
  mcr: ["Couvert", "Non-respect"],
  scr: ["Couvert", "Non-respect"],
  limit: ["Respectée", "Non-respect"],
  alert: ["Au-dessus", "En dessous : alerte"],
  target: ["Atteinte", "Non atteinte"],
};

const frenchUnit = (currency?: string) => (currency === "EUR" ? "M€" : currency && `M\u00a0${currency}`);

const fr: typeof en = {
  sheet: "Conseil",
  evidence: "Les justifications",
  dated: (date) => `Au ${french.longDate(date)}`,
  level: frenchLevel,
  money: {
    pieces: (value, decimals, inMillions, currency) => [
      french.grouped(value, decimals),
      inMillions ? (frenchUnit(currency) ?? (Math.abs(value) >= 2 ? "millions" : "million")) : "",
    ],
    unit: (inMillions, currency) => `en ${inMillions ? (frenchUnit(currency) ?? "millions") : "unité de l’étude"}`,
    note(inMillions, currency) {
      if (!inMillions) return "Les montants sont dans l’unité de l’étude, qui ne la précise pas.";
      if (!currency) return "Les montants sont en millions. L’étude ne précise pas de devise.";
      return `Les montants sont en millions ${currency === "EUR" ? "d’euros (EUR)" : `de ${currency}`}.`;
    },
  },

  breachOf(breaches, regulatory) {
    const names = breaches.map(({ name }) => (name === "limit" ? "de la limite interne" : `du ${name.toUpperCase()}`));
    return `Non-respect ${joined(names, "et")}${regulatory ? "" : ", sur cette mesure"}`;
  },
  underAlert: "Exigences respectées, mais seuil d’alerte franchi",
  tooClose: "Trop près d’un seuil pour conclure",
  noBreach(levels, regulatory) {
    if (!regulatory) return "Exigences respectées sur cette mesure";
    return `Exigences respectées : ${has(levels, "mcr") ? "le SCR et le MCR sont couverts" : "le SCR est couvert"}`;
  },
  mcrUncovered: ({ ratio }, decimals) =>
    `Les fonds propres éligibles au MCR le couvrent à ${french.percent(ratio.value, decimals)}.`,
  stands: (levels, decimals) =>
    `Le ratio est de ${french.percent(levels[0].ratio.value, decimals)}, ${levels[0].met ? "et dépasse" : "sous"} ${joined(levels.map(frenchLevel), "et")}.`,
  noRatio: "Il n’y a pas de ratio à comparer à un seuil.",
  straddles: (levels) =>
    `L’intervalle à ${french.chance(0.95)} de la simulation chevauche ${joined(levels.map(frenchLevel), "et")} : davantage de trajectoires pourrait inverser le constat.`,
  notRegulatory: "Ce ratio n’est pas le ratio réglementaire",
  howToGetIt: (command) =>
    "Il ignore la marge de risque et les risques que l’étude ne modélise pas : les seuils ne sont ici qu’un repère. " +
    `Pour le ratio à déclarer, lancez « nestcap ${command === "run" ? "standard-formula" : `${command} --scr standard-formula`} » sur la même étude.`,

  ratioNames: {
    "standard-formula": "Ratio réglementaire",
    nested: "Ratio de marché",
    "beyond-markets": "Ratio simulé",
    "internal-model": "Ratio en modèle interne",
  },
  assets: "Actif",
  scr: "SCR",
  mcrRatio: "Couverture du MCR",
  ratioNote: ({ standard_error: error }, before) =>
    `${before === undefined ? "" : `Contre ${french.percent(before)}\n`}Erreur type : ${french.points(error)}`,
  was: (amount) => `Contre ${amount}`,
  change: "Variation (en points pour un ratio)",
  lastClosing: (date) => `Arrêté précédent, ${date}`,
  marks: { scr: "SCR", limit: "Limite", alert: "Alerte", target: "Cible" },

  levelsHead: (unit) => ["Seuil", "Ratio requis", "Marge, en points", `Marge, ${unit}`, "Situation"],
  levels: {
    mcr: "Minimum de capital requis (MCR)",
    scr: "Capital de solvabilité requis (SCR)",
    limit: "Limite interne",
    alert: "Seuil d’alerte interne",
    target: "Cible interne",
  },
  position: ({ name, met, straddled }) => FRENCH_POSITIONS[name][met ? 0 : 1] + (straddled ? ", à l’erreur près" : ""),

  matters: "L’essentiel",
  regime: (regime, before) =>
    `Les règles sont celles de ${regime}${before && before !== regime ? `, contre celles de ${before} à l’arrêté précédent` : ""}.`,
  otherName: (name) => `L’arrêté précédent s’intitulait « ${name} ».`,
  noMcr: "Ce résultat ne calcule pas le MCR.",
  noLastClosing: "Aucun arrêté précédent n’a été fourni.",
  noThresholds: "L’étude ne fixe aucun seuil interne.",
  noSolvency: "Ce résultat n’a pas de SCR, et donc pas de ratio de couverture.",
  checks: (status, passed, all, warnings) =>
    `Contrôles du calcul : ${french.counted(passed, "réussi")} sur ${all}${status === "inconclusive" ? ", le reste demandant plus de trajectoires" : ""}. ` +
    `Les justifications suivent, ${warnings === 0 ? "sans avertissement" : `avec ${french.counted(warnings, "avertissement")}`}.`,
};

export const BOARD: Translated<typeof en> = { en, fr };
