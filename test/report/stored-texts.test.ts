import { expect, test } from "vitest";
import { EARLIER_MCR_FLOOR, PARAMETERS } from "../../shared/capital/standard-formula/parameters.ts";
import { BEARINGS, UNRELIABLE } from "../../shared/report/warning-effects.ts";
import { CATALOGUE, translated } from "../../shared/report/wording/stored-french/translate.ts";
import { ENGLISH } from "./prose.ts";
import { HOLE, warningTexts } from "./source-texts.ts";

const TEXTS = warningTexts();
const filled = (text) => text.replace(new RegExp(`^${HOLE} (?=[A-Z][a-z])`), "").replaceAll(HOLE, "7");
const sentencesOf = (text) => text.split(/(?<=[.?]) +/).map(filled);

/** The search cannot tell these from warnings, but they only ever refuse a study, and errors stay in English. */
const ERRORS = [
  /outside the (allowed|possible)|over the possible|cannot be (in|met)|is ambiguous|is out of range|has no unit\.$/,
  /is not a (finite|whole) number\.$|^Give an? (decimal|amount|whole number|number)\b|^7, or 7|^Use one of|^Make them agree/,
  /^No (fixed rate|strike) .*meets this value|par swap rates7, but 7|^Set unit to bp|^Check it, .*in quotes\.$/,
  /^The column is (missing|given twice)|^An offset cannot|^A cap has its first|^The table is a list|^For these keys/,
  /^Its header is|^Name its columns|^Keep (one|only strike)\.|^Give only its maturity|^To leave it out,|^Away from the money/,
  /^Add a column type|which a Black volatility with a shift|^Give normal volatilities|no error can be estimated/,
  /^The first trial covers|, and (the|a scenario) table has no|a table's credit is not read|^The longest .*zero-coupon/,
  /^Export (more years|longer terms)|^Add (deflator|\w+_index|real_zero)|^Or map one|^Give it follows|^Value it on the/,
  /^No cause was given/,
];

test("every warning and flag in the source has its French", () => {
  expect(TEXTS.length).toBeGreaterThan(500);
  const missing = TEXTS.flatMap(({ text, file }) =>
    sentencesOf(text)
      .filter((sentence) => translated(sentence) === undefined && !ERRORS.some((error) => error.test(sentence)))
      .map((sentence) => `${file}: ${sentence}`),
  );
  expect([...new Set(missing)], "Add these to shared/report/wording/stored-french, with § for each 7").toEqual([]);
});

test("the French holds no English, and uses each part of its sentence", () => {
  // These are values that the user types.
  const typed = /date_names: \w+( ou \w+)?|months ou years|step: year|equity\/credit|À § ans, rate/g;
  for (const [english, french] of Object.entries(CATALOGUE)) {
    expect(french.replace(typed, ""), english).not.toMatch(ENGLISH);
    const [given, used] = [english.match(/[§¤¶†]/g) ?? [], french.match(/§|\{\d\}/g) ?? []];
    expect(used.length, english).toBe(french.includes("clôt la période") ? 0 : given.length);
  }
});

test("the source of every regulatory parameter has its French", () => {
  const all = [EARLIER_MCR_FLOOR, ...Object.values(PARAMETERS).flatMap(Object.values)];
  for (const { source } of all) expect(translated(source) ?? "the", source).not.toMatch(ENGLISH);
});

test("each rule that gives a warning its effect still matches a warning of the source", () => {
  const texts = TEXTS.map(({ text }) => filled(text));
  for (const pattern of [...BEARINGS.map(([one]) => one), UNRELIABLE])
    expect(
      texts.some((text) => pattern.test(text)),
      String(pattern),
    ).toBe(true);
});

test.each([
  [
    'bonds.csv, row 12, column price: For the fund "A. and B, S.A.": The price lies 1,250.5 bp from the risk-free curve. Check it.',
    "bonds.csv, ligne 12, colonne price : Pour le fonds « A. and B, S.A. » : Le prix est à 1 250,5 pb de la courbe sans risque. Vérifiez cette valeur.",
  ],
  [
    'The nested SCR and the probability of ruin leave out the default of a single large name: "$& 1" (1,000, 2.5% of the assets), "B" (900, 2.0% of the assets, defaults in 0.24% of years) and 2 more.',
    "Le SCR par simulations imbriquées et la probabilité de ruine ignorent le défaut d’une seule grande exposition : « $& 1 » (1 000, 2,5 % de l’actif), « B » (900, 2,0 % de l’actif, défaut annuel de 0,24 %) et 2 autres.",
  ],
  [
    "The least precise standard-formula ratio is too noisy to use: its standard error is 12.5 points, and should be under 5.0 points. About 7 times the paths are needed: try --tolerance 0.5%, and raise --max-paths if the run stops short.",
    "Le ratio de couverture en formule standard le moins précis est trop bruité pour être utilisé : son erreur type est de 12,5 points, et devrait rester sous 5,0 points. Il faut environ 7 fois plus de trajectoires : essayez --tolerance 0.5%, et augmentez --max-paths si le calcul s’arrête trop tôt.",
  ],
  [
    "rates-up, year 2: The curve is dated 2025-11-30, but the valuation date is 2025-12-31.",
    "rates-up, année 2 : La courbe est datée du 30/11/2025, mais la date d’arrêté est le 31/12/2025.",
  ],
])("figures and dates become French, and names and flags stay as they are: %s", (english, french) => {
  expect(translated(english).replace(/[\u00a0\u202f]/g, " ")).toBe(french);
});

test.each([
  "An earlier version said this.",
  "Give more paths. An earlier version said this.",
  "Give the earlier version's advice.",
  "An earlier version said: Give more paths.",
])("a text with no translation is not half translated: %s", (text) => {
  expect(translated(text)).toBeUndefined();
});
