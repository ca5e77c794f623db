import type { HistoryEntry } from "../common/resources.ts";
import { curvesOf } from "../curves/curves.ts";
import { entriesOf, ranked } from "./history.ts";
import { findSignOff } from "./sign-offs.ts";

/**
 * The run of a fund's latest closing before a date: the one that is signed off, or else the one that stands. A date
 * that has neither, as when its curve was withdrawn, is passed over.
 */
export async function closingBefore(fund: string, before: string): Promise<HistoryEntry | undefined> {
  const earlier = (await entriesOf(fund)).filter(({ date }) => date < before);
  const closed = new Set(earlier.filter(({ basis }) => basis === "closing").map(({ date }) => date));
  for (const date of [...closed].sort().reverse()) {
    const entries = earlier.filter((entry) => entry.date === date);
    const results = ranked(entries, await curvesOf(date), await findSignOff(date));
    const found =
      results.find(({ signed_off }) => signed_off) ??
      results.find(({ basis, superseded }) => basis === "closing" && !superseded);
    if (found) return found;
  }
  return undefined;
}
