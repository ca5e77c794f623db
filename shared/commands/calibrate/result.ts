import type { Provenance } from "../../report/result.ts";
import type { CalibrationRecord, FittedInstrument, QuoteFit } from "../../scenarios/calibration/record.ts";
import type { HistoryFits } from "../../scenarios/estimation/fits.ts";
import type { SimulatedInflation } from "../../scenarios/inflation/simulated-options.ts";
import type { Models } from "../../scenarios/parameters.ts";
import type { CreditCalibration } from "./credit.ts";

export interface SimulatedInstrument extends FittedInstrument {
  readonly simulated_price: { readonly value: number; readonly standard_error: number };
  /** Only if the option expires within a year: the year end at which a like option is simulated in its place. */
  readonly simulated_expiry?: number;
  /** Null if no volatility gives the simulated price, as noise may cause deep in the money. */
  readonly simulated_volatility: number | null;
}

export interface SimulatedFit extends QuoteFit {
  readonly instruments: readonly SimulatedInstrument[];
}

/** The result of `calibrate` on a study. */
export interface StudyCalibration extends Provenance, Omit<CalibrationRecord, "credit"> {
  readonly command: "calibrate";
  /** Every parameter, stated or fitted, under the study's keys. */
  readonly models: Models;
  readonly rates?: SimulatedFit;
  readonly equity?: SimulatedFit;
  readonly inflation?: SimulatedInflation;
  readonly credit?: CreditCalibration;
  readonly history?: HistoryFits;
}

/** The result of `calibrate` on a file that holds a history and no fund, and so has no snapshot. */
export interface HistoryResult extends Omit<Provenance, "snapshot_hash" | "valuation_date" | "settings"> {
  readonly command: "calibrate";
  readonly history: HistoryFits;
}

export type CalibrationResult = StudyCalibration | HistoryResult;
