import type { Comparison, Fit, HistoryFits, SeriesFit, Span, Test, TestedFit } from "../scenarios/estimation/fits.ts";
import { amount, figure, percent, row } from "./format.ts";

const TITLES = { rates: "Rates", equity: "Equity", property: "Property", hedge_funds: "Hedge funds" };

function spanText({ from, to, step, steps_per_year: perYear, observations, left_out: leftOut }: Span): string {
  const steps = `${amount(observations)} steps of a ${step}${step === "day" ? ` (${perYear.toFixed(1)} a year)` : ""}`;
  return `${steps}, ${from} to ${to}${leftOut > 0 ? `; ${leftOut} left out` : ""}`;
}

function verdictOf({ chi_square: chiSquare, kolmogorov_smirnov: ks }: TestedFit): string {
  if (chiSquare.rejected && ks.rejected) return "rejected by both";
  return chiSquare.rejected ? "rejected by χ²" : ks.rejected ? "rejected by KS" : "not rejected";
}

function testLines(fits: readonly TestedFit[]): string[] {
  if (fits.length === 0) return [];
  const line = (name: string, cells: readonly string[], verdict: string) =>
    `  ${name.padEnd(18)}${cells.map((cell) => cell.padStart(9)).join("")}   ${verdict}`;
  const best = Math.min(...fits.map(({ aic }) => aic));
  const cells = (test: Test, decimals: number) => [test.statistic.toFixed(decimals), test.p_value.toFixed(3)];
  const sparse = fits.filter((fit) => !fit.chi_square.cochran).map(({ name }) => name);
  return [
    line("", ["χ²", "p", "KS", "p", "ΔAIC"], "at 5%"),
    ...fits.map((fit) => {
      const figures = [...cells(fit.chi_square, 1), ...cells(fit.kolmogorov_smirnov, 3), (fit.aic - best).toFixed(1)];
      return line(fit.name, figures, verdictOf(fit));
    }),
    ...(sparse.length > 0 ? [`  The χ² bins break Cochran's rule under ${sparse.join(", ")}: p allows for it.`] : []),
  ];
}

function fitLines({ name, used, parameters, flags }: Fit, more: readonly string[]): string[] {
  const error = (value: number | null) => (value === null ? "" : `± ${Number(value.toPrecision(2))}`);
  return [
    "",
    `  ${name}${used ? ", used for the real-world year" : ""}`,
    ...parameters.map((one) => row(`  ${one.name}`, figure(one.value), error(one.standard_error))),
    ...more,
    ...flags.map((flag) => `    Flag: ${flag}`),
  ];
}

function yearLines({ year }: Pick<SeriesFit, "year">): string[] {
  return year
    ? [row("  the year's mean return", percent(year.mean, 2), `0.5% quantile ${percent(year.quantile, 1)}`)]
    : [];
}

function section<F extends Fit>(head: readonly string[], found: Comparison<F>, more: (fit: F) => string[]): string[] {
  return [
    "",
    ...head,
    ...found.not_fitted.map(({ name, reason }) => `  ${name} is not fitted. ${reason}`),
    ...found.fits.flatMap((fit) => fitLines(fit, more(fit))),
  ];
}

/** The fits as a terminal shows them. */
export function historyLines({ series, annual, dependence, bonds, curve, replicates }: HistoryFits): string[] {
  const lines = [
    ...series.flatMap((one) =>
      section([`${TITLES[one.name]} history: ${spanText(one)}`, ...testLines(one.fits)], one, yearLines),
    ),
    ...annual.flatMap((fit) =>
      section([`${TITLES[fit.series]}, from an annual mean and variance`], { fits: [fit], not_fitted: [] }, yearLines),
    ),
  ];
  if (dependence) {
    const title = `Dependence of ${dependence.between.join(", ")}: ${spanText(dependence)}`;
    lines.push(...section([title, ...testLines(dependence.fits)], dependence, () => []));
  }
  if (bonds) {
    const note = (count: number, sum: number) =>
      `per 100 of nominal, on ${count} bonds; sum of squares ${sum.toPrecision(4)}`;
    lines.push(
      ...section(["Short rate, from bond prices"], bonds, (fit) => [
        row("  RMS error", fit.rms_error.toFixed(3), note(fit.prices.length, fit.squared_error)),
      ]),
    );
  }
  if (curve) {
    lines.push(
      ...section(["Parametric curves, continuously compounded"], curve, ({ rms_error: error, rates }) => [
        row("  RMS error", `${(1e4 * error).toFixed(2)} bp`, `on ${rates.length} rates`),
      ]),
    );
  }
  if (series.length > 0 || dependence)
    lines.push(
      "",
      `Parameters are yearly, ± one standard error. Each p is from ${amount(replicates)} refitted samples.`,
    );
  return lines;
}
