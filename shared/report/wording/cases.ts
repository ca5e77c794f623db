// The words of the commands that value many cases of one fund.

import type { Provenance } from "../result.ts";
import type { NamedCheck } from "../source.ts";
import { CHECKS } from "./checks.ts";
import { amount } from "./english.ts";
import * as french from "./french.ts";
import type { Translated } from "./language.ts";

const en = {
  /** The end of a sentence. */
  scrBy({ scr, method, regime }: Provenance["settings"]) {
    if (scr === "none") return "";
    return scr === "nested" ? `, SCR by the ${method} method` : `, SCR by the standard formula of ${regime}`;
  },
  failed: ({ name, value, limit }: NamedCheck) =>
    `FAILED: ${CHECKS.en.subject(name)} is ${amount(value)}, against a limit of ± ${amount(limit)}.`,
  inconclusive: (names: readonly string[]) =>
    `INCONCLUSIVE: ${names.map(CHECKS.en.subject).join(", ")}. The warnings give the paths needed.`,
  passed: "No value leaks, and the books balance, in every case shown.",
};

const fr: typeof en = {
  scrBy({ scr, method, regime }) {
    if (scr === "none") return "";
    return scr === "nested" ? `, SCR par la méthode ${method}` : `, SCR par la formule standard de ${regime}`;
  },
  failed: ({ name, value, limit }) =>
    `ÉCHEC : ${CHECKS.fr.subject(name)} vaut ${french.amount(value)}, pour une limite de ± ${french.amount(limit)}.`,
  inconclusive: (names) =>
    `NON CONCLUANT : ${names.map(CHECKS.fr.subject).join(", ")}. Les avertissements donnent le nombre de trajectoires nécessaire.`,
  passed: "Dans chaque cas présenté, aucune valeur ne fuit et les comptes sont équilibrés.",
};

export const CASES: Translated<typeof en> = { en, fr };
