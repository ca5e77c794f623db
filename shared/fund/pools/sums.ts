// Σ weight·p(t) over the rows of each group, year by year: all that its tables are made from.
// p(t) is the chance that a row's policies have neither died nor matured by t.

import type { PolicyStress } from "../fund.ts";
import { cellOf, type Numbers } from "../policies/columns.ts";
import type { Policies } from "../policies/policies.ts";
import type { FirstLapse } from "./first-lapse.ts";
import type { Ordered } from "./order.ts";
import { CHUNK, inChunks, type Stresses } from "./rows.ts";

/**
 * The columns of each stream. Row t of a group's sums holds terms in p(t), for t = 0..horizon.
 * `held` is the weight at t; `loading` is times that rate; `penalty` is times that rate, on the weight of the year before.
 */
export const SAVINGS = { held: 0, loading: 1, penalty: 2, policies: 3 } as const;
export const UNIT_LINKED = { held: 4, loading: 5 } as const;
/** `kept` is the weight of the year before. It equals `held` in proportion wherever rows share their premium term. */
export const PREMIUMS = { held: 7, loading: 8, penalty: 9, kept: 10, gross: 11, net: 12 } as const;
/** The death floors that cover year t + 1 and their unit-linked reserves at its end: before its deaths in row t, and after them in the next. */
export const FLOORS = { floorBefore: 13, unitsBefore: 14, floorAfter: 15, unitsAfter: 16 } as const;
/** After the years comes a row of terms in p(1), before lapses: at each stream's `held`, then the next two columns. */
export const FIRST_YEAR = { alive: 0, leaving: 1, penalty: 2 } as const;

/**
 * The kernel gives the dynamic lapse to a point that has a euro reserve. Where a pool's policies have one, each of its
 * points that has none of its own holds this amount, which no total can show.
 */
export const TOKEN = 1e-60;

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
  "death_floor",
  "last_credited_rate",
  "seniority",
] as const;

export type Cells = Readonly<Record<(typeof AMOUNT_COLUMNS)[number], Float64Array>>;

/** A chunk of `AMOUNT_COLUMNS`, by name. */
export const named = (chunk: readonly Float64Array[]): Cells =>
  Object.fromEntries(AMOUNT_COLUMNS.map((name, k) => [name, chunk[k]])) as Cells;

export function widthFor(policies: Policies): number {
  if (policies.numbers("death_floor")) return FLOORS.unitsAfter + 1;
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
  /** The rows to add, the stress of each, and where it goes. */
  readonly order: Ordered;
  readonly stressOf: Int32Array;
  readonly targets: Int32Array;
  /** 1 for a target whose savings are weighted by row, for want of a euro reserve. */
  readonly byRow: Uint8Array;
  /** p(0..horizon) for each kind of life, end to end, and the kind of each row. */
  readonly survivors: Float64Array;
  readonly lives: Int32Array;
  /** A row's lapse rate in year 1, before any shock, if that differs within groups. */
  readonly firstLapse?: FirstLapse;
}

const share = (stress: PolicyStress | undefined): number => 1 - (stress?.mass_lapse ?? 0);

/** For how many years a row's death floor covers it. Its policies' maturity may end that sooner. */
export function coverOf(policies: Policies, horizon: number): (row: number) => number {
  const [ages, ends] = [policies.numbers("age") as Numbers, policies.numbers("death_floor_age")];
  return (row) => {
    const end = ends ? cellOf(ends, row) : Number.NaN;
    return Number.isNaN(end) ? horizon : Math.min(end - cellOf(ages, row), horizon);
  };
}

/** Each target's sums, end to end: horizon + 2 rows of `widthFor` columns. */
export function sumRows(summing: Summing): Float64Array {
  const { policies, order } = summing;
  const adder = new Adder(summing);
  inChunks(AMOUNT_COLUMNS.map(policies.numbers).map(order.column), order.rows.length, (first, length, chunk) => {
    const cells = named(chunk);
    adder.firstYears(first, length, cells);
    adder.savings(first, length, cells);
    if (adder.width > UNIT_LINKED.held) adder.unitLinked(first, length, cells);
    if (adder.width > PREMIUMS.held) adder.premiums(first, length, cells);
    if (adder.width > FLOORS.floorBefore) adder.floors(first, length, cells);
  });
  return adder.finish();
}

/** The sums of the same rows when their unit-linked reserves are multiplied by `factor`. None may have a death floor. */
export function sumsWithUnitsTimes(sums: Float64Array, width: number, factor: number): Float64Array {
  const scaled = sums.slice();
  for (let at = 0; at < scaled.length; at += width) {
    scaled[at + UNIT_LINKED.held] *= factor;
    scaled[at + UNIT_LINKED.loading] *= factor;
  }
  return scaled;
}

/** Adds a chunk of rows, one stream at a time: a short loop is compiled whole, and keeps its numbers off the heap. */
class Adder {
  readonly width: number;
  private readonly summing: Summing;
  private readonly size: number;
  private readonly sums: Float64Array;
  /** By stress: the share that no mass lapse takes, and the factor on lapses. */
  private readonly staying: Float64Array;
  private readonly factors: Float64Array;
  /** By stream. The rows that a shock strikes lie among those that it spares, so each has runs of its own. */
  private readonly runs: readonly (readonly Run[])[];
  /** By row of the chunk: the year in which it ends, and the share of its weight that leaves in year 1. */
  private readonly years = new Int32Array(CHUNK);
  private readonly leaves = new Float64Array(CHUNK);
  /** The share of it that is there today, that is alive after a year, and that weighs on p(t) from then on. */
  private readonly today = new Float64Array(CHUNK);
  private readonly alive = new Float64Array(CHUNK);
  private readonly later = new Float64Array(CHUNK);

  constructor(summing: Summing) {
    const { policies, horizon, stresses, byRow, survivors } = summing;
    this.summing = summing;
    this.width = widthFor(policies);
    this.size = (horizon + 2) * this.width;
    this.sums = new Float64Array(this.size * byRow.length);
    this.staying = Float64Array.from(stresses.kinds, share);
    this.factors = Float64Array.from(stresses.kinds, (stress) => stress?.lapse ?? 1);
    this.runs = [addSavings, addUnitLinked, addPremiums].map((add) =>
      [0, 1].map(() => new Run(this.sums, this.width, survivors, horizon, add)),
    );
  }

  firstYears(first: number, length: number, cells: Cells): void {
    const { staying, factors, years, leaves, today, alive, later } = this;
    const { horizon, stressOf, survivors, lives, firstLapse } = this.summing;
    const { maturity, partial_surrender: partial, seniority, last_credited_rate: lastRate, reserve } = cells;
    const lapses = firstLapse?.(seniority, lastRate, reserve, length);
    for (let i = 0; i < length; i++) {
      const stress = stressOf[first + i];
      const stays = lapses ? 1 - shocked(lapses[i], factors[stress]) : 1;
      // Without a first lapse of its own, a row leaves in proportion to its weight.
      leaves[i] = lapses ? 1 - stays * (1 - shocked(partial[i], factors[stress])) : 1;
      years[i] = maturity[i] > 0 && maturity[i] <= horizon ? maturity[i] | 0 : horizon + 1;
      today[i] = staying[stress];
      alive[i] = years[i] > 1 ? today[i] * survivors[lives[first + i] * (horizon + 1) + 1] : 0;
      later[i] = today[i] * stays;
    }
  }

  savings(first: number, length: number, cells: Cells): void {
    const { sums, size, width, years, leaves, today, alive, later } = this;
    const { horizon, stressOf, targets, byRow, lives } = this.summing;
    const { reserve, policies: count, loading, surrender_penalty: penalty } = cells;
    const [runs, { held, loading: loaded, policies }] = [this.runs[0], SAVINGS];
    for (let i = 0; i < length; i++) {
      const target = targets[first + i];
      const at = target * size;
      const weight = byRow[target] ? 1 : reserve[i];
      sums[at + held] += today[i] * weight;
      sums[at + loaded] += today[i] * weight * loading[i];
      sums[at + policies] += today[i] * count[i];
      const run = runs[stressOf[first + i] & 1];
      run.open(at, lives[first + i] * (horizon + 1), 0);
      run.add(years[i], later[i] * weight, loading[i], penalty[i], later[i] * count[i]);
      addFirstYear(sums, at + size - width + held, weight * alive[i], leaves[i], penalty[i]);
    }
  }

  unitLinked(first: number, length: number, cells: Cells): void {
    const { sums, size, width, years, today, alive, later } = this;
    const { horizon, stressOf, targets, lives } = this.summing;
    const { unit_linked_reserve: linked, unit_linked_loading: loading, death_floor: floor } = cells;
    const [runs, { held, loading: loaded }] = [this.runs[1], UNIT_LINKED];
    for (let i = 0; i < length; i++) {
      if (!(linked[i] > 0 || floor[i] > 0)) continue;
      const at = targets[first + i] * size;
      const weight = linked[i] || TOKEN;
      sums[at + held] += today[i] * weight;
      sums[at + loaded] += today[i] * weight * loading[i];
      const run = runs[stressOf[first + i] & 1];
      run.open(at, lives[first + i] * (horizon + 1), loading[i]);
      run.add(years[i], later[i] * weight, 0, 0, 0);
      sums[at + size - width + held] += weight * (1 - loading[i]) * alive[i];
    }
  }

  premiums(first: number, length: number, cells: Cells): void {
    const { sums, size, width, years, leaves, today, alive, later } = this;
    const { horizon, stressOf, targets, lives } = this.summing;
    const { premium, premium_term: term, entry_loading: entry, loading, surrender_penalty: penalty } = cells;
    const [runs, { held, loading: loaded }] = [this.runs[2], PREMIUMS];
    for (let i = 0; i < length; i++) {
      if (!(premium[i] > 0)) continue;
      const at = targets[first + i] * size;
      const net = premium[i] * (1 - entry[i]);
      sums[at + held] += today[i] * net;
      sums[at + loaded] += today[i] * net * loading[i];
      const run = runs[stressOf[first + i] & 1];
      run.open(at, lives[first + i] * (horizon + 1), term[i] || horizon);
      run.add(years[i], later[i] * net, loading[i], penalty[i], later[i] * premium[i]);
      addFirstYear(sums, at + size - width + held, net * alive[i], leaves[i], penalty[i]);
    }
  }

  floors(first: number, length: number, cells: Cells): void {
    const { sums, size, width, years, today, later } = this;
    const { policies, horizon, order, targets, survivors, lives } = this.summing;
    const { unit_linked_reserve: linked, unit_linked_loading: loading, death_floor: floor } = cells;
    const cover = coverOf(policies, horizon);
    for (let i = 0; i < length; i++) {
      const covered = floor[i] > 0 ? Math.min(cover(order.rows[first + i]), years[i]) : 0;
      const life = lives[first + i] * (horizon + 1);
      for (let t = 0, now = targets[first + i] * size, left = linked[i] || TOKEN; t < covered; t++, now += width) {
        const before = (t === 0 ? today[i] : later[i]) * survivors[life + t];
        const after = (t === 0 ? today[i] : later[i]) * survivors[life + t + 1];
        left *= 1 - loading[i];
        sums[now + FLOORS.floorBefore] += before * floor[i];
        sums[now + FLOORS.unitsBefore] += before * left;
        sums[now + width + FLOORS.floorAfter] += after * floor[i];
        sums[now + width + FLOORS.unitsAfter] += after * left;
      }
    }
  }

  finish(): Float64Array {
    for (const run of this.runs.flat()) run.close();
    return this.sums;
  }
}

function addFirstYear(sums: Float64Array, at: number, alive: number, leaves: number, penalty: number): void {
  sums[at + FIRST_YEAR.alive] += alive;
  sums[at + FIRST_YEAR.leaving] += alive * leaves;
  sums[at + FIRST_YEAR.penalty] += alive * leaves * penalty;
}

/** The weights of a run: an amount, that amount times its loading and times its penalty, and one other. */
const WEIGHTS = 4;

/**
 * One stream of the rows in hand, which share their target, their kind of life and one of their terms. A row's weights are
 * noted under the year in which it ends, so that it costs the same at any horizon. The years from 1 on are summed when the run ends.
 */
class Run {
  readonly sums: Float64Array;
  readonly width: number;
  readonly survivors: Float64Array;
  readonly ending: Float64Array;
  /** Where the run's target starts in `sums`, and its kind of life in `survivors`. */
  at = -1;
  life = 0;
  term = Number.NaN;
  /** The last year in which a row of the run ends. */
  years = 0;
  private readonly addYears: (run: Run) => void;

  constructor(sums: Float64Array, width: number, survivors: Float64Array, horizon: number, add: (run: Run) => void) {
    this.sums = sums;
    this.width = width;
    this.survivors = survivors;
    this.ending = new Float64Array(WEIGHTS * (horizon + 2));
    this.addYears = add;
  }

  open(at: number, life: number, term: number): void {
    if (at === this.at && life === this.life && term === this.term) return;
    this.close();
    this.at = at;
    this.life = life;
    this.term = term;
  }

  add(years: number, amount: number, loading: number, penalty: number, other: number): void {
    const { ending } = this;
    ending[WEIGHTS * years] += amount;
    ending[WEIGHTS * years + 1] += amount * loading;
    ending[WEIGHTS * years + 2] += amount * penalty;
    ending[WEIGHTS * years + 3] += other;
    if (years > this.years) this.years = years;
  }

  close(): void {
    this.addYears(this);
    this.ending.fill(0);
    this.years = 0;
  }
}

/** V_i(t) = V_i(0)·p_i(t)·F(t), with F the same for the whole pool. */
function addSavings({ sums, width, survivors, ending, at: first, life, years }: Run): void {
  for (let t = years - 1, held = 0, loaded = 0, penalised = 0, count = 0; t > 0; t--) {
    const at = first + t * width;
    const next = WEIGHTS * (t + 1);
    const alive = survivors[life + t];
    held += ending[next];
    loaded += ending[next + 1];
    penalised += ending[next + 2];
    count += ending[next + 3];
    sums[at + SAVINGS.held] += alive * held;
    sums[at + SAVINGS.loading] += alive * loaded;
    sums[at + SAVINGS.penalty] += alive * penalised;
    sums[at + SAVINGS.policies] += alive * count;
  }
}

/** U_i(t) = U_i(0)·(1 − loading)ᵗ·p_i(t)·G(t) */
function addUnitLinked({ sums, width, survivors, ending, at: first, life, years, term: loading }: Run): void {
  for (let t = years - 1; t > 1; t--) ending[WEIGHTS * t] += ending[WEIGHTS * (t + 1)];
  for (let t = 1, left = 1 - loading; t < years; t++, left *= 1 - loading) {
    const held = ending[WEIGHTS * (t + 1)] * left * survivors[life + t];
    sums[first + t * width + UNIT_LINKED.held] += held;
    sums[first + t * width + UNIT_LINKED.loading] += held * loading;
  }
}

/** What premiums have built is net_i·p_i(t)·H(t), with H the same for one term. Other terms count by the premiums paid. */
function addPremiums({ sums, width, survivors, ending, at: first, life, years, term }: Run): void {
  for (let t = years - 1, net = 0, loaded = 0, penalised = 0, gross = 0; t > 0; t--) {
    const at = first + t * width;
    const next = WEIGHTS * (t + 1);
    const alive = survivors[life + t];
    const kept = alive * (t === 1 ? 1 : t > term ? term : t - 1);
    const held = alive * (t > term ? term : t);
    net += ending[next];
    loaded += ending[next + 1];
    penalised += ending[next + 2];
    gross += ending[next + 3];
    sums[at + PREMIUMS.kept] += kept * net;
    sums[at + PREMIUMS.penalty] += kept * penalised;
    sums[at + PREMIUMS.held] += held * net;
    sums[at + PREMIUMS.loading] += held * loaded;
    if (t > term) continue;
    sums[at + PREMIUMS.gross] += alive * gross;
    sums[at + PREMIUMS.net] += alive * net;
  }
}
