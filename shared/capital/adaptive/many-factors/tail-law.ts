// Importance sampling of outer scenarios. In many dimensions a wider normal hardly meets the tail more often, whereas one
// shifted towards it does half of the time. There may be several tails, so the law is a mixture.

import { inverseNormal } from "../../../numerics/normal.ts";
import type { Stream } from "../../../numerics/random.ts";
import { dot } from "../../../numerics/reflection.ts";
import { sobolPoints } from "../../../numerics/sobol.ts";
import { sum } from "../../../numerics/statistics.ts";
import type { OuterScenario } from "../../../scenarios/economic-model.ts";
import { tailRadiusSquared } from "../../outer-sample.ts";
import { AIM } from "./constants.ts";

/** A standard normal shifted to `centre`, and its share of the draws. */
interface Component {
  readonly centre: readonly number[];
  readonly share: number;
}

export class TailLaw {
  readonly drivers: number;
  private readonly components: readonly Component[];

  /** With no component, the law is the wide normal alone. */
  constructor(drivers: number, components: readonly Component[] = []) {
    this.drivers = drivers;
    this.components = components;
  }

  /**
   * Scenarios laid end to end, from the stream's Sobol point `first` on. Their likelihood ratios go in `weights`. Sobol's
   * best two dimensions choose the component and the place along its shift, which nearly decide who is in the tail.
   */
  draw(stream: Stream, first: number, weights: Float64Array): Float64Array {
    const { drivers, components } = this;
    const normals = sobolPoints(drivers + 1, stream, first, weights.length);
    const scenarios = new Float64Array(drivers * weights.length);
    const variance = tailRadiusSquared(drivers) / drivers;
    const wideShare = 1 - sum(components.map(({ share }) => share));
    const ends = components.map((_, k) => inverseNormal(sum(components.slice(0, k + 1).map(({ share }) => share))));
    const mirrors = components.map(({ centre }) => mirrorOnto(centre));
    const halfSquares = components.map(({ centre }) => dot(centre, centre) / 2);
    const z = new Array<number>(drivers).fill(0);
    for (let i = 0; i < weights.length; i++) {
      const at = i * (drivers + 1);
      let chosen = 0;
      while (chosen < ends.length && normals[at] >= ends[chosen]) chosen++;
      for (let d = 0; d < drivers; d++) z[d] = normals[at + 1 + d];
      if (chosen === ends.length) for (let d = 0; d < drivers; d++) z[d] *= Math.sqrt(variance);
      else {
        const [mirror, { centre }] = [mirrors[chosen], components[chosen]];
        const along = 2 * dot(mirror, z);
        for (let d = 0; d < drivers; d++) z[d] += centre[d] - along * mirror[d];
      }
      // The law's density over the real world's.
      let ratio = wideShare * Math.exp((dot(z, z) * (1 - 1 / variance) - drivers * Math.log(variance)) / 2);
      for (let k = 0; k < components.length; k++)
        ratio += components[k].share * Math.exp(dot(components[k].centre, z) - halfSquares[k]);
      weights[i] = 1 / ratio;
      scenarios.set(z, i * drivers);
    }
    return scenarios;
  }
}

/** The unit normal of a mirror that takes the first axis onto the line of `direction`. */
function mirrorOnto(direction: readonly number[]): number[] {
  const normal = direction.with(0, direction[0] + (direction[0] < 0 ? -1 : 1) * Math.hypot(...direction));
  const length = Math.hypot(...normal) || 1;
  return normal.map((x) => x / length);
}

/** The mixture nearest to the law of these weighted scenarios, by expectation-maximisation: the cross-entropy method. */
export function lawAimedAt(tail: readonly OuterScenario[], weights: readonly number[]): TailLaw {
  const drivers = tail[0].length;
  // Scaled so that they add up to the effective number of scenarios.
  const scale = sum(weights) / dot(weights, weights);
  const counts = weights.map((weight) => weight * scale);
  const total = sum(counts);
  const totalOf = (parts: readonly number[]) => {
    const totals = new Array<number>(drivers).fill(0);
    for (let i = 0; i < tail.length; i++) for (let d = 0; d < drivers; d++) totals[d] += parts[i] * tail[i][d];
    return totals;
  };
  const middle = totalOf(counts).map((x) => x / total);

  let components = farApart(tail, counts, middle).map((centre): Component => ({ centre, share: 1 / AIM.components }));
  for (let step = 0; step < AIM.steps; step++) {
    const densities = components.map(({ centre, share }) => {
      const halfSquare = dot(centre, centre) / 2;
      return tail.map((z) => share * Math.exp(dot(centre, z) - halfSquare));
    });
    const mixed = tail.map((_, i) => densities.reduce((all, density) => all + density[i], 0));
    components = densities.map((density) => {
      const parts = counts.map((count, i) => (count * density[i]) / mixed[i]);
      const count = sum(parts);
      const centre = totalOf(parts).map((x, d) => (x + AIM.prior * middle[d]) / (count + AIM.prior));
      return { centre, share: count / total };
    });
  }
  const aimed = (1 - AIM.wideShare) / (1 + AIM.components * AIM.addedShare);
  return new TailLaw(
    drivers,
    components.map(({ centre, share }) => ({ centre, share: aimed * (share + AIM.addedShare) })),
  );
}

/** First centres: each is halfway from the middle to the scenario that is farthest from those before, for its weight. */
function farApart(tail: readonly OuterScenario[], counts: readonly number[], middle: readonly number[]): number[][] {
  const squareTo = (centre: readonly number[]) => tail.map((z) => z.reduce((s, x, d) => s + (x - centre[d]) ** 2, 0));
  let squares = squareTo(middle);
  return Array.from({ length: AIM.components }, () => {
    const scores = squares.map((square, i) => square * Math.min(counts[i], 1));
    const farthest = tail[scores.indexOf(Math.max(...scores))];
    const centre = farthest.map((x, d) => (x + middle[d]) / 2);
    squares = squareTo(centre).map((square, i) => (tail[i] === farthest ? 0 : Math.min(square, squares[i])));
    return centre;
  });
}
