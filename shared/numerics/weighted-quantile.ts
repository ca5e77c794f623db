/** The least value at or below which lies the share `probability` of the weight. Found by selection, without sorting. */
export function weightedQuantile(values: Float64Array, weights: Float64Array, probability: number): number {
  const indices = new Int32Array(values.length);
  let wanted = 0;
  for (let i = 0; i < values.length; i++) {
    indices[i] = i;
    wanted += probability * weights[i];
  }

  for (let count = values.length; ; ) {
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
