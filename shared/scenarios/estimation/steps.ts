// Finds the step of a history from its dates, and cuts the history into changes over that step.

import type { Inadmissible } from "./estimate.ts";
import { type Span, STEPS, type Step } from "./fits.ts";

export interface Observation {
  /** YYYY-MM-DD */
  readonly date: string;
  readonly value: number;
}

/** A change over one step. */
export interface Move {
  readonly from: Observation;
  readonly to: Observation;
}

export interface Stepped {
  readonly span: Span;
  readonly moves: readonly Move[];
}

/** The calendar days that a step may take: a day runs over Easter. Series are matched within `slack` days. */
const LENGTHS: Record<Step, { least: number; most: number; perYear: number; slack: number }> = {
  day: { least: 1, most: 5, perYear: 365.25, slack: 0 },
  week: { least: 4, most: 10, perYear: 365.25 / 7, slack: 1 },
  month: { least: 24, most: 37, perYear: 12, slack: 5 },
  quarter: { least: 82, most: 100, perYear: 4, slack: 10 },
  "half-year": { least: 172, most: 193, perYear: 2, slack: 10 },
  year: { least: 354, most: 377, perYear: 1, slack: 10 },
};
/** The share of the intervals that must be one step. */
const REGULAR = 0.8;
/** Fewer observations a year are not those of every trading day. */
const LEAST_TRADING_DAYS = 200;

/** Days since 1 January 1970. Years are counted from March, so that the leap day comes last. */
export function dayOf(date: string): number {
  const month = Number(date.slice(5, 7));
  const year = Number(date.slice(0, 4)) - (month < 3 ? 1 : 0);
  const leapDays = Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
  return 365 * year + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) + Number(date.slice(8)) - 719_469;
}

const daysOf = ({ from, to }: Move) => dayOf(to.date) - dayOf(from.date);
const movesOf = (series: readonly Observation[]) => series.slice(1).map((to, i) => ({ from: series[i], to }));
const lasts = (step: Step, days: number) => days >= LENGTHS[step].least && days <= LENGTHS[step].most;

/** The step that the median interval is, if any. */
export function stepOf(series: readonly Observation[]): Step | undefined {
  const days = movesOf(series)
    .map(daysOf)
    .sort((a, b) => a - b);
  return STEPS.find((step) => lasts(step, days[days.length >> 1]));
}

/** The last observation of each calendar week, month… A series already at that step is kept as it is. */
export function thinned(series: readonly Observation[], step: Step): readonly Observation[] {
  const period = ({ date }: Observation) =>
    step === "week"
      ? Math.floor((dayOf(date) + 3) / 7)
      : Math.floor(((12 * Number(date.slice(0, 4)) + Number(date.slice(5, 7)) - 1) * LENGTHS[step].perYear) / 12);
  if (step === "day" || movesOf(series).every((move) => daysOf(move) >= LENGTHS[step].least)) return series;
  return series.filter((one, i) => i + 1 === series.length || period(one) !== period(series[i + 1]));
}

/** `series` is in order of date. Without `wanted`, the step is the series' own. */
export function inSteps(series: readonly Observation[], wanted?: Step): Stepped | Inadmissible {
  const all = movesOf(wanted ? thinned(series, wanted) : series);
  const step = wanted ?? stepOf(series);
  if (!step) return { reason: "The dates are not daily, weekly, monthly, quarterly, half-yearly or yearly." };
  const moves = all.filter((move) => lasts(step, daysOf(move)));
  // The last period may have only begun.
  if (moves.length === 0 || moves.length < REGULAR * (all.length - 1))
    return { reason: `Only ${moves.length} of the ${all.length} intervals between dates are a ${step}.` };
  // Counting trading days over the time that they cover keeps the year's variance right whatever the holidays.
  const days = moves.reduce((sum, move) => sum + daysOf(move), 0);
  const perYear = step === "day" ? (LENGTHS.day.perYear * moves.length) / days : LENGTHS[step].perYear;
  if (step === "day" && perYear < LEAST_TRADING_DAYS)
    return { reason: `There are ${Math.round(perYear)} dates a year: too many for weeks, and too few for days.` };
  const [from, to] = [moves[0].from.date, moves[moves.length - 1].to.date];
  const counts = { observations: moves.length, left_out: all.length - moves.length };
  return { span: { from, to, step, steps_per_year: perYear, ...counts }, moves };
}

/** Each series on the dates that all have, within the step's slack. The dates are those of the series with the longest step. */
export function aligned(series: readonly (readonly Observation[])[], step: Step): Observation[][] {
  const coarseness = series.map((one) => STEPS.indexOf(stepOf(one) ?? "day"));
  const dates = thinned(series[coarseness.indexOf(Math.max(...coarseness))], step).map(({ date }) => date);
  const offsets = Array.from({ length: 2 * LENGTHS[step].slack + 1 }, (_, i) => (i % 2 ? -(i + 1) / 2 : i / 2));
  const nearest = series.map((one) => {
    const byDay = new Map(one.map(({ date, value }) => [dayOf(date), value]));
    return dates.map(dayOf).map((day) => offsets.map((offset) => byDay.get(day + offset)).find((x) => x !== undefined));
  });
  const shared = dates.map((_, i) => nearest.every((values) => values[i] !== undefined));
  return nearest.map((values) => dates.flatMap((date, i) => (shared[i] ? [{ date, value: values[i] as number }] : [])));
}

export const logReturns = (moves: readonly Move[]) => moves.map(({ from, to }) => Math.log(to.value / from.value));
