import type { Check } from "../../capital/checks.ts";
import type { Books, Flows } from "../../capital/plan/figures.ts";
import type { Provenance } from "../../report/result.ts";

export interface RolledYear extends Flows, Books {
  readonly year: number;
  readonly date: string;
  readonly central_own_funds: number;
  readonly funds?: Readonly<Record<string, Flows & Books>>;
}

/** The result of `roll`. Its date and `snapshot_hash` are those of the rolled study. */
export interface RollResult extends Provenance {
  readonly command: "roll";
  readonly settings: Provenance["settings"] & {
    readonly scenario: string;
    readonly years: number;
    readonly same_end: boolean;
  };
  readonly opening: { readonly valuation_date: string; readonly snapshot_hash: string };
  readonly horizon: number;
  readonly years: readonly RolledYear[];
  /** The worst of the valuations that a capital policy needed. */
  readonly checks: readonly Check[];
}
