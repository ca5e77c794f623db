import { readDate } from "../../io/dates.ts";
import { type Place, quote, refuse } from "../../io/diagnostics.ts";
import { suggest } from "../../io/suggest.ts";
import { SETTLE_ORDER } from "../../io/tables/date-cells.ts";
import type { TableContext } from "../../io/tables/table.ts";
import { decodeText } from "../../io/text.ts";
import { readPeriod } from "../quotes/read.ts";

/** A line of an ORE market data file whose key is FAMILY/INDEX/MATURITY/…, with a decimal as its value. */
interface OreLine {
  readonly place: Place;
  /** In years. */
  readonly maturity: number;
  /** The parts of the key after the maturity. */
  readonly rest: readonly string[];
  readonly text: string;
}

const LONGEST_LINE = 500;

export const holdsOreInflation = (bytes: Uint8Array) =>
  ["_INFLATIONSWAP/", "_INFLATIONCAPFLOOR/"].some((family) => Buffer.from(bytes).includes(family));

/** The lines of one family of keys, for one price index and one day. */
export function readOreLines(
  bytes: Uint8Array,
  file: string,
  { family, underlying = "", date }: { family: string; underlying?: string; date: string },
  { diagnostics, dateOrder }: TableContext,
): OreLine[] {
  const pattern = new RegExp(`^([^#].*?)[,;|\\s]+(${family}/[^,;|\\s]*)[,;|\\s]*(.*?)[,;|\\s]*$`);
  const all = decodeText(bytes, file, diagnostics)
    .split("\n")
    .flatMap((line, i) => {
      if (!line.includes(family)) return [];
      if (line.length > LONGEST_LINE)
        refuse({ file, row: i + 1 }, "The line is too long.", "Give a date, a key and a value.");
      const [, day, key, text] = pattern.exec(line.replaceAll('"', "").trim()) ?? [];
      if (!key) return [];
      const [index, period = "", ...rest] = key.slice(family.length + 1).split("/");
      return { place: { file, row: i + 1 }, day, key, index, period, rest, text };
    });
  const own = all.filter(({ index }) => index === underlying);
  if (own.length === 0) {
    const names = [...new Set(all.map(({ index }) => index))];
    if (names.length === 0) refuse({ file }, `The file has no key that starts with ${family}.`, "Check its keys.");
    const message = underlying
      ? `The file has no ${family} of ${underlying}.`
      : "An ORE file needs the key underlying.";
    refuse({ file }, message, suggest(underlying, names));
  }
  const days = own.map(({ place, day }) => {
    const read = readDate(day, dateOrder, SETTLE_ORDER);
    return typeof read === "string" ? read : refuse(place, read.message, read.remedy);
  });
  if (!days.includes(date)) refuse({ file }, `No ${family} is dated ${date}.`, `Set date to ${days[0]}.`);
  return own
    .filter((_, i) => days[i] === date)
    .map(({ place, key, period, rest, text }) => {
      const maturity = readPeriod(period);
      if (typeof maturity !== "number") refuse(place, `The key ${quote(key)} lacks a period.`, "Complete it.");
      return { place, maturity, rest, text };
    });
}
