import { fromModes, inverseOf, survivalWeights } from "../../market/credit/chain.ts";
import { logModeFactor, modeExponent, premiumLaw, premiumMean } from "../../market/credit/premium.ts";
import type { Curve } from "../../market/curve.ts";
import { estimateMean } from "../../numerics/statistics.ts";
import { ReplicateSums } from "../replicate-sums.ts";
import type { Trial } from "../trials.ts";
import { meanProbe, type Probe } from "../validation/probe.ts";
import { bondProbe, type RatedLine } from "./bond-probe.ts";
import { type CreditParameters, isRandom } from "./parameters.ts";
import { ALLOWANCE, creditOf, INDEX_TERM } from "./trial.ts";

const TESTED_YEARS = [1, 5, 10, 20];

/** The credit tests of `validate`. */
export function creditProbes(model: CreditParameters, curve: Curve, horizon: number, bonds: readonly RatedLine[]) {
  const years = [...TESTED_YEARS.filter((year) => year < horizon), horizon];
  return [
    premiumProbe(model, years),
    migrationProbe(model, years),
    indexProbe(model, horizon),
    bondProbe(model, curve, horizon, bonds),
  ];
}

/** The premium's mean and variance, π being read back from the fastest mode's φ(1,π). */
function premiumProbe(model: CreditParameters, years: readonly number[]): Probe {
  const { level, slope } = modeExponent(model, model.eigenvalues[0], 1);
  const premium = (trial: Trial, year: number) => (level - Math.log(creditOf(trial).creditFactors[year][0])) / slope;
  const moments = (year: number) => {
    const mean = premiumMean(model, year);
    const { scale, kept } = premiumLaw(model, year);
    const variance = 2 * scale * (mean + kept * model.pi0);
    const square = (trial: Trial) => (premium(trial, year) - mean) ** 2;
    return [
      { name: `mean in year ${year}`, of: (trial: Trial) => premium(trial, year), target: mean },
      { name: `variance in year ${year}`, of: square, target: variance },
    ].map((moment) => ({ ...moment, allowance: ALLOWANCE * moment.target }));
  };
  return meanProbe("credit_premium", isRandom(model) && slope > 0 ? years.flatMap(moments) : []);
}

/** The product of the yearly matrices has the mean Q(0,T). All share V, so each mode is averaged on its own. */
function migrationProbe(model: CreditParameters, years: readonly number[]): Probe {
  const { ratings, eigenvalues, vectors } = model;
  const modes = ratings.length;
  const inverse = inverseOf(vectors);
  const sums = new ReplicateSums(years.length * modes);
  const findingsOf = (year: number, place: number) => {
    const means = eigenvalues.map((_, j) => sums.means(place * modes + j));
    const matrixOf = (factors: number[]) => fromModes(vectors, inverse, factors);
    const replicates = means[0].map((_, replicate) => matrixOf(means.map((mode) => mode[replicate])));
    return matrixOf(eigenvalues.map((d) => Math.exp(logModeFactor(model, d, year)))).flatMap((row, from) =>
      row.map((target, to) => ({
        name: `${ratings[from]} to ${ratings[to] ?? "default"} by year ${year}`,
        estimate: estimateMean(replicates.map((matrix) => matrix[from][to])),
        target,
        allowance: ALLOWANCE,
      })),
    );
  };
  return {
    name: "migration",
    observe(trial) {
      const totals = sums.of(trial.replicate);
      const { migration } = creditOf(trial);
      for (let j = 0; j < modes; j++) {
        for (let year = 1, place = 0, product = 1; place < years.length; year++) {
          product *= migration[year][j];
          if (year === years[place]) totals[place++ * modes + j] += product;
        }
      }
    },
    diagnostics: () => years.flatMap(findingsOf),
  };
}

/** A zero-coupon of one rating, free of interest, sold after a year for a new one: its mean return is 0. */
function indexProbe({ ratings, vectors, recovery }: CreditParameters, horizon: number): Probe {
  const modes = ratings.length;
  const growth = (weights: readonly number[], trial: Trial, year: number) => {
    const { migration, creditFactors } = creditOf(trial);
    let [bought, sold] = [0, 0];
    for (let j = 0; j < modes; j++) {
      bought += weights[j] * creditFactors[year - 1][(INDEX_TERM - 1) * modes + j];
      sold += weights[j] * migration[year][j] * creditFactors[year][(INDEX_TERM - 2) * modes + j];
    }
    return (recovery + (1 - recovery) * sold) / (recovery + (1 - recovery) * bought);
  };
  const expectations = survivalWeights(vectors).flatMap((weights, i) => {
    const yearly = (trial: Trial) => {
      let total = 0;
      for (let year = 1; year <= horizon; year++) total += growth(weights, trial, year);
      return total / horizon;
    };
    return [
      { name: `${ratings[i]} in year 1`, of: (trial: Trial) => growth(weights, trial, 1) },
      { name: `${ratings[i]}, mean yearly growth`, of: yearly },
    ].map((expectation) => ({ ...expectation, target: 1, allowance: ALLOWANCE }));
  });
  return meanProbe("credit_index", expectations);
}
