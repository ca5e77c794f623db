// Annuities at one technical rate are credited alike on every path, so one table of payments and reserves stands for them.

import { SharedArray } from "../../numerics/workspace.ts";
import type { Annuity, Liabilities } from "../fund.ts";
import { COUNT_DRIFT, POOL_COLUMNS, SURVIVAL } from "../kernel/pool.ts";
import type { Projection } from "../kernel/projection.ts";
import { annuityFactors, type SurvivalUnder, survivalUnder } from "../life.ts";
import type { Runtime } from "../runtime.ts";
import { FEW_ROWS } from "./levels.ts";
import { over } from "./tables.ts";

/** The annuities of one kind of life, with its yearly survival rates and annuity factors. */
interface Member {
  readonly annuity: Annuity;
  readonly survival: SurvivalUnder;
  readonly factors: readonly number[];
}

export const hasManyAnnuities = ({ annuities = [] }: Liabilities): boolean => annuities.length > FEW_ROWS;

const reserveOf = ({ annuity, factors }: Member): number => annuity.amount * factors[0];

/** Annuities that differ only in their amount and their count are one. */
function merged(annuities: readonly Annuity[]): Annuity[] {
  const kinds = new Map<string, Annuity>();
  for (const annuity of annuities) {
    const { id: _, amount, policies, ...terms } = annuity;
    const key = JSON.stringify(terms);
    const kind = kinds.get(key);
    kinds.set(key, kind ? { ...kind, amount: kind.amount + amount, policies: kind.policies + policies } : annuity);
  }
  return [...kinds.values()];
}

export class AnnuityPools {
  /** One for each pool, with its reserve and its count. */
  readonly annuities: readonly Annuity[];
  private readonly pools: readonly Member[][];
  private readonly horizon: number;
  private readonly loaded: Record<"table" | "payment" | "carried", SharedArray>[] = [];
  private struck = false;

  constructor(liabilities: Liabilities, horizon: number) {
    const pools = new Map<string, Member[]>();
    for (const annuity of merged(liabilities.annuities ?? [])) {
      const key = JSON.stringify([annuity.technical_rate, annuity.product, annuity.group]);
      const members = pools.get(key) ?? [];
      const survival = survivalUnder(liabilities, annuity, horizon);
      members.push({ annuity, survival, factors: annuityFactors(liabilities, annuity) });
      pools.set(key, members);
    }
    this.horizon = horizon;
    this.pools = [...pools.values()];
    this.annuities = this.pools.map((members) => {
      const largest = members.reduce((held, next) => (reserveOf(next) > reserveOf(held) ? next : held));
      const reserve = members.reduce((sum, member) => sum + reserveOf(member), 0);
      const policies = members.reduce((sum, { annuity }) => sum + annuity.policies, 0);
      return { ...largest.annuity, amount: over(reserve, largest.factors[0]), policies };
    });
  }

  /** The pools are the kernel's points from `first` on. */
  load(runtime: Runtime, projection: Projection, first: number): void {
    const array = (length: number) => new SharedArray(runtime, "reals", length * this.horizon);
    for (const i of this.pools.keys()) {
      const [table, payment, carried] = [array(POOL_COLUMNS), array(1), array(1)];
      runtime.kernel.addPool(projection, first + i, table.handle, 0, -1);
      runtime.kernel.setPoolPayments(projection, first + i, payment.handle, carried.handle);
      this.loaded.push({ table, payment, carried });
    }
    this.write(1, 0);
  }

  /** Under an outer scenario's factor on q and its excess deaths of year 1, until `lift`. */
  strike(factor: number, excessDeaths: number): void {
    this.struck = factor !== 1 || excessDeaths !== 0;
    if (this.struck) this.write(factor, excessDeaths);
  }

  lift(): void {
    if (this.struck) this.write(1, 0);
    this.struck = false;
  }

  /** With A(t) = Σ amount·p(t) and R(t) = Σ amount·p(t)·a(t), a unit of reserve pays A(t+1)/R(t) and carries R(t+1)/R(t)/(1 + i). */
  private write(factor: number, excessDeaths: number): void {
    const { horizon } = this;
    for (const [i, members] of this.pools.entries()) {
      const [paid, reserves, counts] = [0, 1, 2].map(() => new Float64Array(horizon + 1));
      for (const { annuity, survival, factors } of members) {
        const rates = survival(factor, excessDeaths);
        for (let t = 0, alive = 1; t <= horizon && alive > 0; t++) {
          paid[t] += annuity.amount * alive;
          reserves[t] += annuity.amount * alive * (factors[t] ?? 0);
          counts[t] += annuity.policies * alive;
          alive *= rates[t] ?? 0;
        }
      }
      const { table, payment, carried } = this.loaded[i];
      for (let t = 0; t < horizon; t++) {
        table.values[t * POOL_COLUMNS + SURVIVAL] = 1;
        table.values[t * POOL_COLUMNS + COUNT_DRIFT] = over(counts[t + 1], counts[t]);
        payment.values[t] = over(paid[t + 1], reserves[t]);
        carried.values[t] = over(reserves[t + 1], reserves[t]) / (1 + this.annuities[i].technical_rate);
      }
    }
  }
}
