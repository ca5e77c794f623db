import { type Estimate, estimateMean, mean } from "../../numerics/statistics.ts";
import { correlationMatrix, dependenceOf } from "../dependence.ts";
import { equityDescriptor, rateDescriptor } from "../models.ts";
import type { Models } from "../parameters.ts";
import { ReplicateSums } from "../replicate-sums.ts";
import type { Trial } from "../trials.ts";
import type { Finding, Probe } from "./probe.ts";

const FACTORS = ["rates", "equity", "property", "inflation"] as const;
const PAIRS = FACTORS.flatMap((_, i) => FACTORS.map((_, j) => [i, j]).slice(i + 1));

/** A year's move is not quite its shock, and the shocks of moves that are not normal are set on a sample. */
const ALLOWANCE = 0.02;

/** Where a factor ends a year, over its forward. 1 if the trial cannot tell. */
function overForward(trial: Trial, factor: (typeof FACTORS)[number], year: number): number {
  const before = trial.prices[year - 1];
  if (factor === "rates") return before[2] / before[1] / trial.prices[year][1];
  const index = trial[factor];
  const realPrice = factor === "inflation" ? trial.realPrices?.[year - 1][1] : 1;
  return index && realPrice ? ((index[year] / index[year - 1]) * before[1]) / realPrice : 1;
}

/** 1 or −1 as a factor ends a year above or below its forward, or 0 if it does not move. */
function direction(trial: Trial, factor: (typeof FACTORS)[number], year: number): number {
  const ratio = overForward(trial, factor, year);
  return Math.abs(ratio - 1) > 1e-9 ? Math.sign(ratio - 1) : 0;
}

/** The sums of a, b, a², b² and ab. */
const MOMENTS = 5;

/** The mean over years of the linear correlation of a pair's moves, linearised in each replicate's moments. */
function linearCorrelation(byYear: readonly ReplicateSums[], pair: number): Estimate | undefined {
  const years = byYear.flatMap((sums) => {
    const moments = Array.from({ length: MOMENTS }, (_, i) => sums.means(MOMENTS * pair + i));
    const [a, b, aa, bb, ab] = moments.map((means) => mean(means));
    const [ofA, ofB] = [aa - a * a, bb - b * b];
    if (Math.min(ofA, ofB) < 1e-16) return [];
    const scale = Math.sqrt(ofA * ofB);
    const rho = (ab - a * b) / scale;
    const slopes = [
      (rho * a) / ofA - b / scale,
      (rho * b) / ofB - a / scale,
      -rho / 2 / ofA,
      -rho / 2 / ofB,
      1 / scale,
    ];
    const centre = [a, b, aa, bb, ab];
    return [moments[0].map((_, k) => slopes.reduce((sum, slope, i) => sum + slope * (moments[i][k] - centre[i]), rho))];
  });
  return years[0] && estimateMean(years[0].map((_, k) => mean(years.map((replicates) => replicates[k]))));
}

/**
 * The correlation of the yearly shocks, from how often two factors move the same way: for normal shocks the covariance
 * of their signs is (2/π)·asin ρ. Signs need no model, so this holds however a generator scales its shocks.
 * The moves of CIR and Heston are skewed, which signs would misread, so theirs is the linear correlation itself.
 */
export function correlationProbe(models: Models): Probe {
  const requested = correlationMatrix(FACTORS, dependenceOf(models));
  // For each pair: the years in which both move, and the sums of each sign and of their product.
  const sums = new ReplicateSums(4 * PAIRS.length);
  const signs = new Int32Array(FACTORS.length);
  const skewed = [rateDescriptor(models.rates).skewed, models.equity && equityDescriptor(models.equity).skewed];
  const isLinear = PAIRS.map(([i, j]) => skewed[i] || skewed[j]);
  const anyLinear = isLinear.some(Boolean);
  const moments: ReplicateSums[] = [];
  const moves = new Float64Array(FACTORS.length);
  const addMoments = (trial: Trial, year: number): void => {
    moments[year - 1] ??= new ReplicateSums(MOMENTS * PAIRS.length);
    const totals = moments[year - 1].of(trial.replicate);
    for (let i = 0; i < FACTORS.length; i++) moves[i] = Math.log(overForward(trial, FACTORS[i], year));
    for (let pair = 0, at = 0; pair < PAIRS.length; pair++) {
      const a = moves[PAIRS[pair][0]];
      const b = moves[PAIRS[pair][1]];
      totals[at++] += a;
      totals[at++] += b;
      totals[at++] += a * a;
      totals[at++] += b * b;
      totals[at++] += a * b;
    }
  };
  const findingOf = ([i, j]: number[], pair: number): Finding[] => {
    const [years, first, second, both] = [0, 1, 2, 3].map((quantity) => sums.means(4 * pair + quantity));
    const count = mean(years);
    if (count === 0 || (FACTORS[j] === "inflation" && models.inflation?.model === "constant")) return [];
    if (!models[FACTORS[i]] || !models[FACTORS[j]]) return [];
    const agreement = mean(both) / count;
    const angle = (Math.PI / 2) * (agreement - (mean(first) * mean(second)) / count ** 2);
    const slope = ((Math.PI / 2) * Math.cos(angle)) / count;
    const estimate = isLinear[pair]
      ? linearCorrelation(moments, pair)
      : estimateMean(both.map((sum, k) => Math.sin(angle) + slope * (sum - agreement * years[k])));
    return estimate
      ? [{ name: `${FACTORS[i]}/${FACTORS[j]}`, estimate, target: requested[i][j], allowance: ALLOWANCE }]
      : [];
  };
  return {
    name: "correlations",
    observe(trial) {
      const totals = sums.of(trial.replicate);
      for (let year = 1; year < trial.prices.length; year++) {
        if (anyLinear) addMoments(trial, year);
        for (let i = 0; i < FACTORS.length; i++) signs[i] = direction(trial, FACTORS[i], year);
        for (let pair = 0; pair < PAIRS.length; pair++) {
          const a = signs[PAIRS[pair][0]];
          const b = signs[PAIRS[pair][1]];
          if (a * b === 0) continue;
          totals[4 * pair]++;
          totals[4 * pair + 1] += a;
          totals[4 * pair + 2] += b;
          totals[4 * pair + 3] += a * b;
        }
      }
    },
    diagnostics: () => PAIRS.flatMap(findingOf),
  };
}
