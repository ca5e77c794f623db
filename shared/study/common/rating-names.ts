import { type Fault, quote } from "../../io/diagnostics.ts";

/** A rating without its case and spaces. Its sign counts: AA− is not AA. */
export const ratingKey = (name: string) =>
  name
    .replace(/[\s\p{Cf}]/gu, "")
    .replace(/[−–]/g, "-")
    .toUpperCase();

export const unknownRating = (typed: string, ratings: readonly string[]): Fault => ({
  message: `${quote(typed)} is not a rating of the credit model.`,
  remedy: `Use one of: ${ratings.join(", ")}.${/[+\-123]$|^NR$/i.test(typed) ? " In a table, the rule values can map other ratings to these." : ""}`,
});

/** The model's own spelling of a rating. */
export function findRating(typed: string, ratings: readonly string[]): string | Fault {
  return ratings.find((rating) => ratingKey(rating) === ratingKey(typed)) ?? unknownRating(typed, ratings);
}
