import { mean } from "../../numerics/statistics.ts";

/** A price index for consecutive months. Months are counted as 12·year + month, January being 0. */
export interface MonthlyIndex {
  readonly firstMonth: number;
  readonly levels: readonly number[];
}

/** Swaps and bonds refer to the index of this many months before. */
const LAG = 3;

export const monthOf = (date: string) => 12 * Number(date.slice(0, 4)) + Number(date.slice(5, 7)) - 1;

function daysIn(month: number): number {
  const year = Math.floor(month / 12);
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return [31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month % 12];
}

/** From January to December, with a product of 1: the regression of monthly log changes on month effects, cumulated. */
export function seasonalFactors({ firstMonth, levels }: MonthlyIndex): number[] {
  const changes = Array.from({ length: 12 }, (): number[] => []);
  for (let i = 1; i < levels.length; i++) changes[(firstMonth + i) % 12].push(Math.log(levels[i] / levels[i - 1]));
  const effects = changes.map(mean);
  const trend = mean(effects);
  let level = 0;
  const logs = effects.map((effect) => {
    level += effect - trend;
    return level;
  });
  return logs.map((log) => Math.exp(log - mean(logs)));
}

/**
 * The index without its seasons, on day d of month M, which has n days: I_{M−3} + (d − 1)/n·(I_{M−2} − I_{M−3}).
 * Undefined if either month is missing.
 */
export function dailyIndex({ firstMonth, levels }: MonthlyIndex, seasonality: readonly number[], date: string) {
  const month = monthOf(date);
  if (month - LAG < firstMonth || month - LAG + 1 >= firstMonth + levels.length) return undefined;
  const [before, after] = [month - LAG, month - LAG + 1].map((m) => levels[m - firstMonth] / seasonality[m % 12]);
  return before + ((Number(date.slice(8)) - 1) / daysIn(month)) * (after - before);
}
