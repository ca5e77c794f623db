// Rolling: a study one stated year on, as an ordinary snapshot. Every method then works on a future balance sheet.

import { InputError } from "../../errors.ts";
import { fundNames, fundsOf, type SingleFund, type Subject } from "../../fund/company.ts";
import type { Fund } from "../../fund/fund.ts";
import { MODEL_POINT_FIELDS } from "../../fund/policy-fields.ts";
import { bondReach, referenceTerms } from "../../fund/portfolio.ts";
import { PLAN_ACCOUNTS, type PlanAccounts, rollFund, type Written } from "../../fund/roll/fund.ts";
import { forwardRates, type MarketYear, marketYear } from "../../fund/roll/market.ts";
import type { PlanYear } from "../../fund/roll/stated-year.ts";
import { sum } from "../../numerics/statistics.ts";
import { applyEdits, valueAt } from "../edits.ts";
import type { Assumptions, Breakdown, Insurer } from "../standard-formula/assumptions.ts";
import { type BusinessPlan, MOVES, type PlanScenario } from "./business-plan.ts";
import { servedOwnFunds } from "./own-fund-items.ts";

/** What rolling reads of a snapshot. It keeps every other key as it is. */
export type Rollable = Subject &
  Pick<Insurer, "valuation_date" | "curve" | "calibration" | "standard_formula"> & {
    readonly plan?: BusinessPlan;
    readonly years_elapsed?: number;
  };

export type { PlanYear };

export interface Rolled<Study> {
  readonly study: Study;
  /** The sum over the funds, and each fund's in the order of `fundsOf`. */
  readonly accounts: PlanAccounts;
  readonly funds: readonly PlanAccounts[];
  readonly market: MarketYear;
}

/** The next `count` years of a scenario. A study that was rolled goes on from where it stands. */
export function planYears({ plan, years_elapsed = 0 }: Rollable, scenario: PlanScenario, count: number): PlanYear[] {
  return Array.from({ length: count }, (_, i) => {
    const year = years_elapsed + i;
    const entry = (list: PlanScenario["rates"]) => (list?.[year] === "default" ? undefined : list?.[year]);
    const indices = Object.entries(scenario.indices ?? {}).flatMap(([name, list]) =>
      entry(list) === undefined ? [] : [[name, entry(list)]],
    );
    const entries = [
      ...[...MOVES, "new_business" as const].map((key) => [key, entry(scenario[key])]),
      ...(["payout", "capital"] as const).map((key) => [key, entry(scenario[key]) ?? entry(plan?.[key])]),
      ["indices", indices.length > 0 ? Object.fromEntries(indices) : undefined],
      ["curve", scenario.curves?.[year + 1]],
    ];
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  });
}

/** The same day some years later. The end of February stays the end of February. */
export function yearsLater(date: string, years: number): string {
  const year = Number(date.slice(0, 4));
  const isLeap = (of: number) => of % 4 === 0 && (of % 100 !== 0 || of % 400 === 0);
  const endOfFebruary = (of: number) => `${of}-02-${isLeap(of) ? 29 : 28}`;
  return date === endOfFebruary(year) ? endOfFebruary(year + years) : `${year + years}${date.slice(4)}`;
}

function refuse(key: string, message: string, remedy: string): never {
  throw new InputError([{ key, message, remedy }]);
}

/** Each year takes a term off the curve, unless a whole curve is stated. The year that lacks the most is reported. */
export function checkReach(study: Rollable, years: readonly PlanYear[]): void {
  let [horizon, length, key] = [study.horizon, study.curve.rates.length, "curve"];
  const ends = years.map((year, i) => {
    const then = (study.years_elapsed ?? 0) + i + 1;
    [horizon, length] = [horizon - Number(year.same_end === true), year.curve?.length ?? length - 1];
    if (year.curve) key = "plan.scenarios";
    if (horizon < 1)
      refuse("horizon", `With the same end date, no year is left after year ${then}.`, "Roll fewer years.");
    const terms = fundsOf(study).flatMap((fund) => [bondReach(fund)(i + 1), ...referenceTerms(fund)]);
    return { key, then, horizon, length, missing: horizon + Math.max(...terms) - length };
  });
  const [worst] = ends.sort((a, b) => b.missing - a.missing);
  if (!worst || worst.missing <= 0) return;
  refuse(
    worst.key,
    `The curve is too short for the plan. At the end of year ${worst.then} it has ${worst.length} years left, and the horizon (${worst.horizon}) plus the longest term is ${worst.length + worst.missing}.`,
    `Extend the curve by ${worst.missing === 1 ? "a year" : `${worst.missing} years`}, or shorten the plan or the horizon.`,
  );
}

/** The fields of new business that grow with its volume. */
const BY_VOLUME = [
  ...Object.entries(MODEL_POINT_FIELDS).flatMap(([name, { kind }]) =>
    kind === "amount" || kind === "count" ? name : [],
  ),
  "acquisition_cost",
];

function writtenIn({ plan }: Rollable, year: number, fund: string | undefined, volume: number): Written[] {
  const rows = (plan?.new_business ?? []).filter((row) => row.year === year && row.fund === fund && volume > 0);
  return rows.map(({ year: _year, fund: _fund, ...row }) => {
    const amounts = Object.entries(row).flatMap(([key, value]) =>
      BY_VOLUME.includes(key) ? [[key, volume * Number(value)]] : [],
    );
    return { ...row, ...Object.fromEntries(amounts) };
  });
}

/** Named holdings move with their class, and earned premiums are the year's. The other amounts stay as stated. */
function rolledAssumptions(given: Assumptions, before: Fund, after: Fund, premiums: number): Assumptions {
  const scaled = (asset: "equity" | "property") => {
    const breakdown: Breakdown | undefined = given[asset];
    const [opening = 0, closing = 0] = [before, after].map((fund) => fund.assets[asset]?.market_value);
    if (!breakdown?.names || opening === 0) return undefined;
    const names = Object.entries(breakdown.names).map(([name, value]) => [name, (value * closing) / opening]);
    return { [asset]: { ...breakdown, names: Object.fromEntries(names) } };
  };
  const earned = given.earned_premiums && { last_year: premiums, year_before: given.earned_premiums.last_year };
  return { ...given, ...scaled("equity"), ...scaled("property"), ...(earned && { earned_premiums: earned }) };
}

/** The curve keeps its gap to the basic rates, which is the volatility adjustment. */
function rolledCurve({ curve }: Rollable, rates: readonly number[]): Rollable["curve"] {
  if (!curve.basic_rates) return { ...curve, rates };
  const [forward, basic] = [forwardRates(curve), forwardRates({ rates: curve.basic_rates })];
  const gap = (i: number) => forward[Math.min(i, forward.length - 1)] - basic[Math.min(i, basic.length - 1)];
  return { ...curve, rates, basic_rates: rates.map((rate, i) => rate - gap(i)) };
}

/** The fund that takes the capital paid in. */
export const capitalFund = (study: Rollable): string | undefined => study.plan?.capital_fund ?? fundNames(study)[0];

/** The study once its shareholder has paid this much cash into that fund. */
export function withCapital<Study extends Rollable>(study: Study, capital: number): Study {
  if (capital === 0) return study;
  const at = [...("funds" in study ? ["funds", capitalFund(study) ?? ""] : []), "assets", "cash"];
  return applyEdits(study, [{ at, value: Number(valueAt(study, at)) + capital }]);
}

/** An injection uses up its part of the policy's limit. */
function afterInjection(plan: BusinessPlan | undefined, injected: number): BusinessPlan | undefined {
  const most = plan?.capital_policy?.inject_at_most;
  if (!plan || most === undefined) return plan;
  return { ...plan, capital_policy: { ...plan.capital_policy, inject_at_most: Math.max(most - injected, 0) } };
}

/** The study one year on. It is pure, and leaves `study` as it is. */
export function roll<Study extends Rollable>(study: Study, planned: PlanYear = {}): Rolled<Study> {
  const year = { spread_earned: study.plan?.spread_earned, ...planned };
  checkReach(study, [year]);
  const elapsed = (study.years_elapsed ?? 0) + 1;
  const date = yearsLater(study.valuation_date, 1);
  const market = marketYear(study, year);
  const names = fundNames(study);
  const served = servedOwnFunds(study.standard_formula, study.valuation_date, date, study.tax.corporate_rate);
  const items = served.own_funds && { own_funds: served.own_funds };
  const { payout = 1, capital = 0, withheld = 0, paid_out = 0, injected = 0 } = year;
  const transfers = {
    paidIn: Math.max(capital, 0) + injected,
    paidOut: Math.max(-capital, 0) * (1 - withheld) + paid_out + served.dividend,
    debtService: served.debtService,
  };
  const rolled = (fundsOf(study) as SingleFund[]).map((opening, k) => {
    const written = writtenIn(study, elapsed, names[k], 1 + (year.new_business ?? 0));
    const { fund, accounts } = rollFund(opening, market, year, {
      written,
      payout: payout * (1 - withheld),
      lossesPaidIn: study.plan?.losses !== "retained",
      ...(names[k] === capitalFund(study) && transfers),
      label: `Bought ${date}`,
    });
    const own: object = "funds" in study ? study.funds[names[k]] : study;
    const { standard_formula: given } = own as Pick<Insurer, "standard_formula">;
    const inEuros = accounts.premiums + sum(written.map((row) => row.reserve / (1 - (row.entry_loading ?? 0))));
    const formula = given && {
      standard_formula: { ...rolledAssumptions(given, opening, fund, inEuros), ...(own === study && items) },
    };
    return { own, keys: { ...fund, ...formula }, accounts };
  });

  // The fits to quotes describe the opening date. How the curve is extrapolated still holds.
  const {
    calibration,
    sensitivity_cases: _,
    period: _past,
    ...kept
  } = study as Rollable & Partial<Record<"sensitivity_cases" | "period", unknown>>;
  const inCompany = rolled.map(({ own, keys: { tax, ...keys } }, k) => {
    const { tax: _losses, ...others } = own as Partial<Fund>;
    return [names[k], { ...others, ...keys, ...(tax.losses && { tax: { losses: tax.losses } }) }];
  });
  const closing = {
    ...kept,
    ...market.closing,
    valuation_date: date,
    years_elapsed: elapsed,
    horizon: study.horizon - Number(year.same_end === true),
    curve: rolledCurve(study, market.closing.curve.rates),
    ...(injected > 0 && { plan: afterInjection(study.plan, injected) }),
    ...(calibration?.curve && { calibration: { curve: calibration.curve } }),
    ...(items && { standard_formula: { ...study.standard_formula, ...items } }),
    ...("funds" in study ? { funds: Object.fromEntries(inCompany) } : rolled[0].keys),
  };
  const funds = rolled.map(({ accounts }) => accounts);
  const totals = PLAN_ACCOUNTS.map((name) => [name, sum(funds.map((accounts) => accounts[name]))]);
  return { study: closing as unknown as Study, accounts: Object.fromEntries(totals), funds, market };
}

/** The study at the end of each of these years. */
export function rollYears<Study extends Rollable>(study: Study, years: readonly PlanYear[]): Rolled<Study>[] {
  checkReach(study, years);
  const path: Rolled<Study>[] = [];
  for (const year of years) path.push(roll(path.at(-1)?.study ?? study, year));
  return path;
}
