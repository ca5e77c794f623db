// The data behind each kind of fit, checked. A function gives null once its faults are reported.

import { percent } from "../../io/quantity.ts";
import { ranksOf } from "../../scenarios/estimation/copulas.ts";
import { rounded } from "../../scenarios/estimation/estimate.ts";
import { INDICES, type IndexName, type SeriesName, STEPS } from "../../scenarios/estimation/fits.ts";
import { dailyCuts } from "../../scenarios/estimation/goodness-of-fit.ts";
import type { ReturnSettings } from "../../scenarios/estimation/returns.ts";
import { autocorrelation, sampleOf } from "../../scenarios/estimation/sample.ts";
import { type RateSteps, regress } from "../../scenarios/estimation/short-rate.ts";
import { aligned, inSteps, logReturns, type Move, type Stepped, stepOf } from "../../scenarios/estimation/steps.ts";
import type { HistorySeries } from "./series.ts";

const SERIES = ["rates", ...INDICES] as const;
const LEAST_FOR_COPULA = 20;
/** Rates that all stay under this were probably decimals, read as percent. */
const TINY_RATE = 0.001;

const shown = (share: number) => percent(rounded(share));

/** Reports what would make the fit misleading: a break in the index, stale prices, or smoothing. */
function warnOfOddMoves(history: HistorySeries, name: IndexName, { moves, span: { step } }: Stepped): void {
  const returns = logReturns(moves);
  const sizes = Float64Array.from(returns, Math.abs).sort();
  const [usual, largest] = [sizes[Math.floor(0.9 * (sizes.length - 1))], sizes[sizes.length - 1]];
  if (largest > Math.log(1.4) && largest > 8 * usual) {
    const { from, to } = moves[returns.findIndex((x) => Math.abs(x) === largest)];
    const message = `The index moves by ${shown(to.value / from.value - 1)} from ${from.date} to ${to.date}.`;
    history.warn([name], message, "Check that this is no split, change of base or slip.");
  }
  const stale = returns.filter((x) => x === 0).length;
  if (stale > 0.1 * returns.length) {
    const message = `${stale} of the ${returns.length} returns are 0, which no model allows for.`;
    history.warn([name], message, "Remove the dates with no trading, or set step to a longer period.");
  }
  const rho = autocorrelation(returns);
  if (step !== "year" && rho > Math.max(0.2, 3 / Math.sqrt(returns.length))) {
    const message = `Each return has a correlation of ${rounded(rho)} with the one before, so the fit understates the year's volatility.`;
    const { use, step: chosen } = history.tableOf(name) ?? {};
    if (use && !chosen) history.refuse([name], message, `Set step to year, or to ${step} to use the fit as it is.`);
    else history.warn([name], message, "Set step to year.");
  }
}

export async function returnData(history: HistorySeries, name: IndexName) {
  const keys = history.tableOf(name);
  const stepped = await history.steps(name);
  if (!keys || !stepped) return null;
  const { span, moves } = stepped;
  const sample = sampleOf(logReturns(moves));
  if (sample.variance < 1e-16)
    return history.refuse([name], "The index never moves, or always by the same return.", "Check its column.");
  warnOfOddMoves(history, name, stepped);
  const settings: ReturnSettings = {
    stepsPerYear: span.steps_per_year,
    incomeYield: keys.income_yield ?? 0,
    cuts: keys.bins ?? (span.step === "day" ? dailyCuts(sample) : undefined),
    jumpVolatility: keys.jump_volatility,
  };
  return { span, sample, settings };
}

/** The one-year rate compounds annually, and the models' rate continuously. */
const rateSteps = (moves: readonly Move[]): RateSteps => ({
  before: moves.map(({ from }) => Math.log1p(from.value)),
  after: moves.map(({ to }) => Math.log1p(to.value)),
});

const moving = (values: readonly number[]) => values.some((value) => Math.abs(value - values[0]) > 1e-12);

export async function rateData(history: HistorySeries) {
  const stepped = await history.steps("rates");
  if (!stepped) return null;
  const steps = rateSteps(stepped.moves);
  if (!moving(steps.before)) return history.refuse(["rates"], "The rate never moves.", "Check its column.");
  if (steps.before.every((rate) => Math.abs(rate) < TINY_RATE))
    history.warn(["rates", "unit"], `Every rate is within ${percent(TINY_RATE)} of 0.`, "Check the unit.");
  return { span: stepped.span, steps, delta: 1 / stepped.span.steps_per_year };
}

/** The series that the copula joins, in the order in which the study names pairs. */
export function joinedSeries(history: HistorySeries): SeriesName[] {
  const { between } = history.keys.dependence ?? {};
  return SERIES.filter((name) => (between ? between.includes(name) : history.tableOf(name)));
}

/** Shocks over the same dates: log returns, and the rate's residuals from its regression on the rate before. */
export async function dependenceData(history: HistorySeries) {
  const between = joinedSeries(history);
  const series = [];
  for (const name of between) series.push(await history.observations(name));
  if (!series.every((one) => one !== null)) return null;
  const longest = Math.max(STEPS.indexOf("month"), ...series.map((one) => STEPS.indexOf(stepOf(one) ?? "day")));
  const step = history.keys.dependence?.step ?? STEPS[longest];
  const together = aligned(series, step);
  const stepped = history.inSteps("dependence", together[0], step);
  if (!stepped) return null;
  const { span } = stepped;
  if (span.observations < LEAST_FOR_COPULA) {
    const message = `The history is too short: the series share ${span.observations} steps of a ${step}.`;
    return history.refuse(["dependence"], message, `Give at least ${LEAST_FOR_COPULA}.`);
  }
  const shocks = together.map((one, k) => {
    const { moves } = inSteps(one, step) as typeof stepped;
    return between[k] === "rates" ? regress("vasicek", rateSteps(moves)).residuals : logReturns(moves);
  });
  const still = between.find((_, k) => !moving(shocks[k]));
  if (still) return history.refuse(["dependence"], `${still} never moves on the shared dates.`, "Check its column.");
  return { span, between, ranks: shocks.map(ranksOf) };
}
