// How the estimators and tests of `calibrate` behave on histories simulated from known models:
//   node bench/history.ts [histories]

import { Draws } from "../shared/numerics/draws.ts";
import { mean, variance } from "../shared/numerics/statistics.ts";
import { assessCopula } from "../shared/scenarios/estimation/assess-copula.ts";
import { assessReturns, valuesOf } from "../shared/scenarios/estimation/assess-returns.ts";
import { type Copula, copulaValues, ranksOf, simulateCopula } from "../shared/scenarios/estimation/copulas.ts";
import { type Inadmissible, isFitted } from "../shared/scenarios/estimation/estimate.ts";
import type { TestedFit } from "../shared/scenarios/estimation/fits.ts";
import { type Bootstrap, DAILY_CUTS } from "../shared/scenarios/estimation/goodness-of-fit.ts";
import type { CopulaName, ReturnFitName } from "../shared/scenarios/estimation/names.ts";
import { over, simulateReturns } from "../shared/scenarios/estimation/return-law.ts";
import { sampleOf } from "../shared/scenarios/estimation/sample.ts";
import { assessShortRate, ratePaths } from "../shared/scenarios/estimation/short-rate.ts";
import type { RealWorldReturn, RealWorldShortRate } from "../shared/scenarios/real-world/parameters.ts";
import { machine, measureCommand } from "./measure.ts";

const HISTORIES = Number(process.argv[2] ?? 200);
type Assess = (draws: Draws, bootstrap: Bootstrap) => Omit<TestedFit, "used"> | Inadmissible;

/** With 19 replicates a true model is rejected exactly 1 time in 20, if the bootstrap is right. */
function study(title: string, truth: Readonly<Record<string, number | string>>, assess: Assess): void {
  const fits = Array.from({ length: HISTORIES }, (_, index) =>
    assess(new Draws({ seed: 1, purpose: title, index }), { seed: index, replicates: 19, purpose: title }),
  ).filter((fit) => isFitted(fit));
  const share = (holds: (fit: (typeof fits)[number]) => boolean) =>
    `${((100 * fits.filter(holds).length) / fits.length).toFixed(1)}%`;
  const nominal = share((fit) => (fit.chi_square.nominal_p_value ?? 1) <= 0.05);
  console.log(
    `${title}: ${fits.length} fitted; rejected by χ² ${share((fit) => fit.chi_square.rejected)}`,
    `(nominally ${nominal}), by KS ${share((fit) => fit.kolmogorov_smirnov.rejected)}`,
  );
  fits[0].parameters.forEach(({ name, standard_error: error }, k) => {
    if (error === null || truth[name] === undefined) return;
    const values = fits.map((fit) => fit.parameters[k].value);
    const shown = mean(fits.map((fit) => fit.parameters[k].standard_error ?? 0));
    const figures = [Number(truth[name]), mean(values), Math.sqrt(variance(values)), shown].map((x) =>
      x.toPrecision(3),
    );
    console.log(`  ${name}: true %s, mean %s, spread %s, standard error %s`, ...figures);
  });
}

function returns(name: ReturnFitName, year: RealWorldReturn): void {
  const settings = { stepsPerYear: 260, incomeYield: 0, cuts: DAILY_CUTS };
  study(
    `${name} on 10 daily years of ${year.model}`,
    name.startsWith(year.model) ? valuesOf(year) : {},
    (draws, bootstrap) =>
      assessReturns(name, sampleOf(simulateReturns(over(year, 1 / 260), 2600, draws)), settings, bootstrap),
  );
}

function rates(model: RealWorldShortRate): void {
  const path = ratePaths(model, model.long_term_rate, 360, 1 / 12);
  study(`${model.model} on 30 monthly years`, { ...model }, (draws, bootstrap) =>
    assessShortRate(model.model, path(draws), 1 / 12, bootstrap),
  );
}

function copulas(name: CopulaName, copula: Copula): void {
  const series = ["a", "b"];
  study(
    `${name} on 360 months of ${copula.copula}`,
    name === copula.copula ? copulaValues(copula, series) : {},
    (draws, bootstrap) => assessCopula(name, simulateCopula(copula, 2, 360, draws).map(ranksOf), series, bootstrap),
  );
}

const diffusion = { drift: 0.105, volatility: 0.138 };
const merton = { model: "merton", ...diffusion, jump_intensity: 78, jump_mean: 0, jump_volatility: 0.0179 } as const;
returns("black-scholes", { model: "black-scholes", ...diffusion });
for (const name of ["black-scholes", "merton", "merton-moments", "merton-profile"] as const) returns(name, merton);
returns("kou", { model: "kou", ...diffusion, jump_intensity: 26, up_probability: 0.4, up_rate: 60, down_rate: 40 });
rates({ model: "vasicek", mean_reversion: 0.3, long_term_rate: 0.03, volatility: 0.008 });
rates({ model: "cir", mean_reversion: 0.3, long_term_rate: 0.03, volatility: 0.05 });
const matrix = [
  [1, 0.5],
  [0.5, 1],
];
const models = [
  { copula: "gaussian", matrix },
  { copula: "student", matrix, freedom: 4 },
  { copula: "clayton", theta: 1 },
] as const;
for (const copula of models) for (const name of new Set([copula.copula, "gaussian"] as const)) copulas(name, copula);

const { seconds } = measureCommand(["calibrate", "examples/history/history.yaml"]);
console.log(`calibrate examples/history/history.yaml: ${seconds.toFixed(2)} s on ${machine()}`);
