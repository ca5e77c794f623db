import type { SingleFund } from "../fund/company.ts";
import { policiesIn } from "../fund/policies/policies.ts";
import { isPolicyFile } from "../fund/policies/policy-file.ts";
import type { ByRow } from "../fund/pools/by-row.ts";
import { centralByRow } from "../fund/pools/struck.ts";
import { Projector } from "../fund/projector.ts";
import { type Runtime, withSpareRuntime } from "../fund/runtime.ts";
import { EconomicModel } from "../scenarios/economic-model.ts";
import { InnerPaths } from "../scenarios/inner-paths.ts";
import { inCentralScenario } from "./path-address.ts";
import { centralSubject } from "./trace.ts";

/**
 * Each model point's and each annuity's own benefits and expenses less premiums, deflated, in the central scenario.
 * What is shared at the winding up, beyond its reserve, is no policy's own.
 */
export function bestEstimateByPolicy(subject: SingleFund): ByRow {
  if (isPolicyFile(subject.liabilities.model_points)) return centralByRow(subject);
  return withSpareRuntime((runtime) => ofListedRows(subject, runtime));
}

function ofListedRows(subject: SingleFund, runtime: Runtime): ByRow {
  const central = centralSubject(subject);
  const projector = new Projector(central, central.horizon, 1, runtime, true);
  const paths = new InnerPaths(new EconomicModel(central), projector.table);
  paths.draw({ seed: 0, purpose: "central", index: 0 }, 0, 1, 0);
  paths.startFrom(undefined);
  inCentralScenario(() => projector.project(1, 0));

  const [{ rows }, { annuities = [] }] = [policiesIn(subject.liabilities), subject.liabilities];
  const all = projector.policyBestEstimates(rows + annuities.length);
  return { model_points: all.slice(0, rows), annuities: all.slice(rows) };
}
