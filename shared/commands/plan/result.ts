import type { Check } from "../../capital/checks.ts";
import type { Breach, PlanEntry, RandomFutures, ReverseStress, YearEnd } from "../../capital/plan/figures.ts";
import type { Provenance, RatioScope } from "../../report/result.ts";

/** The result of `plan`. Each check is the worst of all the stated years. */
export interface PlanResult extends Provenance, RatioScope {
  readonly command: "plan";
  readonly opening: YearEnd;
  /** One entry a year, from 1. */
  readonly scenarios: Readonly<Record<string, readonly PlanEntry[]>>;
  /** The next two are absent with no SCR. A scenario that stays covered has a null. */
  readonly threshold?: number;
  readonly breaches?: Readonly<Record<string, Breach | null>>;
  readonly futures?: RandomFutures;
  readonly reverse_stress?: ReverseStress;
  /** With either of those: the study's real-world factors that they leave at rest. */
  readonly undrawn_factors?: readonly string[];
  readonly checks: readonly Check[];
  readonly work: { readonly inner_paths: number; readonly rounds: number };
}
