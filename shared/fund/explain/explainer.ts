// Watches the scalar kernel project one path, and explains each year from the state at its two ends.

import type { SingleFund } from "../company.ts";
import type { ModelPoint } from "../fund.ts";
import { excessGrowth, priceIndex, referenceRate } from "../kernel/market.ts";
import type { Projection } from "../kernel/projection.ts";
import { assetsBookValue } from "../kernel/settle.ts";
import { profitSharingReserve, type State } from "../kernel/state.ts";
import { modelPointsOf } from "../policies/policies.ts";
import { roundingError, total } from "../portfolio.ts";
import { programOf } from "../rules/program.ts";
import type { ExplainedYear } from "./explained-year.ts";
import { CAUSES, openingPoints, policyYear } from "./policies.ts";
import { RuleLog } from "./rule-log.ts";

const nonZero = (figures: Record<string, number>, rounding = 0) =>
  Object.fromEntries(Object.entries(figures).filter(([, amount]) => Math.abs(amount) > rounding));

export class Explainer {
  readonly years: ExplainedYear[] = [];
  private readonly projection: Projection;
  private readonly fund: SingleFund;
  private readonly rows: readonly ModelPoint[];
  /** The terms of the scenario table's zero rates. */
  private readonly terms: readonly number[];
  private readonly followed?: number;
  private readonly log?: RuleLog;

  /** The fund must be loaded row by row. `followed` is the id of one of its model points. */
  constructor(projection: Projection, fund: SingleFund, terms: readonly number[], followed?: string) {
    const { formulas } = projection.rules;
    this.projection = projection;
    this.fund = fund;
    this.terms = terms;
    this.rows = modelPointsOf(fund.liabilities);
    const index = this.rows.findIndex(({ id }) => id === followed);
    this.followed = index < 0 ? undefined : index;
    if (formulas && fund.rules) this.log = new RuleLog(formulas, programOf(fund.rules), this.followed);
  }

  /** Explains the year that `projectYear` projects. */
  watch(state: State, projectYear: () => void): void {
    const { projection, log } = this;
    if (state.year === 0) {
      const rules = this.rules();
      const rates = log?.failedIn === undefined && { rates: { competitor_rate: state.competitorRate } };
      this.years.push({ year: 0, market: this.curve(), rules, ...rates });
    }
    if (log?.failedIn !== undefined) {
      projectYear();
      return;
    }
    const points = openingPoints(state);
    const opening = { ...state, pool: profitSharingReserve(state), oldest: state.profitSharingDue[0] };
    const index = priceIndex(projection.market);
    const sizes = points.slice(0, this.rows.length).map(({ reserve, unitLinked }) => reserve + unitLinked);
    if (log) log.weights = sizes.some((size) => size > 0) ? sizes : sizes.map(() => 1);
    projectYear();

    const { market, accounts } = projection;
    const known = {
      year: state.year,
      market: {
        ...this.curve(),
        equity_return: excessGrowth(market, market.equity) / opening.oneYearPrice - 1,
        property_return: excessGrowth(market, market.property) / opening.oneYearPrice - 1,
        inflation: priceIndex(market) / index - 1,
        deflator: state.deflator,
      },
      rules: this.rules(),
    };
    if (log?.failedIn !== undefined) {
      this.years.push(known);
      return;
    }
    const policies = points.map((point, i) => policyYear(projection, state, i, point, this.rows[i]));
    const summed = (item: keyof (typeof policies)[number]) => total(policies, (policy) => policy[item] ?? 0);
    const rounding = roundingError(this.fund);
    const causes = {
      ...Object.fromEntries(CAUSES.map((cause) => [cause, summed(cause)])),
      social_levy: accounts.levy,
      ...nonZero({
        interim_bonus: accounts.interimBonus,
        cash_bonus: accounts.bonus,
        unit_linked: accounts.unitLinkedExits,
      }),
    };
    const rest = accounts.benefits - total(Object.values(causes), (amount) => amount);
    const staying = accounts.reserveAfterDecrements;
    const interest = total(policies, (policy) => {
      const { closing_reserve, premiums_and_switches_in, social_levy, credited_rate } = policy;
      return ((closing_reserve - premiums_and_switches_in + social_levy) * credited_rate) / (1 + credited_rate);
    });
    const pool = profitSharingReserve(state);
    this.years.push({
      ...known,
      rates: {
        competitor_rate: state.competitorRate,
        target_rate: state.targetRate,
        ...(staying > 0 && { credited_rate: interest / staying }),
      },
      benefits: {
        ...causes,
        ...nonZero({ [state.year === projection.rules.horizon ? "winding_up" : "other"]: rest }, rounding),
        // A mass lapse is paid before the first year's accounts open.
        ...(state.year === 1 && nonZero({ mass_lapse: opening.bestEstimate })),
      },
      profit_sharing: {
        financial_income: accounts.income,
        loadings: accounts.loadings,
        expenses: accounts.expenses,
        guaranteed_interest: accounts.guaranteedInterest,
        target_cost: accounts.targetCost,
        opening_reserve: opening.pool,
        oldest_vintage: opening.oldest,
        surplus: accounts.surplus,
        release: opening.pool + accounts.surplus - pool,
        closing_reserve: pool,
        shareholder_support: accounts.support,
        credited: summed("profit_sharing"),
        ...nonZero({ carried_balance: state.carriedBalance }),
        profit_before_tax: accounts.profit,
      },
      ...this.books(state, rounding),
      ...(this.followed !== undefined && { model_point: policies[this.followed] }),
    });
  }

  private rules() {
    return this.log?.take((point) => this.rows[point].id) ?? [];
  }

  private curve(): Record<string, number> {
    const { market } = this.projection;
    const rates = this.terms.map((term, column) => [`rate(${term})`, referenceRate(market, column)]);
    return { "rate(1)": 1 / market.price[1] - 1, ...Object.fromEntries(rates) };
  }

  /** At the year's end, before any winding up. */
  private books(state: State, rounding: number): Pick<ExplainedYear, "book_assets" | "book_liabilities"> {
    const { accounts, rules } = this.projection;
    const { cash, equity, property, impairment, capsBookValue: hedges, unitLinkedReserve: unit_linked } = state;
    const held = { cash, bonds: accounts.bondsBookValue, equity: equity.bookValue, property: property.bookValue };
    const other = assetsBookValue(state, accounts) + impairment - total(Object.values(held), (amount) => amount);
    return {
      book_assets: { ...held, ...nonZero({ impairment: -impairment, hedges, other, unit_linked }, rounding) },
      book_liabilities: {
        reserve: state.reserve,
        profit_sharing_reserve: profitSharingReserve(state),
        capitalisation_reserve: state.capitalisationReserve,
        ...nonZero({ liquidity_provision: state.liquidityProvision, unit_linked }, rounding),
        shareholder_capital: rules.capital,
      },
    };
  }
}
