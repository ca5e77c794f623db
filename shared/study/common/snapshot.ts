import type { FrozenMovement } from "../../capital/movement/bridge.ts";
import type { Period } from "../../capital/movement/period.ts";
import type { BusinessPlan } from "../../capital/plan/business-plan.ts";
import type { Simulation } from "../../capital/simulation.ts";
import type { FundTerms } from "../../capital/standard-formula/assumptions.ts";
import type { Problem } from "../../errors.ts";
import type { Fund } from "../../fund/fund.ts";
import type { InputFile } from "../../io/files.ts";
import type { Curve } from "../../market/curve.ts";
import type { CalibrationRecord } from "../../scenarios/calibration/record.ts";
import type { Economy } from "../../scenarios/parameters.ts";
import type { BoardKeys } from "./board-keys.ts";
import type { Steering } from "./sensitivity-keys.ts";

export const SNAPSHOT_KIND = "nestcap-snapshot";

export interface StudyCurve extends Curve {
  /** The rates without the volatility adjustment, if the curve is known to hold one. */
  readonly basic_rates?: readonly number[];
  /** The ultimate forward rate. Absent if the curve's source does not say what adjustment it holds. */
  readonly ufr?: number;
}

/** The snapshot of a study of one fund. `fundsOf` gives each fund of a company in this form too. */
export interface FundSnapshot extends Economy, Fund, Steering, FundTerms, BoardKeys {
  readonly kind: typeof SNAPSHOT_KIND;
  readonly format: 1;
  readonly name: string;
  /** YYYY-MM-DD. */
  readonly valuation_date: string;
  readonly curve: StudyCurve;
  readonly calibration?: CalibrationRecord;
  readonly plan?: BusinessPlan;
  /** The years for which the study has been rolled, from which its plan goes on. */
  readonly years_elapsed?: number;
  readonly period?: Period;
  /** In the snapshot of `movement` alone. */
  readonly movement?: FrozenMovement;
  readonly simulation: Partial<Simulation> & { readonly threads?: number };
}

/** A fund of a company. It holds each of `FUND_KEYS` that a snapshot stores. */
export type CompanyFund = Omit<Fund, "tax"> & Pick<FundSnapshot, "allocation"> & FundTerms;

export interface CompanySnapshot extends Omit<FundSnapshot, keyof Omit<Fund, "tax"> | "allocation"> {
  readonly funds: Readonly<Record<string, CompanyFund>>;
}

/** A study with its tables read in and its defaults filled: all that a run depends on. */
export type Snapshot = FundSnapshot | CompanySnapshot;

export interface PreparedStudy {
  readonly snapshot: Snapshot;
  readonly inputs: readonly InputFile[];
  /** What is allowed but probably not meant. */
  readonly warnings: readonly Problem[];
}
