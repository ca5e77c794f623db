// Few studies need either reader, so each is loaded on demand.

import type { Report } from "../../io/diagnostics.ts";
import type { DraftSnapshot } from "../common/check.ts";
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
