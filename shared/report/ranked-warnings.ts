// A result's warnings in the order of their effect, and in the reader's language.

import type { WarningEffect } from "./result.ts";
import type { Reported } from "./source.ts";
import { CHECKS } from "./wording/checks.ts";
import type { Language } from "./wording/language.ts";
import { storedText } from "./wording/stored.ts";
import { TOPICS } from "./wording/topics.ts";

export type Warned = Pick<Reported, "warnings" | "warning_effects">;

/** A result that an earlier version stored has no effects, and keeps its order. */
export const effectsOf = ({ warnings, warning_effects }: Warned): readonly WarningEffect[] =>
  warning_effects ?? warnings.map((_, warning) => ({ warning }));

/** `said` is the text, then what it bears on. */
export function rankedWarnings(result: Warned, language: Language) {
  return effectsOf(result).map(({ warning, amount, topic }) => {
    const stored = result.warnings[warning];
    const [text, what] = [storedText(stored, language), topic && TOPICS[language][topic]];
    const said = amount !== undefined && what ? `${text} ${CHECKS[language].bearsOn(amount, what)}` : text;
    return { stored, text, said, amount, what };
  });
}
