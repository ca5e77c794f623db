// Stochastic inflation in the result of `calibrate`. `simulateInflation` gives the record that is shown.

import type { StochasticInflation } from "../market/inflation/parameters.ts";
import { nameOfYearOnYear } from "../market/inflation/year-on-year.ts";
import type { InflationHistory } from "../scenarios/calibration/inflation-record.ts";
import type { SimulatedInflation, SimulatedYearOnYear } from "../scenarios/inflation/simulated-options.ts";
import { percent, row } from "./format.ts";

const basisPoints = (value: number) => (1e4 * value).toFixed(2);
const columns = (name: string, cells: readonly string[]) =>
  `  ${name.padEnd(34)}${cells.map((cell) => cell.padStart(10)).join("")}`;

function optionLine(option: SimulatedYearOnYear): string {
  const { market_volatility, model_volatility, price, model_price, simulated_price: simulated } = option;
  const figures = [market_volatility, model_volatility, price, model_price, simulated.value, simulated.standard_error];
  return columns(nameOfYearOnYear(option), figures.map(basisPoints));
}

function historyLines({ observations, from, to, seasonality, rms_error, flags }: InflationHistory): string[] {
  return [
    "",
    `  History: ${observations} changes, ${from} to ${to}; RMS error of the correlations ${rms_error.toFixed(3)}`,
    `  Seasons removed, January to December: ${seasonality.map((factor) => factor.toFixed(4)).join(" ")}`,
    ...flags.map((flag) => `  Flag: ${flag}`),
  ];
}

/** The model and its fits, as a terminal shows them. */
export function inflationLines(inflation: StochasticInflation, { quotes, history }: SimulatedInflation = {}): string[] {
  const { model, swaps, ...parameters } = inflation;
  const lines = ["", `Inflation: ${model}`];
  for (const { maturity, rate } of swaps) lines.push(row(`swap, ${maturity}y`, percent(rate, 4)));
  for (const [key, value] of Object.entries<number | readonly number[]>(parameters)) {
    for (const [i, entry] of [value].flat().entries())
      lines.push(row(typeof value === "number" ? key : `${key}, ${i + 1}y`, String(Number(entry.toPrecision(6)))));
  }
  if (history) lines.push(...historyLines(history));
  if (!quotes) return lines;
  const options: readonly SimulatedYearOnYear[] = quotes.instruments;
  return [
    ...lines,
    "",
    `${"normal volatility, bp".padStart(56)}${"price, bp of notional".padStart(30)}`,
    columns(`Quotes of ${quotes.date}`, ["market", "model", "market", "model", "simulated", "± s.e."]),
    ...options.map(optionLine),
    "",
    `  RMS error: ${basisPoints(quotes.rms_error)} bp of normal volatility, on ${options.length} quotes`,
    ...quotes.left_out.map(({ reason, count }) => `  Left out: ${count} (${reason})`),
    ...quotes.flags.flatMap((flag) => (flag.startsWith("Left out") ? [] : `  Flag: ${flag}`)),
  ];
}
