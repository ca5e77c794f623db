import { DEFAULT_SIMULATION } from "../../capital/simulation.ts";
import { describeProblem } from "../../errors.ts";
import { diskFiles } from "../../io/disk.ts";
import { discountFactors } from "../../market/curve.ts";
import { impliedVolatility } from "../../market/instruments.ts";
import type { Settings } from "../../pipeline/local/commands.ts";
import { withFolderLock } from "../../pipeline/local/folder-lock.ts";
import { OutFolder } from "../../pipeline/local/out-folder.ts";
import { publish } from "../../pipeline/publish.ts";
import { canonicalJson, sha256 } from "../../pipeline/records.ts";
import type { QuoteFit } from "../../scenarios/calibration/record.ts";
import { simulateInflation } from "../../scenarios/inflation/simulated-options.ts";
import { simulatedPrices } from "../../scenarios/validation/simulated-prices.ts";
import type { Snapshot } from "../../study/common/snapshot.ts";
import { openHistory } from "../../study/history/read-history.ts";
import { readStudy } from "../../study/read-study.ts";
import { checkSimulation } from "../../study/simulation/checks.ts";
import { VERSION } from "../../version.ts";
import { calibrateHistory } from "./calibrate-history.ts";
import type { CalibrationResult, SimulatedFit, StudyCalibration } from "./result.ts";
import { calibrationTables } from "./tables.ts";

function simulate(snapshot: Snapshot, fit: QuoteFit, sample: { seed: number; paths: number }): SimulatedFit {
  const discount = discountFactors(snapshot.curve);
  const prices = simulatedPrices(snapshot, fit.instruments, sample);
  const instruments = fit.instruments.map((option, i) => ({
    ...option,
    simulated_price: prices[i],
    ...(!Number.isInteger(option.expiry) && { simulated_expiry: Math.ceil(option.expiry) }),
    simulated_volatility: impliedVolatility(option, prices[i].value, discount) ?? null,
  }));
  return { ...fit, instruments };
}

/** The fits of a study, or of a file that holds only a history. */
export function calibrateStudy(path: string, settings: Settings, out?: string): Promise<CalibrationResult> {
  return withFolderLock(
    out,
    async () => (await calibrateHistory(path, settings, out)) ?? calibrateModels(path, settings, out),
  );
}

/** A study's fitted parameters, with the market, model and simulated price of each instrument. */
async function calibrateModels(path: string, settings: Settings, out?: string): Promise<StudyCalibration> {
  const overrides = checkSimulation(settings.given, settings.name);
  const { snapshot, inputs, warnings } = await readStudy(path, diskFiles);
  const past = await (await openHistory(path, diskFiles))?.read(snapshot.curve);
  const { seed, paths } = { ...DEFAULT_SIMULATION, ...snapshot.simulation, ...overrides };
  const { rates, equity, inflation, credit: _record, ...others } = snapshot.calibration ?? {};
  const { credit } = snapshot.models;
  const snapshotText = canonicalJson(snapshot);
  const hash = sha256(snapshotText);
  const folder = out === undefined ? undefined : new OutFolder(out, hash).published;
  const history = past?.compare(seed);
  const compared =
    history &&
    ([...history.series, ...history.annual].length > 0 || history.dependence || history.bonds || history.curve);
  const result: StudyCalibration = {
    kind: "nestcap-result",
    format: 1,
    command: "calibrate",
    engine_version: VERSION,
    name: snapshot.name,
    valuation_date: snapshot.valuation_date,
    snapshot_hash: hash,
    inputs: [...new Map([...inputs, ...(past?.inputs ?? [])].map((input) => [input.file, input])).values()],
    seed,
    settings: { paths },
    warnings: [...new Set([...warnings, ...(past?.warnings ?? [])].map(describeProblem))],
    models: snapshot.models,
    ...others,
    ...(compared && { history }),
    ...(rates && { rates: simulate(snapshot, rates, { seed, paths }) }),
    ...(equity && { equity: simulate(snapshot, equity, { seed, paths }) }),
    ...(inflation && { inflation: simulateInflation(snapshot, inflation, { seed, paths }) }),
    ...(credit && { credit: (await import("./credit.ts")).creditCalibration(snapshot, credit) }),
  };
  return publish({ result, tables: calibrationTables(result, snapshot.curve) }, snapshotText, folder);
}
