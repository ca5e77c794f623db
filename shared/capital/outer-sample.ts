import { sobolPoints } from "../numerics/sobol.ts";
import type { OuterScenario } from "../scenarios/economic-model.ts";

/** Equally likely real-world years: the same for a seed whichever method or task asks for them. */
export function outerSample(seed: number, drivers: number, first: number, count: number): OuterScenario[] {
  const points = sobolPoints(drivers, { seed, purpose: "outer", index: 0 }, first, count);
  return Array.from({ length: count }, (_, i) => Array.from(points.subarray(i * drivers, (i + 1) * drivers)));
}

/** E[|z|²] over the worst 0.5% of outer scenarios, if own funds were linear in them. */
export const tailRadiusSquared = (drivers: number): number => 7.4 + drivers;

/** The radius of a ball that holds nearly all the tail. */
export const spreadRadius = (drivers: number): number => Math.sqrt(tailRadiusSquared(drivers)) + 1;

/** Some of `total` scenarios spread over that ball, from its centre out, in every direction: a loss may come from any. */
export function spreadScenarios(
  seed: number,
  drivers: number,
  total: number,
  first = 0,
  count = total,
): OuterScenario[] {
  const directions = sobolPoints(drivers, { seed, purpose: "pilot", index: 0 }, first, count);
  return Array.from({ length: count }, (_, i) => {
    const direction = directions.subarray(i * drivers, (i + 1) * drivers);
    const scale = (spreadRadius(drivers) * Math.sqrt((first + i + 0.5) / total)) / Math.hypot(...direction);
    return Array.from(direction, (z) => scale * z);
  });
}
