import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fromModes, generatorOf, inverseOf } from "../../shared/market/credit/chain.ts";
import { NoGenerator, ratingChain } from "../../shared/market/credit/generator.ts";
import { logModeFactor, modeExponent, premiumLaw, premiumMean } from "../../shared/market/credit/premium.ts";
import { defaultProbabilities, impliedDefault, spreadCurves } from "../../shared/market/credit/spreads.ts";
import { CHAIN, PREMIUM, RECOVERY, REPAIR } from "./published.ts";

const matrixOf = (factor) => fromModes(CHAIN.vectors, inverseOf(CHAIN.vectors), CHAIN.eigenvalues.map(factor));
const phi = (d, years) => Math.exp(logModeFactor(PREMIUM, d, years));
const rounded = (values, scale, decimals) => values.map((value) => Number((scale * value).toFixed(decimals)) + 0);
const product = (a, b) => a.map((row) => b[0].map((_, j) => row.reduce((sum, x, k) => sum + x * b[k][j], 0)));

describe("the case study's reference values", () => {
  test("four intensities are zeroed, which moves no probability by 0.0001", () => {
    expect(REPAIR.zeroed.map(({ from, to, intensity }) => [from, to, ...rounded([intensity], 1e5, 1)])).toEqual([
      [0, 2, -5.4],
      [0, 7, -5.1],
      [4, 0, -2.7],
      [6, 0, -1.1],
    ]);
    expect(REPAIR.gap).toBeCloseTo(9.8e-5, 6);
  });

  test("the generator has the published eigenvalues and default intensities", () => {
    const intensities = generatorOf(CHAIN).map((row) => row[7]);
    expect(rounded(CHAIN.eigenvalues, 1, 6)).toEqual([
      -0.372696, -0.263069, -0.189197, -0.143171, -0.110017, -0.06851, -0.005486,
    ]);
    expect(rounded(intensities, 100, 4)).toEqual([0, 0.1298, 0.1848, 0.3879, 1.6286, 4.2766, 14.6249]);
  });

  test("the fastest mode has its A, B and φ at five years, and the premium its moments", () => {
    const { level, slope } = modeExponent(PREMIUM, CHAIN.eigenvalues[0], 5);
    expect(rounded([level, slope], 1, 6)).toEqual([-2.596001, 0.893581]);
    expect(phi(CHAIN.eigenvalues[0], 5)).toBeCloseTo(0.00492085, 8);
    const { scale, freedom, kept } = premiumLaw(PREMIUM, 5);
    expect(premiumMean(PREMIUM, 5)).toBeCloseTo(3.86387, 5);
    expect(2 * scale * (scale * freedom + 2 * kept * PREMIUM.pi0)).toBeCloseTo(2.79696, 5);
  });

  test("the expected and forward matrices have their published entries", () => {
    expect(rounded(matrixOf((d) => phi(d, 1))[3], 100, 4)).toEqual([
      4.2703, 4.5352, 13.0414, 68.7853, 4.764, 1.7572, 1.1807, 1.666,
    ]);
    const defaults = matrixOf((d) => phi(d, 11) / phi(d, 10)).map((row) => row[7]);
    expect(rounded(defaults, 100, 4)).toEqual([0.2428, 0.9329, 1.3207, 2.4996, 7.1549, 14.3888, 28.4699]);
  });

  test.each([
    [1, [3.25, 32.22, 46.76, 104.16, 358.88, 867.02, 2146.63]],
    [5, [24.34, 65.72, 91.09, 152.37, 378.71, 652.04, 994.11]],
    [10, [53.3, 91.93, 113.49, 155.13, 299.72, 442.56, 590.17]],
    [15, [73.47, 104.04, 119.99, 148.57, 245.6, 336.04, 424.8]],
    [30, [97.01, 111.59, 118.78, 131.11, 172.08, 208.52, 242.78]],
    [50, [98.72, 105.46, 108.74, 114.34, 132.53, 148.21, 162.48]],
  ])("the spreads at %i years are the published ones", (years, spreads) => {
    expect(rounded(spreadCurves(CHAIN, RECOVERY)(PREMIUM, years), 1e4, 2)).toEqual(spreads);
  });

  test.each([
    ["alpha", [0.35, 0.76, 0.44, 1.54, 5.97, 0.35]],
    ["mu", [2.24, 9.49, 1.62, 8.72, 20.63, 4.16]],
    ["sigma", [0.37, -0.37, 0.09, -0.55, -3.86, -0.18]],
    ["pi0", [2.71, 1.31, 10.91, 4.53, 133.7, 0.58]],
    ["recovery", [-1.49, -6.77, -6.36, -10.15, -144.47, -21.03]],
  ])("raising %s by a tenth moves spreads as published", (name, moves) => {
    const base = { ...PREMIUM, recovery: RECOVERY };
    const spread = (model, rating, years) => spreadCurves(CHAIN, model.recovery)(model, years)[rating];
    const raised = { ...base, [name]: 1.1 * base[name] };
    const ratings = [0, 0, 3, 3, 6, 6];
    const found = [5, 30, 1, 10, 1, 30].map((T, k) => spread(raised, ratings[k], T) - spread(base, ratings[k], T));
    // The table was rounded twice, to three decimals and then two.
    for (const [k, move] of moves.entries()) expect(Math.abs(1e4 * found[k] - move)).toBeLessThan(0.0055);
  });
});

const real = (min, max) => fc.double({ min, max, noNaN: true });
const premiums = fc.record({ alpha: real(0, 3), mu: real(0, 10), sigma: real(0, 3), pi0: real(0, 10) });

test("φ solves its Riccati equations, down to no volatility and no mean reversion", () => {
  const property = (premium, d) => {
    const { alpha, mu, sigma } = premium;
    const rise = (b) => -d - alpha * b - (sigma * sigma * b * b) / 2;
    let [level, slope] = [0, 0];
    for (let step = 0, h = 0.005; step < 1000; step++) {
      const second = slope + (h / 2) * rise(slope);
      const third = slope + (h / 2) * rise(second);
      const fourth = slope + h * rise(third);
      level -= (alpha * mu * h * (slope + 2 * second + 2 * third + fourth)) / 6;
      slope += (h * (rise(slope) + 2 * rise(second) + 2 * rise(third) + rise(fourth))) / 6;
    }
    const found = modeExponent(premium, d, 5);
    expect(found.level).toBeCloseTo(level, 7);
    expect(found.slope).toBeCloseTo(slope, 7);
  };
  fc.assert(fc.property(premiums, real(-1, 0), property), { seed: 1, numRuns: 200 });
});

test("default probabilities rise with the term, stay under 1, and follow back from their spreads", () => {
  const property = (premium, years) => {
    const [early, late] = [years, years + 1].map((term) => defaultProbabilities(CHAIN)(premium, term));
    const spreads = spreadCurves(CHAIN, RECOVERY)(premium, years);
    for (const [i, q] of early.entries()) {
      expect(q >= -1e-13 && q <= late[i] + 1e-13 && late[i] <= 1 + 1e-13).toBe(true);
      expect(impliedDefault(spreads[i], RECOVERY, years)).toBeCloseTo(q, 12);
    }
  };
  fc.assert(fc.property(premiums, real(0.1, 1000), property), { seed: 1 });
});

test("the generator behind a matrix is found again", () => {
  // A chain that moves one step at a time has real eigenvalues.
  const property = (moves) => {
    const size = moves.length;
    const generator = [...moves, undefined].map((move, i) => {
      const row = Array(size + 1).fill(0);
      if (!move) return row;
      if (i > 0) row[i - 1] = move.up;
      row[i + 1] += move.down;
      row[size] += move.fail;
      return row.with(i, -row.reduce((a, b) => a + b));
    });
    let term = generator.map((row, i) => row.map((_, j) => Number(i === j)));
    let transitions = term;
    for (let n = 1; n < 30; n++) {
      term = product(term, generator).map((row) => row.map((x) => x / n));
      transitions = transitions.map((row, i) => row.map((x, j) => x + term[i][j]));
    }
    const { chain, repair } = ratingChain(Object.keys(moves), transitions.slice(0, size));
    expect(repair.gap).toBeLessThan(1e-10);
    for (const [i, row] of generatorOf(chain).entries())
      for (const [j, intensity] of row.entries()) expect(intensity).toBeCloseTo(generator[i][j], 10);
  };
  const move = fc.record({ up: real(0.02, 0.2), down: real(0.02, 0.2), fail: real(0, 0.3) });
  fc.assert(fc.property(fc.array(move, { minLength: 1, maxLength: 8 }), property), { seed: 1, numRuns: 60 });
});

test("a matrix in which nothing moves has no spread", () => {
  const { chain } = ratingChain(
    ["A", "B"],
    [
      [1, 0, 0],
      [0, 1, 0],
    ],
  );
  expect(spreadCurves(chain, 0.4)(PREMIUM, 10).map(Math.abs)).toEqual([0, 0]);
});

test.each([
  [
    "no real logarithm",
    [
      [0.3, 0.69, 0.01],
      [0.69, 0.3, 0.01],
    ],
  ],
  [
    "complex eigenvalues",
    [
      [0.8, 0.19, 0, 0.01],
      [0, 0.8, 0.19, 0.01],
      [0.19, 0, 0.8, 0.01],
    ],
  ],
  [
    "cannot be diagonalised",
    [
      [0.9, 0.1, 0],
      [0, 0.9, 0.1],
    ],
  ],
  [
    "negative intensities",
    [
      [0.6, 0.4, 0],
      [0, 0.5, 0.5],
    ],
  ],
])("a matrix is refused with the words: %s", (words, transitions) => {
  const attempt = () => ratingChain(["A", "B", "C"].slice(0, transitions.length), transitions);
  expect(attempt).toThrow(NoGenerator);
  expect(attempt).toThrow(words);
});
