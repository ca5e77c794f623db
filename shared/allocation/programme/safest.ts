import { type Box, roomFor } from "./limits.ts";
import { CLASSES, type Mix } from "./programme.ts";
import type { Ruin } from "./ruin.ts";

/** A mix that needs over this multiple of today's assets is taken as one that no amount would make safe. */
const MOST_ASSETS = 2 ** 40;

/** The least assets with which the mix is under the limit on ruin, to nine digits. */
export function assetsNeeded(mix: Mix, ruin: Ruin, limit: number, opening: number): number | undefined {
  let [short, enough] = [0, opening];
  for (; ruin.probability(mix, enough) >= limit; enough *= 2) {
    if (enough > MOST_ASSETS * opening) return undefined;
    short = enough;
  }
  for (let step = 0; step < 32; step++) {
    const middle = (short + enough) / 2;
    if (ruin.probability(mix, middle) < limit) enough = middle;
    else short = middle;
  }
  return enough;
}

/** A local search for the mix that needs the least assets. It moves ever smaller shares from one class to another. */
export function safestMix(start: Mix, limits: Box, ruin: Ruin, limit: number, opening: number): Mix {
  let mix = start;
  for (let step = 0.25, moved = false; step > 0.002; step /= moved ? 1 : 2) {
    // With today's assets every mix may be ruined alike. With just enough for this one, the better ones show.
    const assets = assetsNeeded(mix, ruin, limit, opening) ?? opening;
    let lowest = ruin.probability(mix, assets);
    moved = false;
    for (const from of CLASSES.keys()) {
      for (const to of CLASSES.keys()) {
        const sold = mix.with(from, Math.max(mix[from] - step, limits.least[from]));
        const share = roomFor(to, limits, sold);
        if (to === from || share < 1e-9) continue;
        const next = mix.with(from, mix[from] - share).with(to, mix[to] + share);
        const probability = ruin.probability(next, assets);
        if (probability < lowest * (1 - 1e-6)) [mix, lowest, moved] = [next, probability, true];
      }
    }
  }
  return mix;
}
