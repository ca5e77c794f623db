import type { Method } from "../../capital/method.ts";
import { planYears, rollYears } from "../../capital/plan/roll.ts";
import { booksOf, decidedPath, flowsOf } from "../../capital/plan/scenarios.ts";
import { worstChecks } from "../../capital/sensitivity/assessment.ts";
import type { Simulation } from "../../capital/simulation.ts";
import { centralSubject, tracePath } from "../../capital/trace.ts";
import { byFund, fundsOf } from "../../fund/company.ts";
import { toCsv } from "../../io/csv.ts";
import { canonicalJson, sha256 } from "../../io/hash.ts";
import type { Snapshot } from "../../study/common/snapshot.ts";
import type { Input, Outcome } from "../common/command.ts";
import type { Job } from "../common/job.ts";
import { readFund } from "../common/read-fund.ts";
import { checkedRoll, scenarioNamed } from "../common/rolled-study.ts";
import type { Values } from "../common/setting.ts";
import { cellsOf } from "../plan/tables.ts";
import type { RollResult } from "./result.ts";
import type { SETTINGS } from "./settings.ts";

type Given = Values<typeof SETTINGS>;

function yearsAsked(study: Snapshot, { scenario = "base", years = 1, same_end }: Given) {
  const stated = planYears(study, scenarioNamed(study, scenario), years);
  return same_end ? stated.map((year) => ({ ...year, same_end })) : stated;
}

/** The rolled study is checked as planned. A capital policy changes only its cash. */
export async function read(inputs: readonly Input[], given: Given) {
  const study = await readFund(inputs);
  const path = rollYears(study.snapshot, yearsAsked(study.snapshot, given));
  await checkedRoll(path[path.length - 1].study, given.scenario ?? "base", path.length);
  return study;
}

export function* method(opening: Snapshot, simulation: Simulation, job: Job<Given>): Method<Outcome<RollResult>> {
  const { plan } = opening;
  const { scr = "standard-formula", regime, scenario = "base", years: count = 1, same_end = false } = job.settings;
  const stated = yearsAsked(opening, job.settings);
  const valued = plan?.capital_policy && (yield* decidedPath(opening, stated, { ...simulation, scr, regime }));
  const path = valued?.map(({ rolled }) => rolled) ?? rollYears(opening, stated);
  const closing = path[count - 1].study;
  // `pooling` is a setting of this run, and no key of a study.
  const text = canonicalJson({ ...closing, pooling: undefined });
  const years = path.map(({ study, accounts, funds }, i) => ({
    year: i + 1,
    date: study.valuation_date,
    ...flowsOf(accounts),
    ...(valued && { policy: valued[i].policy }),
    central_own_funds: tracePath(centralSubject(study), 0, 0).totals.ownFunds[0],
    ...booksOf(fundsOf(study)),
    ...byFund(study, (fund, k) => ({ ...flowsOf(funds[k]), ...booksOf([fund]) })),
  }));
  const isPast = plan && (closing.years_elapsed ?? 0) > plan.years;
  const result: RollResult = {
    ...job,
    command: "roll",
    valuation_date: closing.valuation_date,
    snapshot_hash: sha256(text),
    settings: { ...job.settings, scenario, years: count, same_end },
    warnings: [
      ...job.warnings,
      ...(isPast ? [`The plan ends with year ${plan.years}. Later years have no new business.`] : []),
    ],
    opening: { valuation_date: job.valuation_date, snapshot_hash: job.snapshot_hash },
    horizon: closing.horizon,
    years,
    checks: valued ? worstChecks(valued.map((end) => end.balance())) : [],
  };
  // As a table, the snapshot takes the opening one's place, and is kept from replacing the file that it was rolled from.
  return { result, tables: { "snapshot.json": () => text, "years.csv": () => toCsv(years.map(cellsOf)) } };
}
