// Σ weight·p(t) over the rows of each group, year by year: all that its tables are made from.
// p(t) is the chance that a row's policies have neither died nor matured by t.

import type { PolicyStress } from "../fund.ts";
import type { Policies } from "../policies/policies.ts";
import type { FirstLapse } from "./first-lapse.ts";
import { inChunks, type Stresses } from "./rows.ts";

/**
 * The columns of each stream. Row t of a group's sums holds terms in p(t), for t = 0..horizon.
 * `held` is the weight at t; `loading` is times that rate; `penalty` is times that rate, on the weight of the year before.
 */
export const SAVINGS = { held: 0, loading: 1, penalty: 2, policies: 3 } as const;
export const UNIT_LINKED = { held: 4, loading: 5 } as const;
/** `kept` is the weight of the year before. It equals `held` in proportion wherever rows share their premium term. */
export const PREMIUMS = { held: 7, loading: 8, penalty: 9, kept: 10, gross: 11, net: 12 } as const;
/** After the years comes a row of terms in p(1), before lapses: at each stream's `held`, then the next two columns. */
export const FIRST_YEAR = { alive: 0, leaving: 1, penalty: 2 } as const;

export const AMOUNT_COLUMNS = [
  "reserve",
  "policies",
  "premium",
  "unit_linked_reserve",
  "maturity",
  "loading",
  "surrender_penalty",
  "partial_surrender",
  "premium_term",
  "entry_loading",
  "unit_linked_loading",
  "last_credited_rate",
  "seniority",
];

export function widthFor(policies: Policies): number {
  if (policies.numbers("premium")) return PREMIUMS.net + 1;
  return policies.numbers("unit_linked_reserve") ? PREMIUMS.held : UNIT_LINKED.held;
}

/** A shocked rate stays within [0, 1], and falls by 20 points at most: the kernel's `shocked`. */
export const shocked = (rate: number, factor: number): number =>
  factor === 1 ? rate : Math.min(Math.max(rate * factor, rate - 0.2, 0), 1);

/** The rate that the shock takes to this one. */
export function unshocked(rate: number, factor: number): number {
  return factor >= 1 || rate === 0 ? rate / Math.max(factor, 1) : Math.min(rate / factor, rate + 0.2);
}

export interface Summing {
  readonly policies: Policies;
  readonly horizon: number;
  readonly stresses: Stresses;
  /** The rows to add, and where each goes. */
  readonly rows: Int32Array;
  readonly targets: Int32Array;
  /** 1 for a target whose savings are weighted by row, for want of a euro reserve. */
  readonly byRow: Uint8Array;
  /** p(0..horizon) for each kind of life, end to end, and the kind of each of `rows`. */
  readonly survivors: Float64Array;
  readonly lives: Int32Array;
  /** A row's lapse rate in year 1, before any shock, if that differs within groups. */
  readonly firstLapse?: FirstLapse;
}

const share = (stress: PolicyStress | undefined): number => 1 - (stress?.mass_lapse ?? 0);

/** Each target's sums, end to end: horizon + 2 rows of `widthFor` columns. */
export function sumRows(summing: Summing): Float64Array {
  const { policies, horizon, stresses, targets, byRow, survivors, lives, firstLapse } = summing;
  const width = widthFor(policies);
  const size = (horizon + 2) * width;
  const sums = new Float64Array(size * byRow.length);
  const staying = stresses.kinds.map(share);
  const factors = stresses.kinds.map((stress) => stress?.lapse ?? 1);
  /** p(t) of the row in hand, times the share that does not lapse in year 1 if that is its own. */
  const inForce = new Float64Array(horizon + 1);
  let done = 0;

  inChunks(AMOUNT_COLUMNS.map(policies.numbers), summing.rows, (chunk, cells) => {
    const [reserve, count, premium, linked, maturity, loading, penalty, partial, term, entry, linkedLoading] = cells;
    const [lastRate, seniority] = cells.slice(-2);
    const [stressOf, first] = [stresses.of, done];
    for (let i = 0; i < chunk.length; i++) {
      const target = targets[first + i];
      const stress = stressOf[chunk[i]];
      const years = maturity[i] > 0 && maturity[i] <= horizon ? maturity[i] : horizon + 1;
      const life = lives[first + i] * (horizon + 1);
      let stays = 1;
      // Without a first lapse of its own, a row leaves in proportion to its weight.
      let leaves = 1;
      if (firstLapse) {
        stays = 1 - shocked(firstLapse(chunk[i], seniority[i], lastRate[i], reserve[i] > 0), factors[stress]);
        leaves = 1 - stays * (1 - shocked(partial[i], factors[stress]));
      }
      const alive = years > 1 ? staying[stress] * survivors[life + 1] : 0;
      const later = staying[stress] * stays;
      inForce[0] = staying[stress];
      for (let t = 1; t < years; t++) inForce[t] = later * survivors[life + t];

      const at = target * size;
      const firstYear = at + (horizon + 1) * width;
      const weight = byRow[target] ? 1 : reserve[i];
      addSavings(sums, at, width, inForce, years, weight, loading[i], penalty[i], count[i]);
      addFirstYear(sums, firstYear + SAVINGS.held, weight * alive, leaves, penalty[i]);
      if (linked[i] > 0) {
        addUnitLinked(sums, at, width, inForce, years, linked[i], linkedLoading[i]);
        sums[firstYear + UNIT_LINKED.held] += linked[i] * (1 - linkedLoading[i]) * alive;
      }
      if (premium[i] > 0) {
        const net = premium[i] * (1 - entry[i]);
        addPremiums(sums, at, width, inForce, years, premium[i], net, term[i] || horizon, loading[i], penalty[i]);
        addFirstYear(sums, firstYear + PREMIUMS.held, net * alive, leaves, penalty[i]);
      }
    }
    done += chunk.length;
  });
  return sums;
}

function addFirstYear(sums: Float64Array, at: number, alive: number, leaves: number, penalty: number): void {
  sums[at + FIRST_YEAR.alive] += alive;
  sums[at + FIRST_YEAR.leaving] += alive * leaves;
  sums[at + FIRST_YEAR.penalty] += alive * leaves * penalty;
}

/** V_i(t) = V_i(0)·p_i(t)·F(t), with F the same for the whole pool. */
function addSavings(
  sums: Float64Array,
  first: number,
  width: number,
  inForce: Float64Array,
  years: number,
  weight: number,
  loading: number,
  penalty: number,
  count: number,
): void {
  for (let t = 0, at = first; t < years; t++, at += width) {
    const held = weight * inForce[t];
    sums[at + SAVINGS.held] += held;
    sums[at + SAVINGS.loading] += held * loading;
    sums[at + SAVINGS.policies] += count * inForce[t];
    if (penalty !== 0) sums[at + SAVINGS.penalty] += held * penalty;
  }
}

/** U_i(t) = U_i(0)·(1 − loading_i)ᵗ·p_i(t)·G(t) */
function addUnitLinked(
  sums: Float64Array,
  first: number,
  width: number,
  inForce: Float64Array,
  years: number,
  reserve: number,
  loading: number,
): void {
  for (let t = 0, at = first, left = reserve; t < years; t++, at += width, left *= 1 - loading) {
    const held = left * inForce[t];
    sums[at + UNIT_LINKED.held] += held;
    sums[at + UNIT_LINKED.loading] += held * loading;
  }
}

/** What premiums have built is net_i·p_i(t)·H(t), with H the same for one term. Other terms count by the premiums paid. */
function addPremiums(
  sums: Float64Array,
  first: number,
  width: number,
  inForce: Float64Array,
  years: number,
  gross: number,
  net: number,
  term: number,
  loading: number,
  penalty: number,
): void {
  let weight = net;
  for (let t = 0, at = first; t < years; t++, at += width) {
    const kept = weight * inForce[t];
    sums[at + PREMIUMS.kept] += kept;
    sums[at + PREMIUMS.penalty] += kept * penalty;
    if (t <= term) {
      sums[at + PREMIUMS.gross] += gross * inForce[t];
      sums[at + PREMIUMS.net] += net * inForce[t];
      if (t > 1) weight += net;
    }
    const held = weight * inForce[t];
    sums[at + PREMIUMS.held] += held;
    sums[at + PREMIUMS.loading] += held * loading;
  }
}
