// How closely a fund's policies are followed, and the sizes of its coarser stand-ins.

import { byFund, fundsOf, type SingleFund, type Subject } from "../company.ts";
import { policiesIn, remembered } from "../policies/policies.ts";
import { type Clusters, clustersOf } from "./clusters.ts";
import { hasTables, type Pools, poolsOf, streamsIn, TOTAL } from "./pools.ts";

/** A fund of no more rows has little to gain, and is projected row by row. */
export const FEW_ROWS = 16;
/** Exact pools that take no more of the kernel's points than this need no coarse fund. */
const FEW_POINTS = 128;

/** Clusters. With premiums and unit-linked reserves each takes three points, so there are fewer. */
const COARSE = { plain: 24, withContracts: 12 };
/** Where mortality moves with the outer scenario, the fine fund's tables are built again for each one. */
const FINE = { plain: 1024, withContracts: 512, movingMortality: 256 };

export function isPooled({ liabilities, pooling }: SingleFund): boolean {
  return pooling !== "off" && policiesIn(liabilities).rows > FEW_ROWS;
}

export const mortalityMoves = ({ real_world }: SingleFund): boolean =>
  Boolean(real_world.mortality || real_world.catastrophe);

const POINTS = new WeakMap<Pools, { points: number; streams: number }>();

/** The kernel's points for the exact pools, and the most streams in one. */
export function exactSize(pools: Pools): { points: number; streams: number } {
  return remembered(POINTS, pools, () => {
    let [points, streams] = [0, 1];
    for (let pool = 0; pool < pools.count; pool++) {
      points += hasTables(pools, pool) ? streamsIn(pools, pool) : pools.totals[TOTAL.count * pool + TOTAL.rows];
      streams = Math.max(streams, streamsIn(pools, pool));
    }
    return { points, streams };
  });
}

/** Undefined if the exact pools are few enough to serve at every level. */
export function clustersFor(fund: SingleFund, pools = poolsOf(fund)): Clusters | undefined {
  const { points, streams } = exactSize(pools);
  if (points <= FEW_POINTS) return undefined;
  const kind = streams > 1 ? "withContracts" : "plain";
  const fine = fund.fine_clusters ?? FINE[mortalityMoves(fund) ? "movingMortality" : kind];
  return clustersOf(pools, fund.coarse_clusters ?? COARSE[kind], fine);
}

/** How a fund's rows are projected. */
export interface PoolCounts {
  readonly rows: number;
  /** The groups of rows that are projected as one, with no error. */
  readonly pools: number;
  /** The points of the coarse fund, and of the fine fund if that is not the pools themselves. Null where there is none. */
  readonly coarse_points: number | null;
  readonly fine_points: number | null;
}

export function poolCounts(fund: SingleFund): PoolCounts {
  const { rows } = policiesIn(fund.liabilities);
  if (!isPooled(fund)) return { rows, pools: rows, coarse_points: null, fine_points: null };
  const pools = poolsOf(fund);
  const clusters = clustersFor(fund, pools);
  const fine_points = clusters && clusters.fine < pools.count ? clusters.fine : null;
  return { rows, pools: pools.count, coarse_points: clusters?.coarse ?? null, fine_points };
}

/** The kernel's points for a fund that is pooled exactly. */
export function exactPoints(fund: SingleFund): number {
  return isPooled(fund) ? exactSize(poolsOf(fund)).points : policiesIn(fund.liabilities).rows;
}

/** A company's counts are the sums of its funds'. */
export type Pooling = PoolCounts & { readonly funds?: Readonly<Record<string, PoolCounts>> };

export function poolingOf(subject: Subject): Pooling {
  const funds = fundsOf(subject).map(poolCounts);
  const sum = (count: keyof PoolCounts) => funds.reduce((all, fund) => all + (fund[count] ?? 0), 0);
  return {
    rows: sum("rows"),
    pools: sum("pools"),
    coarse_points: sum("coarse_points") || null,
    fine_points: sum("fine_points") || null,
    ...byFund(subject, (_, k) => funds[k]),
  };
}

/** The subject under a command's `pooling` setting. */
export function pooledAs<Valued extends Subject>(subject: Valued, settings: object): Valued {
  return "pooling" in settings && settings.pooling === "off" ? { ...subject, pooling: "off" } : subject;
}

/** About how many points the kernel projects on most paths. */
export function usualPoints(fund: SingleFund): number {
  if (!isPooled(fund)) return policiesIn(fund.liabilities).rows;
  const { points, streams } = exactSize(poolsOf(fund));
  return points <= FEW_POINTS ? points : (COARSE.plain + Math.min(points, FINE.plain) / 32) * streams;
}
