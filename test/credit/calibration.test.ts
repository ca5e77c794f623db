import { describe, expect, test } from "vitest";
import { generatorOf } from "../../shared/market/credit/chain.ts";
import { premiumLaw } from "../../shared/market/credit/premium.ts";
import { defaultProbabilities, impliedDefault, spreadCurves } from "../../shared/market/credit/spreads.ts";
import { chiSquareOfScore } from "../../shared/numerics/chi-square.ts";
import { normalDensity } from "../../shared/numerics/normal.ts";
import { fitPremium, shortEndPremium, yearsToSettle } from "../../shared/scenarios/credit/calibration.ts";
import { fitMoments, momentsOf, spreadMoments } from "../../shared/scenarios/credit/history-calibration.ts";
import { yearlyPremiums } from "../../shared/scenarios/credit/yearly-premiums.ts";
import { CHAIN, HISTORICAL, PREMIUM, QUOTES, RATINGS, RECOVERY, SPREADS, TRANSITIONS } from "./published.ts";

const PROBLEM = {
  chain: CHAIN,
  recovery: RECOVERY,
  quotes: QUOTES,
  anchors: { alpha: HISTORICAL.alpha, sigma: HISTORICAL.sigma, pi0: 2.039 },
  penalties: { alpha: 1e6, sigma: 1e6, pi0: 1e4, stationarity: 1e4 },
  held: {},
};
const FREE = { alpha: 0, sigma: 0, pi0: 0, stationarity: 0 };

describe("the fit to spreads", () => {
  test("gives the published premium within 0.002, its objective and its time to settle", () => {
    const { premium, objective, flags } = fitPremium(PROBLEM);
    for (const name in PREMIUM) expect(Math.abs(premium[name] - PREMIUM[name]), name).toBeLessThan(0.002);
    expect(objective).toBeCloseTo(98478.39, 2);
    expect(yearsToSettle(premium)).toBeCloseTo(5.3, 1);
    expect(flags).toEqual([]);
  });

  test("reads the short-end anchor from BBB, the best rating with enough defaults", () => {
    expect(shortEndPremium(CHAIN, RECOVERY, QUOTES)).toBeCloseTo(2.016, 3);
    expect(shortEndPremium(CHAIN, RECOVERY, QUOTES.slice(0, 30))).toBeUndefined();
  });

  test("loses the volatility without its penalties, and says so", () => {
    const { premium, flags } = fitPremium({ ...PROBLEM, penalties: FREE });
    expect(yearsToSettle(premium)).toBeGreaterThan(QUOTES.at(-1).term);
    expect(flags).toContain("sigma is at its lower bound, 0.001.");
  });

  test("finds the premium that made the quotes, and holds what is stated", () => {
    const curves = spreadCurves(CHAIN, RECOVERY);
    const quotes = QUOTES.map((q) => ({ ...q, spread: curves(HISTORICAL, q.term)[RATINGS.indexOf(q.rating)] }));
    const { premium } = fitPremium({ ...PROBLEM, quotes, penalties: FREE, held: { sigma: HISTORICAL.sigma } });
    for (const name in HISTORICAL) expect(premium[name], name).toBeCloseTo(HISTORICAL[name], 5);
  });
});

describe("the fit to history", () => {
  const SERIES = { chain: CHAIN, recovery: RECOVERY, rating: "AA", term: 5 };

  test("the published historical premium has the published mean and deviation", () => {
    const { mean, deviation } = spreadMoments(SERIES)(HISTORICAL);
    expect(1e4 * mean).toBeCloseTo(101.7, 1);
    // The published figure is itself simulated.
    expect(1e4 * deviation).toBeCloseTo(43.7, 0);
  });

  test.each([HISTORICAL, { ...HISTORICAL, sigma: 1.5 }])(
    "Gauss's rule agrees with a fine grid at σ = $sigma",
    (premium) => {
      const { scale, freedom, kept } = premiumLaw(premium, 10);
      const quantile = chiSquareOfScore(freedom, (kept * premium.pi0) / scale);
      const curves = spreadCurves(CHAIN, RECOVERY);
      const scores = Array.from({ length: 1401 }, (_, i) => i / 100 - 7);
      const exact = momentsOf(
        scores.map((z) => curves({ ...premium, pi0: scale * quantile(z) }, 5)[1]),
        scores.map((z) => normalDensity(z) / 100),
      );
      const found = spreadMoments(SERIES)(premium);
      for (const name in exact) expect(found[name] / exact[name], name).toBeCloseTo(1, 2);
    },
  );

  test("finds the premium that made the moments", () => {
    const truth = { alpha: 0.3, mu: 3, sigma: 0.8, pi0: 3 };
    const { premium } = fitMoments(SERIES, spreadMoments(SERIES)(truth), {});
    for (const name in truth) expect(premium[name], name).toBeCloseTo(truth[name], 3);
  });

  test("with the published α held, the published moments give the published σ and μ within 2%", () => {
    const observed = { mean: 0.01024, deviation: 0.004385, skewness: 1.037, kurtosis: 0.9118 };
    const { premium } = fitMoments(SERIES, observed, { alpha: HISTORICAL.alpha });
    for (const name of ["mu", "sigma"]) expect(Math.abs(premium[name] / HISTORICAL[name] - 1)).toBeLessThan(0.02);
  });
});

describe("the deterministic premiums", () => {
  const targets = SPREADS.A.map((_, k) =>
    defaultProbabilities(CHAIN)(PREMIUM, k + 1).map((own, i) =>
      i < 4 ? impliedDefault(SPREADS[RATINGS[i]][k] / 1e4, RECOVERY, k + 1) : own,
    ),
  );

  test("discrete JLT cannot move AAA, and with a floor of 1 bp fails in year 3", () => {
    const floored = TRANSITIONS.with(0, TRANSITIONS[0].with(7, 1e-4).with(0, TRANSITIONS[0][0] - 1e-4));
    expect(yearlyPremiums("discrete-jlt", CHAIN, TRANSITIONS, targets).failure).toEqual({
      year: 1,
      reason: "no premium found refits AAA",
    });
    const { premiums, failure } = yearlyPremiums("discrete-jlt", CHAIN, floored, targets);
    expect(failure.year).toBe(3);
    for (const [i, premium] of premiums[0].entries()) expect(premium).toBeCloseTo(targets[0][i] / floored[i][7], 5);
  });

  test("Kijima and Komoribayashi's refits until it breaks its bound in year 9", () => {
    const { premiums, failure } = yearlyPremiums("kijima-komoribayashi", CHAIN, TRANSITIONS, targets);
    expect(failure.year).toBe(9);
    for (const [i, premium] of premiums[0].entries())
      expect(premium).toBeCloseTo((1 - targets[0][i]) / (1 - TRANSITIONS[i][7]), 8);
  });

  test.each(["lando-rows", "lando-eigenvalues"])("%s finds a constant premium again", (method) => {
    const steady = [1, 2, 3].map((year) => defaultProbabilities(CHAIN)({ alpha: 0, mu: 0, sigma: 0, pi0: 2 }, year));
    const { premiums } = yearlyPremiums(method, CHAIN, TRANSITIONS, steady);
    expect(premiums).toHaveLength(3);
    for (const premium of premiums.flat()) expect(premium).toBeCloseTo(2, 4);
  });

  test("on a single rating, the continuous and the default-intensity premiums have their closed forms", () => {
    const chain = { ratings: ["A"], eigenvalues: [-0.01], vectors: [[1]] };
    const [[, intensity]] = generatorOf(chain);
    const second = (method) => yearlyPremiums(method, chain, [[0.99, 0.01]], [[0.02], [0.05]]).premiums[1][0];
    expect(second("continuous-jlt")).toBeCloseTo((1 - 0.95 / 0.98) / intensity, 7);
    expect(second("lando-default")).toBeCloseTo(Math.log(0.98 / 0.95) / intensity, 7);
  });
});
