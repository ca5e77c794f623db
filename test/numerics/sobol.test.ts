import { expect, test } from "vitest";
import { inverseNormal, normalCdf } from "../../shared/numerics/normal.ts";
import { randomWords } from "../../shared/numerics/random.ts";
import { SobolNormals, SobolPaths } from "../../shared/numerics/sobol.ts";
import { sobolDirections } from "../../shared/numerics/sobol-directions.ts";
import { mean } from "../../shared/numerics/statistics.ts";

const stream = (index = 0, seed = 7) => ({ seed, purpose: "test", index });

test("the direction numbers give Joe and Kuo's point 100", () => {
  const gray = 100 ^ (100 >> 1);
  const coordinate = (dimension) => {
    const digits = sobolDirections(1000)[dimension - 1].reduce(
      (xor, v, bit) => ((gray >>> bit) & 1 ? xor ^ v : xor),
      0,
    );
    return Array.from({ length: 32 }, (_, bit) => ((digits >>> bit) & 1) / 2 ** (bit + 1)).reduce((a, b) => a + b);
  };
  expect([1, 2, 3, 10, 100, 1000].map(coordinate)).toEqual([
    0.4140625, 0.2578125, 0.7734375, 0.6953125, 0.8828125, 0.9140625,
  ]);
});

test("scrambling keeps one point in each of 1,024 strata of every dimension, and of the first two together", () => {
  const uniforms = new SobolNormals(37).points(stream(), 0, 1024).map(normalCdf);
  const cells = (cellOf) => new Set(Array.from({ length: 1024 }, (_, i) => cellOf(uniforms.subarray(37 * i)))).size;
  for (let d = 0; d < 37; d++) expect(cells((point) => Math.floor(1024 * point[d]))).toBe(1024);
  expect(cells(([u, v]) => 32 * Math.floor(32 * u) + Math.floor(32 * v))).toBe(1024);
});

test("each normal is the exact inverse of the middle of a 32-bit cell", () => {
  const normals = new SobolNormals(5).points(stream(), 0, 20_000);
  const middle = (z) => (Math.floor(normalCdf(-Math.abs(z)) * 2 ** 32) + 0.5) / 2 ** 32;
  expect(
    normals.reduce((worst, z) => Math.max(worst, Math.abs(Math.abs(z) + inverseNormal(middle(z)))), 0),
  ).toBeLessThan(1e-13);
});

test("a point depends on its address alone, not on where drawing began", () => {
  const sobol = new SobolNormals(6);
  expect(sobol.points(stream(), 77, 50)).toEqual(sobol.points(stream(), 0, 127).slice(77 * 6));
});

test("seeds, purposes and indices give different streams, seeds over 32 bits too", () => {
  const streams = [stream(), stream(1), stream(0, 8), stream(0, 7 + 2 ** 32), { ...stream(), purpose: "tesu" }];
  expect(new Set(streams.flatMap((each) => [...randomWords(each, 100)])).size).toBe(500);
});

test("one and the same point is standard normal over scramblings, with independent coordinates", () => {
  const sobol = new SobolNormals(2);
  const draws = Array.from({ length: 20_000 }, (_, index) => sobol.points(stream(index), 0, 1));
  const standardError = 1 / Math.sqrt(draws.length);
  expect(Math.abs(mean(draws.map(([x]) => x)))).toBeLessThan(4 * standardError);
  expect(Math.abs(mean(draws.map(([x]) => x * x)) - 1)).toBeLessThan(4 * Math.SQRT2 * standardError);
  expect(Math.abs(mean(draws.map(([x, y]) => x * y)))).toBeLessThan(4 * standardError);
});

test.each([1, 7, 8, 20])("building %d yearly steps is a rotation of each driver's normals", (years) => {
  const normals = new SobolNormals(3 * years).points(stream(), 5, 70);
  const steps = new SobolPaths(3, years, 70).paths(stream(), 5, 70);
  for (let path = 0; path < 70; path++) {
    for (let driver = 0; driver < 3; driver++) {
      const own = Array.from({ length: years }, (_, k) => normals[3 * (path * years + k) + driver]);
      expect(Math.hypot(...steps[driver].subarray(path * years, (path + 1) * years))).toBeCloseTo(
        Math.hypot(...own),
        12,
      );
    }
  }
});
