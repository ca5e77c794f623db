import { breakdown, valuationByGroup, withoutGroups } from "../../capital/by-group.ts";
import { withFunds } from "../../capital/fund-balances.ts";
import type { Method } from "../../capital/method.ts";
import { valuation } from "../../capital/opening.ts";
import { rulesUsed } from "../../capital/rule-bounds.ts";
import { withRunStats } from "../../capital/run-stats.ts";
import type { Simulation } from "../../capital/simulation.ts";
import { pooledAs } from "../../fund/pools/levels.ts";
import { refuse } from "../../io/diagnostics.ts";
import { fundTables } from "../../report/fund-figures.ts";
import { balanceSheetTables } from "../../report/tables.ts";
import { inconclusiveWarnings } from "../../report/verdicts.ts";
import type { PreparedStudy, Snapshot } from "../../study/common/snapshot.ts";
import type { Input, Outcome, Printout, Request } from "../common/command.ts";
import type { Job } from "../common/job.ts";
import { readFund } from "../common/read-fund.ts";
import type { Values } from "../common/setting.ts";
import { groupTables, readGrouped } from "./by.ts";
import type { ValueResult } from "./result.ts";
import type { SETTINGS } from "./settings.ts";
import { traceOf } from "./trace.ts";
import { explanationAsked, type Trace, tracePrintout } from "./trace-table.ts";

export const read = (inputs: readonly Input[], { by }: Values<typeof SETTINGS>) =>
  by === undefined ? readFund(inputs) : readGrouped(inputs[0], by);

export function* method(subject: Snapshot, { paths, seed }: Simulation, job: Job): Method<Outcome<ValueResult>> {
  const { by: column } = job.settings as { by?: string };
  const { answer, bookGap, innerPaths } = yield* withRunStats(
    column === undefined ? valuation(paths) : valuationByGroup(subject, paths),
  );
  const by = column === undefined ? undefined : breakdown(subject, answer, column);
  const sheet = withFunds(subject, withoutGroups(answer, subject.horizon), bookGap);
  const warnings = [...job.warnings, ...inconclusiveWarnings(sheet.checks, job.settings)];
  return {
    result: {
      ...job,
      command: "value",
      warnings,
      ...sheet,
      ...(by && { by }),
      ...rulesUsed(subject, seed),
      work: { inner_paths: innerPaths },
    },
    tables: { ...balanceSheetTables(sheet), ...fundTables(sheet.funds), ...(by && groupTables(by)) },
  };
}

/** A trace, or a valuation on an imported table, has no tasks to share. */
export async function act(request: Request<Values<typeof SETTINGS>>, read: PreparedStudy) {
  const study = { ...read, snapshot: pooledAs(read.snapshot, request.settings) };
  const { trace, scenarios, steps_per_year } = request.settings;
  if (trace !== undefined && request.out !== undefined)
    refuse({ key: "--out" }, "A trace is printed, not stored.", "Leave it out, and redirect the output to a file.");
  const explanation = explanationAsked(request.settings);
  if (explanation && trace === undefined)
    refuse({ key: request.name(explanation) }, "Only a trace is explained.", "Add --trace central, or another path.");
  if (explanation && scenarios !== undefined)
    refuse(
      { key: request.name(explanation) },
      "A trial of an imported table cannot be explained.",
      "Trace it without this flag.",
    );
  if (request.settings.by !== undefined && (trace ?? scenarios ?? steps_per_year) !== undefined)
    refuse(
      { key: "--by" },
      "A trace and an imported table of scenarios are not split by group.",
      "Leave out one of the two.",
    );
  const imported = (scenarios ?? steps_per_year) === undefined ? undefined : await import("./imported.ts");
  if (trace === undefined) return imported?.valueOnTable(study, request);
  return { result: await (imported?.traceOnTable ?? traceOf)(study, request) };
}

export const printout = (result: ValueResult | Trace): Printout => ("command" in result ? {} : tracePrintout(result));
