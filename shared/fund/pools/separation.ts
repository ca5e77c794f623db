// What keeps two rows out of one pool.

import type { SingleFund } from "../company.ts";
import type { Policies } from "../policies/policies.ts";
import { MODEL_POINT_FIELDS } from "../policy-fields.ts";
import { movesUnitLinked } from "../rules/keys.ts";
import { columnsReadByRules } from "../rules/program.ts";

export interface Separation {
  /** Rows that differ in one of these columns. */
  readonly columns: readonly { readonly name: string; readonly text: boolean }[];
  /** Seniorities from this one on are all alike. */
  readonly lastSeniority: number;
  /** True if nothing stays linear, so that no two rows can be pooled. */
  readonly everyRow: boolean;
  /** True if last credited rates may differ within a pool and act on the built-in lapses of year 1. */
  readonly mayBlend: boolean;
}

/** The fields that a pool's tables or its key take care of. Any other keeps rows apart, a new one too. */
const POOLED: readonly string[] = [
  "id",
  "policies",
  "age",
  "mortality",
  "maturity",
  "seniority",
  "reserve",
  "loading",
  "last_credited_rate",
  "surrender_penalty",
  "premium",
  "premium_term",
  "entry_loading",
  "unit_linked_reserve",
  "unit_linked_loading",
  // A row with a floor is a pool of its own.
  "death_floor",
  "death_floor_age",
] satisfies (keyof typeof MODEL_POINT_FIELDS)[];

const FIELDS: Readonly<Record<string, { readonly kind: string }>> = MODEL_POINT_FIELDS;

export function separationOf(fund: SingleFund, policies: Policies): Separation {
  const { liabilities, management } = fund;
  const { lapse_layout: layout } = liabilities;
  // On a grid of lapses, year 1 is left to the kernel, so that last rates stay apart.
  const read = [
    ...columnsReadByRules(fund),
    ...(layout ? ["last_credited_rate"] : []),
    ...(layout?.ages ? ["age"] : []),
  ];
  // Year 1 is no longer known today under a lapse factor, and an interim bonus is paid on the last rate itself.
  const ratesApart =
    Boolean(fund.real_world.lapse || management.profit_sharing.interim_bonus) || read.includes("last_credited_rate");
  const names = [
    ...Object.keys(FIELDS).filter((name) => !POOLED.includes(name)),
    ...read.filter((name) => name !== "seniority"),
    ...(ratesApart ? ["last_credited_rate"] : []),
  ];
  const columns = [...new Set(names)].map((name) => ({ name, text: FIELDS[name]?.kind === "text" }));
  return {
    columns: columns.filter(({ name, text }) => (text ? policies.texts(name) : policies.numbers(name))),
    lastSeniority: read.includes("seniority")
      ? Number.MAX_VALUE
      : (layout?.seniorities ?? liabilities.structural_lapse.length) - 1,
    // A switch mixes a policy's euro and unit-linked reserves.
    everyRow: movesUnitLinked(fund.rules),
    mayBlend: !ratesApart && fund.rules?.lapse_rate === undefined,
  };
}
