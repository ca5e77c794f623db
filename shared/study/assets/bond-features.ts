// Finds the lines that a file marks as more than a fixed coupon and one redemption.

import { quote } from "../../io/diagnostics.ts";
import { placeOfGrid } from "../../io/tables/grid.ts";
import type { Grid } from "../../io/tables/grid-types.ts";
import { plainWords } from "../../io/tables/unit-words.ts";
import type { Closing } from "../common/extract.ts";
import type { Feature } from "./schema.ts";

interface Signs {
  /** Words that mark the feature in any cell, or as the name of a column that is filled or says yes. */
  readonly words: string;
  /** Only as the whole cell of a column of types. */
  readonly codes?: string;
  /** Only as the whole name of a column. */
  readonly columns?: string;
}

const SIGNS: Record<Feature, Signs> = {
  floating: {
    words:
      "float(?:ing|ers?)?|frns?|flottante?s?|variables?|variabel|revisables?|euribor\\w*|eonia|[€e]str|libor|sofr|cms ?\\d+\\w?|tec ?10",
    codes: "tv|var|v|flt|fl|tr|cms|tme|sonia",
    columns:
      "(?:reference|ref|rate) (?:index|rate)|(?:indice|taux|index) de reference|index|indice|(?:next )?reset(?: \\w+)?|(?:quoted )?margin|marge(?: faciale)?",
  },
  indexed: {
    words:
      "indexed|index.linked|indexee?s?|indexation|inflation|linkers?|oat ?[€e]?i|btp ?[€e]i|bund ?[€e]i|hicp\\w*|ipch|cpi|i/l",
    codes: "il|ilb|inf|tips|index",
    columns: "index ratio|base index|indice de base",
  },
  callable: {
    words:
      "callables?|calls?|put+ables?|puts?|remboursables? par anticipation|remboursement anticipe|rappelables?|kundbar",
  },
  convertible: {
    words: "convertibles?|conversion (?:ratio|price)|exchangeables?|echangeables?|oceanes?|cocos?|wandelanleihen?",
    codes: "oc|cv|conv|ora",
  },
  perpetual: { words: "perpetuals?|perpetuel(?:le)?s?|perp|undated|tsdi|at1|rt1" },
  amortising: { words: "amorti[sz](?:ing|able)|amortissables?|sinking|sinkable" },
  stepped: { words: "step.?(?:up|down)|stepped|a paliers?|(?:taux|coupon) progressif" },
  structured: {
    words:
      "structured|structurees?|structures|(?:produit|emtn|titre) structure|autocall\\w*|credit.linked|asset.backed|securiti[sz]\\w+|titrisations?",
    codes: "abs|mbs|rmbs|cmbs|clo|cdo|cln|structure",
  },
};

/** Columns of names, in which PERP is a pension plan and Perpetual a company. */
const OF_NAMES =
  /\b(?:issuer|emetteur|emittent|counterparty|contrepartie|group|groupe|canton|portfolio|portefeuille|fund|fonds|manager|gerant|benchmark)\b/;
const OF_TYPES = /type|kind|nature|categor|class|coupon|taux|rate|structure/;
const NO =
  /^(?:|[-–—]|0(?:[.,]0*)? ?%?|no?|non|nein|f|false|faux|none|aucune?|neant|sans|null|#?n[/.]?[ad]\.?|fixed?|fixed.rate|taux fixe|tf|bullet|in fine)$/;
const DENIED = "(?<!\\b(?:non|not|no|sans|pas|hors|ex)[ -]?)";

function patternsOf(features: readonly Feature[]) {
  return features.map((feature) => {
    const { words, codes = "(?!)", columns = "(?!)" } = SIGNS[feature];
    return {
      feature,
      words: new RegExp(`${DENIED}(?<![a-z])(?:${words})(?![a-z])`),
      codes: new RegExp(`^(?:${codes})$`),
      columns: new RegExp(`^(?:${columns})(?: ?\\(.*\\))?$`),
    };
  });
}

/** Reads the cells of one column: the feature that each marks, if any. */
function columnReader(header: string, patterns: ReturnType<typeof patternsOf>, isField: boolean) {
  const name = plainWords(header);
  const isType = OF_TYPES.test(name);
  // "Fixed/floating" heads a column of types, and not one of flags.
  const flags =
    isField || /fix/.test(name) ? [] : patterns.filter((one) => one.words.test(name) || one.columns.test(name));
  const known = new Map<string, Feature[]>();
  const read = (cell: string): Feature[] => {
    const text = plainWords(cell);
    if (NO.test(text) || (/ratio|coef/.test(name) && /^1([.,]0*)?$/.test(text))) return [];
    const said = patterns.filter(
      ({ words, codes }) => words.test(text) || ((isType || /fix/.test(name)) && codes.test(text)),
    );
    if (said.length > 0) return said.map(({ feature }) => feature);
    // A column "index" of whole numbers counts the rows, and "non-callable" says no.
    if ((/^ind(ex|ice)$/.test(name) && /^\d+$/.test(text)) || /^no[nt]\b/.test(text)) return [];
    return flags.map(({ feature }) => feature);
  };
  return (cell: string) => {
    if (flags.length === 0 && !/\p{L}/u.test(cell)) return [];
    return known.get(cell) ?? (known.set(cell, read(cell)).get(cell) as Feature[]);
  };
}

interface Lines {
  readonly grid: Grid;
  columnsOf(field: string): readonly number[];
}

const FIGURES = ["nominal", "term", "maturity_date", "book_value", "market_value", "accrued_interest", "index_ratio"];

/** Coupons that float, but not simply with a short rate. */
export const OTHER_FLOATING =
  /(?<![a-z])(?:cms|tec ?\d+|tme|inverse|reverse|capped|floored|collar(?:ed)?|fix(?:ed|e)?[ -]+(?:to|puis)[ -]+(?:float|var|frn)\w*)(?![a-z])/;

const REMEDIES: Partial<Record<Feature, string>> = {
  floating:
    "Only a short rate plus a margin is valued as floating. Leave the line out with where, or value every floater at its coupon with valued_as_fixed: [floating].",
  indexed:
    "Move it to assets.linkers and leave it out with where, or accept that value with valued_as_fixed: [indexed].",
  callable:
    "State that it is never called, with valued_as_fixed: [callable] and its final maturity as the term, or leave it out with where.",
  convertible:
    "Split it: move the conversion option's value to equity or assets.indices, and state that the rest is a bond with valued_as_fixed: [convertible].",
};

/**
 * Refuses each line that has one of `features`, unless the study has `accepted` that it is valued without it.
 * Returns the rows of plain floaters, which are valued as such.
 */
export function checkFeatures(
  { grid, columnsOf }: Lines,
  { diagnostics, unread }: Closing,
  features: readonly Feature[],
  accepted: readonly (Feature | null)[],
): Set<number> {
  const [floaters, telling] = [new Set<number>(), new Set<number>()];
  const patterns = patternsOf(features);
  const figures = FIGURES.flatMap(columnsOf);
  const readers = grid.header.cells.map((name, at) => {
    const words = plainWords(name);
    const isName =
      columnsOf("issuer").includes(at) || (OF_NAMES.test(words) && !OF_TYPES.test(words) && !/call/.test(words));
    return isName ? undefined : columnReader(name, patterns, figures.includes(at));
  });
  const passed = new Map<Feature, { row: number; column: string; lines: number }>();
  for (const { row, cells } of grid.lines) {
    const seen = new Set<Feature>();
    readers.forEach((read, at) => {
      for (const feature of read?.(cells[at] ?? "") ?? []) {
        if (seen.has(feature)) continue;
        seen.add(feature);
        const column = grid.header.cells[at] || `#${at + 1 + (grid.margin ?? 0)}`;
        if (accepted.includes(feature)) {
          const first = passed.get(feature) ?? { row, column, lines: 0 };
          passed.set(feature, { ...first, lines: first.lines + 1 });
          continue;
        }
        const isOther = (cell: string, i: number) => readers[i] && OTHER_FLOATING.test(plainWords(cell));
        const other = feature === "floating" ? cells.findIndex(isOther) : at;
        if (other < 0) {
          floaters.add(row);
          telling.add(at);
          continue;
        }
        diagnostics.add(
          { ...placeOfGrid(grid), row, column: grid.header.cells[other] || column },
          {
            message: `${quote(cells[other])} marks the line as ${feature}, and the study states no treatment for it.`,
            remedy:
              REMEDIES[feature] ??
              `Hold it in another class and leave it out with where, or accept a fixed coupon and one redemption with valued_as_fixed: [${feature}].`,
          },
        );
      }
    });
  }
  for (const [feature, { lines, ...place }] of passed) {
    const message = `${lines === 1 ? `This ${feature} line is` : `${lines} ${feature} lines are`} valued with a fixed coupon and one redemption.`;
    const remedy = "Allow for that in what you file: their response to rates is not their own.";
    diagnostics.add({ ...placeOfGrid(grid), ...place }, { message, remedy, warning: true });
  }
  // A column of words has made its lines floaters, and so was read. One of figures, such as margins, was not.
  const columns = [...telling].filter((at) => grid.lines.some(({ cells }) => /\p{L}/u.test(cells[at] ?? "")));
  if (columns.length > 0) unread.note(grid, { fields: [], columns, filters: [], rows: [] });
  return floaters;
}
