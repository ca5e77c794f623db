/** B(a,h) = (1 − e^(−ah))/a, which tends to h as a → 0. */
export function decayIntegral(meanReversion: number, years: number): number {
  const x = meanReversion * years;
  return Math.abs(x) < 1e-17 ? years : -Math.expm1(-x) / meanReversion;
}

/** V(h)/σ² = ∫₀ʰ B(a,u)² du = (h − 2B(a,h) + B(2a,h))/a². That form cancels badly for small ah, hence the series. */
export function integratedVariance(meanReversion: number, years: number): number {
  const x = meanReversion * years;
  if (Math.abs(x) > 0.5) {
    return (
      (years - 2 * decayIntegral(meanReversion, years) + decayIntegral(2 * meanReversion, years)) / meanReversion ** 2
    );
  }
  // h³·Σ_{n≥3} (2^(n−1) − 2)·(−ah)^(n−3)/n!
  let series = 0;
  for (let n = 3, term = 1 / 6, doubling = 4; n < 24; n++, doubling *= 2) {
    series += (doubling - 2) * term;
    term *= -x / (n + 1);
  }
  return years ** 3 * series;
}
