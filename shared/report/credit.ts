import type { CreditCalibration } from "../commands/calibrate/credit.ts";
import type { Moments } from "../scenarios/credit/history-calibration.ts";
import type { CreditParameters } from "../scenarios/credit/parameters.ts";
import type { SpreadFit, SpreadHistory } from "../scenarios/credit/record.ts";
import type { YearlyPremiums } from "../scenarios/credit/yearly-premiums.ts";
import { figure, row } from "./format.ts";

const basisPoints = (value: number) => (Math.round(1e6 * value) / 100 + 0).toFixed(2);
const columns = (name: string, cells: readonly string[]) =>
  `  ${name.padEnd(24)}${cells.map((cell) => cell.padStart(10)).join("")}`;
const flagLines = (flags: readonly string[]) => flags.map((flag) => `  Flag: ${flag}`);

function historyLines({ observations, from, to, observed, model, alpha, mu, sigma, flags }: SpreadHistory): string[] {
  const line = (name: string, { mean, deviation, skewness, kurtosis }: Moments) =>
    columns(name, [basisPoints(mean), basisPoints(deviation), skewness.toFixed(3), kurtosis.toFixed(3)]);
  return [
    "",
    `  History: ${observations} spreads, ${from} to ${to}; alpha ${figure(alpha)}, mu ${figure(mu)}, sigma ${figure(sigma)}`,
    columns("", ["mean, bp", "deviation", "skewness", "kurtosis"]),
    line("observed", observed),
    line("model, in year 10", model),
    ...flagLines(flags),
  ];
}

function quoteLines({ date, spreads, anchors, rms_error, objective, flags }: SpreadFit): string[] {
  const pulled = Object.entries(anchors).map(([name, value]) => `${name} ${figure(value)}`);
  return [
    "",
    columns(`Quotes of ${date}`, ["market", "model", "gap, bp"]),
    ...spreads.map(({ rating, term, spread, model_spread }) =>
      columns(`${rating}, ${term}y`, [spread, model_spread, model_spread - spread].map(basisPoints)),
    ),
    "",
    `  RMS error: ${basisPoints(rms_error)} bp, on ${spreads.length} quotes; with the penalties the objective is ${figure(objective)}`,
    ...(pulled.length > 0 ? [`  Anchors: ${pulled.join(", ")}`] : []),
    ...flagLines(flags),
  ];
}

function premiumLine({ method, premiums, failure }: YearlyPremiums): string {
  const outcome = failure ? `fails in year ${failure.year}: ${failure.reason}` : `refits all ${premiums.length} years`;
  return `  ${method.padEnd(24)}${outcome}`;
}

/** The model and its fits, as a terminal shows them. */
export function creditLines(model: CreditParameters, calibration: CreditCalibration): string[] {
  const { repair, history, quotes, curves, years_to_settle: settling } = calibration;
  const { deterministic_premiums: premiums = [], adjustments_by_rating: adjustments } = calibration;
  const section = (title: string, lines: readonly string[]) => (lines.length > 0 ? ["", title, ...lines] : []);
  const feller = 2 * model.alpha * model.mu >= model.sigma ** 2;
  return [
    "",
    `Credit: ${model.model}`,
    ...(["alpha", "mu", "sigma", "pi0", "recovery"] as const).map((key) => row(key, figure(model[key]))),
    row("defaults", model.defaults),
    row("migration", model.migration),
    row("Years to settle", settling === null ? "never" : settling.toFixed(1), "to within a tenth of mu"),
    row("Feller's condition", feller ? "holds" : "fails", feller ? "" : "the premium can touch 0"),
    ...(repair
      ? [
          row(
            "Intensities set to 0",
            String(repair.zeroed.length),
            `moving a probability by ${basisPoints(repair.gap)} bp at most`,
          ),
        ]
      : []),
    ...section(
      columns("Model spreads, bp", model.ratings),
      curves.map(({ term, spreads }) => columns(`${term}y`, spreads.map(basisPoints))),
    ),
    ...(history ? historyLines(history) : []),
    ...(quotes ? quoteLines(quotes) : []),
    ...section("  Deterministic premiums on the same quotes, for comparison", premiums.map(premiumLine)),
    ...section(
      columns("Adjustment spreads, bp", ["lines", "mean", "deviation"]),
      adjustments.map(({ rating, lines, mean, deviation }) =>
        columns(rating, [String(lines), basisPoints(mean), deviation === null ? "none" : basisPoints(deviation)]),
      ),
    ),
  ];
}
