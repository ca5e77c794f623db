import { scratch } from "./scratch.ts";

/** Values that go to WebAssembly at a time, so that a large sample is not copied whole. */
const AT_ONCE = 4096;

/**
 * The least value at or below which lies the share `probability` of the weight. Found by selection, without sorting.
 * It is quicker with a guess of two values between which it lies, and right whatever they are.
 */
export function weightedQuantile(
  values: Float64Array,
  weights: Float64Array,
  probability: number,
  [least, most]: readonly number[] = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY],
): number {
  const { loops, rooms } = scratch(values.length, values.length, 3);
  const [left, leftWeights, sums] = rooms;
  sums.values.fill(0);
  let count = 0;
  for (let first = 0; first < values.length; first += AT_ONCE) {
    const some = values.subarray(first, first + AT_ONCE);
    left.values.set(some, count);
    leftWeights.values.set(weights.subarray(first, first + some.length), count);
    count = loops.keepWithin(left.handle, leftWeights.handle, count, count + some.length, least, most, sums.handle);
  }
  const [total, under, between] = sums.values;
  let wanted = probability * total - under;
  if (count < values.length && (wanted <= 0 || wanted > between)) return weightedQuantile(values, weights, probability);

  for (;;) {
    const pivot = left.values[count >> 1];
    loops.weighAgainst(left.handle, leftWeights.handle, count, pivot, sums.handle);
    const [below, equal] = [sums.values[0], sums.values[1]];
    const lower = wanted <= below;
    if (!lower) wanted -= below + equal;
    if (wanted <= 0) return pivot;
    count = loops.keepBeyond(left.handle, leftWeights.handle, count, pivot, lower ? -1 : 1);
    if (count === 0) return pivot;
  }
}
