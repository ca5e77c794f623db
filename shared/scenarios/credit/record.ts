import type { SpreadQuote } from "../../market/credit/spreads.ts";
import type { Anchors } from "./calibration.ts";
import type { Moments } from "./history-calibration.ts";

/** The premium's fit to today's spreads. */
export interface SpreadFit {
  readonly date: string;
  readonly spreads: readonly (SpreadQuote & { readonly model_spread: number })[];
  readonly anchors: Anchors;
  /** Root mean square of model less quoted spread, as a decimal. */
  readonly rms_error: number;
  /** The sum of squared errors in basis points, and of the penalties. */
  readonly objective: number;
  readonly flags: readonly string[];
}

/** The premium's fit to the moments of a past spread. */
export interface SpreadHistory {
  readonly observations: number;
  readonly from: string;
  readonly to: string;
  readonly observed: Moments;
  readonly model: Moments;
  readonly alpha: number;
  readonly mu: number;
  readonly sigma: number;
  readonly flags: readonly string[];
}

/** How the credit model was obtained. */
export interface CreditRecord {
  /** The negative intensities that were set to 0, and the most that this moved a one-year probability. */
  readonly repair: {
    readonly zeroed: readonly { readonly from: string; readonly to: string; readonly intensity: number }[];
    readonly gap: number;
  };
  readonly quotes?: SpreadFit;
  readonly history?: SpreadHistory;
}
