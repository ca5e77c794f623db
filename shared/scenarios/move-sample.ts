// A yearly move that is not normal, as a function of its correlated shock, on a fixed sample of paths.

import { inverseNormal } from "../numerics/normal.ts";
import { uniforms } from "../numerics/random.ts";

/** They give the correlation of a move with its shock to about 0.005. */
export const SAMPLE_PATHS = 4096;

export interface YearlyMoves {
  /** Equal for equal laws. */
  readonly key: string;
  /** From each year's shocks, each year's moves on the same paths. */
  of(shocks: readonly Float64Array[]): Float64Array[];
}
export type MovesByFactor = Partial<Record<string, YearlyMoves>>;

let scores: Float64Array | undefined;

/** The same evenly spread normals, in an order that belongs to this purpose and index alone. */
export function sampleNormals(purpose: string, index: number): Float64Array {
  scores ??= Float64Array.from({ length: SAMPLE_PATHS }, (_, i) => inverseNormal((i + 0.5) / SAMPLE_PATHS));
  const normals = new Float64Array(SAMPLE_PATHS);
  const picks = uniforms({ seed: 0, purpose: `yearly moves: ${purpose}`, index }, SAMPLE_PATHS);
  for (let i = 0; i < SAMPLE_PATHS; i++) {
    const j = Math.floor(picks[i] * (i + 1));
    normals[i] = normals[j];
    normals[j] = scores[i];
  }
  return normals;
}

/** One year, whose end has the rank of its shock. */
export const ranked = (parameters: object, ofScore: () => (score: number) => number): YearlyMoves => ({
  key: JSON.stringify(["ranked", parameters]),
  of: ([shocks]) => [shocks.map(ofScore())],
});
