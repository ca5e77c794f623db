import { SOBOL_RATE, STEP } from "./constants.ts";

/** What a round adds: scenarios around the quantile, and doublings of the paths that value today's fund. */
export interface Step {
  readonly scenarios: number;
  readonly doublings: number;
}

/** A source of error: its variance so far, and the paths that it took. */
interface Source {
  readonly variance: number;
  readonly paths: number;
}

/**
 * The cheapest step that should bring the two variances to `targetVariance` in all, cut down to the paths `left`.
 * Undefined if nothing fits. The tail is worth `scenarios` so far; its `paths` are those of one more.
 */
export function nextStep(
  opening: Source,
  tail: Source & { readonly scenarios: number },
  targetVariance: number,
  left: number,
): Step | undefined {
  const cost = (step: Step): number => opening.paths * (2 ** step.doublings - 1) + tail.paths * step.scenarios;
  const options = Array.from({ length: STEP.doublingsCompared }, (_, doublings): Step => {
    const room = targetVariance - opening.variance / 2 ** (SOBOL_RATE * doublings);
    const scenarios =
      room > 0 ? Math.ceil(tail.scenarios * Math.max(0, tail.variance / room - 1)) : Number.POSITIVE_INFINITY;
    return { scenarios, doublings };
  });
  const best = options.reduce((cheapest, step) => (cost(step) < cost(cheapest) ? step : cheapest));

  let doublings = Math.min(best.doublings, STEP.mostDoublings);
  while (cost({ scenarios: 0, doublings }) > left) doublings--;
  const affordable = Math.floor((left - cost({ scenarios: 0, doublings })) / tail.paths);
  const needed = best.scenarios > 0 || best.doublings === 0;
  const scenarios = needed
    ? Math.min(
        Math.max(Math.min(best.scenarios, Math.ceil(STEP.mostGrowth * tail.scenarios)), STEP.fewestScenarios),
        affordable,
      )
    : 0;
  if (scenarios >= STEP.fewestScenarios) return { scenarios, doublings };
  return doublings > 0 ? { scenarios: 0, doublings } : undefined;
}
