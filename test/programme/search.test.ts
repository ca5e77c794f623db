import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { branchAndBound, TOLERANCE } from "../../shared/allocation/programme/branch-and-bound.ts";
import { shortfallOf } from "../../shared/allocation/programme/liabilities.ts";
import { bestWithin, bestWithinBudget, boxOf, isWithin } from "../../shared/allocation/programme/limits.ts";
import { CLASSES, dot } from "../../shared/allocation/programme/programme.ts";
import { drawGrowth } from "../../shared/allocation/programme/returns.ts";
import { ScenarioRuin } from "../../shared/allocation/programme/scenario-ruin.ts";
import { solveProgramme } from "../../shared/allocation/programme/solve.ts";
import { normalCdf } from "../../shared/numerics/normal.ts";
import { programmeOf } from "./studies.ts";

const SEEDS = Array.from({ length: 20 }, (_, i) => i + 1);
const benchmark = await programmeOf("benchmark");
const mutual = await programmeOf("study");
const mixOf = ({ weights }) => CLASSES.map((name) => weights[name]);

/** The benchmark's constraints, written out. */
function expectFeasible({ bonds, equity, property, hedge_funds, cash }) {
  expect(bonds + equity + property + hedge_funds + cash).toBeCloseTo(1, 12);
  expect(Math.min(bonds, equity, property, hedge_funds, cash)).toBeGreaterThanOrEqual(0);
  const slack = [0.65 - equity - hedge_funds, 0.1 - hedge_funds, 0.1 - cash, 0.4 - property];
  expect(Math.min(...slack)).toBeGreaterThan(-1e-12);
  const mean = 1.049 * bonds + 1.121 * equity + 1.037 * property + 1.106 * hedge_funds + 1.033 * cash;
  const apart = Math.hypot(0.04 * bonds, 0.211 * equity, 0.069 * property, 0.055 * hedge_funds, 0.011 * cash, 0.05);
  const deviation = Math.sqrt(apart ** 2 + 2 * 0.6 * 0.211 * equity * 0.069 * property);
  expect(normalCdf((0.85 - mean) / deviation)).toBeLessThan(0.005);
  return mean;
}

describe("the benchmark", () => {
  test("the default ends within 1e-4 of 1.078358, feasible, on each of 20 seeds", () => {
    for (const seed of SEEDS) {
      const { best, return_bound } = solveProgramme(benchmark, seed).answer;
      expect(Math.abs(expectFeasible(best.weights) - 1.078358)).toBeLessThan(2e-6);
      expect(return_bound - best.mean_return).toBeLessThanOrEqual(TOLERANCE);
      for (const [k, share] of [0.5714, 0.3286, 0, 0.1, 0].entries()) expect(mixOf(best)[k]).toBeCloseTo(share, 3);
      expect(best.assets_needed).toBeCloseTo(1, 4);
    }
  });

  test("the published algorithm ends in [1.075, 1.07836], feasible, on each of 20 seeds", () => {
    for (const seed of SEEDS) {
      const { answer, population } = solveProgramme({ ...benchmark, algorithm: "genetic" }, seed);
      const fitness = expectFeasible(answer.best.weights);
      expect(fitness).toBeGreaterThanOrEqual(1.075);
      expect(fitness).toBeLessThanOrEqual(1.07836);
      const { survivors, generations } = answer.genetic;
      // The reference runs keep 58% to 61% of 10,000 draws, and a share has a standard error of 0.5%.
      expect(Math.abs(survivors / 10_000 - 0.595)).toBeLessThan(4 * 0.005);
      expect([generations[0].mean, generations[10].mean]).toEqual([
        expect.closeTo(0.057, 2.7),
        expect.closeTo(0.065, 2.7),
      ]);
      for (let i = 1; i <= 10; i++) expect(generations[i].maximum).toBeGreaterThanOrEqual(generations[i - 1].maximum);
      expectFeasible(population.at(-1));
    }
  });

  test("under the investment limits alone, the best is 35% bonds and 65% equity", () => {
    const { solvency_1_best } = solveProgramme(benchmark, 1).answer;
    expect(mixOf(solvency_1_best)).toEqual([0.35, 0.65, 0, 0, 0]);
    expect(solvency_1_best.mean_return).toBeCloseTo(0.0958, 12);
  });

  test("too few assets are proved infeasible, and the amount needed is the least that is not", () => {
    const { status, best, safest } = solveProgramme({ ...benchmark, assets: 0.9 }, 1).answer;
    expect([status, best]).toEqual(["infeasible", undefined]);
    const statusWith = (assets) => solveProgramme({ ...benchmark, assets }, 1).answer.status;
    expect([0.9999, 1.0001].map((times) => statusWith(times * safest.assets_needed))).toEqual(["infeasible", "solved"]);
    expect(solveProgramme({ ...benchmark, assets: 0.9, algorithm: "genetic" }, 1).answer.status).toBe("not-found");
  });

  test("a single feasible mix is found", () => {
    const returns = { ...benchmark.returns, cash: { mean: 0.25, standard_deviation: 0 } };
    const exact = {
      returns,
      liabilities: { mean: 1.25, standard_deviation: 0 },
      limits: { ...benchmark.limits, cash: [0, 1] },
    };
    expect(solveProgramme({ ...benchmark, ...exact }, 1).answer.best.weights.cash).toBeCloseTo(1, 12);
  });

  test("a lone survivor is not evolved", () => {
    const lone = { ...benchmark, assets: 2, algorithm: "genetic", genetic: { draws: 1, generations: 10 } };
    expect(solveProgramme(lone, 1).answer.genetic).toMatchObject({ survivors: 1, generations: { length: 1 } });
  });
});

describe("on scenarios", () => {
  test("ruin counts the pairs of a scenario and an outcome, and the limit is strict", () => {
    const growth = Float64Array.from([0.9, 1, 1.1, 1.2].flatMap((factor) => Array(5).fill(factor)));
    const ruin = new ScenarioRuin(100, growth, shortfallOf({ outcomes: [105, 80, 100, 95, 70] }));
    expect(ruin.probability([1, 0, 0, 0, 0])).toBe((3 + 1) / 20);
    const bonds = { least: [1, 0, 0, 0, 0], greatest: [1, 0, 0, 0, 0], joint: 1 };
    expect(branchAndBound(bonds, ruin, 0.2)).toMatchObject({ best: undefined, bound: -Infinity });
    expect(branchAndBound(bonds, ruin, 0.201).best).toEqual([1, 0, 0, 0, 0]);
  });

  test("with two classes and one outcome, the optimum is that of every breakpoint tried in turn", () => {
    const limits = { least: [0, 0, 0, 0, 0], greatest: [1, 1, 0, 0, 0], joint: 1 };
    for (const seed of SEEDS) {
      const growth = drawGrowth(benchmark.returns, seed, "test", 1000);
      const pairs = Array.from({ length: 1000 }, (_, s) => [growth[5 * s], growth[5 * s + 1]]);
      const ruins = (w) => pairs.filter(([bonds, equity]) => bonds + w * (equity - bonds) < 0.85 - 1e-12).length;
      const breaks = pairs.map(([bonds, equity]) => (0.85 - bonds) / (equity - bonds));
      const exact = Math.max(...breaks.filter((w) => w >= 0 && w <= 1 && ruins(w) < 5));
      const ruin = new ScenarioRuin(1, growth, shortfallOf({ outcomes: [0.85] }));
      const { best } = branchAndBound(limits, ruin, 0.005);
      expect(ruins(best[1])).toBeLessThan(5);
      expect(Math.abs(dot(ruin.meanGrowth, best) - dot(ruin.meanGrowth, [1 - exact, exact, 0, 0, 0]))).toBeLessThan(
        TOLERANCE,
      );
    }
  });

  test.each([
    ["a table", mutual.liabilities],
    ["three outcomes", { outcomes: [780e6, 860e6, 900e6] }],
    ["a normal law", { mean: 800e6, standard_deviation: 35e6 }],
  ])("with five classes and %s, no mix of a grid and no genetic search beats the optimum", (_, liabilities) => {
    const programme = {
      ...mutual,
      liabilities,
      scenarios: 400,
      fresh_scenarios: 100,
      genetic: { draws: 500, generations: 3 },
    };
    for (const seed of [1, 2]) {
      const { best, return_bound } = solveProgramme(programme, seed).answer;
      expect(best).toMatchObject({ within_limits: true, ruin_probability: expect.toSatisfy((p) => p < 0.005) });
      expect(return_bound - best.mean_return).toBeLessThanOrEqual(TOLERANCE);
      const growth = drawGrowth(mutual.returns, seed, "programme search", 400);
      const ruin = new ScenarioRuin(mutual.assets, growth, shortfallOf(liabilities));
      let rival = solveProgramme({ ...programme, algorithm: "genetic" }, seed).answer.best.mean_return;
      for (let equity = 0; equity <= 0.55; equity += 0.005)
        for (let property = 0; property <= 0.4; property += 0.02)
          for (const [funds, cash] of [
            [0.1, 0],
            [0.1, 0.05],
            [0.1, 0.1],
            [0.05, 0],
          ]) {
            const mix = [1 - equity - property - funds - cash, equity, property, funds, cash];
            const gain = dot(ruin.meanGrowth, mix) - 1;
            if (mix[0] >= 0 && gain > rival && ruin.probability(mix) < 0.005) rival = gain;
          }
      expect(rival).toBeLessThanOrEqual(return_bound);
      expect(rival).toBeGreaterThan(best.mean_return - 0.001);
    }
  });

  test("the fresh scenarios' ruin agrees with the closed form, within four standard errors", () => {
    const { best } = solveProgramme({ ...benchmark, liabilities: { outcomes: [0.9] }, scenarios: 2000 }, 1).answer;
    const pinned = { ...benchmark, liabilities: { mean: 0.9, standard_deviation: 0 }, current_mix: best.weights };
    const { current } = solveProgramme(pinned, 1).answer;
    for (const key of ["ruin_probability", "mean_return"])
      expect(Math.abs(best.fresh[key].value - current[key])).toBeLessThan(4 * best.fresh[key].standard_error);
    const { value, standard_error } = best.fresh.ruin_probability;
    expect(standard_error).toBeCloseTo(Math.sqrt((value * (1 - value)) / 99_999), 10);
  });
});

describe("the bounds behind the proof", () => {
  const real = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((n) => n / 1000);
  const five = (min, max) => fc.array(real(min, max), { minLength: 5, maxLength: 5 });

  test("a floor never rises above the chance of a shortfall", () => {
    const table = fc.record({ outcomes: fc.array(real(0, 1), { minLength: 1, maxLength: 200, size: "max" }) });
    const law = fc.record({ mean: real(0, 1), standard_deviation: real(0, 0.3) });
    const holds = (liabilities, low, width) => {
      const [shortfall, line] = [shortfallOf(liabilities), { level: 0, slope: 0 }];
      const exact = shortfall.floor(low, low + width, line);
      return Array.from({ length: 201 }, (_, i) => low + width * (i / 200)).every((v) => {
        const gap = shortfall.at(v) - line.level - line.slope * v;
        return exact ? gap === 0 : gap > -1e-9 * (1 + Math.abs(line.slope));
      });
    };
    fc.assert(fc.property(fc.oneof(table, law), real(-0.2, 1.2), real(0, 1), holds), { seed: 1, numRuns: 1000 });
  });

  test("no mix within the limits and the budget beats the linear programme", () => {
    const box = boxOf({ ...benchmark.limits, bonds: [0.2, 0.8], cash: [0.02, 0.1] });
    const holds = (score, cost, first, second, share) => {
      const [a, b] = [bestWithin(box, first), bestWithin(box, second)];
      const rival = a.map((w, k) => w + share * (b[k] - w));
      const budget = dot(cost, rival) + 1e-12;
      const best = bestWithinBudget(box, score, cost, budget);
      return isWithin(box, best) && dot(cost, best) < budget + 1e-12 && dot(score, best) > dot(score, rival) - 1e-9;
    };
    fc.assert(fc.property(five(0, 2), five(-1, 1), five(0, 1), five(0, 1), real(0, 1), holds), {
      seed: 1,
      numRuns: 2000,
    });
  });

  test("every member of a population respects least and greatest shares", () => {
    const limits = { ...benchmark.limits, bonds: [0.3, 0.5], cash: [0.05, 0.1], equity_and_hedge_funds: 0.3 };
    const genetic = { draws: 500, generations: 3 };
    const { population } = solveProgramme({ ...benchmark, limits, algorithm: "genetic", genetic }, 1);
    expect(population.length).toBeGreaterThan(100);
    expect(population.filter((weights) => !isWithin(boxOf(limits), mixOf({ weights })))).toEqual([]);
  });
});
