/** Adding a language here makes the type checker ask for it in every `Translated` object. */
export const LANGUAGES = ["en", "fr"] as const;
export type Language = (typeof LANGUAGES)[number];

export type Translated<Words> = Readonly<Record<Language, Words>>;
