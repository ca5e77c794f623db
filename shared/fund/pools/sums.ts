// Σ weight·p(t) over the rows of each group, year by year: all that its tables are made from.
// p(t) is the chance that a row's policies have neither died nor matured by t.

import type { PolicyStress } from "../fund.ts";
import { cellOf, type Numbers } from "../policies/columns.ts";
import type { Policies } from "../policies/policies.ts";
import type { FirstLapse } from "./first-lapse.ts";
import type { Ordered } from "./order.ts";
import { inChunks, type Stresses } from "./rows.ts";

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
];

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
  const { policies, horizon, stresses, order, stressOf, targets, byRow, survivors, lives, firstLapse } = summing;
  const width = widthFor(policies);
  const size = (horizon + 2) * width;
  const sums = new Float64Array(size * byRow.length);
  const staying = Float64Array.from(stresses.kinds, share);
  const factors = Float64Array.from(stresses.kinds, (stress) => stress?.lapse ?? 1);
  // The rows that a shock strikes lie among those that it spares, so each has runs of its own.
  const runs = [addSavings, addUnitLinked, addPremiums].flatMap((add) =>
    [0, 1].map(() => new Run(sums, width, survivors, horizon, add)),
  );
  const cover = coverOf(policies, horizon);
  const { rows } = order;

  inChunks(AMOUNT_COLUMNS.map(policies.numbers).map(order.column), rows.length, (first, length, cells) => {
    const [reserve, count, premium, linked, maturity, loading, penalty, partial, term, entry, linkedLoading] = cells;
    const [floor, lastRate, seniority] = cells.slice(-3);
    for (let i = 0; i < length; i++) {
      const target = targets[first + i];
      const stress = stressOf[first + i];
      const years = maturity[i] > 0 && maturity[i] <= horizon ? maturity[i] | 0 : horizon + 1;
      const life = lives[first + i] * (horizon + 1);
      let stays = 1;
      // Without a first lapse of its own, a row leaves in proportion to its weight.
      let leaves = 1;
      if (firstLapse) {
        stays = 1 - shocked(firstLapse(seniority[i], lastRate[i], reserve[i] > 0), factors[stress]);
        leaves = 1 - stays * (1 - shocked(partial[i], factors[stress]));
      }
      /** The share of the row that is there today, that is alive after a year, and that weighs on p(t) from then on. */
      const today = staying[stress];
      const alive = years > 1 ? today * survivors[life + 1] : 0;
      const later = today * stays;

      const at = target * size;
      const firstYear = at + (horizon + 1) * width;
      const weight = byRow[target] ? 1 : reserve[i];
      sums[at + SAVINGS.held] += today * weight;
      sums[at + SAVINGS.loading] += today * weight * loading[i];
      sums[at + SAVINGS.policies] += today * count[i];
      const savings = runs[stress & 1];
      savings.open(at, life, 0);
      savings.add(years, later * weight, loading[i], penalty[i], later * count[i]);
      addFirstYear(sums, firstYear + SAVINGS.held, weight * alive, leaves, penalty[i]);
      if (linked[i] > 0 || floor[i] > 0) {
        const held = linked[i] || TOKEN;
        sums[at + UNIT_LINKED.held] += today * held;
        sums[at + UNIT_LINKED.loading] += today * held * linkedLoading[i];
        const units = runs[2 + (stress & 1)];
        units.open(at, life, linkedLoading[i]);
        units.add(years, later * held, 0, 0, 0);
        sums[firstYear + UNIT_LINKED.held] += held * (1 - linkedLoading[i]) * alive;
        const covered = floor[i] > 0 ? Math.min(cover(rows[first + i]), years) : 0;
        for (let t = 0, now = at, left = held; t < covered; t++, now += width) {
          const before = (t === 0 ? today : later) * survivors[life + t];
          const after = (t === 0 ? today : later) * survivors[life + t + 1];
          left *= 1 - linkedLoading[i];
          sums[now + FLOORS.floorBefore] += before * floor[i];
          sums[now + FLOORS.unitsBefore] += before * left;
          sums[now + width + FLOORS.floorAfter] += after * floor[i];
          sums[now + width + FLOORS.unitsAfter] += after * left;
        }
      }
      if (premium[i] > 0) {
        const net = premium[i] * (1 - entry[i]);
        sums[at + PREMIUMS.held] += today * net;
        sums[at + PREMIUMS.loading] += today * net * loading[i];
        const premiums = runs[4 + (stress & 1)];
        premiums.open(at, life, term[i] || horizon);
        premiums.add(years, later * net, loading[i], penalty[i], later * premium[i]);
        addFirstYear(sums, firstYear + PREMIUMS.held, net * alive, leaves, penalty[i]);
      }
    }
  });
  for (const run of runs) run.close();
  return sums;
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
