import { FEWEST_PATHS } from "../../capital/adaptive/many-factors/constants.ts";
import { hasManyFactors } from "../../capital/adaptive/many-factors/coordinates.ts";
import { balanceSheet } from "../../capital/balance-sheet.ts";
import { ratioPrecision } from "../../capital/checks.ts";
import { checksWithFunds } from "../../capital/fund-balances.ts";
import type { Method } from "../../capital/method.ts";
import { rulesUsed } from "../../capital/rule-bounds.ts";
import { withRunStats } from "../../capital/run-stats.ts";
import type { CapitalEstimate } from "../../capital/scr.ts";
import type { Simulation } from "../../capital/simulation.ts";
import { explain, pathsToExplain } from "../../capital/solvency/attribution.ts";
import { companySolvency } from "../../capital/solvency/company.ts";
import { allRisksOf } from "../../capital/solvency/company-risks.ts";
import { pathsToShare } from "../../capital/solvency/risk-shares.ts";
import { capitalMethod, solvency } from "../../capital/solvency/solvency.ts";
import type { Undertaking } from "../../capital/standard-formula/assumptions.ts";
import { InputError } from "../../errors.ts";
import type { Subject } from "../../fund/company.ts";
import { amount } from "../../report/format.ts";
import { fundTables } from "../../report/fund-figures.ts";
import { ratioKindOf, ratioNamed } from "../../report/ratio-names.ts";
import { riskTables, riskWarnings } from "../../report/risks.ts";
import { balanceSheetTables } from "../../report/tables.ts";
import { inconclusiveWarnings } from "../../report/verdicts.ts";
import { EconomicModel } from "../../scenarios/economic-model.ts";
import type { Outcome } from "../common/command.ts";
import type { Job } from "../common/job.ts";
import type { RunResult } from "./result.ts";
import { solvencyTables } from "./tables.ts";

export { readFund as read } from "../common/read-fund.ts";

/** The SCR by nested simulation. */
export function* method(subject: Undertaking, simulation: Simulation, job: Job): Method<Outcome<RunResult>> {
  const { answer, bookGap, innerPaths, rounds } = yield* withRunStats(withShares(subject, simulation));
  const sheet = balanceSheet(subject, answer.opening, bookGap);
  const { figures, scenarios } = solvency(subject, answer);
  const work = {
    inner_paths: innerPaths,
    outer_scenarios: answer.outerScenarios,
    valued_scenarios: answer.valued.length,
    rounds,
  };
  const { solvency_ratio: value, solvency_ratio_standard_error: standard_error } = figures;
  const ratios = value === null || standard_error === null ? [] : [{ value, standard_error }];
  const { funds } = answer;
  const checks = [...checksWithFunds(sheet.checks, funds), ...ratioPrecision(ratios)];
  const risks = allRisksOf(subject);
  // `standard-formula --compare` has `paths` too, on which no check here rests.
  const effort = { ...job.settings, paths: undefined, rows: answer.table?.rows };
  const warnings = [
    ...job.warnings,
    ...answer.warnings,
    ...inconclusiveWarnings(checks, effort, ratioNamed(ratioKindOf({ risks }))),
    ...riskWarnings(risks),
  ];
  return {
    result: {
      ...job,
      command: "run",
      warnings,
      ...sheet,
      checks,
      ...figures,
      risks,
      ...rulesUsed(subject, simulation.seed),
      drivers: answer.drivers,
      ...(funds && { funds }),
      work,
    },
    scenarios,
    tables: {
      ...balanceSheetTables(sheet),
      ...solvencyTables({ ...figures, drivers: answer.drivers }, scenarios),
      ...riskTables(risks),
      ...fundTables(funds),
    },
  };
}

type Explained = CapitalEstimate & Pick<RunResult, "drivers" | "funds">;

function withShares(subject: Subject, simulation: Simulation): Method<Explained> {
  // A factor's stand-alone loss is that of its law, which a table of scenarios replaces.
  const whole = (subject.real_world.scenario_table ? capitalMethod : explained)(subject, simulation);
  return "funds" in subject ? companySolvency(subject, simulation, whole) : whole;
}

function* explained(subject: Subject, simulation: Simulation) {
  const model = new EconomicModel(subject);
  const factors = model.riskFactors.length;
  const many = hasManyFactors(model, subject.real_world);
  // Over a few factors the shares take only what the SCR leaves of the budget, so that they never change it.
  const reserved = pathsToExplain(factors) + (many ? pathsToShare(factors, many) : 0);
  const max_paths = simulation.max_paths - reserved;
  if (many && simulation.method === "adaptive" && max_paths < FEWEST_PATHS) {
    const message = `${amount(simulation.max_paths)} inner paths are too few for ${factors} risk factors.`;
    const remedy = `Allow at least ${amount(reserved + FEWEST_PATHS)}.`;
    throw new InputError([{ key: "simulation.max_paths", message, remedy }]);
  }
  const estimate = yield* capitalMethod(subject, { ...simulation, max_paths });
  const paid = many ? undefined : estimate.convergence?.at(-1)?.inner_paths;
  const spare = paid === undefined ? undefined : max_paths - paid;
  return { ...estimate, drivers: yield* explain(model, estimate, simulation.seed, { many, paid, spare }) };
}
