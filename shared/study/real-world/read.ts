// Few studies need these readers, so each is loaded on demand.

import type { DateOrder } from "../../io/dates.ts";
import type { Report } from "../../io/diagnostics.ts";
import type { DecimalMark } from "../../io/numbers.ts";
import type { ReadContext } from "../../io/read-context.ts";
import type { DraftSnapshot } from "../common/check.ts";
import type { Snapshot } from "../common/snapshot.ts";
import type { DraftFund } from "./complete.ts";
import type * as history from "./from-history.ts";

export type { StudyKeys } from "./from-history.ts";

export const realWorldFromHistory: typeof history.realWorldFromHistory = async (series, keys) =>
  (await import("./from-history.ts")).realWorldFromHistory(series, keys);

/** The study with every risk of its real-world year stated. A stored snapshot is never completed. */
export async function withRisksStated<Study extends DraftSnapshot>(
  study: Study,
  funds: readonly DraftFund[],
  report: Report,
): Promise<Study> {
  if (!study.real_world?.preset && !study.models?.credit) return study;
  const { completedRealWorld } = await import("./complete.ts");
  return { ...study, real_world: completedRealWorld(study, funds, report) };
}

/** The snapshot with the figures of `real_world.scenarios` in place of its file. */
export async function withScenarios<Study extends Snapshot>(
  snapshot: Study,
  readContext: ReadContext,
  tables?: { readonly decimal_mark?: DecimalMark | null; readonly date_order?: DateOrder | null } | null,
): Promise<Study> {
  if (!("scenarios" in snapshot.real_world)) return snapshot;
  const [decimalMark, dateOrder] = [tables?.decimal_mark ?? undefined, tables?.date_order ?? undefined];
  const context = { diagnostics: readContext.diagnostics, decimalMark, dateOrder };
  return (await import("./read-table.ts")).withScenarioTable(snapshot, readContext, context);
}
