import { inverseOf, survivalWeights } from "../market/credit/chain.ts";
import type { CreditParameters } from "../scenarios/credit/parameters.ts";
import { creditOf } from "../scenarios/credit/trial.ts";
import type { Trial } from "../scenarios/trials.ts";
import { SURVIVAL_COLUMN, TRANSITION_COLUMN } from "../study/scenario-table/layout.ts";

/** A column of a scenario table whose values are probabilities. */
export interface ProbabilityColumn {
  readonly name: string;
  of(trial: Trial, year: number): number;
}

/** Σ_j weight_j·factor_j, over the modes that start at `first`. Its last digits are rounding, and could make a nil chance negative. */
function overModes(weights: readonly number[], factors: Float64Array, first = 0): number {
  let sum = 0;
  for (let j = 0; j < weights.length; j++) sum += weights[j] * factors[first + j];
  return Math.round(sum * 1e13) / 1e13 + 0;
}

/** A trial's credit in terms that need no model: the year's transition matrix, then each rating's chances of surviving. */
export function creditColumns({ ratings, vectors }: CreditParameters, terms: number): ProbabilityColumn[] {
  const [inverse, surviving] = [inverseOf(vectors), survivalWeights(vectors)];
  const moved = (weights: readonly number[]) => (trial: Trial, year: number) =>
    overModes(weights, creditOf(trial).migration[year]);
  const transitions = ratings.flatMap((from, i): ProbabilityColumn[] => {
    const survived = moved(surviving[i]);
    return [
      ...ratings.map((to, k) => ({
        name: `${TRANSITION_COLUMN}${from}_${to}`,
        of: moved(vectors[i].map((entry, j) => entry * inverse[j][k])),
      })),
      { name: `${TRANSITION_COLUMN}${from}_default`, of: (trial, year) => 1 - survived(trial, year) },
    ];
  });
  const survivals = ratings.flatMap((rating, i) =>
    Array.from(
      { length: terms },
      (_, k): ProbabilityColumn => ({
        name: `${SURVIVAL_COLUMN}${rating}_${k + 1}`,
        of: (trial, year) => overModes(surviving[i], creditOf(trial).creditFactors[year], k * ratings.length),
      }),
    ),
  );
  return [...transitions, ...survivals];
}
