import { type IndexCorrelations, indexCorrelation, marketModelLaw } from "../../market/inflation/market-model.ts";
import {
  type InflationCurves,
  moneyStrike,
  normalVolatility,
  quotedPrice,
  type YearLaw,
  type YearOnYearTarget,
  yearOnYearPrice,
} from "../../market/inflation/year-on-year.ts";
import type { LmmParameters } from "../../market/lmm.ts";
import { findRoot } from "../../numerics/root.ts";
import { SplineSurface } from "../../numerics/spline-surface.ts";

/** The most that a forward index's volatility may be. */
export const HIGHEST_INDEX_VOLATILITY = 0.2;

/** A year whose option no volatility prices, given those of the earlier years. */
export interface Conflict {
  readonly option: YearOnYearTarget;
  readonly quoted: boolean;
  /** The nearest price that the model reaches. */
  readonly nearest: number;
}

/** One option for each year: the quote nearest the money, or the next such quote cut short at a splined volatility. */
function yearlyTargets(targets: readonly YearOnYearTarget[], curves: InflationCurves): YearOnYearTarget[] {
  const distance = (target: YearOnYearTarget) => Math.abs(target.strike - moneyStrike(target, curves));
  const quotes = targets
    .toSorted((a, b) => a.maturity - b.maturity || distance(a) - distance(b))
    .filter((target, i, all) => target.maturity !== all[i - 1]?.maturity);
  const volatilities = quotes.map((quote) => normalVolatility(quote, curves, quote.price));
  const maturities = quotes.map(({ maturity }) => [maturity]);
  const spline = quotes.length > 1 ? new SplineSurface(maturities, volatilities) : undefined;
  return quotes.flatMap((quote, i) => {
    const after = quotes[i - 1]?.maturity ?? 0;
    const between = Array.from({ length: quote.maturity - after - 1 }, (_, k) => {
      const option = { ...quote, maturity: after + k + 1 };
      const volatility = i > 0 && spline ? Math.max(spline.at([option.maturity]), 0) : volatilities[0];
      return { ...option, price: quotedPrice(option, curves, volatility) };
    });
    return [...between, quote];
  });
}

/**
 * s_1, s_2… in turn, each so that its year's option is repriced exactly. V² is a parabola in s_i, least at
 * ρ·s_{i−1}·(i − 1)/i, and the root is the one above that.
 */
export function bootstrapIndexVolatilities(
  targets: readonly YearOnYearTarget[],
  curves: InflationCurves,
  rates: LmmParameters,
  correlations: IndexCorrelations,
): number[] | Conflict {
  const volatilities: number[] = [];
  const laws: YearLaw[] = [];
  for (const option of yearlyTargets(targets, curves)) {
    const [year, earlier] = [option.maturity, volatilities.at(-1) ?? 0];
    const lawAt = marketModelLaw(rates, correlations, curves, year);
    const priceAt = (own: number) => yearOnYearPrice(option, curves.discount, [...laws, lawAt(earlier, own)]);
    const least = (indexCorrelation(correlations, 1) * earlier * (year - 1)) / year;
    const nearest = Math.min(Math.max(option.price, priceAt(least)), priceAt(HIGHEST_INDEX_VOLATILITY));
    if (nearest !== option.price) return { option, quoted: targets.includes(option), nearest };
    const own = findRoot((volatility) => priceAt(volatility) - option.price, least, HIGHEST_INDEX_VOLATILITY);
    volatilities.push(own);
    laws.push(lawAt(earlier, own));
  }
  return volatilities;
}
