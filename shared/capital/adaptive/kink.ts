import { mean } from "../../numerics/statistics.ts";
import type { OuterScenario } from "../../scenarios/economic-model.ts";
import type { Cloud } from "../outer-cloud.ts";
import type { Surface } from "../scr.ts";
import { KINK } from "./constants.ts";

/**
 * Looks for a kink in own funds that runs along the quantile, as when a reserve runs out just there. A spline rounds
 * it off, so its error grows on both sides alike. Each probe is three scenarios on a ray: at the quantile and a bandwidth
 * to either side. The second difference of the proxy's errors there is free of any error that is smooth.
 */
export class KinkProbe {
  readonly scenarios: readonly OuterScenario[];
  private readonly proxy: Surface;
  private readonly bandwidth: number;

  /** A ray is dropped unless `isSmooth` holds of its scenarios: a step between them would pass for a kink. */
  constructor(
    proxy: Surface,
    cloud: Cloud,
    bandwidth: number,
    crossings: number = KINK.crossings,
    isSmooth = (_: readonly OuterScenario[]) => true,
  ) {
    this.proxy = proxy;
    this.bandwidth = bandwidth;
    this.scenarios = cloud.pick(crossings, bandwidth, "kink").flatMap(({ scenario, proxy: value }) => {
      const along = (stretch: number) => scenario.map((z) => z * (1 + stretch));
      const slope = (proxy.at(along(KINK.slopeStep)) - value) / KINK.slopeStep;
      const stretches = [-bandwidth, 0, bandwidth].map((offset) => (cloud.quantile + offset - value) / slope);
      const isNear = stretches.every((stretch) => Math.abs(stretch) < KINK.reach);
      return isNear && isSmooth([0, KINK.slopeStep, ...stretches].map(along)) ? stretches.map(along) : [];
    });
  }

  /**
   * A k for which the proxy's error grows no faster than k·|distance from the quantile|, from the scenarios' values.
   * It is twice the mean slope over a bandwidth, because the error is steepest at the corner.
   */
  kink(values: readonly number[]): number {
    const errors = values.map((value, i) => value - this.proxy.at(this.scenarios[i]));
    const bends = errors.flatMap((error, i) => (i % 3 === 1 ? [errors[i - 1] - 2 * error + errors[i + 1]] : []));
    return bends.length > 0 ? Math.min(1, Math.abs(mean(bends)) / this.bandwidth) : 0;
  }
}
