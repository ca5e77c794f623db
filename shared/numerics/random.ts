/**
 * The address of a stream of random numbers. Nothing is drawn in sequence from a shared generator: whoever knows
 * the address gets the same numbers, on any thread or machine and in any order.
 */
export interface Stream {
  readonly seed: number;
  /** What the numbers are for. Different purposes are independent. */
  readonly purpose: string;
  /** Which of that purpose's independent streams. */
  readonly index: number;
  /** For paths: their broadest move is drawn wider, so each counts for its weight. See `pathWeights`. */
  readonly importanceSampled?: boolean;
}

/** The finaliser of MurmurHash3: a bijection in which every input bit moves every output bit. */
function mix(word: number): number {
  let x = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/** The first `count` random 32-bit words of a stream. The address is hashed to 64 bits. */
export function randomWords({ seed, purpose, index }: Stream, count: number): Int32Array {
  let low = 0x243f6a88;
  let high = 0x13198a2e;
  const absorb = (word: number): void => {
    low = mix((low ^ word) + high);
    high = mix(high + low + 0x9e3779b9);
  };
  absorb(seed | 0);
  absorb((seed / 2 ** 32) | 0);
  absorb(index | 0);
  for (let i = 0; i < purpose.length; i++) absorb(purpose.charCodeAt(i));

  const words = new Int32Array(count);
  for (let i = 0; i < count; i++) words[i] = mix(mix(low + Math.imul(i, 0x9e3779b9)) ^ high);
  return words;
}

/** The middle of the word's cell in (0, 1), so never 0 or 1. */
export function toUniform(word: number): number {
  return ((word >>> 0) + 0.5) / 4294967296;
}

export function uniforms(stream: Stream, count: number): Float64Array {
  return Float64Array.from(randomWords(stream, count), toUniform);
}
