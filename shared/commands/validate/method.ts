import { DEFAULT_SIMULATION } from "../../capital/simulation.ts";
import { Validation } from "../../capital/validation.ts";
import { describeProblem, type Problem } from "../../errors.ts";
import { refuse } from "../../io/diagnostics.ts";
import { FanSample } from "../../report/fan-sample.ts";
import { generateTrials, type Trial } from "../../scenarios/trials.ts";
import { reachOf } from "../../scenarios/validation/simulated-prices.ts";
import type { PreparedStudy } from "../../study/common/snapshot.ts";
import { readScenarios } from "../../study/scenario-table/read.ts";
import { pauseForAbort, stopIfAborted } from "../common/abort.ts";
import type { Outcome, Printout, Request } from "../common/command.ts";
import { freeze } from "../common/job.ts";
import type { Values } from "../common/setting.ts";
import { SCENARIO_SOURCE } from "../common/settings.ts";
import { tableRequest } from "../common/table-request.ts";
import { extrasOf, termsNeeded } from "../common/trial-extras.ts";
import type { ValidationResult } from "./result.ts";
import { validationTables } from "./tables.ts";
import { inconclusiveTests } from "./warnings.ts";

export { readFund as read } from "../common/read-fund.ts";

/** Two for each replicate. With fewer, the tests' errors are too skewed to trust. */
const LEAST_PATHS = 64;
const FAN_PATHS = 1024;

/** Tests the scenarios that `value` would use: the study's own, or an imported table. */
export async function act(
  asked: Request<Values<typeof SCENARIO_SOURCE>>,
  study: PreparedStudy,
): Promise<Outcome<ValidationResult>> {
  const { snapshot } = study;
  const { horizon, curve, calibration } = snapshot;
  const { job, snapshot: snapshotText } = freeze(
    study,
    { name: "validate", settings: SCENARIO_SOURCE },
    asked.settings,
  );
  const { kind: _kind, command: _command, settings: used, seed, ...provenance } = job;
  const request = tableRequest(asked);
  const sample = asked.out === undefined ? undefined : new FanSample(FAN_PATHS);
  const quotes = [...(calibration?.rates?.instruments ?? []), ...(calibration?.equity?.instruments ?? [])];
  const inflationQuotes = calibration?.inflation?.quotes?.instruments ?? [];

  let validation: Validation | undefined;
  const observe = (trial: Trial, terms: readonly number[]): void => {
    stopIfAborted(asked.signal);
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
      refuse({ key: asked.name("paths") }, `${paths} paths are too few to test.`, `Give ${LEAST_PATHS} or more.`);
    // Every year has the fund's terms, and a year in which a quote expires has that quote's too.
    const terms = Array.from(
      { length: Math.min(Math.max(termsNeeded(snapshot), 10), curve.rates.length - horizon) },
      (_, i) => i + 1,
    );
    const longest = new Array<number>(horizon + 1).fill(terms.length);
    for (const { year, term } of quotes.map(reachOf))
      if (year <= horizon) longest[year] = Math.max(longest[year], term);
    let count = 0;
    for (const trial of generateTrials(
      snapshot,
      (year) => longest[year],
      { seed, paths },
      extrasOf(snapshot, terms.length),
    )) {
      if (count++ % LEAST_PATHS === 0) await pauseForAbort(asked.signal);
      observe(trial, terms);
    }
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
  return { result, tables: validationTables(found), fans: sample?.fans(), snapshot: snapshotText };
}

export const printout = ({ passed }: ValidationResult): Printout => ({ failed: !passed });
