// The English texts that results and snapshots store, such as warnings, in the reader's language.

import type { Language, Translated } from "./language.ts";

type Translate = (text: string) => string | undefined;

/** A translation is long, so it is loaded only for a reader who asks for it. */
const LOADERS: Translated<(() => Promise<{ readonly translated: Translate }>) | null> = {
  en: null,
  fr: () => import("./stored-french/translate.ts"),
};

const loaded = new Map<Language, Translate | undefined>();

export async function loadStoredTexts(language: Language): Promise<void> {
  loaded.set(language, (await LOADERS[language]?.())?.translated);
}

/** Call `loadStoredTexts` first. A text that has no translation, as an old result's may not, is given as it is. */
export const storedText = (text: string, language: Language): string => loaded.get(language)?.(text) ?? text;
