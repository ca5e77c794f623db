import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { inverseNormal, normalCdf, normalDensity } from "../../shared/numerics/normal.ts";
import { binomialQuantile, combine, pairwiseSum, studentBound } from "../../shared/numerics/statistics.ts";
import { weightedQuantile } from "../../shared/numerics/weighted-quantile.ts";

/** Φ(−x) for x > 0: by Taylor's series near the centre, and by Laplace's continued fraction beyond. */
function lowerTail(x) {
  if (x < 1.5) {
    let series = 0;
    for (let n = 1, term = x; n < 120; n += 2, term *= (x * x) / n) series += term;
    return 0.5 - normalDensity(x) * series;
  }
  let fraction = x;
  for (let n = 2000; n > 0; n--) fraction = x + n / fraction;
  return normalDensity(x) / fraction;
}

describe("the normal distribution", () => {
  const points = Array.from({ length: 300 }, (_, i) => 0.01 + i / 20);

  test("its cdf agrees with a series and a continued fraction to 13 digits, far into the tail", () => {
    for (const x of points) {
      expect(normalCdf(-x) / lowerTail(x)).toBeCloseTo(1, 13);
      expect(normalCdf(x) + lowerTail(x)).toBeCloseTo(1, 14);
    }
  });

  test("its inverse undoes that series", () => {
    for (const x of points) expect(inverseNormal(lowerTail(x))).toBeCloseTo(-x, 13);
    expect(inverseNormal(0.995)).toBeCloseTo(2.5758293035489, 12);
  });
});

test.each([
  [0.95, 1, 12.706],
  [0.95, 2, 4.303],
  [0.95, 15, 2.131],
  [0.95, 120, 1.98],
  [0.999, 30, 3.646],
  [0.95, 1e6, 1.96],
])("Student's bound at %f with %d degrees of freedom is the tables' %f", (confidence, freedom, bound) => {
  expect(studentBound(confidence, freedom)).toBeCloseTo(bound, 3);
});

test("equal errors pool their degrees of freedom, and a dominant one keeps its own", () => {
  const error = { variance: 2, freedom: 10 };
  expect(combine([error, error])).toEqual({ variance: 4, freedom: 20 });
  expect(combine([error, { variance: 0, freedom: 99 }])).toEqual(error);
});

test("the median of 100 lies between the 40th and the 61st, as the sign test's table has it", () => {
  expect([binomialQuantile(0.025, 100, 0.5), binomialQuantile(0.975, 100, 0.5) + 1]).toEqual([40, 61]);
});

test("a pairwise sum is the same to the bit when aligned runs are summed first", () => {
  const values = fc.array(
    fc.integer().map((n) => n / 7),
    { minLength: 1, maxLength: 200, size: "max" },
  );
  const property = fc.property(values, fc.constantFrom(1, 2, 4, 16, 64), (all, run) => {
    const parts = Array.from({ length: Math.ceil(all.length / run) }, (_, i) =>
      pairwiseSum(all.slice(i * run, (i + 1) * run)),
    );
    expect(pairwiseSum(parts)).toBe(pairwiseSum(all));
    expect(pairwiseSum(all)).toBeCloseTo(
      all.reduce((a, b) => a + b),
      3,
    );
  });
  fc.assert(property, { seed: 1 });
});

test("a weighted quantile is the one that sorting finds, ties included", () => {
  const pairs = fc.array(fc.tuple(fc.integer({ min: -20, max: 20 }), fc.integer({ min: 1, max: 9 })), {
    minLength: 1,
    maxLength: 60,
    size: "max",
  });
  const property = fc.property(
    pairs,
    fc.integer({ min: 1, max: 63 }),
    fc.option(fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -9, max: 9 })), { nil: undefined }),
    (items, sixtyFourths, guess) => {
      const repeated = items.flatMap(([value, weight]) => Array(weight).fill(value)).sort((a, b) => a - b);
      const column = (k) => Float64Array.from(items, (item) => item[k]);
      expect(weightedQuantile(column(0), column(1), sixtyFourths / 64, guess)).toBe(
        repeated[Math.ceil((sixtyFourths / 64) * repeated.length) - 1],
      );
    },
  );
  fc.assert(property, { seed: 1 });
});
