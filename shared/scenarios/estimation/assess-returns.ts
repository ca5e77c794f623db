import { variance } from "../../numerics/statistics.ts";
import type { RealWorldReturn } from "../real-world/parameters.ts";
import { meanReturn } from "../real-world/returns.ts";
import { type Inadmissible, isFitted } from "./estimate.ts";
import type { Parameter, SeriesFit } from "./fits.ts";
import { type Bootstrap, evenCuts, kolmogorovSmirnov, pearson, replicated, verdict } from "./goodness-of-fit.ts";
import { logDensity } from "./likelihood.ts";
import type { ReturnFitName } from "./names.ts";
import { lawOf, quantileOf, simulateReturns } from "./return-law.ts";
import { fitReturns, type ReturnSettings, yearlyModel } from "./returns.ts";
import { type Sample, sampleOf } from "./sample.ts";
import { seriesChart } from "./series-chart.ts";

type Values = Readonly<Record<string, number>>;

/** Each standard error is the spread of the replicates' estimates. Those `held` have none. */
export function withErrors(values: Values, replicates: readonly Values[], held: readonly string[] = []): Parameter[] {
  return Object.entries(values).map(([name, value]) => {
    const known = replicates.length > 1 && !held.includes(name);
    return { name, value, standard_error: known ? Math.sqrt(variance(replicates.map((one) => one[name]))) : null };
  });
}

export const valuesOf = ({ model: _name, ...values }: RealWorldReturn): Values => values;

export function yearOf(model: RealWorldReturn): NonNullable<SeriesFit["year"]> {
  return { mean: meanReturn(model), quantile: Math.expm1(quantileOf(lawOf(model), 0.005)) };
}

/** Fits a model, and tests it against samples of its own, to each of which it is fitted again. */
export function assessReturns(
  name: ReturnFitName,
  data: Sample,
  settings: ReturnSettings,
  bootstrap: Bootstrap,
): Omit<SeriesFit, "used"> | Inadmissible {
  const measure = (sample: Sample, model: RealWorldReturn) => {
    const { cdf } = lawOf(model);
    return {
      pearson: pearson(sample.sorted, cdf, settings.cuts ?? evenCuts(sample)),
      ks: kolmogorovSmirnov(sample.sorted, cdf),
      values: valuesOf(yearlyModel(model, settings)),
    };
  };
  const fitted = fitReturns(name, data, settings);
  if (!isFitted(fitted)) return fitted;
  const { model, flags } = fitted;
  const replicates = replicated(bootstrap, (draws) => {
    const sample = sampleOf(simulateReturns(model, data.sorted.length, draws));
    const again = fitReturns(name, sample, settings);
    return isFitted(again) ? measure(sample, again.model) : undefined;
  });

  const [observed, law] = [measure(data, model), lawOf(model)];
  const held = name === "merton" ? [] : ["jump_mean"];
  if (name === "merton-moments" && settings.jumpVolatility) held.push("jump_volatility");
  const parameters = withErrors(
    observed.values,
    replicates.map(({ values }) => values),
    held,
  );
  const logLikelihood = data.sorted.reduce((sum, x) => sum + logDensity(law, x), 0);
  return {
    name,
    parameters,
    flags,
    ...verdict(observed, replicates, logLikelihood, parameters.filter((one) => !held.includes(one.name)).length),
    year: yearOf(yearlyModel(model, settings)),
    chart: seriesChart(data.sorted, law),
  };
}
