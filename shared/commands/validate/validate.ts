import { DEFAULT_SIMULATION } from "../../capital/simulation.ts";
import { Validation } from "../../capital/validation.ts";
import { describeProblem, type Problem } from "../../errors.ts";
import { longestTerm } from "../../fund/portfolio.ts";
import { refuse } from "../../io/diagnostics.ts";
import { submission } from "../../pipeline/job.ts";
import { readBoth, type Settings } from "../../pipeline/local/commands.ts";
import { withFolderLock } from "../../pipeline/local/folder-lock.ts";
import { OutFolder } from "../../pipeline/local/out-folder.ts";
import { publish } from "../../pipeline/publish.ts";
import { FanSample } from "../../report/html/fan-sample.ts";
import { inconclusiveTests } from "../../report/validation.ts";
import { generateTrials, type Trial } from "../../scenarios/trials.ts";
import { reachOf } from "../../scenarios/validation/simulated-prices.ts";
import { readScenarios } from "../../study/scenario-table/read.ts";
import { extrasOf } from "../common/trial-extras.ts";
import { type TableOptions, tableRequest } from "../value/imported.ts";
import type { ValidationResult } from "./result.ts";
import { validationTables } from "./tables.ts";

/** Two for each replicate. With fewer, the tests' errors are too skewed to trust. */
const LEAST_PATHS = 64;
const FAN_PATHS = 1024;

/** Tests the scenarios that `value` would use: the study's own, or an imported table. */
export const validateStudy: typeof testScenarios = (path, settings, options) =>
  withFolderLock(options.out, () => testScenarios(path, settings, options));

async function testScenarios(
  path: string,
  settings: Settings,
  options: TableOptions & { readonly out?: string },
): Promise<ValidationResult> {
  const [study, overrides] = await readBoth(path, settings);
  const { snapshot } = study;
  const { horizon, curve, calibration } = snapshot;
  const { job, snapshot: snapshotText } = submission(study, "value", overrides);
  const { kind: _kind, command: _command, settings: used, seed, ...provenance } = job;
  const request = tableRequest(options, overrides, settings);
  const out = options.out === undefined ? undefined : new OutFolder(options.out, "validation").published;
  const sample = out && new FanSample(FAN_PATHS);
  const quotes = [...(calibration?.rates?.instruments ?? []), ...(calibration?.equity?.instruments ?? [])];
  const inflationQuotes = calibration?.inflation?.quotes?.instruments ?? [];

  let validation: Validation | undefined;
  const observe = (trial: Trial, terms: readonly number[]): void => {
    validation ??= new Validation(snapshot, trial, {
      quotes,
      inflationQuotes,
      terms: terms.filter(Number.isInteger),
      imported: !!request,
    });
    validation.observe(trial);
    sample?.observe(trial);
  };
  let source: Pick<ValidationResult, "seed" | "scenario_table"> = { seed };
  const warnings: Problem[] = [];
  if (request) {
    const read = await readScenarios(request, snapshot, observe);
    source = { scenario_table: read.table };
    warnings.push(...read.warnings);
  } else {
    const { paths = DEFAULT_SIMULATION.paths } = used;
    if (paths < LEAST_PATHS)
      refuse({ key: settings.name("paths") }, `${paths} paths are too few to test.`, `Give ${LEAST_PATHS} or more.`);
    // Every year has the fund's terms, and a year in which a quote expires has that quote's too.
    const terms = Array.from(
      { length: Math.min(Math.max(longestTerm(snapshot), 10), curve.rates.length - horizon) },
      (_, i) => i + 1,
    );
    const longest = new Array<number>(horizon + 1).fill(terms.length);
    for (const { year, term } of quotes.map(reachOf))
      if (year <= horizon) longest[year] = Math.max(longest[year], term);
    for (const trial of generateTrials(
      snapshot,
      (year) => longest[year],
      { seed, paths },
      extrasOf(snapshot, terms.length),
    ))
      observe(trial, terms);
  }

  if (!validation) throw new RangeError("There is no trial to test.");
  if (validation.untestedQuotes > 0) {
    const message = `${validation.untestedQuotes} of the ${quotes.length + inflationQuotes.length} quotes lie beyond the scenarios or between their year ends, and are not tested.`;
    warnings.push({ message, remedy: "nestcap calibrate simulates them all under the study's models." });
  }
  const found = validation.conclude();
  const result: ValidationResult = {
    kind: "nestcap-validation",
    command: "validate",
    ...provenance,
    warnings: [...provenance.warnings, ...warnings.map(describeProblem), ...inconclusiveTests(found)],
    ...source,
    ...found,
  };
  return publish({ result, tables: validationTables(found), fans: sample?.fans() }, snapshotText, out);
}
