const twiddles = new Map<number, readonly [Float64Array, Float64Array]>();

/** Replaces x by X_j = Σ x_k·e^(−2πijk/n), for n a power of 2. */
export function fourierTransform(real: Float64Array, imaginary: Float64Array): void {
  const n = real.length;
  const wave = (f: (angle: number) => number) => new Float64Array(n / 2).map((_, k) => f((-2 * Math.PI * k) / n));
  const [cos, sin] = twiddles.get(n) ?? [wave(Math.cos), wave(Math.sin)];
  twiddles.set(n, [cos, sin]);
  for (let i = 1, j = 0; i < n; i++) {
    let bit = n >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j ^= bit;
    if (i >= j) continue;
    const re = real[i];
    const im = imaginary[i];
    real[i] = real[j];
    imaginary[i] = imaginary[j];
    real[j] = re;
    imaginary[j] = im;
  }
  for (let half = 1, stride = n >> 1; half < n; half <<= 1, stride >>= 1) {
    for (let start = 0; start < n; start += 2 * half) {
      for (let k = 0, a = start, b = start + half; k < half; k++, a++, b++) {
        const re = real[b] * cos[k * stride] - imaginary[b] * sin[k * stride];
        const im = real[b] * sin[k * stride] + imaginary[b] * cos[k * stride];
        real[b] = real[a] - re;
        imaginary[b] = imaginary[a] - im;
        real[a] += re;
        imaginary[a] += im;
      }
    }
  }
}
