import { Draws } from "../../numerics/draws.ts";
import { inverseNormal } from "../../numerics/normal.ts";
import { chiSquareTail } from "../../numerics/whole-freedom.ts";
import { withErrors } from "./assess-returns.ts";
import {
  type Copula,
  conditionalProbabilities,
  copulaLogLikelihood,
  copulaValues,
  fitCopula,
  type Ranks,
  ranksOf,
  simulateCopula,
} from "./copulas.ts";
import { type Inadmissible, isFitted } from "./estimate.ts";
import type { CopulaFit } from "./fits.ts";
import { type Bootstrap, kolmogorovSmirnov, pearsonOfCounts, replicated, verdict } from "./goodness-of-fit.ts";
import type { CopulaName } from "./names.ts";

const FALLS = [0.01, 0.025, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5];
/** Draws behind the model's share of joint falls. */
const DRAWS = 20_000;

/** On Rosenblatt's transform: χ² over equal cells of the cube, and Kolmogorov-Smirnov on Σ Φ⁻¹(u)², which is χ². */
function distances(copula: Copula, ranks: Ranks) {
  const [d, n] = [ranks.length, ranks[0].length];
  const side = Math.min(Math.max(Math.floor((n / 5) ** (1 / d)), 2), 8);
  const uniforms = conditionalProbabilities(copula, ranks);
  const counts = new Array<number>(side ** d).fill(0);
  const squares = new Float64Array(n).map((_, i) => {
    const point = uniforms.map((one) => Math.min(Math.max(one[i], 1e-15), 1 - 1e-15));
    counts[point.reduce((cell, u) => cell * side + Math.floor(u * side), 0)]++;
    return point.reduce((sum, u) => sum + inverseNormal(u) ** 2, 0);
  });
  const expected = counts.map(() => n / counts.length);
  return {
    pearson: pearsonOfCounts(counts, expected),
    ks: kolmogorovSmirnov(squares.sort(), (x) => 1 - chiSquareTail(x, d)),
  };
}

function jointFalls(ranks: Ranks, probability: number): number {
  const n = ranks[0].length;
  return ranks[0].filter((_, i) => ranks.every((one) => one[i] + 0.5 < probability * n)).length / n;
}

export function assessCopula(
  name: CopulaName,
  ranks: Ranks,
  series: readonly string[],
  bootstrap: Bootstrap,
): Omit<CopulaFit, "used"> | Inadmissible {
  const fitted = fitCopula(name, ranks);
  if (!isFitted(fitted)) return fitted;
  const { model, flags } = fitted;
  const n = ranks[0].length;
  const simulate = (count: number, draws: Draws) => simulateCopula(model, ranks.length, count, draws).map(ranksOf);
  // Each replicate is given the data's ties, which would otherwise count against every copula.
  const tied = ranks.map((one) => one.toSorted());
  const replicates = replicated(bootstrap, (draws) => {
    const sample = simulate(n, draws).map((one, k) => one.map((rank) => tied[k][Math.floor(rank)]));
    const again = fitCopula(name, sample);
    return isFitted(again)
      ? { ...distances(again.model, sample), values: copulaValues(again.model, series) }
      : undefined;
  });
  const parameters = withErrors(
    copulaValues(model, series),
    replicates.map(({ values }) => values),
  );
  const tests = verdict(distances(model, ranks), replicates, copulaLogLikelihood(model, ranks), parameters.length);
  const many = simulate(DRAWS, new Draws({ seed: bootstrap.seed, purpose: `joint falls ${name}`, index: 0 }));
  return {
    name,
    parameters,
    flags,
    ...tests,
    // Ranks are not independent, so neither limit law applies.
    chi_square: { ...tests.chi_square, nominal_p_value: null },
    kolmogorov_smirnov: { ...tests.kolmogorov_smirnov, nominal_p_value: null },
    joint_falls: FALLS.filter((probability) => probability * n >= 2).map((probability) => ({
      probability,
      observed: jointFalls(ranks, probability),
      model: jointFalls(many, probability),
    })),
  };
}
