import { expect, test } from "vitest";
import { SobolNormals } from "../../shared/numerics/sobol.ts";
import { SplineSurface } from "../../shared/numerics/spline-surface.ts";

const flat = new SobolNormals(2).points({ seed: 1, purpose: "test", index: 0 }, 0, 200);
const points = Array.from({ length: 200 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);
const surfaceOf = (f, through = points) => new SplineSurface(through, through.map(f));

test("a plane is reproduced everywhere, even with a point given twice", () => {
  const plane = ([x, y]) => 3 + 2 * x - y;
  expect(surfaceOf(plane, [...points, points[0]]).at([9, -4])).toBeCloseTo(plane([9, -4]), 6);
});

test("a kink is followed on both of its sides", () => {
  const kinked = ([x, y]) => Math.max(x + y, 0);
  const surface = surfaceOf(kinked);
  for (const point of [
    [0.5, 0.3],
    [-0.5, -0.3],
    [1, -0.2],
    [-1, 0.2],
  ])
    expect(surface.at(point)).toBeCloseTo(kinked(point), 2);
});

test("many points at once get the values that each gets alone", () => {
  const surface = surfaceOf(([x, y]) => Math.sin(x) * y);
  const many = new SobolNormals(2).points({ seed: 2, purpose: "test", index: 0 }, 0, 777);
  const values = new Float64Array(777);
  surface.atEach(many, values);
  for (const [i, value] of values.entries()) expect(value).toBeCloseTo(surface.at(many.subarray(2 * i, 2 * i + 2)), 9);
});

test("surfaces of other sizes and dimensions, used in turn, do not disturb each other", () => {
  const sample = (dimensions, count, seed) =>
    new SobolNormals(dimensions).points({ seed, purpose: "test", index: 0 }, 0, count);
  const surfaces = [
    [1, 5],
    [3, 40],
    [2, 900],
  ].map(([dimensions, count]) => {
    const all = sample(dimensions, count, 3);
    const through = Array.from({ length: count }, (_, i) => [...all.subarray(i * dimensions, (i + 1) * dimensions)]);
    return { dimensions, surface: surfaceOf(([x]) => Math.cos(x), through) };
  });
  for (const { dimensions, surface } of [...surfaces, ...surfaces]) {
    const many = sample(dimensions, 9, 4);
    const values = new Float64Array(9);
    surface.atEach(many, values);
    for (const [i, value] of values.entries())
      expect(value).toBeCloseTo(surface.at(many.subarray(i * dimensions, (i + 1) * dimensions)), 9);
  }
});
