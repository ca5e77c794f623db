export function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Gives a vector's coordinates on orthonormal axes of which the first is `direction`, by Householder's reflection. */
export function withFirstAxis(direction: readonly number[]): (vector: readonly number[]) => number[] {
  const length = Math.hypot(...direction);
  if (length === 0) return (vector) => [...vector];
  const sign = direction[0] < 0 ? -1 : 1;
  const mirror = direction.map((x, i) => x / length + (i === 0 ? sign : 0));
  return (vector) => {
    const along = (2 * dot(mirror, vector)) / dot(mirror, mirror);
    return vector.map((x, i) => (x - along * mirror[i]) * (i === 0 ? -sign : 1));
  };
}
