import { describe, expect, test } from "vitest";
import { fromModes, survivalWeights } from "../../shared/market/credit/chain.ts";
import { logModeFactor, premiumLaw, premiumMean } from "../../shared/market/credit/premium.ts";
import { chiSquareOfScore } from "../../shared/numerics/chi-square.ts";
import { normalCdf, normalDensity } from "../../shared/numerics/normal.ts";
import { SobolPaths } from "../../shared/numerics/sobol.ts";
import { estimateMean, variance } from "../../shared/numerics/statistics.ts";
import { Jlt } from "../../shared/scenarios/credit/model.ts";
import * as scalarLoops from "../../shared/scenarios/loops.ts";
import { scenarioTable } from "../../shared/scenarios/table.ts";
import { newWorkspace } from "../../shared/scenarios/workspace.ts";
import { JLT, RECOVERY } from "./published.ts";

const [HORIZON, TERMS, MODES, PATHS, REPLICATES] = [10, 5, 7, 2048, 24];
const FELLER_FAILS = { ...JLT, sigma: 1.6 };
const STICKS_AT_ZERO = { ...JLT, alpha: 0.1, mu: 2, sigma: 2.5 };
const MODELS = [
  ["the published premium", JLT],
  ["Feller's condition failing", FELLER_FAILS],
  ["a premium that sticks at 0", STICKS_AT_ZERO],
  ["a premium that starts at 0", { ...JLT, pi0: 0 }],
  ["no mean reversion", { ...JLT, alpha: 0 }],
  ["next to no volatility", { ...JLT, sigma: 1e-5 }],
];

/** Returns what draws a replicate, and gives a reader of its table. */
function simulator(parameters, { outer, realWorld, workspace = newWorkspace() } = {}) {
  const model = new Jlt(parameters, realWorld);
  const credit = { modes: MODES, longestTerm: () => TERMS, draws: parameters.defaults === "total" };
  const shape = { horizon: HORIZON, capacity: PATHS, longestTerm: () => 1, referenceTerms: [], credit };
  const table = scenarioTable(workspace, shape);
  const writer = model.writerFor(table);
  const startYear = outer ? 1 : 0;
  const years = HORIZON - startYear;
  const sobol = new SobolPaths(model.shocks + model.fineShocks, years, PATHS);
  return (index) => {
    const series = sobol.paths({ seed: 1, purpose: "test", index }, 0, PATHS);
    writer.drawPaths({ paths: PATHS, startYear, years, series });
    writer.startFrom(outer);
    return (name, path, year, column) => {
      const sheet = table[name];
      const cell = sheet.rowStart[year] + column;
      return sheet.common[cell] * sheet.paths[sheet.pathStart(path) + cell * sheet.step];
    };
  };
}

const overPaths = (of) => Array.from({ length: PATHS }, (_, path) => of(path));
const average = (values) => values.reduce((a, b) => a + b) / values.length;

/** The mean of f(Z), by the trapezoid rule. */
function meanOver(f) {
  let total = 0;
  for (let z = -8; z <= 8; z += 1 / 512) total += (f(z) * normalDensity(z)) / 512;
  return total;
}

describe("the chi-square of a score", () => {
  test("is the exponential law with 2 degrees, and a squared normal with 1", () => {
    const [two, one] = [chiSquareOfScore(2), chiSquareOfScore(1, 9)];
    for (let z = -5; z <= 5; z += 0.37) {
      expect(two(z) / (-2 * Math.log(normalCdf(-z)))).toBeCloseTo(1, 4);
      expect(normalCdf(Math.sqrt(one(z)) - 3) - normalCdf(-Math.sqrt(one(z)) - 3)).toBeCloseTo(normalCdf(z), 7);
    }
  });

  test.each([
    [0, 0],
    [0.001, 0],
    [0.13, 0],
    [0.13, 4],
    [0, 3],
    [8.8, 0],
    [9.8, 30],
    [590, 0],
    [20, 570],
    [20, 590],
    [1e9, 0],
  ])("has the Laplace transform of %f degrees and noncentrality %f", (freedom, noncentrality) => {
    const quantile = chiSquareOfScore(freedom, noncentrality);
    const [mean, u] = [freedom + noncentrality, 0.5 / Math.sqrt(1 + freedom + 2 * noncentrality)];
    // With no degree of freedom the law has an atom at 0, whose kink the table rounds off.
    const digits = freedom === 0 ? 5 : 6;
    const exact = u * mean - (freedom / 2) * Math.log1p(2 * u) - (noncentrality * u) / (1 + 2 * u);
    expect(Math.log(meanOver((z) => Math.exp(u * (mean - quantile(z)))))).toBeCloseTo(exact, digits);
  });
});

describe.each([
  ["today", undefined],
  ["an outer scenario", [2.5]],
])("from %s", (_, outer) => {
  test.each(MODELS)("each mode's value is a martingale within 4.5 standard errors, with %s", (_, parameters) => {
    const draw = simulator(parameters, { outer });
    const start = outer ? 1 : 0;
    const pi0 = outer ? new Jlt(parameters).describe(outer).credit_premium : parameters.pi0;
    const cases = [0, 3, 6].flatMap((mode) => [
      [mode, 2, 1],
      [mode, 3, TERMS],
      [mode, HORIZON, TERMS],
    ]);
    const replicates = Array.from({ length: REPLICATES }, (_, index) => {
      const read = draw(index);
      const value = (path, [mode, year, term]) => {
        let product = read("creditFactors", path, year, (term - 1) * MODES + mode);
        for (let t = start + 1; t <= year; t++) product *= read("migration", path, t, mode);
        return product;
      };
      return cases.map((which) => average(overPaths((path) => value(path, which))));
    });
    for (const [k, [mode, year, term]] of cases.entries()) {
      const exact = Math.exp(logModeFactor({ ...parameters, pi0 }, JLT.eigenvalues[mode], year + term - start));
      const found = estimateMean(replicates.map((means) => means[k] / exact));
      expect(Math.abs(found.value - 1), `${cases[k]}`).toBeLessThan(4.5 * Math.sqrt(found.variance));
    }
  });
});

test("the expected matrix is biased by the published 0.05% to 0.27% on a weak rating's zero-coupon", () => {
  const draw = simulator({ ...JLT, migration: "expected" });
  const weights = survivalWeights(JLT.vectors)[5];
  const price = (factor) => RECOVERY + (1 - RECOVERY) * weights.reduce((sum, w, j) => sum + w * factor(j), 0);
  const read = draw(0);
  const held = (path, j) => [1, 2, 3, 4, 5].reduce((product, t) => product * read("migration", path, t, j), 1);
  const bias =
    average(overPaths((path) => price((j) => held(path, j)))) / price((j) => new Jlt(JLT).modeFactor(j, 5)) - 1;
  expect(bias).toBeLessThan(-0.0005);
  expect(bias).toBeGreaterThan(-0.0027);
});

test.each([
  ["pathwise", 0.0082],
  ["expected", 0.007],
])("with the %s matrix, the rolling AA index has its published deviation in year 1", (migration, published) => {
  const read = simulator({ ...JLT, migration })(0);
  const weights = survivalWeights(JLT.vectors)[1];
  const price = (factor) => RECOVERY + (1 - RECOVERY) * weights.reduce((sum, w, j) => sum + w * factor(j), 0);
  const bought = price((j) => read("creditFactors", 0, 0, 4 * MODES + j));
  const sold = (path) => price((j) => read("migration", path, 1, j) * read("creditFactors", path, 1, 3 * MODES + j));
  expect(Math.abs(Math.sqrt(variance(overPaths(sold))) / bought - published)).toBeLessThan(0.0001);
});

test.each(MODELS)("every year's matrix holds probabilities, with %s", (_, parameters) => {
  const read = simulator(parameters)(0);
  const { vectors, inverse } = new Jlt(parameters);
  const entries = Array.from({ length: 300 }, (_, path) =>
    fromModes(
      vectors,
      inverse,
      vectors.map((_, j) => read("migration", path, 1 + (path % HORIZON), j)),
    ),
  );
  expect(entries.flat(2).filter((probability) => !(probability > -1e-12))).toEqual([]);
});

test("WebAssembly and plain TypeScript write the same table", () => {
  const workspace = { kernel: scalarLoops, view: (array) => array };
  const [fast, plain] = [undefined, workspace].map((workspace) =>
    simulator(STICKS_AT_ZERO, { outer: [1], workspace })(0),
  );
  for (const name of ["migration", "creditFactors"])
    for (let path = 0; path < 50; path++)
      expect(fast(name, path, HORIZON, 2)).toBeCloseTo(plain(name, path, HORIZON, 2), 11);
});

test("deterministic defaults take the forward ratios, as does a premium with next to no volatility", () => {
  const forward = simulator({ ...JLT, sigma: 0, defaults: "deterministic" })(0);
  const calm = simulator({ ...JLT, sigma: 1e-10 })(0);
  for (let year = 1; year <= HORIZON; year++) {
    expect(calm("migration", 5, year, 0)).toBeCloseTo(forward("migration", 5, year, 0), 8);
    expect(calm("creditFactors", 5, year, 30)).toBeCloseTo(forward("creditFactors", 5, year, 30), 8);
  }
});

test("total default draws a standard normal that is independent of the premium", () => {
  const read = simulator({ ...JLT, defaults: "total" })(0);
  const draws = overPaths((path) => read("creditDraws", path, 3, 0));
  const factors = overPaths((path) => read("migration", path, 3, 0));
  const correlation = average(draws.map((draw, path) => draw * factors[path])) / Math.sqrt(variance(factors));
  expect(Math.abs(variance(draws) - 1)).toBeLessThan(4 * Math.sqrt(2 / PATHS));
  expect(Math.abs(correlation)).toBeLessThan(4 / Math.sqrt(PATHS));
});

describe.each([JLT, FELLER_FAILS, STICKS_AT_ZERO])("the real-world year, with σ = $sigma", (parameters) => {
  test("has the premium's own mean and variance, and migrates at the historical speed", () => {
    const model = new Jlt(parameters);
    const { scale, kept } = premiumLaw(parameters, 1);
    const mean = premiumMean(parameters, 1);
    const square = meanOver((z) => (model.describe([z]).credit_premium - mean) ** 2);
    expect(meanOver((z) => model.describe([z]).credit_premium)).toBeCloseTo(mean, 5);
    expect(square / (2 * scale * (mean + kept * parameters.pi0))).toBeCloseTo(1, 5);
    expect(meanOver((z) => model.describe([z]).migration_speed)).toBeCloseTo(1, 5);
  });

  test("takes the stated speed and drift, and puts them in the table", () => {
    const realWorld = { migration_speed: 1.5, drift: -0.4 };
    const model = new Jlt(parameters, realWorld);
    expect(meanOver((z) => model.describe([z]).credit_premium)).toBeCloseTo(premiumMean(parameters, 1) - 0.4, 5);
    expect(meanOver((z) => model.describe([z]).migration_speed)).toBeCloseTo(1.5, 5);
    const { credit_premium: pi0, migration_speed: clock } = model.describe([1]);
    const read = simulator(parameters, { outer: [1], realWorld })(0);
    const [d] = JLT.eigenvalues;
    expect(read("migration", 3, 1, 0)).toBeCloseTo(Math.exp(d * clock), 12);
    expect(read("creditFactors", 3, 1, MODES)).toBeCloseTo(Math.exp(logModeFactor({ ...parameters, pi0 }, d, 2)), 12);
  });
});
