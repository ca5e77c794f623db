import type { Economy } from "../scenarios/parameters.ts";
import type { ScenarioTable } from "../scenarios/table.ts";
import type { Fund, InflationLapse, MortalityTable } from "./fund.ts";
import type { Projection } from "./kernel/projection.ts";
import { loadCredit, loadLinkers } from "./load-bonds.ts";
import { NOT_HELD, referenceTerms, shareholderCapital } from "./portfolio.ts";
import type { Kernel, Runtime } from "./runtime.ts";

/** Describes a fund to the kernel. */
export function loadFund(runtime: Runtime, table: ScenarioTable, fund: Fund & Economy): Projection {
  const { kernel } = runtime;
  const { horizon, prices, yields, equity, property, inflation } = table;
  const longest = table.longestTerm(0);
  const market = kernel.createMarket(
    prices.handle,
    yields.handle,
    equity.handle,
    property.handle,
    inflation.handle,
    longest,
  );
  const { model_points, mortality, structural_lapse } = fund.liabilities;
  // Both tables go on for as long as a projection that starts at their end.
  const ages = mortality.lx.length + horizon;
  const seniorities = structural_lapse.length + horizon;
  const projection = kernel.createProjection(market, horizon, longest, model_points.length, ages, seniorities);
  for (let i = 0; i < ages; i++) kernel.setSurvival(projection, i, survival(mortality, i));
  for (let i = 0; i < seniorities; i++) {
    kernel.setStructuralLapse(projection, i, structural_lapse[Math.min(i, structural_lapse.length - 1)]);
  }

  kernel.setBalances(projection, fund.assets.cash, fund.liabilities.capitalisation_reserve, shareholderCapital(fund));
  loadAssets(kernel, projection, fund);
  loadLinkers(runtime, projection, table, fund);
  loadCredit(runtime, projection, table, fund);
  loadLiabilities(kernel, projection, fund);
  loadManagement(kernel, projection, fund);
  return projection;
}

/** 1 − q = l(x+1)/l(x), and 0 where l(x) = 0, as it is past the table. */
function survival({ lx }: MortalityTable, row: number): number {
  return lx[row] > 0 ? (lx[row + 1] ?? 0) / lx[row] : 0;
}

function loadAssets(kernel: Kernel, projection: Projection, fund: Fund): void {
  const { bonds, caps, equity = NOT_HELD, property = NOT_HELD } = fund.assets;
  const terms = referenceTerms(fund);
  for (const { rating, term, nominal, coupon, book_value } of bonds) {
    if (rating === undefined) kernel.addBond(projection, term, nominal, coupon, book_value);
  }
  for (const cap of caps) {
    kernel.addCap(projection, cap.notional, cap.strike, cap.term, terms.indexOf(cap.reference_term), cap.book_value);
  }
  kernel.setEquity(projection, equity.market_value, equity.book_value, equity.income_yield);
  kernel.setProperty(projection, property.market_value, property.book_value, property.income_yield);
}

function loadLiabilities(kernel: Kernel, projection: Projection, { liabilities }: Fund): void {
  const { mortality, structural_lapse, dynamic_lapse: law, expenses } = liabilities;
  for (const [i, point] of liabilities.model_points.entries()) {
    const age = Math.min(point.age - mortality.first_age, mortality.lx.length);
    const seniority = Math.min(point.seniority, structural_lapse.length);
    kernel.setPolicies(projection, i, point.reserve, point.policies, point.last_credited_rate);
    kernel.setContract(projection, i, point.guaranteed_rate, point.loading, age, seniority);
  }
  for (const [vintage, amount] of liabilities.profit_sharing_reserve.entries())
    kernel.addVintage(projection, vintage, amount);
  kernel.setDynamicLapse(projection, law.alpha, law.beta, law.gamma, law.delta, law.min, law.max);
  kernel.setExpenses(projection, expenses.of_reserve, expenses.indexed_of_reserve ?? 0, expenses.per_policy);
  if (liabilities.inflation_lapse) loadInflationLapse(kernel, projection, liabilities.inflation_lapse);
}

function loadInflationLapse(kernel: Kernel, projection: Projection, law: InflationLapse): void {
  const { initial, smoothing, inflation: knots, add_on: rates } = law;
  kernel.setInflationLapse(projection, initial, smoothing, rates[0]);
  // The first slope has no length: it is there so that a law of one knot acts too.
  for (const [i, knot] of knots.entries())
    kernel.addInflationLapse(projection, knots[i - 1] ?? knot, knot, rates[i] - (rates[i - 1] ?? rates[0]));
}

function loadManagement(kernel: Kernel, projection: Projection, { management, tax }: Fund): void {
  const { allocation, target_rate: target, profit_sharing: sharing } = management;
  kernel.setAllocation(
    projection,
    ...allocation.equity,
    ...allocation.property,
    ...allocation.cash,
    management.new_bond_term,
  );
  kernel.setTargetRate(projection, target.initial, target.smoothing, target.margin);
  kernel.setProfitSharing(projection, sharing.financial_share, sharing.technical_share, ...sharing.reserve_corridor);
  if (sharing.shareholder_support === "unlimited") kernel.setSupport(projection, 0, Number.POSITIVE_INFINITY);
  else kernel.setSupport(projection, sharing.shareholder_support, 0);
  kernel.setTax(projection, tax.corporate_rate, tax.social_levy);
}
