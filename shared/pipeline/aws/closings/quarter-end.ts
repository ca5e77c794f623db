import { startBatch } from "./batches.ts";
import { allFunds } from "./funds.ts";

export function lastQuarterEnd(time: string): string {
  const now = new Date(time);
  const firstMonth = now.getUTCMonth() - (now.getUTCMonth() % 3);
  return new Date(Date.UTC(now.getUTCFullYear(), firstMonth, 0)).toISOString().slice(0, 10);
}

/** Starts the closing of the quarter that ended before `time`, once. */
export async function closeQuarter({ time }: { readonly time: string }) {
  if ((await allFunds()).length === 0) return { batch: null };
  const date = lastQuarterEnd(time);
  return { batch: (await startBatch({ id: `closing-${date}`, kind: "closing", date, curve_hash: null })).id };
}
