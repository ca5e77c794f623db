// Pools, or clusters of them, as points of the kernel and the sums behind their tables.

import type { SingleFund } from "../company.ts";
import type { ModelPoint } from "../fund.ts";
import { survivalByYear } from "../life.ts";
import type { Numbers } from "../policies/columns.ts";
import { type Policies, remembered } from "../policies/policies.ts";
import { weightOf } from "./clusters.ts";
import { firstLapseLaw, type OpeningRates } from "./first-lapse.ts";
import { inOrder, picked } from "./order.ts";
import { EURO, KEY, type Pools } from "./pools.ts";
import { inChunks, type Kinds, type Life, livesOf, Memory, rowsOf, type Stresses, stressesOf } from "./rows.ts";
import { type Summing, sumRows, TOKEN, widthFor } from "./sums.ts";
import type { TableOf } from "./tables.ts";

/** A point of the kernel whose table comes from the sums of one target. */
export interface PoolPoint extends TableOf {
  readonly point: ModelPoint;
  readonly group: number;
  readonly target: number;
}

/** Each target's opening amounts, and the guarantees and penalties that they weight. */
const [ROWS, POLICIES, RESERVE, PREMIUM, LINKED, RATE, PREMIUM_RATE, PENALTY, ANY_PENALTY, FLOOR, AMOUNTS] =
  Array(11).keys();

const OPENING_COLUMNS = [
  "policies",
  "reserve",
  "premium",
  "unit_linked_reserve",
  "guaranteed_rate",
  "surrender_penalty",
  "death_floor",
];
/** By grouping. Most shocks leave the opening amounts as they are. */
const KNOWN_AMOUNTS = new WeakMap<Int32Array, Memory<Float64Array>>();
const AMOUNTS_KEPT = 8;

/** Sums by target and kind of life, as if nobody died. Any mortality can then be applied without reading a row. */
export interface SumsByLife {
  readonly sums: Float64Array;
  readonly targets: readonly number[];
  readonly lives: readonly number[];
}

/** A shock to lapses parts a group: a target is the rows of one group that have one lapse factor. */
export class Groups {
  readonly count: number;
  readonly targets: number;
  /** The length of one target's sums. */
  readonly size: number;
  readonly lapseFactors: readonly number[];
  private readonly fund: SingleFund;
  private readonly pools: Pools;
  private readonly groupOf: Int32Array;
  private readonly among?: Int32Array;
  private readonly policies: Policies;
  private readonly stresses: Stresses;
  private readonly lives: Kinds<Life>;
  /** By group: its weightiest pool, and whether it has others. */
  private readonly leaders: Int32Array;
  private readonly mixed: Uint8Array;
  private amountsKnown?: Float64Array;

  /** `groupOf` gives each pool's group, or −1 to leave it out. The rows of the groups may be known to be `among` a few. */
  constructor(fund: SingleFund, pools: Pools, groupOf: Int32Array, count: number, among?: Int32Array) {
    this.among = among;
    this.fund = fund;
    this.pools = pools;
    this.groupOf = groupOf;
    this.count = count;
    this.policies = rowsOf(fund.liabilities);
    this.stresses = stressesOf(fund.liabilities);
    this.lives = livesOf(this.policies);
    this.lapseFactors = [...new Set(this.stresses.kinds.map((stress) => stress?.lapse ?? 1))];
    this.targets = count * this.lapseFactors.length;
    this.size = (fund.horizon + 2) * widthFor(this.policies);
    this.leaders = new Int32Array(count).fill(-1);
    this.mixed = new Uint8Array(count);
    for (let pool = 0; pool < pools.count; pool++) {
      const group = groupOf[pool];
      if (group < 0) continue;
      const leader = this.leaders[group];
      if (leader >= 0) this.mixed[group] = 1;
      if (leader < 0 || weightOf(pools, pool) > weightOf(pools, leader)) this.leaders[group] = pool;
    }
  }

  /** The rows in these groups, with the target, the stress and the kind of life of each. */
  private members(): Pick<Summing, "order" | "targets" | "stressOf" | "lives"> {
    const order = inOrder(this.policies, this.pools.of, this.groupOf, this.among);
    const { rows, groups, lives } = order;
    const { lapseFactors, stresses } = this;
    const [parts, kinds] = [lapseFactors.length, stresses.kinds.length];
    if (kinds === 1) return { order, targets: groups, stressOf: new Int32Array(rows.length), lives };

    const sides = Int32Array.from(stresses.kinds, (stress) => lapseFactors.indexOf(stress?.lapse ?? 1));
    const stressOf = picked(stresses.of, rows);
    const [targets, struck] = [new Int32Array(rows.length), new Int32Array(rows.length)];
    for (let i = 0; i < rows.length; i++) {
      targets[i] = groups[i] * parts + sides[stressOf[i]];
      struck[i] = lives[i] * kinds + stressOf[i];
    }
    return { order, targets, stressOf, lives: struck };
  }

  /** What is left once any mass lapse is paid. */
  amounts(): Float64Array {
    const { stresses } = this;
    const columns = OPENING_COLUMNS.map(this.policies.numbers);
    const movesAmounts = this.lapseFactors.length > 1 || stresses.kinds.some((stress) => stress?.mass_lapse);
    this.amountsKnown ??= remembered(KNOWN_AMOUNTS, this.groupOf, () => new Memory<Float64Array>(AMOUNTS_KEPT)).of(
      [this.lives, movesAmounts && stresses, ...columns],
      () => this.addAmounts(columns),
    );
    return this.amountsKnown;
  }

  private addAmounts(sources: readonly (Numbers | undefined)[]): Float64Array {
    const { order, targets, stressOf } = this.members();
    const amounts = new Float64Array(AMOUNTS * this.targets);
    const staying = Float64Array.from(this.stresses.kinds, (stress) => 1 - (stress?.mass_lapse ?? 0));
    const columns = sources.map(order.column);
    inChunks(columns, targets.length, (first, rows, [count, reserve, premium, linked, rate, penalty, floor]) => {
      for (let i = 0; i < rows; i++) {
        const at = AMOUNTS * targets[first + i];
        const share = staying[stressOf[first + i]];
        amounts[at + ROWS]++;
        amounts[at + POLICIES] += share * count[i];
        amounts[at + RESERVE] += share * reserve[i];
        amounts[at + PREMIUM] += share * premium[i];
        amounts[at + LINKED] += share * linked[i];
        amounts[at + RATE] += share * reserve[i] * rate[i];
        amounts[at + PREMIUM_RATE] += share * premium[i] * rate[i];
        amounts[at + PENALTY] += share * reserve[i] * penalty[i];
        amounts[at + ANY_PENALTY] += penalty[i];
        amounts[at + FLOOR] += floor[i];
      }
    });
    return amounts;
  }

  /** Up to three points for each target. */
  points(amounts: Float64Array): PoolPoint[] {
    const terms = this.terms();
    const onePenalty = this.pools.separation.columns.some(({ name }) => name === "surrender_penalty");
    const points: PoolPoint[] = [];
    const stresses = this.lapseFactors.map((lapse) => ({ lapse }));
    for (let target = 0; target < this.targets; target++) {
      const own = amounts.subarray(AMOUNTS * target, AMOUNTS * (target + 1));
      if (own[ROWS] === 0) continue;
      const group = Math.floor(target / this.lapseFactors.length);
      const stress = stresses[target % stresses.length];
      const euro = this.euroOf(group);
      const penalty = own[ANY_PENALTY] > 0 ? own[PENALTY] / own[RESERVE] || TOKEN : 0;
      const rateBy = (weighted: number, weight: number) =>
        this.mixed[group] && own[weight] > 0 ? own[weighted] / own[weight] : terms[group].guaranteed_rate;
      const add = (stream: PoolPoint["stream"], fields: Partial<ModelPoint>) => {
        const token = euro === EURO.fromFirstPremium && stream !== "premiums" && own[PREMIUM] > 0;
        const point = {
          ...terms[group],
          stress,
          guaranteed_rate: rateBy(RATE, RESERVE),
          policies: 0,
          reserve: euro === EURO.always ? TOKEN : 0,
          premium: token ? TOKEN : 0,
          premium_term: undefined,
          unit_linked_reserve: 0,
          death_floor: 0,
          death_floor_age: undefined,
          // A penalty of any size makes the point a contract. The tables give it year by year.
          surrender_penalty: onePenalty ? terms[group].surrender_penalty : penalty,
          ...fields,
        };
        points.push({ point, group, target, stream, lapseFactor: stress.lapse, token });
      };
      add("savings", { policies: own[POLICIES] || TOKEN, reserve: own[RESERVE] });
      if (own[PREMIUM] > 0) add("premiums", { premium: own[PREMIUM], guaranteed_rate: rateBy(PREMIUM_RATE, PREMIUM) });
      // The tables scale a floor of 1 year by year.
      if (own[FLOOR] > 0) add("unitLinked", { unit_linked_reserve: own[LINKED] || TOKEN, death_floor: 1 });
      else if (own[LINKED] > 0) add("unitLinked", { unit_linked_reserve: own[LINKED] });
    }
    return points;
  }

  private euroOf(group: number): number {
    return this.pools.keys[this.leaders[group] * this.pools.width + KEY.euro];
  }

  /** Each group's terms: those of its weightiest pool, with the means of the numbers in which its pools differ. */
  private terms(): ModelPoint[] {
    const { pools, groupOf, policies } = this;
    const { keys, width } = pools;
    const [sums, weights] = [new Float64Array(this.count * width), new Float64Array(this.count)];
    for (let pool = 0; pool < pools.count; pool++) {
      const group = groupOf[pool];
      if (group < 0 || !this.mixed[group]) continue;
      const weight = weightOf(pools, pool);
      weights[group] += weight;
      for (let k = 0; k < width; k++) sums[group * width + k] += weight * keys[pool * width + k];
    }
    return Array.from(this.leaders, (leader, group) => {
      const row = policies.terms(pools.first[leader]);
      if (!this.mixed[group]) return row;
      const mean = (entry: number) => sums[group * width + entry] / weights[group];
      const own: Record<string, number> = { ...(row as { own?: Record<string, number> }).own };
      const means: Record<string, number> = {};
      for (const [k, { name, text }] of pools.separation.columns.entries()) {
        const value = mean(KEY.columns + k);
        if (text || !Number.isFinite(value)) continue;
        if (name.startsWith("own.")) own[name.slice("own.".length)] = value;
        else means[name] = name === "age" || name === "maturity" ? Math.round(value) : value;
      }
      return { ...row, ...means, own, seniority: Math.round(mean(KEY.seniority)) };
    });
  }

  /** Each kind of life's yearly survival rates, under its stress. */
  survivalRates(): number[][] {
    const { liabilities, horizon } = this.fund;
    return this.lives.kinds.flatMap((life) =>
      this.stresses.kinds.map((stress) => survivalByYear(liabilities, { ...life, stress }, horizon)),
    );
  }

  private summing(opening: OpeningRates | undefined): Omit<Summing, "survivors"> {
    const sides = this.lapseFactors.length;
    const byRow = Uint8Array.from({ length: this.targets }, (_, target) =>
      Number(this.euroOf(Math.floor(target / sides)) !== EURO.always),
    );
    const { fund, policies, stresses } = this;
    const firstLapse = opening && firstLapseLaw(fund, opening);
    return { ...this.members(), policies, horizon: fund.horizon, stresses, byRow, firstLapse };
  }

  /** `opening` is given if lapses of year 1 differ within pools. */
  sums(opening: OpeningRates | undefined): Float64Array {
    return sumRows({ ...this.summing(opening), survivors: survivorsOf(this.survivalRates()) });
  }

  sumsByLife(opening: OpeningRates | undefined): SumsByLife {
    const summing = this.summing(opening);
    const kinds = this.lives.kinds.length * this.stresses.kinds.length;
    const slots = new Map<number, number>();
    const [targets, lives]: number[][] = [[], []];
    const slotOf = summing.targets.map((target, i) => {
      const key = target * kinds + summing.lives[i];
      if (!slots.has(key)) slots.set(key, Math.min(targets.push(target), lives.push(summing.lives[i])) - 1);
      return slots.get(key) as number;
    });
    const sums = sumRows({
      ...summing,
      targets: slotOf,
      byRow: Uint8Array.from(targets, (target) => summing.byRow[target]),
      survivors: new Float64Array(this.fund.horizon + 1).fill(1),
      lives: new Int32Array(slotOf.length),
    });
    return { sums, targets, lives };
  }

  /** The sums when each kind of life has these survival rates. */
  sumsUnder(byLife: SumsByLife, rates: readonly (readonly number[])[]): Float64Array {
    const { size } = this;
    const years = this.fund.horizon + 1;
    const width = size / (years + 1);
    const survivors = survivorsOf(rates);
    const [sums, parts] = [new Float64Array(this.targets * size), byLife.sums];
    for (let slot = 0; slot < byLife.targets.length; slot++) {
      const life = byLife.lives[slot] * years;
      let [from, to] = [slot * size, byLife.targets[slot] * size];
      for (let t = 0; t <= years; t++) {
        const alive = survivors[life + (t < years ? t : 1)];
        for (let k = 0; k < width; k++) sums[to++] += alive * parts[from++];
      }
    }
    return sums;
  }
}

/** The `amounts` of the same rows when their unit-linked reserves are multiplied by `factor`. */
export const amountsWithUnitsTimes = (amounts: Float64Array, factor: number): Float64Array =>
  amounts.map((amount, at) => (at % AMOUNTS === LINKED ? factor * amount : amount));

/** p(0..horizon) for each kind of life, end to end. */
export function survivorsOf(rates: readonly (readonly number[])[]): Float64Array {
  const years = rates[0].length + 1;
  const survivors = new Float64Array(rates.length * years).fill(1);
  for (const [life, yearly] of rates.entries())
    for (let t = 1; t < years; t++) survivors[life * years + t] = survivors[life * years + t - 1] * yearly[t - 1];
  return survivors;
}
