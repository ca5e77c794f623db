import type * as z from "zod";
import type { Quantity } from "../../quantity.ts";
import { choice, date, isBlock, number, oneOf, text } from "../../yaml/fields.ts";
import type { Draft } from "../../yaml/validate.ts";

/** One of a few words, `or` a number. */
export interface Words<Word extends string = string> {
  readonly words: readonly Word[];
  readonly or?: Quantity;
  /** What a table's cell means, if it is written in a usual code. `column` holds every cell of its kind. */
  readonly decode?: (cell: string, column: ReadonlySet<string>) => Word | number | undefined;
}

export type Kind = Quantity | Words | "text" | "date";
export type Fields = Readonly<Record<string, Kind>>;

type Value<K> = K extends "text" | "date"
  ? string
  : K extends Words<infer Word>
    ? Word | (K extends { or: Quantity } ? number : never)
    : number;

/** A field is absent where its cell is empty, and null once its fault is reported. */
export type Row<F extends Fields> = { -readonly [K in keyof F]?: Value<F[K]> | null };

/** A kind of table, in nestcap's own names and units. */
export interface Layout<F extends Fields = Fields> {
  readonly fields: F;
  readonly required: readonly string[];
  /** The fields that may be given in place of another. */
  readonly instead?: Readonly<Record<string, readonly string[]>>;
  /** The amounts that may be given as a price. */
  readonly priced?: readonly string[];
  /** The fields in years, and how a number of months becomes one. Those that are `only` in years take no months. */
  readonly years?: Readonly<Record<string, "exact" | "completed" | "nearest" | "only">>;
  /** The rates and amounts that are for a year. */
  readonly yearly?: readonly string[];
  /** The fields whose greatest value may be written as 110+. */
  readonly openEnded?: readonly string[];
}

export const isWords = (kind: Kind): kind is Words => isBlock(kind) && "words" in kind;

export const quantityIn = (kind: Kind): Quantity | undefined =>
  typeof kind === "string" ? undefined : isWords(kind) ? kind.or : kind;

/** A field and those that say the same thing, the plainest first. */
export function sameAs({ instead = {} }: Layout, field: string): readonly string[] {
  const groups = Object.entries(instead).map(([plainest, others]) => [plainest, ...others]);
  return groups.find((group) => group.includes(field)) ?? [field];
}

/** How a study or a snapshot writes a value of this kind. */
export function valueSchema(kind: Kind): z.ZodType<string | number> {
  if (kind === "text") return text("a text");
  if (kind === "date") return date("A date.");
  if (!isWords(kind)) return number(kind);
  const word = choice(kind.words, "A word.");
  if (!kind.or) return word;
  const figure = number(kind.or);
  return oneOf("A word or a number.", [word, figure], (input) => (/^\d/.test(String(input)) ? figure : word));
}

/** The snapshot's fields of a row, each from `derived` if that has it. */
export function assemble<Line>(fields: Fields) {
  const names = Object.keys(fields);
  return (row: Readonly<Record<string, unknown>>, derived: Readonly<Record<string, unknown>>) => {
    const line: Record<string, unknown> = {};
    for (const name of names) {
      const value = name in derived ? derived[name] : row[name];
      if (value !== undefined) line[name] = value;
    }
    return line as Draft<Line>;
  };
}
