import { byYear, type FullAccounts } from "../fund/accounts.ts";
import { bondMeasures } from "../fund/bond-lines.ts";
import { type AssetClass, capsValue, marketValues } from "../fund/market-value.ts";
import { hedgesOf, roundingError, shareholderCapital, total } from "../fund/portfolio.ts";
import { combine, estimateMean, halfWidth, mean, sum } from "../numerics/statistics.ts";
import { type Check, judged, materialLeak } from "./checks.ts";
import type { Subject, Totals } from "./method.ts";
import { centralSubject, tracePath } from "./trace.ts";

/** A Monte Carlo estimate. */
export interface Figure {
  readonly value: number;
  readonly standard_error: number;
}

export type { Check };

/** Today's market-consistent balance sheet. */
export interface BalanceSheet {
  /** At market value. */
  readonly assets: number;
  /** Zero, unless caps are priced by a simulation of their own. It is part of the leakage's error. */
  readonly assets_standard_error: number;
  readonly assets_by_class: Readonly<Record<AssetClass, number>>;
  readonly best_estimate: Figure;
  /** Its two parts: what would be paid with no profit sharing, expenses and premiums included, and the rest. */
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
  /** Mean accounts over the risk-neutral paths, if the valuation summed them. */
  readonly years?: readonly FullAccounts[];
  /** With them: Macaulay durations of the fixed-rate bonds and of the best estimate. Null for what is worth nothing. */
  readonly durations?: { readonly bonds: number | null; readonly liabilities: number | null };
}

/** A right projection fails the leakage check about once in 10,000 runs. */
const LEAKAGE_CONFIDENCE = 0.9999;

/** `opening` holds independent valuations of today's fund; `bookGap` is the worst of the whole run. */
export function balanceSheet(subject: Subject, opening: Totals, bookGap: number): BalanceSheet {
  const caps = capsValue(hedgesOf(subject), subject);
  const byClass = marketValues(subject, subject, caps);
  const assets = sum(Object.values(byClass));
  const leakage = estimateMean(leakages(assets, opening));
  const leakageError = combine([leakage, caps]);
  const own_funds = figure(opening.ownFunds);
  const capital = shareholderCapital(subject);

  const calm = centralSubject(subject);
  const central = tracePath(calm, 0, 0).totals;
  const [centralOwnFunds] = central.ownFunds;
  const [centralLeakage] = leakages(sum(Object.values(marketValues(calm, calm))), central);

  const rounding = roundingError(subject);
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
    ...(opening.years && overTheYears(subject, byYear(opening.years.map(mean)))),
  };
}

function overTheYears(subject: Subject, years: readonly FullAccounts[]): Pick<BalanceSheet, "years" | "durations"> {
  const average = <T>(items: readonly T[], time: (item: T) => number, value: (item: T) => number): number | null =>
    total(items, value) > 0 ? total(items, (item) => time(item) * value(item)) / total(items, value) : null;
  const bonds = average(
    bondMeasures(subject, subject),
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
