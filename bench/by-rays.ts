// An SCR by integration along rays from the median scenario, for one to three drivers. It shares the projection with
// `adaptive`, and nothing else: no proxy, no outer sample, no importance sampling and no stopping rule.

import type { Batch } from "../shared/capital/method.ts";
import { openingBatch } from "../shared/capital/opening.ts";
import { RUIN_LEVEL } from "../shared/capital/scr.ts";
import { inverseNormal, normalCdf, normalDensity } from "../shared/numerics/normal.ts";
import { uniforms } from "../shared/numerics/random.ts";
import { bisect, estimateMean, mean, sum } from "../shared/numerics/statistics.ts";

/** By the number of drivers. */
const RAYS = [0, 2, 64, 192];
/** Each ray is valued at these distances from the origin, all on the same few paths. */
const [FIRST_NODE, SPACING, NODES, NODE_PATHS] = [1.8, 0.5, 7, 128];
/** The curve through the nodes is followed in such steps, and continued in a straight line to either side. */
const [STEP, REACH] = [0.05, 6];
const RADII = Array.from({ length: Math.round(REACH / STEP) + 1 }, (_, i) => i * STEP);

/** P(|Z| > radius), for so many independent normals. */
function beyond(drivers: number, radius: number): number {
  if (drivers === 2) return Math.exp(-(radius ** 2) / 2);
  return 2 * normalCdf(-radius) + (drivers === 3 ? 2 * radius * normalDensity(radius) : 0);
}

/** Evenly spread unit vectors, turned at random: a regular polygon, or Fibonacci's lattice on the sphere. */
function directions(drivers: number, seed: number): number[][] {
  const count = RAYS[drivers];
  const [shift, turn, ...others] = uniforms({ seed, purpose: "rays", index: 0 }, 5);
  const onCircle = (turns: number) => [Math.cos(2 * Math.PI * turns), Math.sin(2 * Math.PI * turns)];
  if (drivers === 1) return [[-1], [1]];
  if (drivers === 2) return Array.from({ length: count }, (_, i) => onCircle((i + shift) / count));
  const mirror = others.map(inverseNormal);
  return Array.from({ length: count }, (_, i) => {
    const height = (2 * (i + shift)) / count - 1;
    const point = [...onCircle(turn + (i * (Math.sqrt(5) - 1)) / 2).map((x) => x * Math.sqrt(1 - height ** 2)), height];
    const along = (2 * sum(point.map((x, k) => x * mirror[k]))) / Math.hypot(...mirror) ** 2;
    return point.map((x, k) => x - along * mirror[k]);
  });
}

/** Own funds at a radius: the cubic through the four nearest nodes. */
function between(nodes: readonly number[], radius: number): number {
  const place = (radius - FIRST_NODE) / SPACING;
  if (place < 0) return nodes[0] + place * (nodes[1] - nodes[0]);
  if (place > NODES - 1) return nodes[NODES - 1] + (place - NODES + 1) * (nodes[NODES - 1] - nodes[NODES - 2]);
  const first = Math.min(Math.max(Math.floor(place) - 1, 0), NODES - 4);
  const [t, [a, b, c, d]] = [place - first, nodes.slice(first)];
  return ((t - 1) * (t - 2) * (t * d - (t - 3) * a)) / 6 + (t * (t - 3) * ((t - 2) * b - (t - 1) * c)) / 2;
}

/** Where a ray's own funds cross a level. `sign` is 1 if they fall through it, and −1 if they rise. */
function crossings(curve: readonly number[], level: number): { radius: number; sign: number }[] {
  const found = curve[0] < level ? [{ radius: 0, sign: 1 }] : [];
  for (let i = 1; i < curve.length; i++) {
    const [before, after] = [curve[i - 1] - level, curve[i] - level];
    if (before < 0 !== after < 0)
      found.push({ radius: RADII[i - 1] + (STEP * before) / (before - after), sign: after < 0 ? 1 : -1 });
  }
  return found;
}

type OwnFunds = (seed: number, batch: Batch) => readonly number[];

/** One estimate. Two thirds of `paths` value each ray again where it crosses the quantile, and the rest value today. */
function replicate(ownFunds: OwnFunds, drivers: number, paths: number, seed: number): number {
  const rays = directions(drivers, seed);
  const valued = (scenarios: number[][], purpose: string, sharedPaths: boolean, each: number) =>
    ownFunds(seed, { starts: { kind: "given", scenarios }, purpose, sharedPaths, paths: each });
  const at = (ray: number, radius: number) => rays[ray].map((x) => x * radius);
  const places = rays.flatMap((_, ray) => Array.from({ length: NODES }, (_, k) => at(ray, FIRST_NODE + k * SPACING)));
  const rough = valued(places, "nodes", true, NODE_PATHS);
  const nodes = rays.map((_, ray) => rough.slice(ray * NODES, (ray + 1) * NODES));
  const curves = nodes.map((values) => RADII.map((radius) => between(values, radius)));

  const chanceUnder = (ray: number, level: number) =>
    sum(crossings(curves[ray], level).map(({ radius, sign }) => sign * beyond(drivers, radius))) / rays.length;
  const [least, most] = [Math.min(...rough), Math.max(...rough)];
  const quantileWith = (shifts: readonly number[]) =>
    bisect((q) => sum(shifts.map((shift, ray) => chanceUnder(ray, q - shift))) - RUIN_LEVEL, 2 * least - most, most);
  const roughQuantile = quantileWith(rays.map(() => 0));

  // A ray gets paths in proportion to its share of the tail, in two independent halves. Its curve moves by its miss.
  const misses = rays.map((_, ray) => {
    const radius = crossings(curves[ray], roughQuantile)[0]?.radius ?? REACH;
    const share = chanceUnder(ray, roughQuantile) / RUIN_LEVEL;
    const half = 2 ** Math.round(Math.log2(Math.max((share * paths) / 3, NODE_PATHS)));
    const halves = valued([at(ray, radius), at(ray, radius)], `ray ${ray}`, false, half);
    return halves.map((value) => value - between(nodes[ray], radius));
  });
  // Noise lowers a quantile in proportion to its variance, which is twice as large in a half: extrapolate to none.
  const ofHalves = mean([0, 1].map((half) => quantileWith(misses.map((miss) => miss[half]))));
  const quantile = 2 * quantileWith(misses.map(mean)) - ofHalves;
  return ownFunds(seed, openingBatch(1, 2 ** Math.round(Math.log2(paths / 3))))[0] - quantile;
}

/** The mean of independent estimates, one for each seed, on about `paths` paths each besides those of the nodes. */
export function byRays(
  ownFunds: OwnFunds,
  drivers: number,
  paths: number,
  seeds: readonly number[],
): { value: number; standard_error: number } {
  if (!RAYS[drivers]) throw new RangeError(`Rays serve for one to three drivers, not ${drivers}.`);
  const { value, variance } = estimateMean(seeds.map((seed) => replicate(ownFunds, drivers, paths, seed)));
  return { value, standard_error: Math.sqrt(variance) };
}
