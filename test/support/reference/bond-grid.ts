import { sum } from "./arithmetic.ts";

/** The two year-ends around a time, each with its share: the nearer takes more. */
function around(years) {
  const date = Math.ceil(years);
  return [
    { date: date - 1, share: date - years },
    { date, share: 1 - (date - years) },
  ];
}

/**
 * A bond line on the yearly grid. `flows` are by date, and that of date 0 is cash. `pieces` are the nominals that are
 * redeemed at each date, with their book values. `paid(k)` is the share of a flow at k that is priced as paid.
 */
export function onGrid({ nominal, coupon, term, frequency = 1, book_value, market_value }, market, paid) {
  const contractual = [{ years: term, amount: nominal }];
  for (let k = 0; term - k / frequency > 1e-9; k++)
    contractual.push({ years: term - k / frequency, amount: (nominal * coupon) / frequency });

  // Forward rates are flat within a year.
  const parts = contractual.flatMap(({ years, amount }) => {
    const value = around(years).reduce((v, { date, share }) => v * market.price(0, date) ** share, amount);
    return around(years).map(({ date, share }) => ({ years, date, value: share * value }));
  });

  // The adjustment z that reprices the line, by Newton's method.
  let z = 0;
  const priced = ({ years, date, value }) => value * Math.exp(-z * years) * (date === 0 ? 1 : paid(date));
  for (let step = 0; market_value !== undefined && step < 30; step++) {
    const price = sum(parts, priced);
    z += (Math.log(price / market_value) * price) / sum(parts, (part) => part.years * priced(part));
  }

  const flows = Array(Math.ceil(term) + 1).fill(0);
  for (const { years, date, value } of parts) flows[date] += (value * Math.exp(-z * years)) / market.price(0, date);

  const dates = around(term).filter(({ date, share }) => date > 0 && share > 0);
  const held = sum(dates, ({ share }) => share);
  const pieces = dates.map(({ date, share }) => ({
    term: date,
    nominal: share * nominal,
    cost: (share / held) * (book_value - flows[0]),
  }));
  return { flows, pieces };
}
