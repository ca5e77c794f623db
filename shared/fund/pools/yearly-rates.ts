// The central scenario's rates for one group and one product at a time, as arrays by year, counted from 0.

import type { SingleFund } from "../company.ts";
import type { costsOf } from "../products.ts";

/** The order of `tracePools`: a year's rates of the fund, and of each group. */
export const [DEFLATOR, EXPENSE_RATE, PER_POLICY, LINKED_GROWTH, LINKED_EXPENSE, EXPENSE_INDEX, FUND_RATES] =
  Array(7).keys();
export const [LAPSE, GUARANTEE, CREDITED, POINT_RATES] = Array(4).keys();

export type Costs = ReturnType<typeof costsOf>;

export class YearlyRates {
  readonly horizon: number;
  readonly deflator: Float64Array;
  /** What a unit of unit-linked reserve becomes, before its loading. */
  readonly linkedGrowth: Float64Array;
  readonly lapse: Float64Array;
  readonly guarantee: Float64Array;
  /** The interim bonus of those who leave, from year 1 on. That of year 0 rests on a row's own last rate. */
  readonly bonus: Float64Array;
  readonly levy: Float64Array;
  /** What a unit of euro reserve becomes, after the levy. */
  readonly growth: Float64Array;
  /** Expenses and commissions: of a unit of euro reserve, of a policy, and of a unit of unit-linked reserve. */
  readonly reserveCost: Float64Array;
  readonly policyCost: Float64Array;
  readonly linkedCost: Float64Array;
  readonly interimBonus: number;
  private readonly levyRate: number;
  private readonly ofFund: Float64Array;
  private readonly ofGroups: Float64Array;
  private group = -1;
  private costs: Costs = undefined;

  constructor(fund: SingleFund, ofFund: Float64Array, ofGroups: Float64Array) {
    const table = () => new Float64Array(fund.horizon);
    this.horizon = fund.horizon;
    this.levyRate = fund.tax.social_levy;
    this.interimBonus = fund.management.profit_sharing.interim_bonus ?? 0;
    [this.ofFund, this.ofGroups] = [ofFund, ofGroups];
    this.deflator = table().map((_, t) => ofFund[t * FUND_RATES + DEFLATOR]);
    this.linkedGrowth = table().map((_, t) => ofFund[t * FUND_RATES + LINKED_GROWTH]);
    [this.lapse, this.guarantee, this.bonus, this.levy, this.growth] = [table(), table(), table(), table(), table()];
    [this.reserveCost, this.policyCost, this.linkedCost] = [table(), table(), table()];
    this.fillCosts(undefined);
  }

  /** False if these are its rates already. */
  turnTo(group: number, costs: Costs): boolean {
    if (group === this.group && costs === this.costs) return false;
    if (group !== this.group) this.fillGroup(group);
    if (costs !== this.costs) this.fillCosts(costs);
    return true;
  }

  private fillGroup(group: number): void {
    const { horizon, ofGroups, lapse, guarantee, bonus, levy, growth } = this;
    this.group = group;
    for (let t = 0, at = group * horizon * POINT_RATES, lastRate = 0; t < horizon; t++, at += POINT_RATES) {
      const credited = ofGroups[at + CREDITED];
      lapse[t] = ofGroups[at + LAPSE];
      guarantee[t] = ofGroups[at + GUARANTEE];
      bonus[t] = this.interimBonus * Math.max(lastRate - guarantee[t], 0);
      levy[t] = this.levyRate * Math.max(credited, 0);
      growth[t] = 1 + credited - levy[t];
      lastRate = credited;
    }
  }

  private fillCosts(costs: Costs): void {
    const { horizon, ofFund, reserveCost, policyCost, linkedCost } = this;
    const { ofReserve = 0, commission = 0, perPolicy = 0, unitLinkedCommission = 0 } = costs ?? {};
    this.costs = costs;
    for (let t = 0, at = 0; t < horizon; t++, at += FUND_RATES) {
      reserveCost[t] = ofFund[at + EXPENSE_RATE] + (ofReserve + commission);
      policyCost[t] = ofFund[at + PER_POLICY] + perPolicy * ofFund[at + EXPENSE_INDEX];
      linkedCost[t] = ofFund[at + LINKED_EXPENSE] + unitLinkedCommission;
    }
  }
}
