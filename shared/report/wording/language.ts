/** Adding a language here makes the type checker ask for it in every `Translated` object. */
export type Language = "en";

export type Translated<Words> = Readonly<Record<Language, Words>>;
