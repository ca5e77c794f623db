import { type Curve, discountFactors } from "../curve.ts";
import type { InflationSwap } from "./parameters.ts";
import type { InflationCurves } from "./year-on-year.ts";

/**
 * X(0,T) = (1 + K(T))ᵀ for T = 0 … `years`, so that P_r(0,T) = P(0,T)·X(0,T). Forward inflation is flat between two
 * swaps, and keeps its last value after the longest.
 */
export function forwardIndices(swaps: readonly InflationSwap[], years: number): Float64Array {
  const knots = [{ maturity: 0, rate: 0 }, ...swaps].map(({ maturity, rate }) => [
    maturity,
    maturity * Math.log1p(rate),
  ]);
  let next = 1;
  return Float64Array.from({ length: years + 1 }, (_, year) => {
    while (next < swaps.length && knots[next][0] < year) next++;
    const [[start, opening], [end, closing]] = [knots[next - 1], knots[next]];
    return Math.exp(closing + ((year - end) * (closing - opening)) / (end - start));
  });
}

export function inflationCurves(curve: Curve, swaps: readonly InflationSwap[]): InflationCurves {
  return { discount: discountFactors(curve), forwardIndex: forwardIndices(swaps, curve.rates.length) };
}
