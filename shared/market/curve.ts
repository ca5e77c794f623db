/** Annually compounded zero rates for 1, 2, 3… years, as decimals. */
export interface Curve {
  readonly rates: readonly number[];
}

/** ln P(0,t) for t = 0, 1, 2…, to the end of the curve. */
export function logDiscountFactors(curve: Curve): Float64Array {
  return Float64Array.from([0, ...curve.rates], (rate, t) => -t * Math.log1p(rate));
}

/** P(0,t) for t = 0, 1, 2…, to the end of the curve. */
export function discountFactors(curve: Curve): Float64Array {
  return logDiscountFactors(curve).map(Math.exp);
}
