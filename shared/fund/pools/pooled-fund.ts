// A fund whose rows are pooled, and the tables that it keeps up to date in the kernel.

import { SharedArray } from "../../numerics/workspace.ts";
import type { SingleFund } from "../company.ts";
import type { Projection } from "../kernel/projection.ts";
import { struckSurvival } from "../life.ts";
import { policiesIn } from "../policies/policies.ts";
import type { Runtime } from "../runtime.ts";
import { AnnuityPools, hasManyAnnuities } from "./annuities.ts";
import type { OpeningRates } from "./first-lapse.ts";
import { isPooled } from "./levels.ts";
import { type Part, type Projected, projected } from "./parts.ts";
import { poolsOf } from "./pools.ts";
import { tableLength, writeTable } from "./tables.ts";

/** Whether a fund has anything to pool. */
export const gainsByPooling = (fund: SingleFund): boolean =>
  isPooled(fund) || (fund.pooling !== "off" && hasManyAnnuities(fund.liabilities));

export class PooledFund {
  /** The fund with pools for its model points. Any mass lapse has already left them. */
  readonly fund: SingleFund;
  /** Undefined unless the lapses of year 1 differ within pools. Known after `prepare`. */
  opening?: OpeningRates;
  private readonly parts: Projected["parts"];
  readonly annuityPools?: AnnuityPools;
  private readonly blends: boolean;
  private loaded?: { runtime: Runtime; projection: Projection; tables: SharedArray; rates: SharedArray };
  private written = false;
  /** A copy of the tables, made when they are first struck. */
  private today?: Float64Array;
  private readonly survival = new Map<Part, number[][]>();

  constructor(
    fund: SingleFund,
    { parts, rows }: Projected = projected(fund),
    poolsAnnuities = hasManyAnnuities(fund.liabilities),
  ) {
    if (poolsAnnuities) this.annuityPools = new AnnuityPools(fund.liabilities, fund.horizon);
    const { annuities } = this.annuityPools ?? fund.liabilities;
    const model_points = [...parts.flatMap(({ points }) => points.map(({ point }) => point)), ...rows];
    this.fund = { ...fund, liabilities: { ...fund.liabilities, model_points, annuities, stresses: undefined } };
    this.parts = parts;
    this.blends = parts.length > 0 && poolsOf(fund).blendsFirstYear;
  }

  /** Gives the first points of a loaded projection their tables. */
  load(runtime: Runtime, projection: Projection): void {
    this.annuityPools?.load(runtime, projection, policiesIn(this.fund.liabilities).rows);
    const count = this.parts.reduce((sum, { points }) => sum + points.length, 0);
    if (count === 0) return;
    const length = tableLength(this.fund.horizon);
    const tables = new SharedArray(runtime, "reals", count * length);
    for (let i = 0; i < count; i++)
      runtime.kernel.addPool(projection, i, tables.handle, i * length, this.blends ? (i + 1) * length - 1 : -1);
    this.loaded = { runtime, projection, tables, rates: new SharedArray(runtime, "lanes", 2) };
  }

  /** Before each projection, once the scenario table holds today's rates. */
  prepare(): void {
    if (!this.loaded) return;
    const { runtime, projection, rates } = this.loaded;
    if (this.blends) {
      runtime.kernel.readOpeningRates(projection, rates.handle);
      const [competitor, addOn] = [rates.values[0], rates.values[runtime.kernel.laneCount()]];
      if (competitor !== this.opening?.competitor || addOn !== this.opening.addOn) this.written = false;
      this.opening = { competitor, addOn };
    }
    if (this.written) return;
    this.write((part) => part.sums(this.opening));
    [this.written, this.today] = [true, undefined];
  }

  /** Rebuilds the tables under an outer scenario's factor on q and its excess deaths of year 1, until `lift`. */
  strike(factor: number, excessDeaths: number): void {
    if (factor === 1 && excessDeaths === 0) return;
    this.today ??= this.loaded?.tables.values.slice();
    this.write((part) => {
      const today = this.survival.get(part) ?? part.groups.survivalRates();
      this.survival.set(part, today);
      const rates = today.map((life) =>
        life.map((rate, t) => struckSurvival(rate, factor, t === 0 ? excessDeaths : 0)),
      );
      return part.groups.sumsUnder(part.byLife(this.opening), rates);
    });
  }

  lift(): void {
    this.annuityPools?.lift();
    if (this.today) this.loaded?.tables.values.set(this.today);
  }

  private write(sumsOf: (part: Part) => Float64Array): void {
    const { horizon } = this.fund;
    const length = tableLength(horizon);
    const tables = this.loaded?.tables.values ?? new Float64Array();
    let at = 0;
    for (const { part, points } of this.parts) {
      if (points.length === 0) continue;
      const [sums, { size }] = [sumsOf(part), part.groups];
      for (const point of points) {
        const own = sums.subarray(point.target * size, (point.target + 1) * size);
        writeTable(tables.subarray(at, at + length), own, horizon, point);
        at += length;
      }
    }
  }
}
