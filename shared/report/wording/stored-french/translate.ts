// French for the English texts that results and snapshots store. They are translated when they are shown, a sentence
// at a time, so that what is stored is the same in every language. docs/developer/contributing.md explains the marks.

import { amount, labelOf, lowered, quoteName, shortDate } from "../french.ts";
import { CAPITAL } from "./capital.ts";
import { FITS } from "./fits.ts";
import { PHRASES } from "./phrases.ts";
import { STUDY } from "./study.ts";
import { TABLES } from "./tables.ts";

export const CATALOGUE: Readonly<Record<string, string>> = { ...CAPITAL, ...FITS, ...STUDY, ...TABLES, ...PHRASES };

/** A figure, date or phrase; the user's own text or a key, kept as it is; keys shown as labels; the name of a quote. */
const MARK = /[§¤¶†]/g;

const isSentence = (text: string): boolean => /[.?]$/.test(text);

/** The most specific pattern is tried first. */
const PATTERNS = Object.entries(CATALOGUE)
  .filter(([english]) => english.match(MARK))
  .sort(([a], [b]) => b.length - a.length)
  .map(([english, french]) => ({
    pattern: new RegExp(`^${english.replace(/[.*+?^${}()|[\]\\]/g, "\\$&").replace(MARK, "(.*?)")}$`, "s"),
    isSentence: isSentence(english),
    marks: english.match(MARK) ?? [],
    french,
  }));

const typeset = (french: string): string => french.replace(/ (?=[:;?»])|(?<=«) /g, "\u00a0").replace(/ %/g, "\u202f%");
const exactly = (text: string) => (Object.hasOwn(CATALOGUE, text) ? typeset(CATALOGUE[text]) : undefined);

/** Two plain words in a row are English prose, which must not be left inside a French sentence. */
const PROSE = /(?<![\w./-])[a-z]+ [a-z]+(?![\w/-]|\.\w)/i;
const NUMBER = /^[+-]?\d{1,3}(?:(?:,\d{3})*|\d*)(?:\.\d+)?(?:e[+-]?\d+)?%?$/;

function all(pieces: readonly (string | undefined)[], separator: string): string | undefined {
  return pieces.includes(undefined) ? undefined : pieces.join(separator);
}

function byPattern(text: string): string | undefined {
  for (const { pattern, marks, french, ...entry } of PATTERNS) {
    if (entry.isSentence !== isSentence(text)) continue;
    const parts = pattern
      .exec(text)
      ?.slice(1)
      .map((part, i) => FILLERS[marks[i]](part));
    if (!parts || parts.includes(undefined)) continue;
    let next = 0;
    return typeset(french).replace(/§|\{(\d)\}/g, (_, place) => parts[place ? place - 1 : next++] as string);
  }
  return undefined;
}

function phrase(text: string): string | undefined {
  if (/^\d{5,}$/.test(text)) return amount(Number(text));
  if (NUMBER.test(text)) return text.replaceAll(",", "\u202f").replace(".", ",").replace("%", "\u202f%");
  if (/^\d{4}-\d\d(-\d\d)?$/.test(text)) return shortDate(text);
  const [comma, separator] = text.includes("; ") ? ["; ", "\u00a0; "] : [/, (?![^(]*\))/, ", "];
  const items = text.split(comma);
  const listed = () => (items.length > 1 ? all(items.map(phrase), separator) : undefined);
  return exactly(text) ?? listed() ?? byPattern(text) ?? (PROSE.test(text) ? undefined : text);
}

const FILLERS: Readonly<Record<string, (text: string) => string | undefined>> = {
  "§": phrase,
  "¤": (text) => (/^(?:The|This|Its?|An?) [a-z]/.test(text) ? undefined : text),
  "¶": (keys) => keys.replace(/[^, ]+/g, (key) => lowered(labelOf(key))),
  "†": quoteName,
};

const PLACES: Readonly<Record<string, string>> = { sheet: "feuille", row: "ligne", column: "colonne" };
const PLACE = /(?<=^|, )(sheet|row|column)(?= )/g;

/** What stands before a colon: a file with its row and key, or a case such as "At the opening". */
function prefix(text: string): string | undefined {
  const known = exactly(`${text}:`) ?? byPattern(`${text}:`);
  if (known) return known;
  const isPlace = !PROSE.test(text) || text.match(PLACE) || /\.\w+(?:, [\w.[\]]+)?$/.test(text);
  return isPlace ? `${text.replace(PLACE, (word) => PLACES[word])}\u00a0:` : undefined;
}

function sentence(text: string): string | undefined {
  const [, before, after] = /^(.+?): (.+)$/s.exec(text) ?? [];
  const placed = before && !/^(?:Give|Add|Name) /.test(text) ? all([prefix(before), sentence(after)], " ") : undefined;
  const whole = exactly(text) ?? placed ?? byPattern(text);
  if (whole !== undefined || !/[a-z]{2}/i.test(text)) return whole ?? text;
  return isSentence(text) ? undefined : phrase(text);
}

/** Stands for a quoted name while the text around it is translated. */
const FIRST_STAND_IN = 0xe000;
const QUOTED = /"(?:[^"\\]|\\.)*"|[\ue000-\uf8ff]/g;

/** Undefined unless every sentence has a translation. */
export function translated(text: string): string | undefined {
  const names: string[] = [];
  const bare = text.trim().replace(QUOTED, (name) => String.fromCharCode(FIRST_STAND_IN + names.push(name) - 1));
  const french = exactly(bare) ?? all(bare.split(/(?<=[.?]) +/).map(sentence), " ");
  return french?.replace(/[\ue000-\uf8ff]/g, (mark) =>
    names[mark.charCodeAt(0) - FIRST_STAND_IN].replace(/^"(.*)"$/s, "«\u00a0$1\u00a0»"),
  );
}
