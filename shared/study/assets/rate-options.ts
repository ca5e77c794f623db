import type * as z from "zod";
import type { Cap } from "../../fund/fund.ts";
import type { Report } from "../../io/diagnostics.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import type { rateOption } from "./schema.ts";

export type RateOptionKeys = z.output<typeof rateOption>;

/** Caps or floors as the snapshot has them. One that gives its premium has a notional of 1 until it is priced. */
export function draftOptions(kind: "caps" | "floors", options: Draft<RateOptionKeys[]>, report: Report): Draft<Cap[]> {
  const draft = (keys: Draft<RateOptionKeys>, i: number): Draft<Cap> => {
    if (!keys) return null;
    const { premium, notional, book_value = premium, ...terms } = keys;
    const refuse = (key: string, message: string, remedy: string) => {
      report(["assets", kind, i, key], { message, remedy });
      return null;
    };
    if (premium !== undefined && notional !== undefined)
      refuse("premium", "The premium sets the notional, which is given too.", "Keep one of the two.");
    const missing = "The key is missing.";
    return {
      notional:
        premium !== undefined
          ? 1
          : notional === undefined
            ? refuse("notional", missing, "Give it, or the premium.")
            : notional,
      ...terms,
      book_value: book_value === undefined ? refuse("book_value", missing, "Give an amount.") : book_value,
    };
  };
  return options?.map(draft) ?? null;
}
