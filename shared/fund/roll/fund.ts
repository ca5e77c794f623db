// One fund, one year on. The kernel projects the year as plain JavaScript, so that its whole state can be read.

import { RunError } from "../../errors.ts";
import { spreadCurves } from "../../market/credit/spreads.ts";
import { sum } from "../../numerics/statistics.ts";
import { centralEconomy } from "../../scenarios/economic-model.ts";
import type { SingleFund } from "../company.ts";
import { CreditPricer } from "../credit-pricer.ts";
import type { Fund, Management, ModelPoint } from "../fund.ts";
import type { Projection } from "../kernel/projection.ts";
import type { State } from "../kernel/state.ts";
import { loadFund } from "../load.ts";
import { LifeStrike } from "../outer-year/life.ts";
import type { PooledFund } from "../pools/pooled-fund.ts";
import { policyReserves, ratedPurchases, roundingError, shareholderCapital, total } from "../portfolio.ts";
import { tableFor } from "../projector.ts";
import { rolledRules } from "../rules/load.ts";
import { scalarRuntime } from "../scalar-runtime.ts";
import { rolledAssets } from "./assets.ts";
import { movedAssumptions, rolledLiabilities, rolledRows } from "./liabilities.ts";
import { fillTable, type MarketYear } from "./market.ts";
import { openingAssets } from "./opening-assets.ts";
import { PooledYear } from "./policy-file.ts";
import type { StatedYear } from "./stated-year.ts";

/** Policies written at a year's end. Their reserves are net of the entry loading. */
export type Written = ModelPoint & { readonly acquisition_cost?: number };

/** What the plan does to one fund at a year's end. */
export interface Decisions {
  readonly written: readonly Written[];
  /** The share of a positive net result that is paid out. */
  readonly payout: number;
  /** Whether the shareholder pays in a negative net result, as in a valuation. */
  readonly lossesPaidIn: boolean;
  /** Paid in by the shareholder, paid out to it beside the share of the result, and paid on subordinated debt. */
  readonly paidIn?: number;
  readonly paidOut?: number;
  readonly debtService?: number;
  /** The name of the bonds bought. */
  readonly label: string;
}

export const PLAN_ACCOUNTS = [
  "premiums",
  "new_business",
  "benefits",
  "expenses",
  "acquisition_costs",
  "financial_income",
  "tax",
  "net_result",
  "dividend",
  "capital_paid_in",
  "debt_service",
] as const;

/** A year's flows. The shareholder receives `dividend` less `capital_paid_in`, which includes a loss made good. */
export type PlanAccounts = Readonly<Record<(typeof PLAN_ACCOUNTS)[number], number>>;

/** The horizon is two years, so that the fund is not wound up after the first. */
const forOneYear = (fund: SingleFund): SingleFund => ({ ...fund, ...centralEconomy(fund), horizon: 2 });

/** Loads the fund row by row, unless it is `pooled`. */
export function loadForYear(fund: SingleFund, market: MarketYear, pooled?: PooledFund): Projection {
  const runtime = scalarRuntime();
  const calm = forOneYear(fund);
  const table = tableFor(
    [{ ...calm, models: { ...calm.models, indices: fund.models.indices } }],
    { horizon: 2, capacity: 1 },
    runtime,
  );
  fillTable(table, market, fund.assets);
  const projection = loadFund(runtime, table, calm, !pooled, pooled);
  pooled?.prepare();
  runtime.kernel.startAt(projection, 0);
  return projection;
}

/** A mass lapse and a catastrophe, which last for the year alone. Returns what the leavers are paid. */
function strikeOnce(
  projection: Projection,
  fund: SingleFund,
  { mass_lapse = 0, excess_deaths = 0 }: StatedYear,
): number {
  if (mass_lapse === 0 && excess_deaths === 0) return 0;
  const lasting = { lapse: 1, mortality: 1, longevity: 1, expenses: 1, expenseInflation: 0 };
  const before = projection.start.bestEstimate;
  new LifeStrike(scalarRuntime(), projection, fund, 2).apply({
    ...lasting,
    massLapse: mass_lapse,
    excessDeaths: excess_deaths,
  });
  return projection.start.bestEstimate - before;
}

/** Steps a to e. The closing state is the projection's `start`. */
export function projectOneYear(
  fund: SingleFund,
  market: MarketYear,
  pooled?: PooledFund,
  year: StatedYear = {},
): Projection {
  if (pooled && (year.mass_lapse || year.excess_deaths))
    throw new RangeError("Pools cannot be rolled through a mass lapse or a catastrophe.");
  const projection = loadForYear(fund, market, pooled);
  const surrendered = strikeOnce(projection, fund, year);
  projection.advance(projection.start, 1, null);
  projection.accounts.benefits += surrendered;
  return projection;
}

/** Fixes what the study states by reference to its own date: the purchases that copy it, and a spread's level. */
function anchored(fund: SingleFund, { closing }: MarketYear): Management {
  const { competitor_spread: spread } = fund.management;
  const { credit } = closing.models;
  if (!credit) return fund.management;
  const management = { ...fund.management, new_rated_bonds: ratedPurchases(fund) };
  if (spread?.level === undefined) return management;
  const spreads = spreadCurves(credit, credit.recovery)(credit, spread.term);
  const mix = new CreditPricer(fund, fund).spreadMix(spread) ?? [];
  return { ...management, competitor_spread: { ...spread, level: sum(mix.map((part, i) => part * spreads[i])) } };
}

function rolledManagement(management: Management, state: State): Management {
  const { target_weights: weights, target_rate } = management;
  const later = Object.entries(weights ?? {}).map(([name, list]) => [name, list?.slice(Number(list.length > 1))]);
  return {
    ...management,
    ...(weights && { target_weights: Object.fromEntries(later) }),
    target_rate: { ...target_rate, initial: state.targetRate },
  };
}

/** A move of lapses also reaches a rule that does not read the structural ones. */
function movedRules(rules: Fund["rules"], { lapses }: StatedYear): Fund["rules"] {
  return rules && lapses ? { ...rules, lapse_level: (rules.lapse_level ?? 1) * (1 + lapses) } : rules;
}

const netPremium = (row: Written): number => row.reserve + (row.unit_linked_reserve ?? 0);
const grossPremium = (row: Written): number => netPremium(row) / (1 - (row.entry_loading ?? 0));

export function rollFund(
  opening: SingleFund,
  common: MarketYear,
  year: StatedYear,
  { written, payout, lossesPaidIn, paidIn: capital = 0, paidOut = 0, debtService = 0, label }: Decisions,
): { fund: Fund; accounts: PlanAccounts } {
  const { assets, market } = openingAssets(opening, common, year);
  const liabilities = movedAssumptions(opening.liabilities, year);
  // A new table changes the annuities' reserve. The difference is borrowed for the year, and charged to the result.
  const strengthening = year.mortality ? policyReserves({ ...opening, liabilities }) - policyReserves(opening) : 0;
  const management = { ...anchored(opening, market), competitor_spread: opening.management.competitor_spread };
  const moved = {
    ...opening,
    assets: { ...assets, cash: assets.cash + strengthening },
    liabilities,
    management,
    rules: movedRules(opening.rules, year),
  };
  const file = PooledYear.of(forOneYear(moved));
  const projection = projectOneYear(moved, market, file?.pooled, year);
  const { start: state, accounts } = projection;
  const rules = rolledRules(scalarRuntime(), projection, moved, 1);

  // The margin on new business is the shareholder's alone, and is taxed with the year's profit.
  const costs = total(written, (row) => row.acquisition_cost ?? 0);
  const margin =
    total(written, grossPremium) - total(written, netPremium) - costs - strengthening * (1 + opening.curve.rates[0]);
  const { losses: carried = 0, ...taxRules } = opening.tax;
  const taxable = accounts.profit + accounts.taxableBondGain + margin - carried;
  const tax = taxRules.corporate_rate * Math.max(taxable, 0);
  // As in the nested simulation, the shareholder bears an operational loss alone, with no tax relief.
  const operational = year.operational ? year.operational * policyReserves(opening) : 0;
  const result = accounts.shareholder + margin + (accounts.tax - tax) - operational;
  const dividend = payout * Math.max(result, 0) + paidOut;
  const paidIn = (lossesPaidIn ? Math.max(-result, 0) : 0) + capital;
  const retained = result - dividend - debtService + paidIn;

  const closing = rolledAssets(moved, market, state, { kept: accounts.bondsKept, bought: accounts.bondsBought }, label);
  const points = written.map(({ acquisition_cost: _, ...point }) => point);
  const rows = file ? file.rolled(projection, points) : rolledRows(liabilities, state, points);
  const fund = {
    assets: {
      ...closing,
      cash: closing.cash + total(written, (row) => row.reserve) + retained,
    },
    liabilities: rolledLiabilities(liabilities, state, market.priceIndex, rows),
    management: rolledManagement(anchored(opening, market), state),
    ...(rules && { rules }),
    tax: { ...taxRules, ...(taxable < 0 && { losses: -taxable }) },
  };
  const gap = shareholderCapital(fund) - shareholderCapital(opening) - retained;
  if (!(Math.abs(gap) <= roundingError(opening, fund)))
    throw new RunError(`The rolled fund's books are out by ${gap}. This is a fault in nestcap: please report it.`);
  return {
    fund,
    accounts: {
      premiums: accounts.premiums,
      new_business: total(written, grossPremium),
      benefits: accounts.benefits,
      expenses: accounts.expenses + accounts.unitLinkedExpenses + operational,
      acquisition_costs: costs,
      financial_income: accounts.income,
      tax,
      net_result: result,
      dividend,
      capital_paid_in: paidIn,
      debt_service: debtService,
    },
  };
}
