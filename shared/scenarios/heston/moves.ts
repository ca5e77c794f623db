import { SAMPLE_PATHS, sampleNormals, type YearlyMoves } from "../move-sample.ts";
import { hestonStepsPerYear } from "./model.ts";
import type { HestonParameters } from "./parameters.ts";
import { HestonStep } from "./step.ts";

/** The move is the log return over the deposit's. The year's steps are bridged as `Heston` bridges them. */
export function hestonMoves(model: HestonParameters): YearlyMoves {
  return {
    key: JSON.stringify(model),
    of(shocks) {
      const steps = hestonStepsPerYear(model);
      const step = new HestonStep(model, 1 / steps);
      const { rho } = model;
      const apart = Math.sqrt(1 - rho ** 2);
      const variances = new Float64Array(SAMPLE_PATHS).fill(model.v0);
      const normals = Array.from({ length: steps }, (_, i) => sampleNormals("heston", i));
      return shocks.map((first, year) =>
        first.map((shock, path) => {
          // Each year reads the same normals from another path.
          const at = (path + 97 * year) % SAMPLE_PATHS;
          const second = normals[steps - 1][at];
          let left = Math.sqrt(steps) * (rho * shock + apart * second);
          let [known, spread] = [0, 0];
          step.variance = variances[path];
          for (let i = 0; i < steps; i++) {
            const normal = left / (steps - i) + Math.sqrt(1 - 1 / (steps - i)) * normals[i][at];
            left -= normal;
            step.advance(normal);
            known += step.known;
            spread += step.spread;
          }
          variances[path] = step.variance;
          return known - spread / 2 + Math.sqrt(spread) * (apart * shock - rho * second);
        }),
      );
    },
  };
}
