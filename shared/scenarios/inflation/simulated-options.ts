import { firstPayment, type YearOnYearOption } from "../../market/inflation/year-on-year.ts";
import { sideOf } from "../../market/instruments.ts";
import type { FittedYearOnYear, InflationFit, InflationRecord } from "../calibration/inflation-record.ts";
import type { Economy } from "../parameters.ts";
import { generateTrials, type Sample, type Trial } from "../trials.ts";
import { meanProbe } from "../validation/probe.ts";

export interface SimulatedYearOnYear extends FittedYearOnYear {
  readonly simulated_price: { readonly value: number; readonly standard_error: number };
}

export interface SimulatedInflation extends InflationRecord {
  readonly quotes?: InflationFit & { readonly instruments: readonly SimulatedYearOnYear[] };
}

export function deflatedYearOnYear(option: YearOnYearOption, { deflator, inflation }: Trial): number {
  if (!inflation) throw new RangeError("The trial has no price index.");
  const side = sideOf(option);
  let value = 0;
  for (let year = firstPayment(option); year <= option.maturity; year++)
    value += deflator[year] * Math.max(side * (inflation[year] / inflation[year - 1] - 1 - option.strike), 0);
  return value;
}

/** The record, with each quote's mean deflated payoff on paths of the generator that values the fund. */
export function simulateInflation(
  { curve, models }: Pick<Economy, "curve" | "models">,
  { quotes, ...others }: InflationRecord,
  sample: Sample,
): SimulatedInflation {
  if (!quotes) return others;
  const horizon = Math.max(...quotes.instruments.map(({ maturity }) => maturity));
  const payoffs = quotes.instruments.map((option) => (trial: Trial) => deflatedYearOnYear(option, trial));
  const probe = meanProbe(
    "",
    payoffs.map((of) => ({ name: "", target: 0, allowance: 0, of })),
  );
  const economy = { horizon, curve, models: { rates: models.rates, inflation: models.inflation }, real_world: {} };
  for (const trial of generateTrials(economy, (year) => Math.min(1, horizon - year), sample)) probe.observe(trial);
  const instruments = probe.diagnostics().map(({ estimate: { value, variance } }, i) => ({
    ...quotes.instruments[i],
    simulated_price: { value, standard_error: Math.sqrt(variance) },
  }));
  return { ...others, quotes: { ...quotes, instruments } };
}
