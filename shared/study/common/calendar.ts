// Time between two days, each written YYYY-MM-DD.

const monthOf = (date: string) => 12 * Number(date.slice(0, 4)) + Number(date.slice(5, 7)) - 1;
const lastDayOf = (month: number) => new Date(Date.UTC(0, month - 12 * 1900 + 1, 0)).getUTCDate();

export const yearOf = (date: string) => Number(date.slice(0, 4));

/** Anniversaries that have passed. That of 29 February is 1 March in other years. */
export const completedYears = (from: string, to: string) =>
  yearOf(to) - yearOf(from) - Number(to.slice(5) < from.slice(5));

/** The time of the day that is some months before `date`. A month's last day stays the last. */
function monthsBefore(date: string, months: number): number {
  const [month, day] = [monthOf(date) - months, Number(date.slice(8))];
  const last = lastDayOf(month);
  return Date.UTC(0, month - 12 * 1900, day === lastDayOf(monthOf(date)) ? last : Math.min(day, last));
}

/**
 * Years from a day to a later maturity: whole coupon periods counted back from it, and the days left of the current
 * one over its length (actual/actual ICMA). So the term tells exactly how many coupons are still to come.
 */
export function yearsUntil(maturity: string, from: string, frequency = 1): number {
  const [step, today] = [12 / frequency, Date.parse(from)];
  let periods = Math.floor((monthOf(maturity) - monthOf(from)) / step);
  if (monthsBefore(maturity, periods * step) <= today) periods--;
  const [next, last] = [periods, periods + 1].map((back) => monthsBefore(maturity, back * step));
  return (periods + (next - today) / (next - last)) / frequency;
}
