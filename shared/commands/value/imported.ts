import { balanceSheet } from "../../capital/balance-sheet.ts";
import { TrialValuation } from "../../capital/trial-valuation.ts";
import type { Problem } from "../../errors.ts";
import type { YearAccounts } from "../../fund/accounts.ts";
import { Diagnostics, quote, refuse } from "../../io/diagnostics.ts";
import { submission } from "../../pipeline/job.ts";
import { readBoth, type Settings } from "../../pipeline/local/commands.ts";
import { withFolderLock } from "../../pipeline/local/folder-lock.ts";
import { OutFolder } from "../../pipeline/local/out-folder.ts";
import { publish } from "../../pipeline/publish.ts";
import { balanceSheetTables } from "../../report/tables.ts";
import { inconclusiveWarnings } from "../../report/verdicts.ts";
import type { Trial } from "../../scenarios/trials.ts";
import { openingRates } from "../../scenarios/validation/martingales.ts";
import type { Snapshot } from "../../study/common/snapshot.ts";
import { readScenarios, type TableRequest } from "../../study/scenario-table/read.ts";
import type { ValueResult } from "./result.ts";

/** Another generator's scenarios, as the user names them. */
export interface TableOptions {
  readonly scenarios?: unknown;
  readonly stepsPerYear?: unknown;
}

/** A table whose opening rates are further than this from the study's was made for another curve. */
const ANOTHER_CURVE = 0.0005;

/** Undefined if the user names no table. */
export function tableRequest(
  { scenarios: file, stepsPerYear }: TableOptions,
  { paths, seed }: Snapshot["simulation"],
  { name }: Settings,
): TableRequest | undefined {
  if (file === undefined && stepsPerYear === undefined) return undefined;
  if (file === undefined)
    refuse({ key: name("steps_per_year") }, "There is no table to read.", `Name one with ${name("scenarios")}.`);
  if (typeof file !== "string") refuse({ key: name("scenarios") }, `${quote(file)} is not a file.`, "Name a file.");
  if (seed !== undefined) refuse({ key: name("seed") }, "An imported table takes no seed.", "Leave it out.");
  return { file, stepsPerYear, paths, name };
}

/** Reads a study and shows `visit` each trial of the table, once that is seen to start from the study's curve. */
async function readTrials(
  path: string,
  settings: Settings,
  options: TableOptions,
  visit: (valuation: TrialValuation, trial: Trial) => void,
) {
  const [study, overrides] = await readBoth(path, settings);
  const { snapshot } = study;
  const request = tableRequest(options, overrides, settings);
  if (!request) throw new RangeError("No table is named.");
  const valuation = new TrialValuation(snapshot);
  let doubts: Problem[] | undefined;
  const { table, warnings } = await readScenarios(request, snapshot, (trial, terms) => {
    doubts ??= checkAgainstStudy(trial, terms, snapshot, request.file);
    visit(valuation, trial);
  });
  return { study: { ...study, warnings: [...study.warnings, ...warnings, ...(doubts ?? [])] }, table, valuation };
}

/** Today's assets are priced on the study's curve and models, so the table must agree with them. */
function checkAgainstStudy(
  trial: Trial,
  terms: readonly number[],
  { curve, assets }: Snapshot,
  file: string,
): Problem[] {
  const diagnostics = new Diagnostics();
  const whole = terms.filter(Number.isInteger);
  const [worst] = openingRates(trial, curve, whole)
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
  if (assets.caps.length > 0) {
    const message = "The fund's caps are priced today by the study's rate model, not by the table.";
    diagnostics.add(
      { file },
      { message, remedy: "Calibrate both to the same quotes, or value will leak.", warning: true },
    );
  }
  return diagnostics.conclude();
}

/** Today's balance sheet on an imported table. */
export const valueOnTable: typeof valueTrials = (path, settings, options) =>
  withFolderLock(options.out, () => valueTrials(path, settings, options));

async function valueTrials(
  path: string,
  settings: Settings,
  options: TableOptions & { readonly out?: string },
): Promise<ValueResult> {
  const out = options.out === undefined ? undefined : new OutFolder(options.out, "imported").published;
  const { study, table, valuation } = await readTrials(path, settings, options, (fund, trial) => fund.add(trial));
  const { job, snapshot } = submission(study, "value", { paths: table.trials });
  const totals = valuation.totals();
  const sheet = balanceSheet(study.snapshot, totals, totals.bookGap);
  const result: ValueResult = {
    ...job,
    command: "value",
    warnings: [...job.warnings, ...inconclusiveWarnings(sheet.checks, job.settings)],
    scenario_table: table,
    ...sheet,
    work: { inner_paths: table.trials },
  };
  return publish({ result, tables: balanceSheetTables(sheet) }, snapshot, out);
}

/** The yearly accounts of one trial of an imported table, counting from 0. */
export async function traceOnTable(
  path: string,
  which: unknown,
  settings: Settings,
  options: TableOptions,
): Promise<{ years: YearAccounts[]; warnings: readonly Problem[] }> {
  let years: YearAccounts[] | undefined;
  let number = 0;
  const { study, table } = await readTrials(path, settings, options, (fund, trial) => {
    if (number++ === which) years = fund.trace(trial);
  });
  if (years) return { years, warnings: study.warnings };
  const remedy = `Give a number from 0 to ${table.trials - 1}.`;
  return refuse({ key: settings.name("trace") }, `${quote(which)} is not a trial of the table.`, remedy);
}
