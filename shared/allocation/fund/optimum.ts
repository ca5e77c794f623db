// The best mix according to a model of the figures, which costs no path.

import { uniforms } from "../../numerics/random.ts";
import type { Candidate, Point, Space } from "./space.ts";

export interface Forecast extends Candidate {
  readonly objective: number;
  readonly ratio: number;
  /** The ratio, less a margin for its error. */
  readonly safeRatio: number;
}

/** Forecasts a mix's figures. Undefined where the model is not to be trusted. */
export type Model = (candidate: Candidate) => Forecast | undefined;

/** Among mixes that reach the ratio, the higher objective wins. Short of it, the higher ratio. */
function beats(a: Forecast, b: Forecast, required: number): boolean {
  return a.safeRatio >= required && b.safeRatio >= required ? a.objective > b.objective : a.safeRatio > b.safeRatio;
}

const FIRST_RADIUS = 0.25;
const LAST_RADIUS = 2e-4;
const MOST_STEPS = 60;
const TRIES_PER_AXIS = 8;

/** Hill climbing by random steps, which can slide along a curved limit. Steps shrink when a set finds nothing better. */
function climb(space: Space, model: Model, start: Forecast, required: number, heldAxis: number): Forecast {
  const size = space.axes.length;
  let best = start;
  for (let step = 0, radius = FIRST_RADIUS; step < MOST_STEPS && radius > LAST_RADIUS; step++) {
    const draws = uniforms({ seed: 0, purpose: "steps", index: step }, TRIES_PER_AXIS * size * size);
    const before = best;
    for (let first = 0; first < draws.length; first += size) {
      // Cubing the draws makes most steps long on few axes, so that an axis at its limit can stay there.
      const point = best.point.map((x, k) => (k === heldAxis ? x : x + radius * (2 * draws[first + k] - 1) ** 3));
      const next = forecastAt(space, model, point);
      if (next && beats(next, best, required)) best = next;
    }
    radius *= best === before ? 0.5 : 0.92;
  }
  return best;
}

function forecastAt(space: Space, model: Model, point: Point): Forecast | undefined {
  const candidate = space.allowed(point);
  return candidate && model(candidate);
}

const bestOf = (forecasts: readonly Forecast[], required: number) =>
  forecasts.reduce((a, b) => (beats(b, a, required) ? b : a));

/** The bond term is free at first, and then held at the whole years on either side. */
function bestFrom(space: Space, model: Model, start: Forecast, required: number): Forecast {
  const free = climb(space, model, start, required, -1);
  if (space.termAxis < 0) return free;
  const [shorter, longer] = [Math.floor, Math.ceil].map((round) => space.whole(free.point, round));
  const rounded = (shorter[space.termAxis] === longer[space.termAxis] ? [shorter] : [shorter, longer]).flatMap(
    (point) => forecastAt(space, model, point) ?? [],
  );
  const held = (rounded.length > 0 ? rounded : [start]).map((one) =>
    climb(space, model, one, required, space.termAxis),
  );
  return bestOf([start, ...held], required);
}

/**
 * The best mix that reaches the `required` ratio or, if none does, the one that comes nearest. A model may hold on
 * islands alone, so the climb starts from the best mix on each side of the ratio.
 */
export function optimum(space: Space, model: Model, starts: readonly Forecast[], required: number): Forecast {
  const first = bestOf(starts, required);
  const short = starts.filter(
    (one) => first.safeRatio >= required && one.safeRatio < required && one.objective > first.objective,
  );
  const sides = short.length > 0 ? [first, bestOf(short, required)] : [first];
  return bestOf(
    sides.map((start) => bestFrom(space, model, start, required)),
    required,
  );
}
