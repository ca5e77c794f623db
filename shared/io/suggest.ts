/** A name without its case, accents, spaces and separators. */
export function fold(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replaceAll("’", "'")
    .replace(/[\p{M}\p{Cf}\s_.-]/gu, "");
}

/** Insertions, deletions, substitutions and swaps of neighbours that turn a into b. */
function editDistance(a: string, b: string): number {
  const d = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      d[i][j] = Math.min(d[i - 1][j] + 1, d[i][j - 1] + 1, d[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
    }
  }
  return d[a.length][b.length];
}

/** The known name that `typed` most resembles, if any does. */
export function closest(typed: string, known: readonly string[]): string | undefined {
  const a = fold(typed).slice(0, 60);
  const allowed = Math.max(1, Math.floor(a.length / 3));
  const distance = (b: string) => {
    const abridged = Math.min(a.length, b.length) >= 3 && (a.includes(b) || b.includes(a));
    return Math.min(editDistance(a, b), abridged ? allowed + 0.5 : Number.POSITIVE_INFINITY);
  };
  const ranked = known.map((name) => ({ name, distance: distance(fold(name).slice(0, 60)) }));
  return ranked.filter((entry) => entry.distance < allowed + 1).sort((x, y) => x.distance - y.distance)[0]?.name;
}

/** A remedy for a name that is not one of `known`. */
export function suggest(typed: string, known: readonly string[]): string {
  const name = closest(typed, known);
  return name ? `Did you mean ${name}?` : `Use one of: ${known.join(", ")}.`;
}
