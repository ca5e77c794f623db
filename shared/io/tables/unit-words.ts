// The words for units, in English, French and German.

/** A text in lower case, without accents, and with spaces between its words. */
export const plainWords = (text: string) =>
  text
    .slice(0, 1000)
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/(\p{Ll}{2})(?=\p{Lu})/gu, "$1 ")
    .toLowerCase()
    .replaceAll("’", "'")
    .replace(/[\s_]+/g, " ");

const MONEY = "(?:€|\\$|£|eur|euros?|usd|gbp|chf)";

/** In order of precedence: "pour mille" is not thousands, and "k€" is not euros. */
const WORDS = {
  other_scale: "(?:per|pour|pro|je) (?:10|100|1[ ,.']?000)[ ,.']?000",
  per_mille: "‰|(?:per|pour|pro) ?(?:mille|mil|thousand|1[ ,.']?000)",
  percent: "%|pct|per ?cent(?:age)?s?|pour ?cent(?:age)?s?|prozent",
  // In "taux de PB", PB is the participation aux bénéfices.
  bp: "bps?|(?<=^|[([]|\\ben )pbs?(?=$|[)\\]])|basis ?points?|points? de base|basispunkten?",
  decimal: "decimals?|decimales?",
  billions: `billions?|milliards?|(?:mds?|mrd|bn)\\.? ?${MONEY}|${MONEY} ?bn`,
  millions: `millions?|millionen|mio|(?:m|mn|mm) ?${MONEY}|${MONEY} ?(?:m|mn|mm)`,
  thousands: `thousands?|milliers?|tausend|tsd|k ?${MONEY}|teur|t€|${MONEY} ?k|${MONEY} ?'?000s?|'000s?|000s|\\(000\\)|(?:x|in|en) ?1[ ,.']?000`,
  currency: MONEY,
  per_year: "annual(?:ly|i[sz]ed)?|yearly|annuel(?:le)?s?|annualisee?s?|jahrlich|per (?:year|annum)|par an|p\\.a",
  per_month: "monthly|mensuel(?:le)?s?|monatlich|per month|par mois|/ ?(?:month|mois)",
  per_quarter: "quarterly|trimestriel(?:le)?s?|per quarter|par trimestre",
  months: "months?|mths?|mois|monate?n?",
  quarters: "quarters?|trimestres?|quartale?n?",
  weeks: "weeks?|semaines?|wochen",
  days: "days?|jours?|tagen?",
  years: "years?|yrs?|ans|annees?|jahre?n?",
} as const;

export type StatedUnit = keyof typeof WORDS;

let patterns: (readonly [StatedUnit, RegExp])[] | undefined;

/** The units in a text, and the text without them. After a figure, as in 3.5% or 12 months, a word is no column's unit. */
function takeUnits(text: string) {
  patterns ??= Object.entries(WORDS).map(([unit, words]) => {
    const pattern = `(?<!(?<!\\d)\\d{1,3}[ -]?|\\d{3})(?:(?<![a-z])|(?![a-z]))(?:${words})(?:(?![a-z\\d])|(?<![a-z\\d]))`;
    return [unit as StatedUnit, new RegExp(pattern, "g")] as const;
  });
  // The year of "31/12/2025 k€" is no figure.
  let rest = plainWords(text).replace(/\b((?:19|20)\d\d) /g, "$1, ");
  const units: StatedUnit[] = [];
  for (const [unit, pattern] of patterns) {
    const left = rest.replace(pattern, " ");
    if (left !== rest) units.push(unit);
    rest = left;
  }
  return { units, rest };
}

export const unitsStated = (text: string): StatedUnit[] => takeUnits(text).units;

export const unitStated = (text: string): StatedUnit | undefined => unitsStated(text)[0];

/** A column's name without its unit: "term" for "Term (in months)". */
export function bareName(name: string): string {
  const { units, rest } = takeUnits(name);
  return units.length === 0 ? name : rest.replace(/\b(?:in|en|of|d')(?![a-z])|[()[\],/:]/g, " ").trim();
}

/** How a row of units marks a column that has none. */
const NO_UNIT =
  /^(?:|[-–—]|texte?|string|char|code|id|date|number|nombre|nb|count|integer|int|float|double|numeric|num|amount|montant|rate|taux|units?|unites?|einheit|[dmyja]{2,4}(?:[-/.][dmyja]{2,4}){2})$/;

/** Whether a cell holds a unit or a type, and nothing else. */
export const isUnitCell = (cell: string) =>
  NO_UNIT.test(
    plainWords(bareName(cell))
      .replace(/[()[\].]+$|^[([]/g, "")
      .trim(),
  );
