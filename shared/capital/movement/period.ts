// The time between two closings, and what the later one says of it.

export const NEW_ROWS = ["new-ids", "seniority-0"] as const;

/** A study's `period` block. Field names are its keys. */
export interface Period {
  readonly since: string;
  /** Total returns over the whole period. */
  readonly equity?: number;
  readonly property?: number;
  readonly indices?: Readonly<Record<string, number>>;
  readonly spreads?: number;
  readonly government_spreads?: number;
  readonly inflation?: number;
  readonly dividends?: number;
  readonly capital_paid_in?: number;
  readonly new_rows?: (typeof NEW_ROWS)[number];
}

/** In months since year 0. A month's last day is its end, whatever its length. */
function monthsAt(date: string): number {
  const [year, month, day] = date.split("-").map(Number);
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 ? 28 + Number(isLeap) : 31 - Number([4, 6, 9, 11].includes(month));
  return 12 * year + month - 1 + day / days;
}

/** In years. From a day to the same day of another month, or between two months' ends, it is whole months. */
export function gapBetween(opening: string, closing: string): number {
  const months = monthsAt(closing) - monthsAt(opening);
  return (opening.slice(8) === closing.slice(8) ? Math.round(months) : months) / 12;
}

/** The projection is yearly, so a figure within a year is a weighted mean of those at its two ends. */
export function wholeYears(gap: number): { years: number; weight: number }[] {
  const years = Math.floor(gap);
  const ends = [
    { years, weight: 1 - (gap - years) },
    { years: years + 1, weight: gap - years },
  ];
  return ends.filter(({ weight }) => weight > 0);
}
