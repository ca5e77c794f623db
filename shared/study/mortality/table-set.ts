import type { MortalityTable } from "../../fund/fund.ts";
import type { Path, Place } from "../../io/diagnostics.ts";
import type { Draft } from "../../io/yaml/validate.ts";

export type Sex = "male" | "female";

export interface Member {
  readonly sex?: Sex;
  readonly birth_year?: number;
  readonly table: Draft<MortalityTable>;
  /** Where a user's file gives the table, or one of its values. */
  readonly locate?: (rest: Path) => Place;
}

/** What one name stands for: a table, or one for each sex, each year of birth, or both. It is never empty. */
export type TableSet = readonly Member[];

/** The lives at a table's first age, where only death rates or deaths are given. */
export const RADIX = 100_000;
