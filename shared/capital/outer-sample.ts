import { SobolNormals } from "../numerics/sobol.ts";
import type { OuterScenario } from "../scenarios/economic-model.ts";

/** Equally likely real-world years: the same for a seed whichever method or task asks for them. */
export function outerSample(seed: number, drivers: number, first: number, count: number): OuterScenario[] {
  const points = new SobolNormals(drivers).points({ seed, purpose: "outer", index: 0 }, first, count);
  return Array.from({ length: count }, (_, i) => Array.from(points.subarray(i * drivers, (i + 1) * drivers)));
}
