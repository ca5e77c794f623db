import type { Method } from "../../capital/method.ts";
import { DEFAULT_YEARS, scenariosOf } from "../../capital/plan/business-plan.ts";
import { undrawnFactors } from "../../capital/plan/drawn-year.ts";
import { futuresBy } from "../../capital/plan/future-batch.ts";
import { randomFutures } from "../../capital/plan/futures.ts";
import type { PlanSettings } from "../../capital/plan/position.ts";
import { reverseStress } from "../../capital/plan/reverse-stress.ts";
import { checkReach, planYears, rollYears } from "../../capital/plan/roll.ts";
import { statedPlan } from "../../capital/plan/scenarios.ts";
import { withRunStats } from "../../capital/run-stats.ts";
import type { Simulation } from "../../capital/simulation.ts";
import { InputError } from "../../errors.ts";
import { riskTables, riskWarnings } from "../../report/risks.ts";
import { inconclusiveWarnings } from "../../report/verdicts.ts";
import { EconomicModel } from "../../scenarios/economic-model.ts";
import type { Snapshot } from "../../study/common/snapshot.ts";
import { noisiest, ratioScope } from "../common/assessment.ts";
import type { Input, Outcome, Standing } from "../common/command.ts";
import type { Job } from "../common/job.ts";
import { readFund } from "../common/read-fund.ts";
import { checkedRoll, scenarioNamed } from "../common/rolled-study.ts";
import type { Values } from "../common/setting.ts";
import type { PlanResult } from "./result.ts";
import type { SETTINGS } from "./settings.ts";
import { planTables } from "./tables.ts";
import { planWarnings } from "./warnings.ts";

type Given = Values<typeof SETTINGS>;

function refuse(key: string, message: string, remedy: string): never {
  throw new InputError([{ key, message, remedy }]);
}

function yearsOf({ plan, years_elapsed = 0 }: Snapshot, given: Given): number {
  const years = given.years ?? (plan ? plan.years - years_elapsed : DEFAULT_YEARS);
  if (years > 0) return years;
  return refuse("plan.years", "The study was rolled to the end of its plan.", "Give --years, to go on past it.");
}

function scenariosAsked(study: Snapshot, given: Given) {
  const { scenario: name } = given;
  const asked = name === undefined ? scenariosOf(study.plan) : new Map([[name, scenarioNamed(study, name)]]);
  return new Map([...asked].map(([key, scenario]) => [key, planYears(study, scenario, yearsOf(study, given))]));
}

/** Every year is rolled and checked before any is valued. */
export async function read(inputs: readonly Input[], given: Given) {
  const study = await readFund(inputs);
  const { snapshot } = study;
  if (given.scr === "none" && snapshot.plan?.capital_policy)
    refuse(
      "scr",
      "The plan's capital policy follows the solvency ratio.",
      "Choose an SCR, or remove plan.capital_policy.",
    );
  for (const key of ["futures", "reverse"] as const) {
    if (given[key] === undefined) continue;
    if (given.scr === "none")
      refuse(key, "With no SCR there is no ratio to follow.", "Remove one of the two settings.");
    if (new EconomicModel(snapshot).drivers === 0)
      refuse(key, "Nothing is random in the real-world year.", "Give a model a volatility, or remove the setting.");
    checkReach(snapshot, planYears(snapshot, {}, key === "futures" ? yearsOf(snapshot, given) : 1));
  }
  for (const [name, years] of scenariosAsked(snapshot, given))
    for (const [i, rolled] of rollYears(snapshot, years).entries()) await checkedRoll(rolled.study, name, i + 1);
  return study;
}

function* figures(study: Snapshot, given: Given, settings: PlanSettings, work: { paths: number }) {
  const threshold = given.threshold ?? study.thresholds?.limit ?? 1;
  const stated = yield* statedPlan(study, scenariosAsked(study, given), threshold, settings);
  const { futures: count, reverse: level } = given;
  if (count === undefined && level === undefined) return { ...(stated.breaches && { threshold }), ...stated };

  const model = new EconomicModel(study);
  const [value, common] = [futuresBy(settings, work), { drivers: model.drivers, seed: settings.seed }];
  const span = { threshold, years: yearsOf(study, given), date: study.valuation_date };
  const describe = (scenario: readonly number[]) => model.describe(scenario);
  return {
    threshold,
    ...stated,
    futures:
      count === undefined
        ? undefined
        : yield* randomFutures(value, { ...common, ...span, count, policy: study.plan?.capital_policy }),
    reverse_stress: level === undefined ? undefined : yield* reverseStress(value, { ...common, level, describe }),
    undrawn_factors: undrawnFactors(study),
  };
}

export function* method(study: Snapshot, simulation: Simulation, job: Job<Given>): Method<Outcome<PlanResult>> {
  const { scr = "standard-formula", regime } = job.settings;
  const inFutures = { paths: 0 };
  const planned = figures(study, job.settings, { ...simulation, scr, regime }, inFutures);
  const { answer, innerPaths, rounds } = yield* withRunStats(planned);
  const named = ratioScope(study, job);
  const result: PlanResult = {
    ...job,
    command: "plan",
    ...named,
    ...answer,
    work: { inner_paths: innerPaths + inFutures.paths, rounds },
  };
  const warnings = [
    ...job.warnings,
    ...answer.warnings,
    ...planWarnings(study, result),
    ...inconclusiveWarnings(answer.checks, job.settings, noisiest(named)),
    ...riskWarnings(named.risks),
  ];
  return { result: { ...result, warnings }, tables: { ...planTables(result), ...riskTables(named.risks) } };
}

export const standing = ({ opening }: PlanResult): Standing => ({
  ...opening,
  eligible_own_funds: opening.eligible_own_funds?.value,
});
