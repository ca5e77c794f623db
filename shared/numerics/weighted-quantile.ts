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
  const indices = new Int32Array(values.length);
  let [count, total, under, between] = [0, 0, 0, 0];
  for (let i = 0; i < values.length; i++) {
    total += weights[i];
    if (values[i] > most) continue;
    if (values[i] < least) under += weights[i];
    else {
      between += weights[i];
      indices[count++] = i;
    }
  }
  let wanted = probability * total - under;
  if (count < values.length && (wanted <= 0 || wanted > between)) return weightedQuantile(values, weights, probability);

  for (;;) {
    const pivot = values[indices[count >> 1]];
    let below = 0;
    let equal = 0;
    for (let k = 0; k < count; k++) {
      const i = indices[k];
      if (values[i] < pivot) below += weights[i];
      else if (values[i] === pivot) equal += weights[i];
    }
    const lower = wanted <= below;
    if (!lower) wanted -= below + equal;
    if (wanted <= 0) return pivot;

    let kept = 0;
    for (let k = 0; k < count; k++) {
      const i = indices[k];
      if (lower ? values[i] < pivot : values[i] > pivot) indices[kept++] = i;
    }
    if (kept === 0) return pivot;
    count = kept;
  }
}
