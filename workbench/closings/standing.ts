import { type Closing, kindOf } from "../api/resources.ts";
import type { Tone } from "../parts/layout.tsx";
import type { Words } from "../wording/index.ts";

export type Standing = keyof Words["closings"]["standings"];

export const TONES: Record<Standing, Tone> = {
  signed: "good",
  outdated: "warn",
  unsigned: "warn",
  superseded: "quiet",
  indicative: "quiet",
};

export function standingOf({ signed_off, superseded, basis }: Closing): Standing {
  if (signed_off) return superseded ? "outdated" : "signed";
  if (basis !== "closing") return "indicative";
  return superseded ? "superseded" : "unsigned";
}

/** Each date's leading result, earliest date first: the one that is signed off, or else the best. */
export const byDate = (history: readonly Closing[]): Closing[] =>
  history.filter(({ date }, i) => date !== history[i - 1]?.date).reverse();

/** Indicative and superseded results are listed, but never drawn or compared. */
export const counts = (closing: Closing): boolean => closing.signed_off || standingOf(closing) === "unsigned";

/** Whether two closings have one kind of ratio and one unit. A currency that only one states is taken to be both's. */
export const isComparable = (a: Closing, b: Closing): boolean =>
  kindOf(a) === kindOf(b) &&
  (a.reported_unit ?? "units") === (b.reported_unit ?? "units") &&
  (a.currency ?? b.currency) === (b.currency ?? a.currency);
