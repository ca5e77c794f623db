// Which of a table's series or columns are read, and as what.

import { quote, refuse } from "../../io/diagnostics.ts";
import { suggest } from "../../io/suggest.ts";
import { columnKey, type GivenTrial, type Layout } from "./layout.ts";
import { columnsOf, type ScenarioMapping } from "./schema.ts";
import { isCurve, type Meaning, meaningOf } from "./series.ts";

/** A series that is read. `index` is its place among the names. */
export interface Series extends Meaning {
  readonly name: string;
  readonly index: number;
}

const MOST_LISTED = 30;

/** For a message. Names that differ only in a number are shown by their first and last. */
export function listNames(names: readonly string[]): string {
  const families = new Map<string, string[]>();
  for (const name of new Set(names.filter(Boolean))) {
    const family = name.replace(/\d+/g, "0");
    families.set(family, [...(families.get(family) ?? []), name]);
  }
  const shown = [...families.values()].flatMap((all) =>
    all.length > 3 ? [`${quote(all[0])} to ${quote(all.at(-1))}`] : all.map(quote),
  );
  const more = shown.length - MOST_LISTED;
  return shown.slice(0, MOST_LISTED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** The place of a name, or of "#3" for the third. −1 if there is none. */
export function placeOf(names: readonly unknown[], name: string): number {
  const place = names.map(columnKey).indexOf(columnKey(name));
  const position = Number(/^#(\d+)$/.exec(name)?.[1]);
  return place < 0 && position <= names.length ? position - 1 : place;
}

function mappedSeries(names: readonly string[], mapping: ScenarioMapping, file: string): Series[] {
  return columnsOf(mapping).flatMap(([field, { column, unit }]) => {
    const meaning = meaningOf(field, unit, mapping);
    if (!meaning) return [];
    const parts = columnKey(column).split("{term}");
    const literal = parts.map((part) => part.replace(/[^\w]/g, (sign) => `\\${sign}`));
    const pattern = new RegExp(`^${literal.join("(\\d+(?:[.,]\\d+)?)")}$`);
    const place = placeOf(names, column);
    const found = names.flatMap((name, index) => {
      const match = pattern.exec(columnKey(name));
      if (!isCurve(field)) return match || index === place ? [{ ...meaning, name, index }] : [];
      const term = Number(match?.[1].replace(",", "."));
      return term > 0 ? [{ ...meaning, term, name, index }] : [];
    });
    if (found.length > 0) return found;
    const message = `The table has no series ${quote(column)}. It has ${listNames(names)}.`;
    return refuse({ file, key: `columns.${field}` }, message, suggest(column, names));
  });
}

/** The mapping's series, and those that `known` recognises of any variable that the mapping leaves out. */
export function findSeries(
  names: readonly string[],
  known: (name: string) => Meaning | undefined,
  mapping: ScenarioMapping,
  file: string,
): Series[] {
  const mapped = mappedSeries(names, mapping, file);
  const others = names.flatMap((name, index) => {
    const meaning = known(name);
    const taken = mapped.some((series) => series.index === index || series.of === meaning?.of);
    return meaning && !taken ? [{ ...meaning, name, index }] : [];
  });
  const all = [...mapped, ...others];
  for (const [i, { of, term, name, index }] of all.entries()) {
    const rival = all.slice(0, i).find((earlier) => earlier.of === of && earlier.term === term);
    if (rival) {
      const remedy = "Keep only the fund's own, or choose it in a mapping, by columns or where.";
      refuse({ file }, `Both ${rival.name} and ${name} could be meant.`, remedy);
    }
    if (all.slice(0, i).some((earlier) => earlier.index === index && earlier.of === of))
      refuse({ file }, `${name} is mapped to two terms.`, "Keep one.");
  }
  if (!all.some(({ of }) => of === "prices")) {
    const example = names.find((name) => /\D\d/.test(name))?.replace(/\d+/, "{term}") ?? "ZC_{term}";
    refuse(
      { file },
      `The table has no zero-coupon price that is known by its name. It has ${listNames(names)}.`,
      `Name them zero_coupon_1, zero_coupon_2…, or give in place of the table a YAML file that maps its names, such as { format: 1, file: ${JSON.stringify(file.replace(/^.*[\\/]/, ""))}, columns: { zero_coupon: ${JSON.stringify(example)} } }, with zero_rate if they are rates. See docs/validator/scenarios.md.`,
    );
  }
  return all.sort((a, b) => (a.term ?? 0) - (b.term ?? 0));
}

/** Our own names for levels, which need no mapping. */
export function ownMeaning(name: string): Meaning | undefined {
  const key = columnKey(name);
  const meaning = isCurve(key) ? undefined : meaningOf(key);
  return meaning?.form === "level" ? meaning : undefined;
}

const isIndex = ({ of }: Meaning) => of !== "prices" && of !== "realPrices";

export function contentsOf(all: readonly Series[]): Pick<Layout, "terms" | "realTerms" | "sources"> {
  const termsOf = (curve: Meaning["of"]) => all.filter(({ of }) => of === curve).map(({ term = 0 }) => term);
  return {
    terms: termsOf("prices"),
    realTerms: termsOf("realPrices"),
    sources: Object.fromEntries(all.filter(isIndex).map(({ of, name }) => [of, name])),
  };
}

export function trialOf(all: readonly Series[], levels: (series: Series) => number[]): GivenTrial {
  return {
    series: Object.fromEntries(all.filter(isIndex).map((series) => [series.of, levels(series)])),
    prices: all.filter(({ of }) => of === "prices").map(levels),
    realPrices: all.filter(({ of }) => of === "realPrices").map(levels),
  };
}
