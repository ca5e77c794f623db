// Which of a fund's results stands for a date. It is worked out when read, so the order in which runs end cannot matter.

import type { HistoryEntry, ListedCurve, RankedEntry, SignOff, Standing } from "../common/resources.ts";
import { partitions } from "../storage/layout.ts";
import { table } from "../storage/table.ts";

export const entriesOf = (fund: string, date?: string) => table.all<HistoryEntry>(partitions.history(fund), date);

/**
 * One fund's results of one date, the best first: on the curve in force, then a closing, then on the latest curve that
 * is not withdrawn, then of the latest registration, then started last. `curves` are the date's, the latest first.
 */
export function ranked(
  entries: readonly HistoryEntry[],
  curves: readonly ListedCurve[],
  signOff: SignOff | undefined,
): RankedEntry[] {
  const placeOf = (entry: HistoryEntry) => curves.findIndex(({ hash }) => hash === entry.curve?.hash);
  const statusOf = (entry: HistoryEntry) => curves[placeOf(entry)]?.status ?? "withdrawn";
  const merits = (entry: HistoryEntry) => [
    statusOf(entry) === "in-force",
    entry.basis === "closing",
    statusOf(entry) !== "withdrawn",
    -placeOf(entry),
    entry.registered_at ?? "",
    entry.created_at,
    entry.run,
  ];
  const sorted = entries.toSorted((a, b) => {
    const [first, second] = [merits(a), merits(b)];
    const at = first.findIndex((merit, index) => merit !== second[index]);
    return first[at] > second[at] ? -1 : 1;
  });
  const best = sorted.find((entry) => statusOf(entry) === "in-force");
  const causes = { "in-force": "other-run", replaced: "curve-replaced", withdrawn: "curve-withdrawn" } as const;
  const standingOf = (entry: HistoryEntry): Standing => ({
    superseded: entry === best ? null : { cause: causes[statusOf(entry)], by: best?.run ?? null },
    signed_off: signOff?.funds.some(({ run }) => run === entry.run) ?? false,
  });
  return sorted.map((entry) => ({ ...entry, ...standingOf(entry) }));
}
