import { SplineSurface } from "../../numerics/spline-surface.ts";
import { variance } from "../../numerics/statistics.ts";
import type { EconomicModel, OuterScenario } from "../../scenarios/economic-model.ts";
import type { RealWorld } from "../../scenarios/parameters.ts";
import { hasJumps } from "../../scenarios/real-world/parameters.ts";
import { Moves } from "../moves.ts";
import { outerSample } from "../outer-sample.ts";
import type { Surface } from "../scr.ts";
import { PROXY } from "./constants.ts";

/** Passes a surface through valued scenarios. */
export type Fit = (scenarios: readonly OuterScenario[], values: readonly number[]) => Surface;

export const inDrivers: Fit = (scenarios, values) => new SplineSurface(scenarios, values);

/**
 * Own funds are smooth in the market's moves. Jumps and copulas make those leap or bend with the drivers, so the spline
 * is then laid over the moves themselves, each in its own standard deviations. That is slower to evaluate.
 */
export function fitFor(model: EconomicModel, realWorld: RealWorld): Fit {
  const { equity, property, dependence } = realWorld;
  const jumps = [equity, property].some((law) => law?.model && hasJumps(law));
  if (!jumps && (dependence?.copula ?? "gaussian") === "gaussian") return inDrivers;

  const { drivers } = model;
  const moves = new Moves(model);
  const sample = outerSample(0, drivers, 0, PROXY.scalingScenarios).map((scenario) => moves.of(scenario));
  const scales = moves.names.map((_, k) => Math.sqrt(variance(sample.map((row) => row[k]))) || 1);
  const place = (scenario: OuterScenario) => moves.of(scenario).map((move, k) => move / scales[k]);
  return (scenarios, values) => {
    const spline = new SplineSurface(scenarios.map(place), values);
    return {
      at: (scenario) => spline.at(place(scenario)),
      atEach(many, into) {
        const places = new Float64Array(into.length * scales.length);
        for (let i = 0; i < into.length; i++)
          places.set(place([...many.subarray(i * drivers, (i + 1) * drivers)]), i * scales.length);
        spline.atEach(places, into);
      },
    };
  };
}
