// Deterministic premiums: a vector π(t) a year, which refits given default probabilities exactly if any does.
// Their matrices share no eigenvectors, so they are set beside the stochastic premium and do not drive a projection.

import { Matrix as Dense, solve } from "ml-matrix";
import { fromModes, generatorOf, inverseOf, type RatingChain } from "../../market/credit/chain.ts";
import { defaultProbabilities, impliedDefault, type SpreadQuote } from "../../market/credit/spreads.ts";
import type { Matrix } from "../../numerics/correlation.ts";
import { leastSquares } from "../../numerics/least-squares.ts";
import { sum } from "../../numerics/statistics.ts";
import type { CreditParameters } from "./parameters.ts";

const YEARLY_METHODS = [
  "discrete-jlt",
  "continuous-jlt",
  "kijima-komoribayashi",
  "lando-default",
  "lando-rows",
  "lando-eigenvalues",
] as const;
type Method = (typeof YEARLY_METHODS)[number];

export interface YearlyPremiums {
  readonly method: Method;
  /** By year, then rating (or mode), for as long as the matrices are valid. */
  readonly premiums: Matrix;
  /** The first year, from 1, that has no valid matrix. */
  readonly failure?: { readonly year: number; readonly reason: string };
}

const ROUNDING = 1e-9;
const LARGEST_PREMIUM = 1e4;

/** Of the block between ratings, by scaling, Taylor's series and squaring. */
function exponential(generator: Matrix): number[][] {
  const size = generator.length;
  const block = new Dense(generator.map((row) => row.slice(0, size)));
  const squarings = Math.max(Math.ceil(Math.log2(8 * block.norm("frobenius"))), 0);
  block.div(2 ** squarings);
  let power = Dense.eye(size);
  for (let order = 10; order > 0; order--) power = block.mmul(power).div(order).add(Dense.eye(size));
  for (let i = 0; i < squarings; i++) power = power.mmul(power);
  return power.to2DArray();
}

/** Each method's one-year matrix between ratings. Default takes what a row lacks. */
function matrixMakers(
  chain: RatingChain,
  transitions: Matrix,
): Record<Method, (premiums: readonly number[]) => Matrix> {
  const { vectors, eigenvalues } = chain;
  const [generator, inverse] = [generatorOf(chain), inverseOf(vectors)];
  const last = vectors.length;
  const byCell = (cell: (premium: number, i: number, j: number) => number) => (premiums: readonly number[]) =>
    vectors.map((row, i) => row.map((_, j) => cell(premiums[i], i, j)));
  const rows = byCell((premium, i, j) => premium * generator[i][j]);
  const defaults = byCell((premium, i, j) => generator[i][j] - (i === j ? (premium - 1) * generator[i][last] : 0));
  const modes = (premiums: readonly number[]) => eigenvalues.map((d, j) => Math.exp(premiums[j] * d));
  return {
    "discrete-jlt": byCell((premium, i, j) => premium * transitions[i][j] + (i === j ? 1 - premium : 0)),
    "continuous-jlt": byCell((premium, i, j) => premium * generator[i][j] + Number(i === j)),
    "kijima-komoribayashi": byCell((premium, i, j) => premium * transitions[i][j]),
    "lando-default": (premiums) => exponential(defaults(premiums)),
    "lando-rows": (premiums) => exponential(rows(premiums)),
    "lando-eigenvalues": (premiums) => fromModes(vectors, inverse, modes(premiums)).map((row) => row.slice(0, last)),
  };
}

/** `targets` has the probabilities of default by the end of each year, by rating. `transitions` is the historical matrix. */
export function yearlyPremiums(
  method: Method,
  chain: RatingChain,
  transitions: Matrix,
  targets: Matrix,
): YearlyPremiums {
  const { ratings } = chain;
  const matrixOf = matrixMakers(chain, transitions)[method];
  const bounds = ratings.map(() => ({ low: -LARGEST_PREMIUM, high: LARGEST_PREMIUM }));
  const premiums: (readonly number[])[] = [];
  let cumulative = Dense.eye(ratings.length);
  for (const target of targets) {
    const fail = (reason: string) => ({ method, premiums, failure: { year: premiums.length + 1, reason } });
    // The year's own probabilities of survival: C⁻¹·(1 − q).
    const survival = solve(cumulative, Dense.columnVector(target.map((q) => 1 - q)), true).to1DArray();
    const impossible = survival.findIndex((chance) => !(chance >= 0 && chance <= 1 + ROUNDING));
    if (impossible >= 0) return fail(`${ratings[impossible]} needs a default probability outside 0 to 1`);

    const gaps = (point: readonly number[]) => Float64Array.from(matrixOf(point), (row, i) => sum(row) - survival[i]);
    const { point } = leastSquares(gaps, premiums.at(-1) ?? ratings.map(() => 1), bounds, 100);
    const misses = [...gaps(point)].map(Math.abs);
    const worst = Math.max(...misses);
    if (!(worst <= ROUNDING)) return fail(`no premium found refits ${ratings[misses.indexOf(worst)]}`);
    const matrix = matrixOf(point);
    const negative = matrix.findIndex((row) => row.some((probability) => probability < -ROUNDING));
    if (negative >= 0) return fail(`${ratings[negative]} has a negative probability`);
    premiums.push(point);
    cumulative = cumulative.mmul(new Dense(matrix.map((row) => [...row])));
  }
  return { method, premiums };
}

/**
 * Every method on the chain's one-year matrix, for the years that all quoted ratings reach. A rating's spread is linear
 * between its quotes, which are in order of term, and flat before them. A rating with none takes the model's.
 */
export function everyYearlyPremium(model: CreditParameters, quotes: readonly SpreadQuote[]): YearlyPremiums[] {
  const { ratings, vectors, eigenvalues, recovery } = model;
  const curves = ratings.map((rating) => quotes.filter((quote) => quote.rating === rating));
  const years = Math.floor(Math.min(...curves.flatMap((curve) => curve.at(-1)?.term ?? [])));
  const modelled = defaultProbabilities(model);
  const targets = Array.from({ length: years }, (_, k) =>
    modelled(model, k + 1).map((own, i) => {
      const next = curves[i].findIndex(({ term }) => term >= k + 1);
      if (next < 0) return own;
      const [after, before] = [curves[i][next], curves[i][next - 1] ?? { ...curves[i][0], term: 0 }];
      const share = (k + 1 - before.term) / (after.term - before.term);
      return impliedDefault(before.spread + share * (after.spread - before.spread), recovery, k + 1);
    }),
  );
  const transitions = fromModes(vectors, inverseOf(vectors), eigenvalues.map(Math.exp));
  return years > 0 ? YEARLY_METHODS.map((method) => yearlyPremiums(method, model, transitions, targets)) : [];
}
