import { DEFAULT_SIMULATION } from "../../capital/simulation.ts";
import { describeProblem } from "../../errors.ts";
import { diskFiles } from "../../io/disk.ts";
import { canonicalJson, sha256 } from "../../io/hash.ts";
import { discountFactors } from "../../market/curve.ts";
import { impliedVolatility } from "../../market/instruments.ts";
import type { QuoteFit } from "../../scenarios/calibration/record.ts";
import { simulateInflation } from "../../scenarios/inflation/simulated-options.ts";
import { simulatedPrices } from "../../scenarios/validation/simulated-prices.ts";
import type { Snapshot } from "../../study/common/snapshot.ts";
import { openHistory } from "../../study/history/read-history.ts";
import { readStudy } from "../../study/read-study.ts";
import { VERSION } from "../../version.ts";
import { pauseForAbort } from "../common/abort.ts";
import type { Outcome, Printout, Request } from "../common/command.ts";
import type { Values } from "../common/setting.ts";
import { calibrateHistory } from "./calibrate-history.ts";
import type { CalibrationResult, SimulatedFit, StudyCalibration } from "./result.ts";
import type { SETTINGS } from "./settings.ts";
import { allFits, calibrationTables } from "./tables.ts";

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
export async function act(request: Request<Values<typeof SETTINGS>>): Promise<Outcome<CalibrationResult>> {
  return (await calibrateHistory(request.args[0], request.settings.seed)) ?? calibrateModels(request);
}

/** A study's fitted parameters, with the market, model and simulated price of each instrument. */
async function calibrateModels({ args: [path], settings, signal }: Request<Values<typeof SETTINGS>>) {
  const { snapshot, inputs, warnings } = await readStudy(path, diskFiles);
  const past = await (await openHistory(path, diskFiles))?.read(snapshot.curve);
  const { seed, paths } = { ...DEFAULT_SIMULATION, ...snapshot.simulation, ...settings };
  const { rates, equity, inflation, credit: _record, ...others } = snapshot.calibration ?? {};
  const { credit } = snapshot.models;
  const snapshotText = canonicalJson(snapshot);
  await pauseForAbort(signal);
  const history = past?.compare(seed);
  const compared =
    history &&
    ([...history.series, ...history.annual].length > 0 || history.dependence || history.bonds || history.curve);
  await pauseForAbort(signal);
  const result: StudyCalibration = {
    kind: "nestcap-result",
    format: 1,
    command: "calibrate",
    engine_version: VERSION,
    name: snapshot.name,
    valuation_date: snapshot.valuation_date,
    snapshot_hash: sha256(snapshotText),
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
  return { result, tables: calibrationTables(result, snapshot.curve), snapshot: snapshotText };
}

/** The text shows each fit's flags beside it, so they are not repeated as warnings. */
export function printout(result: CalibrationResult, json: boolean): Printout {
  const { rates, equity, inflation, credit, history }: Partial<StudyCalibration> = result;
  const fits = [rates, equity, inflation?.quotes, inflation?.history, credit?.quotes, credit?.history];
  const fromHistory = history ? allFits(history).map(([, fit]) => fit) : [];
  const shown = json ? [] : [...fits, ...fromHistory].flatMap((fit) => fit?.flags ?? []);
  return { warnings: result.warnings.filter((warning) => !shown.some((flag) => warning.includes(flag))) };
}
