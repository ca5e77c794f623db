// What one unit of a row's amounts at the end of year 1 costs from then on, in the central scenario, by its year of maturity.
// Rows of one group, one kind of life and the same terms share these tables, so a row costs the same at any horizon.

import type { Costs, YearlyRates } from "./yearly-rates.ts";

/** Years are counted from 0. In a table, entry m is for a maturity in m years, and entry horizon + 1 for none. */
export class UnitValues {
  readonly ofReserve: Float64Array;
  readonly ofPolicy: Float64Array;
  /** After `payFor`: the later premiums of a unit paid in year 1, and what the reserve that they build costs. */
  readonly ofPremium: Float64Array;
  readonly ofNetPremium: Float64Array;
  private readonly linked: Float64Array;
  /** By year: the share of policies that stays, and a unit of reserve's flow, its flow if it matures, and what it becomes. */
  private readonly inForce: Float64Array;
  private readonly flows: Float64Array;
  private readonly lastFlows: Float64Array;
  private readonly carried: Float64Array;
  private readonly rates: YearlyRates;
  private readonly horizon: number;
  private readonly survival: Float64Array;
  /** What the tables were last made for. */
  private life = -1;
  private penalty = Number.NaN;
  private notWithdrawn = Number.NaN;
  private loading = Number.NaN;
  private term = Number.NaN;

  constructor(rates: YearlyRates, survival: Float64Array) {
    const table = () => new Float64Array(rates.horizon + 2);
    [this.rates, this.horizon, this.survival] = [rates, rates.horizon, survival];
    [this.ofReserve, this.ofPolicy, this.linked] = [table(), table(), table()];
    [this.ofPremium, this.ofNetPremium] = [table(), table()];
    [this.inForce, this.flows, this.lastFlows, this.carried] = [table(), table(), table(), table()];
  }

  follow(group: number, life: number, penalty: number, notWithdrawn: number, costs: Costs): void {
    const sameRates = !this.rates.turnTo(group, costs);
    if (sameRates && life === this.life && penalty === this.penalty && notWithdrawn === this.notWithdrawn) return;
    this.life = life;
    this.penalty = penalty;
    this.notWithdrawn = notWithdrawn;
    this.tabulate();
  }

  private tabulate(): void {
    const { horizon, survival, life, penalty, notWithdrawn, inForce, flows, lastFlows, carried, ofReserve, ofPolicy } =
      this;
    const { deflator, lapse, guarantee, bonus, reserveCost, policyCost, levy, growth } = this.rates;
    this.loading = Number.NaN;
    this.term = Number.NaN;
    let reserve = 1;
    let count = 1;
    let paid = 0;
    let expenses = 0;
    for (let t = 1; t < horizon; t++) {
      const alive = survival[life * horizon + t];
      inForce[t] = alive * (1 - lapse[t]);
      const stays = inForce[t] * notWithdrawn;
      flows[t] = deflator[t] * reserveFlow(alive, stays, penalty, guarantee[t], bonus[t], reserveCost[t], levy[t]);
      lastFlows[t] = deflator[t] * reserveFlow(0, 0, penalty, guarantee[t], bonus[t], reserveCost[t], levy[t]);
      carried[t] = stays * growth[t];
      ofReserve[t + 1] = paid + reserve * lastFlows[t];
      paid += reserve * flows[t];
      reserve *= carried[t];
      expenses += deflator[t] * count * policyCost[t];
      ofPolicy[t + 1] = expenses;
      count *= inForce[t];
    }
    ofReserve[horizon + 1] = paid + deflator[horizon - 1] * reserve;
    ofPolicy[horizon + 1] = expenses;
  }

  ofUnitLinked(loading: number): Float64Array {
    if (loading !== this.loading) {
      this.loading = loading;
      this.tabulateUnits();
    }
    return this.linked;
  }

  private tabulateUnits(): void {
    const { horizon, linked, loading, inForce, notWithdrawn } = this;
    const { deflator, linkedGrowth, linkedCost } = this.rates;
    let reserve = 1;
    let paid = 0;
    for (let t = 1; t < horizon; t++) {
      const growth = linkedGrowth[t] * (1 - loading);
      const stays = inForce[t] * notWithdrawn;
      linked[t + 1] = paid + deflator[t] * reserve * (growth + linkedCost[t]);
      paid += deflator[t] * reserve * (growth * (1 - stays) + linkedCost[t]);
      reserve *= growth * stays;
    }
    linked[horizon + 1] = paid + deflator[horizon - 1] * reserve;
  }

  payFor(term: number): void {
    if (term === this.term) return;
    this.term = term;
    const { horizon, inForce, flows, lastFlows, carried, ofPremium, ofNetPremium } = this;
    const { deflator } = this.rates;
    let premium = 1;
    let reserve = 0;
    let received = 0;
    let paid = 0;
    for (let t = 1; t < horizon; t++) {
      ofPremium[t + 1] = received;
      ofNetPremium[t + 1] = paid + reserve * lastFlows[t];
      premium *= t < term ? inForce[t] : 0;
      received += deflator[t] * premium;
      paid += reserve * flows[t];
      reserve = reserve * carried[t] + premium;
    }
    ofPremium[horizon + 1] = received;
    ofNetPremium[horizon + 1] = paid + deflator[horizon - 1] * reserve;
  }

  /** What a death floor pays over `years`, from today, if the share `firstStays` is left after year 1. */
  floorClaims(floor: number, units: number, loading: number, firstStays: number, years: number): number {
    const { horizon, survival, life, inForce, notWithdrawn } = this;
    const { deflator, linkedGrowth } = this.rates;
    let claims = 0;
    for (let t = 0, left = 1, grown = units; t < years; t++) {
      grown *= linkedGrowth[t] * (1 - loading);
      claims += deflator[t] * left * (1 - survival[life * horizon + t]) * Math.max(floor - grown, 0);
      left *= t === 0 ? firstStays : inForce[t] * notWithdrawn;
    }
    return claims;
  }
}

/** The benefits, the interim bonus, the costs and the levy of a unit of euro reserve. */
export function reserveFlow(
  alive: number,
  stays: number,
  penalty: number,
  guarantee: number,
  bonus: number,
  cost: number,
  levy: number,
): number {
  return (1 - stays - (alive - stays) * penalty) * (1 + guarantee) + (1 - stays) * bonus + cost + stays * levy;
}
