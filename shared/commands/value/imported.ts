import { CompanyTrials } from "../../capital/company-trials.ts";
import { withFunds } from "../../capital/fund-balances.ts";
import type { Problem } from "../../errors.ts";
import { byFund, fundsOf } from "../../fund/company.ts";
import { Diagnostics, quote, refuse } from "../../io/diagnostics.ts";
import { fundTables } from "../../report/fund-figures.ts";
import { balanceSheetTables } from "../../report/tables.ts";
import { inconclusiveWarnings } from "../../report/verdicts.ts";
import type { Trial } from "../../scenarios/trials.ts";
import { openingRates } from "../../scenarios/validation/martingales.ts";
import type { PreparedStudy, Snapshot } from "../../study/common/snapshot.ts";
import { readScenarios } from "../../study/scenario-table/read.ts";
import { stopIfAborted } from "../common/abort.ts";
import type { Outcome, Request } from "../common/command.ts";
import { freeze } from "../common/job.ts";
import type { Values } from "../common/setting.ts";
import { tableRequest } from "../common/table-request.ts";
import type { ValueResult } from "./result.ts";
import { SETTINGS } from "./settings.ts";
import type { Trace } from "./trace-table.ts";

type ValueRequest = Request<Values<typeof SETTINGS>>;

/** A table whose opening rates are further than this from the study's was made for another curve. */
const ANOTHER_CURVE = 0.0005;

/** Shows `visit` each trial of the table, once that is seen to start from the study's curve. */
async function readTrials(
  study: PreparedStudy,
  asked: ValueRequest,
  visit: (valuation: CompanyTrials, trial: Trial) => void,
) {
  const { snapshot } = study;
  const request = tableRequest(asked);
  if (!request) throw new RangeError("No table is named.");
  const valuation = new CompanyTrials(snapshot);
  let doubts: Problem[] | undefined;
  const { table, warnings } = await readScenarios(request, snapshot, (trial, terms) => {
    stopIfAborted(asked.signal);
    doubts ??= checkAgainstStudy(trial, terms, snapshot, request.file);
    visit(valuation, trial);
  });
  return { study: { ...study, warnings: [...study.warnings, ...warnings, ...(doubts ?? [])] }, table, valuation };
}

/** Today's assets are priced on the study's curve and models, so the table must agree with them. */
function checkAgainstStudy(trial: Trial, terms: readonly number[], snapshot: Snapshot, file: string): Problem[] {
  const diagnostics = new Diagnostics();
  const whole = terms.filter(Number.isInteger);
  const [worst] = openingRates(trial, snapshot.curve, whole)
    .map((rate) => ({ ...rate, gap: Math.abs(rate.estimate.value - rate.target) }))
    .sort((a, b) => b.gap - a.gap);
  if (worst && worst.gap > worst.allowance) {
    const [ours, theirs] = [worst.target, worst.estimate.value].map((rate) => `${(100 * rate).toFixed(3)}%`);
    const message = `The table's opening ${worst.name} is ${theirs}, and the study's ${ours}.`;
    diagnostics.add(
      { file },
      { message, remedy: "Give the study the table's curve.", warning: worst.gap <= ANOTHER_CURVE },
    );
  }
  if (fundsOf(snapshot).some(({ assets }) => assets.caps.length > 0)) {
    const message = "The fund's caps are priced today by the study's rate model, not by the table.";
    diagnostics.add(
      { file },
      { message, remedy: "Calibrate both to the same quotes, or value will leak.", warning: true },
    );
  }
  return diagnostics.conclude();
}

/** Today's balance sheet on an imported table. */
export async function valueOnTable(read: PreparedStudy, request: ValueRequest): Promise<Outcome<ValueResult>> {
  const { study, table, valuation } = await readTrials(read, request, (fund, trial) => fund.add(trial));
  const { job, snapshot } = freeze(study, { name: "value", settings: SETTINGS }, { paths: table.trials });
  const totals = valuation.totals();
  const sheet = withFunds(study.snapshot, totals, totals.bookGap);
  const result: ValueResult = {
    ...job,
    command: "value",
    warnings: [...job.warnings, ...inconclusiveWarnings(sheet.checks, job.settings)],
    scenario_table: table,
    ...sheet,
    work: { inner_paths: table.trials },
  };
  return { result, tables: { ...balanceSheetTables(sheet), ...fundTables(sheet.funds) }, snapshot };
}

/** The yearly accounts of one trial of an imported table, counting from 0. */
export async function traceOnTable(read: PreparedStudy, request: ValueRequest): Promise<Trace> {
  const which = request.settings.trace;
  let traced = undefined as ReturnType<CompanyTrials["trace"]> | undefined;
  let number = 0;
  const { study, table } = await readTrials(read, request, (fund, trial) => {
    if (number++ === which) traced = fund.trace(trial);
  });
  if (traced) {
    const { years, each } = traced;
    return { years, ...byFund(study.snapshot, (_, k) => ({ years: each[k] })), warnings: study.warnings };
  }
  const remedy = `Give a number from 0 to ${table.trials - 1}.`;
  return refuse({ key: request.name("trace") }, `${quote(which)} is not a trial of the table.`, remedy);
}
