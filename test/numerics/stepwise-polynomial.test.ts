import fc from "fast-check";
import { expect, test } from "vitest";
import { inverseNormal } from "../../shared/numerics/normal.ts";
import { uniforms } from "../../shared/numerics/random.ts";
import { polynomialAt, stepwisePolynomial } from "../../shared/numerics/stepwise-polynomial.ts";

const COUNT = 1000;
const draws = (purpose) => Float64Array.from(uniforms({ seed: 1, purpose, index: 0 }, COUNT));
const [x, y] = ["x", "y"].map((purpose) => draws(purpose).map((u) => 2 * u - 1));

test("any quadratic without noise is found exactly", () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 6, maxLength: 6 }), ([a, b, c, d, e, f]) => {
      const truth = (u, v) => a + b * u + c * v + d * u * u + e * u * v + f * v * v;
      const terms = stepwisePolynomial(
        [x, y],
        x.map((u, i) => truth(u, y[i])),
      );
      expect(polynomialAt(terms, [0.3, -0.8])).toBeCloseTo(truth(0.3, -0.8), 6);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test("under noise the true terms come first, and Akaike's criterion admits few others", () => {
  const noise = draws("noise").map((u) => 0.1 * inverseNormal(u));
  const terms = stepwisePolynomial(
    [x, y],
    x.map((u, i) => 5 + 3 * u + 2 * u * y[i] ** 2 + noise[i]),
  );
  expect(terms.slice(0, 3).map(({ powers }) => powers)).toEqual([
    [0, 0],
    [1, 0],
    [1, 2],
  ]);
  expect(terms.length).toBeLessThan(12);
  // A fitted value has a standard error of about σ·√(terms/count).
  expect(Math.abs(polynomialAt(terms, [0.5, 0.5]) - 6.75)).toBeLessThan(4 * 0.1 * Math.sqrt(terms.length / COUNT));
});
