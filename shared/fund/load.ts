import { SharedArray } from "../numerics/workspace.ts";
import type { ScenarioTable } from "../scenarios/table.ts";
import type { SingleFund } from "./company.ts";
import type { Corridor, Fund } from "./fund.ts";
import type { Projection } from "./kernel/projection.ts";
import { lapseRows } from "./lapse-rates.ts";
import { loadBonds } from "./load-bonds.ts";
import { loadOthers } from "./load-others.ts";
import { loadPolicies, policiesOf, survivalRows } from "./load-policies.ts";
import { massLapse, massSurrenders } from "./mass-lapse.ts";
import { modelPointsOf, withListedRows } from "./policies/policies.ts";
import type { PooledFund } from "./pools/pooled-fund.ts";
import {
  bondReach,
  hedgesOf,
  NOT_HELD,
  openingImpairment,
  reserveIsNetOfTax,
  shareholderCapital,
} from "./portfolio.ts";
import { loadRules } from "./rules/load.ts";
import type { Kernel, Runtime } from "./runtime.ts";
import { GOVERNMENT_SHARE, GOVERNMENT_TERM, YIELD_SHARE } from "./yield-provision.ts";

/** Describes a fund to the kernel. With `byPolicy`, each policy keeps its own best estimate. If its rows are `pooled`, the pools are loaded. */
export function loadFund(
  runtime: Runtime,
  table: ScenarioTable,
  given: SingleFund,
  byPolicy: boolean,
  pooled?: PooledFund,
): Projection {
  const opening = pooled ? given : { ...given, liabilities: withListedRows(given.liabilities) };
  const lapse = massLapse(opening);
  const fund = lapse?.remaining ?? opening;
  const { kernel } = runtime;
  const { horizon, prices, yields, equity, property, inflation } = table;
  const { dynamic_lapse: law, expenses, expense_stress: stress } = fund.liabilities;
  const longest = bondReach(opening)(0);
  const policies = policiesOf(pooled?.fund ?? fund);
  const { rates, starts } = survivalRows(fund, policies, horizon);
  const lapses = lapseRows(fund.liabilities, policies, horizon);
  const tabulate = (length: number, rate: (i: number) => number) =>
    SharedArray.of(
      runtime,
      Array.from({ length }, (_, i) => rate(i)),
    ).handle;
  const projection = kernel.createProjection(
    kernel.createMarket(prices.handle, yields.handle, equity.handle, property.handle, inflation.handle, longest),
    horizon,
    longest,
    policies.length,
    SharedArray.of(runtime, rates).handle,
    SharedArray.of(runtime, lapses.rates).handle,
    tabulate(horizon + 1, (year) => (stress ? stress.level * (1 + stress.inflation) ** year : 1)),
  );

  const cash =
    fund.assets.cash + loadBonds(runtime, projection, table, fund) + loadOthers(runtime, projection, table, fund);
  kernel.setBalances(projection, cash, fund.liabilities.capitalisation_reserve, shareholderCapital(opening));
  if (lapse) kernel.bookMassLapse(projection, lapse.paid, lapse.penalties, lapse.holdingsGain, lapse.bondGain);
  kernel.carryForward(projection, fund.tax.losses ?? 0, fund.liabilities.carried_balance ?? 0);
  kernel.holdProvisions(projection, openingImpairment(fund), fund.liabilities.liquidity_provision ?? 0);
  loadYieldProvision(kernel, projection, fund, table.referenceTerms);
  for (const [vintage, amount] of fund.liabilities.profit_sharing_reserve.entries())
    kernel.addVintage(projection, vintage, amount);
  loadHoldings(kernel, projection, fund, table.referenceTerms);
  const surrendered = lapse && !pooled ? modelPointsOf(opening.liabilities).map(massSurrenders) : [];
  loadPolicies(runtime, projection, fund, policies, { starts, lapses: lapses.starts, horizon, byPolicy, surrendered });
  pooled?.load(runtime, projection);
  const competitorColumn = table.referenceTerms.indexOf(law.reference_term);
  kernel.setDynamicLapse(projection, competitorColumn, law.alpha, law.beta, law.gamma, law.delta, law.min, law.max);
  kernel.setExpenses(projection, expenses.of_reserve, expenses.indexed_of_reserve ?? 0, expenses.per_policy);
  loadInvestmentRules(kernel, projection, fund, horizon);
  loadSharingRules(kernel, projection, fund);
  kernel.setTax(projection, fund.tax.corporate_rate, fund.tax.social_levy, Number(reserveIsNetOfTax(fund)));
  loadRules(runtime, projection, table, fund.rules, policies);
  return projection;
}

function loadHoldings(kernel: Kernel, projection: Projection, fund: Fund, terms: readonly number[]): void {
  const { equity = NOT_HELD, property = NOT_HELD } = fund.assets;
  kernel.setEquity(projection, equity.market_value, equity.book_value, equity.income_yield);
  kernel.setProperty(projection, property.market_value, property.book_value, property.income_yield);
  if (fund.management.equity_cost === "fifo") {
    // Lots give the proportions of the market value, so that a shock need move only the total.
    const { lots = [equity] } = equity;
    kernel.keepLots(projection, lots.length);
    for (const lot of lots) kernel.addLot(projection, lot.market_value, lot.book_value);
  }

  for (const { side, notional, strike, term, reference_term, book_value } of hedgesOf(fund)) {
    kernel.addCap(projection, side, notional, strike, term, terms.indexOf(reference_term), book_value);
  }
}

function loadYieldProvision(kernel: Kernel, projection: Projection, fund: Fund, terms: readonly number[]): void {
  kernel.holdYieldProvision(projection, fund.liabilities.yield_provision ?? 0);
  const rule = fund.management.yield_provision;
  if (!rule) return;
  const column = rule.discount_rate === "government_rate" ? terms.indexOf(GOVERNMENT_TERM) : -1;
  kernel.moveYieldProvision(projection, YIELD_SHARE.value, GOVERNMENT_SHARE.value, column, rule.duration);
}

function loadInvestmentRules(kernel: Kernel, projection: Projection, { management }: Fund, horizon: number): void {
  const { allocation, target_weights, realise_equity_gains, provisions } = management;
  for (let year = 1; year <= horizon; year++) {
    const corridor = (assetClass: keyof typeof allocation): Corridor => {
      const weights = target_weights?.[assetClass];
      const weight = weights?.[Math.min(year, weights.length) - 1];
      return weight === undefined ? allocation[assetClass] : [weight, weight];
    };
    kernel.setAllocation(projection, year, ...corridor("equity"), ...corridor("property"), ...corridor("cash"));
  }
  kernel.setNewBondTerm(projection, management.new_bond_term);
  if (realise_equity_gains) kernel.realiseEquityGains(projection, realise_equity_gains);
  if (provisions) kernel.moveProvisions(projection, provisions.impairment_threshold, provisions.liquidity_years);
}

function loadSharingRules(kernel: Kernel, projection: Projection, { management }: Fund): void {
  const { target_rate: target, profit_sharing: sharing } = management;
  const { interim_bonus = 0, carry_forward = false, capitalisation_share = 0 } = sharing;
  kernel.setTargetRate(projection, target.initial, target.smoothing, target.margin);
  kernel.setProfitSharing(projection, sharing.financial_share, sharing.technical_share, ...sharing.reserve_corridor);
  kernel.setSharingVariants(projection, interim_bonus, Number(carry_forward), capitalisation_share);
  if (sharing.shareholder_support === "unlimited") kernel.setSupport(projection, 0, Number.POSITIVE_INFINITY);
  else kernel.setSupport(projection, sharing.shareholder_support, 0);
}
