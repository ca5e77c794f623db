import { SAMPLE_PATHS, sampleNormals, type YearlyMoves } from "../move-sample.ts";
import type { SquareRootStep } from "./step.ts";

/** The move is the end of the year less its mean seen from the start. */
export function squareRootMoves(
  name: string,
  parameters: object,
  start: number,
  stepOf: () => SquareRootStep,
): YearlyMoves {
  return {
    key: JSON.stringify([name, parameters]),
    of(shocks) {
      const step = stepOf();
      const levels = new Float64Array(SAMPLE_PATHS).fill(start);
      return shocks.map((first, year) => {
        const [second, third] = [0, 1].map((i) => sampleNormals(name, 2 * year + i));
        return first.map((shock, path) => {
          const mean = step.meanAfter(levels[path]);
          levels[path] = step.after(levels[path], shock, second[path], third[path]);
          return levels[path] - mean;
        });
      });
    },
  };
}
