// What one unit of a row's amounts at the end of year 1 costs from then on, in the central scenario, by its year of maturity.
// Rows of one group, one kind of life and the same terms share these tables, so a row costs the same at any horizon.

import type { SingleFund } from "../company.ts";
import type { costsOf } from "../products.ts";

/** The order of `tracePools`: a year's rates of the fund, and of each group. */
export const [DEFLATOR, EXPENSE_RATE, PER_POLICY, LINKED_GROWTH, LINKED_EXPENSE, EXPENSE_INDEX, FUND_RATES] =
  Array(7).keys();
export const [LAPSE, GUARANTEE, CREDITED, POINT_RATES] = Array(4).keys();

type Costs = ReturnType<typeof costsOf>;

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
  private readonly horizon: number;
  private readonly levyRate: number;
  private readonly interimBonus: number;
  private readonly ofFund: Float64Array;
  private readonly ofGroups: Float64Array;
  private readonly survival: Float64Array;
  /** What the tables were last made for. */
  private group = -1;
  private life = -1;
  private penalty = Number.NaN;
  private notWithdrawn = Number.NaN;
  private costs: Costs = undefined;
  private loading = Number.NaN;
  private term = Number.NaN;

  constructor(fund: SingleFund, ofFund: Float64Array, ofGroups: Float64Array, survival: Float64Array) {
    const table = () => new Float64Array(fund.horizon + 2);
    this.horizon = fund.horizon;
    this.levyRate = fund.tax.social_levy;
    this.interimBonus = fund.management.profit_sharing.interim_bonus ?? 0;
    [this.ofFund, this.ofGroups, this.survival] = [ofFund, ofGroups, survival];
    [this.ofReserve, this.ofPolicy, this.linked] = [table(), table(), table()];
    [this.ofPremium, this.ofNetPremium] = [table(), table()];
    [this.inForce, this.flows, this.lastFlows, this.carried] = [table(), table(), table(), table()];
  }

  follow(group: number, life: number, penalty: number, notWithdrawn: number, costs: Costs): void {
    const alike = penalty === this.penalty && notWithdrawn === this.notWithdrawn && costs === this.costs;
    if (alike && group === this.group && life === this.life) return;
    this.group = group;
    this.life = life;
    this.penalty = penalty;
    this.notWithdrawn = notWithdrawn;
    this.costs = costs;
    this.loading = Number.NaN;
    this.term = Number.NaN;

    const { horizon, inForce, flows, lastFlows, carried, ofReserve, ofPolicy } = this;
    let [reserve, count, paid, expenses] = [1, 1, 0, 0];
    for (let t = 1; t < horizon; t++) {
      const [alive, lastRate, deflator] = [this.survivalRate(t), this.rate(t - 1, CREDITED), this.deflator(t)];
      inForce[t] = alive * (1 - this.lapseRate(t));
      flows[t] = deflator * this.reserveFlow(t, alive, inForce[t] * notWithdrawn, lastRate);
      lastFlows[t] = deflator * this.reserveFlow(t, 0, 0, lastRate);
      carried[t] = inForce[t] * notWithdrawn * this.growth(t);
      ofReserve[t + 1] = paid + reserve * lastFlows[t];
      paid += reserve * flows[t];
      reserve *= carried[t];
      expenses += deflator * count * this.policyFlow(t);
      ofPolicy[t + 1] = expenses;
      count *= inForce[t];
    }
    ofReserve[horizon + 1] = paid + this.deflator(horizon - 1) * reserve;
    ofPolicy[horizon + 1] = expenses;
  }

  ofUnitLinked(loading: number): Float64Array {
    const { horizon, linked } = this;
    if (loading === this.loading) return linked;
    this.loading = loading;
    let [reserve, paid] = [1, 0];
    for (let t = 1; t < horizon; t++) {
      const growth = this.linkedGrowth(t, loading);
      const stays = this.inForce[t] * this.notWithdrawn;
      linked[t + 1] = paid + this.deflator(t) * reserve * this.linkedFlow(t, growth, 0);
      paid += this.deflator(t) * reserve * this.linkedFlow(t, growth, stays);
      reserve *= growth * stays;
    }
    linked[horizon + 1] = paid + this.deflator(horizon - 1) * reserve;
    return linked;
  }

  payFor(term: number): void {
    if (term === this.term) return;
    this.term = term;
    const { horizon, inForce, flows, lastFlows, carried, ofPremium, ofNetPremium } = this;
    let [premium, reserve, received, paid] = [1, 0, 0, 0];
    for (let t = 1; t < horizon; t++) {
      ofPremium[t + 1] = received;
      ofNetPremium[t + 1] = paid + reserve * lastFlows[t];
      premium *= t < term ? inForce[t] : 0;
      received += this.deflator(t) * premium;
      paid += reserve * flows[t];
      reserve = reserve * carried[t] + premium;
    }
    ofPremium[horizon + 1] = received;
    ofNetPremium[horizon + 1] = paid + this.deflator(horizon - 1) * reserve;
  }

  /** What a death floor pays over `years`, from today, if the share `firstStays` is left after year 1. */
  floorClaims(floor: number, units: number, loading: number, firstStays: number, years: number): number {
    let claims = 0;
    for (let t = 0, left = 1, grown = units; t < years; t++) {
      grown *= this.linkedGrowth(t, loading);
      claims += this.deflator(t) * left * (1 - this.survivalRate(t)) * Math.max(floor - grown, 0);
      left *= t === 0 ? firstStays : this.inForce[t] * this.notWithdrawn;
    }
    return claims;
  }

  survivalRate(t: number): number {
    return this.survival[this.life * this.horizon + t];
  }

  lapseRate(t: number): number {
    return this.rate(t, LAPSE);
  }

  /** The benefits, the levy and the costs of a unit of euro reserve. */
  reserveFlow(t: number, alive: number, stays: number, lastRate: number): number {
    const { costs, interimBonus } = this;
    const guarantee = this.rate(t, GUARANTEE);
    const benefits = (1 - stays - (alive - stays) * this.penalty) * (1 + guarantee);
    const bonus = lastRate > guarantee ? (1 - stays) * interimBonus * (lastRate - guarantee) : 0;
    const expenses = this.ofFund[t * FUND_RATES + EXPENSE_RATE] + (costs ? costs.ofReserve + costs.commission : 0);
    return benefits + bonus + expenses + stays * this.levy(t);
  }

  growth(t: number): number {
    return 1 + this.rate(t, CREDITED) - this.levy(t);
  }

  policyFlow(t: number): number {
    const { ofFund, costs } = this;
    return ofFund[t * FUND_RATES + PER_POLICY] + (costs ? costs.perPolicy * ofFund[t * FUND_RATES + EXPENSE_INDEX] : 0);
  }

  linkedGrowth(t: number, loading: number): number {
    return this.ofFund[t * FUND_RATES + LINKED_GROWTH] * (1 - loading);
  }

  linkedFlow(t: number, growth: number, stays: number): number {
    return (
      growth * (1 - stays) + this.ofFund[t * FUND_RATES + LINKED_EXPENSE] + (this.costs?.unitLinkedCommission ?? 0)
    );
  }

  private levy(t: number): number {
    const credited = this.rate(t, CREDITED);
    return credited > 0 ? this.levyRate * credited : 0;
  }

  private deflator(t: number): number {
    return this.ofFund[t * FUND_RATES + DEFLATOR];
  }

  private rate(t: number, which: number): number {
    return this.ofGroups[(this.group * this.horizon + t) * POINT_RATES + which];
  }
}
