import { combine, estimateMean, halfWidth, mean } from "../../numerics/statistics.ts";
import type { EconomicModel, OuterScenario } from "../../scenarios/economic-model.ts";
import type { Batch, Method } from "../method.ts";
import { Moves } from "../moves.ts";
import { openingBatch, openingOwnFunds } from "../opening.ts";
import { OuterCloud } from "../outer-cloud.ts";
import { outerSample, spreadScenarios } from "../outer-sample.ts";
import type { CapitalEstimate } from "../scr.ts";
import type { Simulation } from "../simulation.ts";
import { PolynomialProxy, published } from "./polynomial-proxy.ts";

const [REPLICATES, OPENING_PATHS] = [16, 2048];
const [CLOUD_SCRAMBLINGS, CLOUD_EACH] = [8, 8192];
/** Validation scenarios: around the quantile, and from the whole distribution. */
const [NEAR, ANYWHERE, VALIDATION_PATHS] = [48, 16, 1024];
/** Importance sampling needs this many paths: on fewer, dividing by the sum of their weights would bias a valuation. */
const FEWEST_FOR_IMPORTANCE_SAMPLING = 32;
/** The error at the quantile, over the SCR, beyond which a run warns. */
const POOR_FIT = 0.02;

/**
 * Least-squares Monte Carlo: a polynomial through many rough valuations stands for own funds in a year, and the SCR
 * is its own. Exact valuations that it never saw measure its error at the quantile, and the interval spans that error.
 */
export function* lsmc(model: EconomicModel, { seed, outer, inner }: Simulation): Method<CapitalEstimate> {
  const { drivers } = model;
  const valuing = (purpose: string, starts: Batch["starts"], paths: number): Batch => ({
    starts,
    purpose,
    sharedPaths: false,
    importanceSampled: paths >= FEWEST_FOR_IMPORTANCE_SAMPLING,
    paths,
  });
  const [opening, rough] = yield {
    label: "fitting scenarios",
    batches: [
      { ...openingBatch(REPLICATES, OPENING_PATHS), importanceSampled: true },
      valuing("fitting", { kind: "spread", count: outer }, inner),
    ],
  };
  const proxy = new PolynomialProxy(new Moves(model), spreadScenarios(seed, drivers, outer), rough.ownFunds);
  const cloud = new OuterCloud(seed, drivers, proxy, CLOUD_SCRAMBLINGS, CLOUD_EACH);

  const scenarios: OuterScenario[] = [
    ...cloud.atQuantile(NEAR, "validation"),
    ...outerSample(seed, drivers, 0, ANYWHERE),
  ];
  const [{ ownFunds }] = yield {
    label: "validation",
    batches: [valuing("validation", { kind: "given", scenarios }, VALIDATION_PATHS)],
  };
  const points = scenarios.map((scenario, i) => ({
    near_quantile: i < NEAR,
    proxy: proxy.at(scenario),
    valued: ownFunds[i],
  }));
  const errors = points.map((point) => point.proxy - point.valued);
  const bias = estimateMean(errors.slice(0, NEAR));
  // Errors that differ from one scenario to the next widen the distribution, and so lower its quantile, by this at most.
  const scatter = cloud.tailScale > 0 ? (NEAR * bias.variance) / (2 * cloud.tailScale) : 0;

  const today = openingOwnFunds(opening);
  const scr = today.value - cloud.quantile;
  const sampling = halfWidth(combine([today, cloud.quantileError, bias]));
  const rms = Math.sqrt(mean(errors.map((error) => error ** 2)));
  const poor = Math.abs(bias.value) + scatter > Math.max(POOR_FIT * Math.abs(scr), 1e-9 * Math.abs(today.value));
  return {
    opening,
    scr,
    low: scr + Math.min(0, bias.value) - sampling,
    high: scr + Math.max(0, bias.value + scatter) + sampling,
    errors: {
      opening: Math.sqrt(today.variance),
      outer: Math.sqrt(cloud.quantileError.variance),
      inner: Math.sqrt(bias.variance + bias.value ** 2),
    },
    fitTerms: () => ({ ...cloud.errorTerms(), fit: proxy.fitErrors(scenarios.slice(0, NEAR), rough.ownFunds) }),
    ...cloud.distribution(cloud.quantile),
    ...(poor && { surface: undefined }),
    valued: scenarios.map((scenario, i) => ({ scenario, ownFunds: ownFunds[i] })),
    proxy: {
      ...published(proxy),
      validation: {
        paths: VALIDATION_PATHS,
        rms_error: rms,
        worst_error: errors.reduce((worst, error) => (Math.abs(error) > Math.abs(worst) ? error : worst)),
        quantile_error: { value: bias.value, standard_error: Math.sqrt(bias.variance) },
        passed: !poor,
        points,
      },
    },
    warnings: poor
      ? ["The proxy misses the quantile by more than 2% of the SCR. Raise outer or inner, or use the adaptive method."]
      : [],
  };
}
