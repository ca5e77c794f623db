import { JOE_KUO } from "./joe-kuo.ts";

export const BITS = 32;
export const MAX_DIMENSIONS = 1024;

const known: Int32Array[] = [Int32Array.from({ length: BITS }, (_, bit) => 1 << bit)];

/** The direction numbers of the first dimensions. Their bits are reversed, first digit lowest, as scrambling wants. */
export function sobolDirections(dimensions: number): readonly Int32Array[] {
  if (dimensions > MAX_DIMENSIONS) throw new RangeError(`A Sobol point has at most ${MAX_DIMENSIONS} dimensions.`);
  if (known.length < dimensions) {
    const published = JOE_KUO.trim().split(/\s/, dimensions - 1);
    known.push(...published.slice(known.length - 1).map(extend));
  }
  return known.slice(0, dimensions);
}

/** From a dimension's published numbers to all 32, by the recurrence of its primitive polynomial. */
function extend(published: string): Int32Array {
  const [polynomial, ...initial] = published.split(",").map((word) => Number.parseInt(word, 36));
  const degree = initial.length;
  const v = new Int32Array(BITS);
  for (let bit = 0; bit < degree; bit++) {
    for (let digit = 0; digit <= bit; digit++) v[bit] |= ((initial[bit] >>> (bit - digit)) & 1) << digit;
  }
  for (let bit = degree; bit < BITS; bit++) {
    v[bit] = v[bit - degree] ^ (v[bit - degree] << degree);
    for (let k = 1; k < degree; k++) if ((polynomial >>> (degree - 1 - k)) & 1) v[bit] ^= v[bit - k];
  }
  return v;
}
