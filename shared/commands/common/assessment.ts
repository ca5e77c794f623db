// What the commands that assess many copies of a fund have in common.

import type { Figure } from "../../capital/balance-sheet.ts";
import type { Simulation } from "../../capital/simulation.ts";
import { allRisksOf } from "../../capital/solvency/company-risks.ts";
import { regimeOn } from "../../capital/standard-formula/parameters.ts";
import { ratioKindOf, ratioNamed } from "../../report/ratio-names.ts";
import type { RatioScope } from "../../report/result.ts";
import type { Snapshot } from "../../study/common/snapshot.ts";
import type { Standing } from "./command.ts";
import type { Job } from "./job.ts";

export function assessmentSettings(simulation: Simulation, { settings, valuation_date }: Job) {
  const { scr = "nested", regime = regimeOn(valuation_date) } = settings;
  return { ...simulation, scr, regime };
}

/** Which ratio a result gives and, if that is the nested one, the risks that it leaves out of the fund as it stands. */
export function ratioScope(study: Snapshot, { settings: { scr = "nested" } }: Job): RatioScope {
  if (scr === "none") return {};
  return { solvency_ratio_basis: scr, ...(scr === "nested" && { risks: allRisksOf(study) }) };
}

/** Of the many ratios in a result, the check is on the noisiest, which need not be today's. */
export const noisiest = (scope: RatioScope): string | undefined =>
  scope.solvency_ratio_basis && `least precise ${ratioNamed(ratioKindOf(scope))}`;

type Assessed = Partial<Record<"own_funds" | "eligible_own_funds" | "scr" | "solvency_ratio", Figure | null>>;

export function standingOf({ own_funds, eligible_own_funds, scr, solvency_ratio }: Assessed): Standing {
  return {
    own_funds: own_funds ?? undefined,
    eligible_own_funds: eligible_own_funds?.value,
    scr: scr ?? undefined,
    solvency_ratio: solvency_ratio?.value,
    solvency_ratio_standard_error: solvency_ratio?.standard_error,
  };
}
