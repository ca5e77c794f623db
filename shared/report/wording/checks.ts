import { amount, counted, labelOf, points } from "./english.ts";
import * as french from "./french.ts";
import type { Translated } from "./language.ts";

const NAMES: Partial<Record<string, string>> = {
  leakage: "No value leaks",
  central_leakage: "Nor in the central scenario",
  book_identity: "Books balance on every path",
  ratio_precision: "The ratio is precise enough",
  feasible: "A mix meets the constraints",
  fresh_ruin: "It does so on fresh scenarios",
};

/** For a check that is named on its own, without the one above it. */
const ALONE: Partial<Record<string, string>> = {
  central_leakage: "None leaks in the central scenario",
  fresh_ruin: "The mix meets the constraints on fresh scenarios",
};

const name = (check: string) => NAMES[check] ?? labelOf(check);

const en = {
  checks: "Checks",
  warnings: "Warnings",
  both: "Checks and warnings",
  name,
  /** What a check tests, with no claim that it holds. */
  subject: (check: string) => labelOf(check).toLowerCase(),
  points: (gap: number) => points(gap),
  head: ["Check", "Found", "Limit", "Verdict"],
  warning: (text: string) => `Warning: ${text}`,
  warningsHead: ["Warning", "Bears on", "Which is"],
  bearsOn: (size: number, what: string) => `It bears on ${amount(size)}: ${what}.`,
  ranked:
    "Warnings that put the figures in doubt come first. The others follow by the amount that they bear on, where that is known. An amount is not a loss, and the amounts do not add up.",
  weightiest: "The weightiest warnings",
  againstLimit: (found: string, limit: string) => `${found}, against a limit of ${limit}`,
  tally: (passed: number, all: number, warnings: number) =>
    `${passed} of ${all} passed, with ${counted(warnings, "warning")}`,
  /** An infeasible allocation is an answer, whose figures stand. */
  failure: (failed: readonly string[]): string =>
    failed.join() === "feasible" ? "No mix was found that meets the constraints." : en.doNotUse(failed),
  doNotUse: (failed: readonly string[]) =>
    `Do not use these figures. Failed: ${failed.map((check) => `“${ALONE[check] ?? name(check)}”`).join(", ")}.`,
};

const FRENCH_NAMES: Partial<Record<string, string>> = {
  leakage: "Absence de fuite",
  central_leakage: "Absence de fuite en scénario central",
  book_identity: "Comptes équilibrés sur chaque trajectoire",
  ratio_precision: "Ratio assez précis",
  feasible: "Une allocation respecte les contraintes",
  fresh_ruin: "Contraintes respectées sur de nouveaux scénarios",
};

const FRENCH_SUBJECTS: Partial<Record<string, string>> = {
  leakage: "fuite",
  central_leakage: "fuite en scénario central",
  book_identity: "équilibre des comptes",
  ratio_precision: "précision du ratio",
};

const frenchName = (check: string) => FRENCH_NAMES[check] ?? french.labelOf(check);

const fr: typeof en = {
  checks: "Contrôles",
  warnings: "Avertissements",
  both: "Contrôles et avertissements",
  name: frenchName,
  subject: (check) => FRENCH_SUBJECTS[check] ?? french.lowered(frenchName(check)),
  points: (gap) => french.points(gap),
  head: ["Contrôle", "Constaté", "Limite", "Verdict"],
  warning: (text) => `Avertissement : ${text}`,
  warningsHead: ["Avertissement", "Porte sur", "C’est-à-dire"],
  bearsOn: (size, what) => `Il porte sur ${french.amount(size)} : ${what}.`,
  ranked:
    "Les avertissements qui mettent les chiffres en doute viennent en premier. Les autres suivent selon le montant sur lequel ils portent, s’il est connu. Ce montant n’est pas une perte, et les montants ne s’additionnent pas.",
  weightiest: "Les principaux avertissements",
  againstLimit: (found, limit) => `${found}, pour une limite de ${limit}`,
  tally: (passed, all, warnings) =>
    `${french.counted(passed, "réussi")} sur ${all}, avec ${french.counted(warnings, "avertissement")}`,
  failure: (failed) =>
    failed.join() === "feasible" ? "Aucune allocation trouvée ne respecte les contraintes." : fr.doNotUse(failed),
  doNotUse: (failed) =>
    `N’utilisez pas ces chiffres. En échec : ${failed.map((check) => `« ${frenchName(check)} »`).join(", ")}.`,
};

export const CHECKS: Translated<typeof en> = { en, fr };
