/** Annually compounded zero rates for 1, 2, 3… years, as decimals. */
export interface Curve {
  readonly rates: readonly number[];
}

/** ln P(0,t) for t = 0, 1, 2…, to the end of the curve. */
export function logDiscountFactors(curve: Curve): Float64Array {
  const logs = new Float64Array(curve.rates.length + 1);
  for (let t = 0; t < logs.length; t++) logs[t] = -t * Math.log1p(t > 0 ? curve.rates[t - 1] : 0);
  return logs;
}

/** P(0,t) for t = 0, 1, 2…, to the end of the curve. */
export function discountFactors(curve: Curve): Float64Array {
  return logDiscountFactors(curve).map(Math.exp);
}
