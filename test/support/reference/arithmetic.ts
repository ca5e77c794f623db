export const plus = (x) => Math.max(x, 0);
export const clamp = (x, low, high) => Math.min(Math.max(x, low), high);
/** A ratio whose denominator is zero is zero. */
export const over = (a, b) => (b === 0 ? 0 : a / b);
export const sum = (items, amount = (item) => item) => items.reduce((total, item) => total + amount(item), 0);

/** Σ term(k), for k from 1 to `last`. */
export function sumTo(last, term) {
  let total = 0;
  for (let k = 1; k <= last; k++) total += term(k);
  return total;
}

/** Linear between the knots, and flat outside them. */
export function interpolated(knots, values, x) {
  const next = knots.findIndex((knot) => knot > x);
  if (next <= 0) return values.at(next);
  const along = (x - knots[next - 1]) / (knots[next] - knots[next - 1]);
  return values[next - 1] + along * (values[next] - values[next - 1]);
}
