// The page's words in the chosen language. Ratios' names, steps and numbers are the reports' own.

import { WORDING as MOVEMENT } from "../../shared/commands/movement/wording.ts";
import { WORDING as MARKET_MOVES } from "../../shared/commands/what-if/wording.ts";
import { BOARD } from "../../shared/report/wording/board.ts";
import { COMMON } from "../../shared/report/wording/common.ts";
import { LANGUAGES, type Language } from "../../shared/report/wording/language.ts";
import { keptStore, useStore } from "../store.ts";
import { CLOSINGS } from "./closings.ts";
import { FRAME } from "./frame.ts";
import { STUDIES } from "./studies.ts";
import { WHAT_IF } from "./what-if.ts";

/** Each in its own language. */
export const LANGUAGE_NAMES: Record<Language, string> = { en: "English", fr: "Français" };

export const chosenLanguage = keptStore("localStorage", "language", navigator.language.slice(0, 2));

function wordsIn(lang: Language) {
  const instants = new Intl.DateTimeFormat(FRAME[lang].locale, { dateStyle: "medium", timeStyle: "short" });
  const days = new Intl.DateTimeFormat(FRAME[lang].locale, { dateStyle: "medium", timeZone: "UTC" });
  return {
    lang,
    ...FRAME[lang],
    common: COMMON[lang],
    numbers: COMMON[lang].numbers,
    board: BOARD[lang],
    closings: CLOSINGS[lang],
    movement: MOVEMENT[lang],
    studies: STUDIES[lang],
    whatIf: WHAT_IF[lang],
    marketMoves: MARKET_MOVES[lang],
    day: (iso: string) => days.format(new Date(iso)),
    instant: (iso: string) => instants.format(new Date(iso)),
  };
}

export type Words = ReturnType<typeof wordsIn>;

export const WORDS = LANGUAGES.map(wordsIn);

export const currentWords = (): Words => WORDS.find(({ lang }) => lang === chosenLanguage.value) ?? WORDS[0];

export function useWords(): Words {
  useStore(chosenLanguage);
  return currentWords();
}
