// Downloads often label a period's closing value with its first day. Paired by date with another series, such a
// value meets that of the period before.

import { addDays } from "../../io/dates.ts";
import type { Fault } from "../../io/diagnostics.ts";
import { dayOf, type Observation, stepOf } from "../../scenarios/estimation/steps.ts";

const MONTHS = { month: 1, quarter: 3, "half-year": 6, year: 12 };
/** After a weekend and a holiday, a month's first trading day is the 4th. */
const FIRST_TRADING_DAY = 4;
/** Not all, since a download's last row often bears the day on which it was made. */
const NEARLY_ALL = 0.9;

const stepBetween = (dates: readonly string[]) =>
  dates.length > 2 ? stepOf(dates.map((date): Observation => ({ date, value: 0 }))) : undefined;
/** The day of the week, from 0 for Sunday. */
const weekdayOf = (date: string) => (((dayOf(date) + 4) % 7) + 7) % 7;

/**
 * A warning if `dates`, which are in order, look like the starts of periods. First trading days and Mondays are
 * often true dates, so they are questioned only where the series is `paired` with another.
 */
export function startsFault(dates: readonly string[], paired: boolean): Fault | undefined {
  const step = stepBetween(dates);
  if (!step || step === "day") return undefined;
  const mostly = (holds: (date: string) => boolean) => dates.filter(holds).length >= NEARLY_ALL * (dates.length - 1);
  const early =
    step === "week"
      ? paired && mostly((date) => weekdayOf(date) <= 1)
      : mostly((date) => Number(date.slice(8)) <= (paired ? FIRST_TRADING_DAY : 1));
  if (!early) return undefined;
  return {
    message:
      `The dates, a ${step} apart, are at the start of a ${step === "week" ? step : "month"} (${dates[0]}, ${dates[1]}…). ` +
      `Each value is taken for that day's. If it closes the ${step}, its correlations with other series are wrong.`,
    remedy: `Add date_names: period if each value closes the ${step} that its date names, or date_names: day if it is that day's.`,
    warning: true,
  };
}

/** What gives the last day of the calendar period that each of `dates` names. A week ends on its Friday. */
export function periodEnds(dates: readonly string[]): ((date: string) => string) | Fault {
  const step = stepBetween(dates);
  if (step === "day") return (date) => date;
  if (step === "week") return (date) => addDays(date, 5 - weekdayOf(date));
  const remedy = "Date each value with its own day, and remove date_names.";
  if (!step) return { message: "The dates are not a week, month, quarter, half-year or year apart.", remedy };
  const months = MONTHS[step];
  const monthOf = (date: string) => Number(date.slice(5, 7));
  // A year from July may be a financial one.
  const astray = dates.slice(0, -1).find((date) => monthOf(date) % months > 1);
  if (astray) return { message: `${astray} is in neither the first nor the last month of a calendar ${step}.`, remedy };
  return (date) =>
    new Date(Date.UTC(Number(date.slice(0, 4)), months * Math.ceil(monthOf(date) / months), 0))
      .toISOString()
      .slice(0, 10);
}
