import type {
  HistoryResult,
  SimulatedFit,
  SimulatedInstrument,
  StudyCalibration,
} from "../commands/calibrate/result.ts";
import { nameOf } from "../market/instruments.ts";
import type { Models } from "../scenarios/parameters.ts";
import { creditLines } from "./credit.ts";
import { amount, figure, percent, row } from "./format.ts";
import { historyLines } from "./history.ts";
import { inflationLines } from "./inflation.ts";

export const STAND_IN_NOTE =
  "Scenarios have only year ends. For an expiry within a year, the simulated price is that of the option expiring at that year's end, scaled by the ratio of their model prices.";

const FACTORS = ["rates", "equity", "property"] as const;
const TITLES = { rates: "Rates", equity: "Equity", property: "Property" };
/** How each factor's volatilities and prices are printed. */
const UNITS = {
  rates: { volatility: "normal volatility, bp", price: "price, bp of notional", scale: 1e4, error: "bp of normal" },
  equity: { volatility: "Black volatility, %", price: "price, % of index", scale: 100, error: "points of Black" },
};

function parameterLines({ model: _name, ...parameters }: Models[(typeof FACTORS)[number]] & object): string[] {
  return Object.entries(parameters).flatMap(([key, value]) => {
    if (Array.isArray(value))
      return value.map((entry, i) => row(`${key}, year ${i + 1}${i + 1 === value.length ? " on" : ""}`, figure(entry)));
    return [row(key, typeof value === "number" ? figure(value) : String(value))];
  });
}

function fitLines(fit: SimulatedFit, unit: (typeof UNITS)["rates"]): string[] {
  const line = (name: string, cells: readonly string[]) =>
    `  ${name.padEnd(30)}${cells.map((cell) => cell.padStart(10)).join("")}`;
  const show = (value: number | null) => (value === null ? "none" : (value * unit.scale).toFixed(2));
  const instrumentLine = (option: SimulatedInstrument) => {
    const { value, standard_error } = option.simulated_price;
    const volatilities = [option.market_volatility, option.model_volatility, option.simulated_volatility];
    return line(
      `${nameOf(option)}${option.simulated_expiry ? " *" : ""}`,
      [...volatilities, option.price, option.model_price, value, standard_error].map(show),
    );
  };
  return [
    "",
    line("", [unit.volatility.padStart(30), unit.price.padStart(30)]),
    line(`Quotes of ${fit.date}`, ["market", "model", "simulated", "market", "model", "simulated", "± s.e."]),
    ...fit.instruments.map(instrumentLine),
    ...(fit.instruments.some((option) => option.simulated_expiry) ? [`  * ${STAND_IN_NOTE}`] : []),
    "",
    `  RMS error: ${show(fit.rms_error)} ${unit.error} volatility, on ${fit.instruments.length} quotes`,
    ...fit.left_out.map(({ reason, count }) => `  Left out: ${count} (${reason})`),
    ...fit.flags.filter((flag) => !flag.startsWith("Left out")).map((flag) => `  Flag: ${flag}`),
  ];
}

/** The result as a terminal shows it. */
export function calibrationSummary(result: StudyCalibration): string[] {
  const { curve, models, estimates } = result;
  const lines = [`${result.name}, at ${result.valuation_date}`];
  if (curve) {
    lines.push("", `Curve: ${curve.method}`, row("ufr", figure(curve.ufr)), row("alpha", figure(curve.alpha)));
    if (curve.llfr !== undefined) lines.push(row("llfr", figure(curve.llfr), "continuously compounded"));
  }
  for (const factor of FACTORS) {
    const model = models[factor];
    if (!model) continue;
    lines.push("", `${TITLES[factor]}: ${model.model}`, ...parameterLines(model));
    const fit = factor !== "property" && result[factor];
    if (fit) lines.push(...fitLines(fit, UNITS[factor]));
  }
  if (models.inflation && models.inflation.model !== "constant")
    lines.push(...inflationLines(models.inflation, result.inflation));
  if (models.credit && result.credit) lines.push(...creditLines(models.credit, result.credit));
  if (estimates) lines.push("", "Estimated from history");
  for (const { key, value, low, high, observations, from, to } of estimates ?? []) {
    const note = `95% interval ${percent(low, 1)} to ${percent(high, 1)}; ${observations} years, ${from} to ${to}`;
    lines.push(row(key.replace(/^models\.(dependence\.correlations\.)?/, ""), percent(value, 2), note));
  }
  if (result.history) lines.push(...historyLines(result.history));
  else if (result.real_world_fits) {
    lines.push("", "Fitted to history. Calibrate the study itself to see the tests");
    for (const { key, fit, span } of result.real_world_fits)
      lines.push(row(key, fit, span && `${span.from} to ${span.to}`));
  }
  const simulated = result.rates || result.equity || result.inflation?.quotes;
  const paths = simulated ? `${amount(result.settings.paths ?? 0)} paths, ` : "";
  const seed = simulated || result.history ? `seed ${result.seed}, ` : "";
  return [...lines, "", `${paths}${seed}snapshot ${result.snapshot_hash.slice(0, 12)}`];
}

export function historySummary({ name, history, seed }: HistoryResult): string[] {
  return [name, ...historyLines(history), "", `seed ${seed}`];
}
