// What a fund's policies become at each level: parts that have tables, and rows that are projected on their own.

import type { SingleFund } from "../company.ts";
import type { ModelPoint } from "../fund.ts";
import { staying } from "../mass-lapse.ts";
import { modelPointsOf, remembered } from "../policies/policies.ts";
import { factorOn, isPolicyFile, unmovedPolicies } from "../policies/policy-file.ts";
import type { Clusters } from "./clusters.ts";
import type { OpeningRates } from "./first-lapse.ts";
import { amountsWithUnitsTimes, Groups, type PoolPoint, type SumsByLife } from "./groups.ts";
import { clustersFor, isPooled } from "./levels.ts";
import { hasTables, type Pools, poolsOf, rowsIn } from "./pools.ts";
import { Memory, rowsOf, stressesOf } from "./rows.ts";
import { AMOUNT_COLUMNS, sumsWithUnitsTimes, widthFor } from "./sums.ts";

/** Where a part's totals come from: its own rows, or another part's totals, which spares a pass over the rows. */
type Source = Pick<Groups, "amounts" | "sums">;

/** Some groups, with their sums kept for the next fund that has the same policies. */
export class Part implements Source {
  readonly groups: Groups;
  readonly points: readonly PoolPoint[];
  private readonly known = new Memory<Float64Array>(5);
  private readonly knownByLife = new Memory<SumsByLife>(1);
  private readonly source: Source;

  constructor(groups: Groups, source: Source = groups) {
    this.groups = groups;
    this.source = source;
    this.points = groups.points(source.amounts());
  }

  amounts(): Float64Array {
    return this.source.amounts();
  }

  sums(opening: OpeningRates | undefined): Float64Array {
    return this.known.of([opening?.competitor, opening?.addOn], () => this.source.sums(opening));
  }

  byLife(opening: OpeningRates | undefined): SumsByLife {
    return this.knownByLife.of([opening?.competitor, opening?.addOn], () => this.groups.sumsByLife(opening));
  }
}

/** The totals of a finer part, added up into `count` groups. */
function gathered(finer: Part, groupOf: Int32Array, count: number): Source {
  const added = (fine: Float64Array) => {
    const size = fine.length / groupOf.length;
    const sums = new Float64Array(size * count);
    for (const [from, to] of groupOf.entries())
      for (let k = 0; k < size; k++) sums[to * size + k] += fine[from * size + k];
    return sums;
  };
  return { amounts: () => added(finer.amounts()), sums: (opening) => added(finer.sums(opening)) };
}

/** A market shock multiplies all unit-linked reserves by one factor, and their totals with them. Death floors do not follow. */
function fromUnmoved(fund: SingleFund, partOf: (unmoved: SingleFund) => Part): Source | undefined {
  const { model_points: file } = fund.liabilities;
  if (!isPolicyFile(file) || file.columns.death_floor) return undefined;
  const factor = factorOn(file, "unit_linked_reserve");
  if (factor === undefined) return undefined;
  const model_points = unmovedPolicies(file, "unit_linked_reserve");
  const part = partOf({ ...fund, liabilities: { ...fund.liabilities, model_points } });
  const width = widthFor(rowsOf(fund.liabilities));
  return {
    amounts: () => amountsWithUnitsTimes(part.amounts(), factor),
    sums: (opening) => sumsWithUnitsTimes(part.sums(opening), width, factor),
  };
}

export interface Projected {
  /** Each part, with those of its points that are used. */
  readonly parts: readonly { readonly part: Part; readonly points: readonly PoolPoint[] }[];
  readonly rows: readonly ModelPoint[];
}

const whole = (part: Part) => ({ part, points: part.points });

/** A fine and a coarse part for each shock of the standard formula, whose rounds come back to them all. */
const PARTS_KEPT = 48;
const KNOWN = new WeakMap<Pools, Memory<Part>>();

/** Shocks to assets and expenses leave a part as it is. */
function clusterPart(fund: SingleFund, pools: Pools, clusters: Clusters, level: "fine" | "coarse"): Part {
  const {
    model_points: _rows,
    annuities: _annuities,
    stresses: _stresses,
    expense_stress: _,
    ...laws
  } = fund.liabilities;
  const columns = [...AMOUNT_COLUMNS, "age", "death_floor_age"].map(rowsOf(fund.liabilities).numbers);
  const inputs = [clusters, level, JSON.stringify(laws), stressesOf(fund.liabilities), ...columns];
  const { fineOf, coarseOf } = clusters;
  return remembered(KNOWN, pools, () => new Memory<Part>(PARTS_KEPT)).of(inputs, () => {
    const fineOn = (valued: SingleFund) => clusterPart(valued, pools, clusters, "fine");
    if (level === "fine") return new Part(new Groups(fund, pools, fineOf, clusters.fine), fromUnmoved(fund, fineOn));
    const groups = new Groups(
      fund,
      pools,
      fineOf.map((fine) => coarseOf[fine]),
      clusters.coarse,
    );
    return new Part(groups, gathered(fineOn(fund), coarseOf, clusters.coarse));
  });
}

/** By pool: its group in the first part, or −1 if its rows are on their own. */
type Grouped = Projected & { readonly groupOf: Int32Array };

/** Which pools have tables, and the rows that are to be read, if they are not all. */
interface Layout {
  readonly groupOf: Int32Array;
  readonly count: number;
  readonly among?: Int32Array;
}

/** Of every pool, or of those `wanted`. */
function layoutOf(pools: Pools, wanted?: readonly number[]): Layout {
  const groupOf = new Int32Array(pools.count).fill(-1);
  let count = 0;
  for (const pool of wanted ?? groupOf.keys()) if (hasTables(pools, pool)) groupOf[pool] = count++;
  return { groupOf, count, among: wanted && rowsIn(pools, wanted) };
}

/** The shocks of a round meet the same slices: one, or a larger one and its halves. Their rows are found and ordered once. */
const SLICES = new WeakMap<Clusters, Memory<Layout>>();
const SLICES_KEPT = 4;

export function exactly(fund: SingleFund, pools: Pools, { groupOf, count, among } = layoutOf(pools)): Grouped {
  const [policies, stresses] = [rowsOf(fund.liabilities), stressesOf(fund.liabilities)];
  const rows: ModelPoint[] = [];
  for (let i = 0, end = among?.length ?? policies.rows; i < end; i++) {
    const row = among ? among[i] : i;
    if (groupOf[pools.of[row]] >= 0) continue;
    const stress = stresses.kinds[stresses.of[row]];
    const point = policies.terms(row, stress);
    rows.push(stress?.mass_lapse ? staying(point) : point);
  }
  return { parts: count > 0 ? [whole(new Part(new Groups(fund, pools, groupOf, count, among)))] : [], rows, groupOf };
}

export function projected(fund: SingleFund): Projected {
  if (!isPooled(fund)) {
    const rows = modelPointsOf(fund.liabilities).map((point) => (point.stress?.mass_lapse ? staying(point) : point));
    return { parts: [], rows };
  }
  const level = fund.pooling;
  const pools = poolsOf(fund);
  const clusters = level ? clustersFor(fund, pools) : undefined;
  const isExact = level === "off" || (level !== "coarse" && clusters?.fine === pools.count);
  if (!level || !clusters || isExact) return exactly(fund, pools);
  if (typeof level === "string") return { parts: [whole(clusterPart(fund, pools, clusters, level))], rows: [] };

  const isRefined = (cluster: number) => cluster % level.of === level.slice;
  const layout = remembered(SLICES, clusters, () => new Memory<Layout>(SLICES_KEPT)).of([level.of, level.slice], () => {
    const refined: number[] = [];
    for (let pool = 0; pool < pools.count; pool++) if (isRefined(clusters.fineOf[pool])) refined.push(pool);
    return layoutOf(pools, refined);
  });
  const { parts, rows } = exactly(fund, pools, layout);
  const part = clusterPart(fund, pools, clusters, "fine");
  return { parts: [{ part, points: part.points.filter(({ group }) => !isRefined(group)) }, ...parts], rows };
}

/** The fine fund, or else every pool with its tables: each row then has a point whose rates are its own, or nearly. */
export function withEveryRowInAGroup(fund: SingleFund): Grouped {
  const pools = poolsOf(fund);
  const clusters = clustersFor(fund, pools);
  const groupOf = clusters?.fineOf ?? pools.first.map((_, pool) => pool);
  const part = clusters
    ? clusterPart(fund, pools, clusters, "fine")
    : new Part(new Groups(fund, pools, groupOf, pools.count));
  return { parts: [whole(part)], rows: [], groupOf };
}
