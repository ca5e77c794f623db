import { byYear, type FullAccounts } from "../fund/accounts.ts";
import { bondMeasures } from "../fund/bond-lines.ts";
import { fundsOf, type SingleFund, type Subject } from "../fund/company.ts";
import { withPutErrors } from "../fund/derivative-prices.ts";
import { capsValue, marketValues, type ValuesByClass } from "../fund/market-value.ts";
import { isFloater } from "../fund/other-assets.ts";
import { hedgesOf, roundingError, shareholderCapital, total } from "../fund/portfolio.ts";
import { type LegalParameter, legalParameters } from "../fund/yield-provision.ts";
import { combine, estimateMean, halfWidth, mean, sum } from "../numerics/statistics.ts";
import { type Check, judged, materialLeak } from "./checks.ts";
import type { Figure } from "./figure.ts";
import type { Totals } from "./method.ts";
import { inCentralScenario } from "./path-address.ts";
import { centralSubject, tracePath } from "./trace.ts";

export type { Check, Figure };

/** Today's market-consistent balance sheet. A company's is the sum of its funds'. */
export interface BalanceSheet {
  /** The assets, at market value. */
  readonly assets: number;
  /** The assets' error is zero, unless caps or puts are priced by a simulation of their own. It is part of the leakage's error. */
  readonly assets_standard_error: number;
  readonly assets_by_class: Readonly<ValuesByClass>;
  readonly best_estimate: Figure;
  /** The best estimate's two parts: what would be paid with no profit sharing, expenses and premiums included, and the rest. */
  readonly guaranteed_benefits: Figure;
  readonly future_discretionary_benefits: Figure;
  readonly tax: Figure;
  readonly own_funds: Figure;
  /** Assets less best estimate, tax and own funds, each of which is summed on its own. */
  readonly leakage: Figure;
  /** Book assets less reserves. */
  readonly shareholder_capital: number;
  /** Own funds less shareholder capital. */
  readonly value_in_force: Figure;
  /** Own funds when every volatility is zero. */
  readonly central_own_funds: number;
  /** The time value of options and guarantees: central own funds less own funds. */
  readonly tvog: Figure;
  readonly checks: readonly Check[];
  /** The figures of the law that the projection rests on, if it has a provision that needs any. */
  readonly legal_parameters?: readonly LegalParameter[];
  /** Mean accounts over the risk-neutral paths, if the valuation summed them. */
  readonly years?: readonly FullAccounts[];
  /** Given with `years`: Macaulay durations of the fixed-rate bonds and of the best estimate. Null for what is worth nothing. */
  readonly durations?: { readonly bonds: number | null; readonly liabilities: number | null };
}

/** A right projection fails the leakage check about once in 10,000 runs. */
const LEAKAGE_CONFIDENCE = 0.9999;

/** `opening` holds independent valuations from today; `bookGap` is the worst of the whole run. */
export function balanceSheet(subject: Subject, opening: Totals, bookGap: number): BalanceSheet {
  const funds = fundsOf(subject);
  const { byClass, caps } = assetsOf(funds);
  const assets = sum(Object.values(byClass));
  const leakage = estimateMean(leakages(assets, opening));
  const leakageError = combine([leakage, caps]);
  const own_funds = figure(opening.ownFunds);
  const capital = total(funds, shareholderCapital);

  const calm = centralSubject(subject);
  const central = inCentralScenario(() => tracePath(calm, 0, 0).totals);
  const [centralOwnFunds] = central.ownFunds;
  const [centralLeakage] = leakages(sum(Object.values(assetsOf(fundsOf(calm)).byClass)), central);

  const rounding = roundingError(...funds);
  const legal = legalParameters(funds);
  // A payoff too rare for any path to meet shows as a leak with no error: hence a floor, a millionth of the fund.
  const leakageLimit = halfWidth(leakageError, LEAKAGE_CONFIDENCE) + 1000 * rounding;
  return {
    assets,
    assets_standard_error: Math.sqrt(caps.variance),
    assets_by_class: byClass,
    best_estimate: figure(opening.bestEstimate),
    guaranteed_benefits: figure(opening.guaranteed),
    future_discretionary_benefits: figure(opening.bestEstimate.map((all, i) => all - opening.guaranteed[i])),
    tax: figure(opening.tax),
    own_funds,
    leakage: { value: leakage.value, standard_error: Math.sqrt(leakageError.variance) },
    shareholder_capital: capital,
    value_in_force: figure(opening.ownFunds.map((ownFunds) => ownFunds - capital)),
    central_own_funds: centralOwnFunds,
    tvog: figure(opening.ownFunds.map((ownFunds) => centralOwnFunds - ownFunds)),
    checks: [
      judged({
        name: "leakage",
        value: leakage.value,
        limit: leakageLimit,
        conclusive_limit: materialLeak({ assets, own_funds }),
      }),
      judged({ name: "central_leakage", value: centralLeakage, limit: rounding }),
      judged({ name: "book_identity", value: Math.max(bookGap, central.bookGap), limit: rounding }),
    ],
    ...(legal.length > 0 && { legal_parameters: legal }),
    ...(opening.years && overTheYears(funds, byYear(opening.years.map(mean)))),
  };
}

/** Market values summed over the funds. Simulated caps may share their paths, so their standard errors are added. */
function assetsOf(funds: readonly SingleFund[]) {
  const each = funds.map((fund) => {
    const caps = capsValue(hedgesOf(fund), fund);
    return { caps: withPutErrors(caps, fund.assets, fund), byClass: marketValues(fund, fund, caps) };
  });
  return each.reduce((all, { caps, byClass }) => {
    for (const [name, value] of Object.entries(all.byClass) as [keyof ValuesByClass, number][])
      byClass[name] = (byClass[name] ?? 0) + value;
    const variance = (Math.sqrt(all.caps.variance) + Math.sqrt(caps.variance)) ** 2;
    return { byClass, caps: { value: byClass.caps, variance, freedom: Math.max(all.caps.freedom, caps.freedom) } };
  });
}

function overTheYears(
  funds: readonly SingleFund[],
  years: readonly FullAccounts[],
): Pick<BalanceSheet, "years" | "durations"> {
  const average = <T>(items: readonly T[], time: (item: T) => number, value: (item: T) => number): number | null =>
    total(items, value) > 0 ? total(items, (item) => time(item) * value(item)) / total(items, value) : null;
  const bonds = average(
    funds.flatMap((fund) => bondMeasures(fund, fund).filter(({ bond }) => !isFloater(bond))),
    (line) => line.macaulay_duration,
    (line) => line.market_value,
  );
  const liabilities = average(
    years,
    ({ year }) => year,
    (year) => year.liability_present_value,
  );
  return { years, durations: { bonds, liabilities } };
}

function leakages(assets: number, { ownFunds, bestEstimate, tax }: Totals): number[] {
  return ownFunds.map((own, i) => assets - bestEstimate[i] - tax[i] - own);
}

function figure(replicates: readonly number[]): Figure {
  const { value, variance } = estimateMean(replicates);
  return { value, standard_error: Math.sqrt(variance) };
}
