// Grouping and naming the lines of a portfolio.

/** The groups, and the lines in each, keep the order in which they come. */
export function groupBy<Line>(lines: readonly Line[], keyOf: (line: Line) => string): Map<string, Line[]> {
  const groups = new Map<string, Line[]>();
  for (const line of lines) if (!groups.get(keyOf(line))?.push(line)) groups.set(keyOf(line), [line]);
  return groups;
}

/** Returns what gives an id that no line has yet. */
export function idMaker(lines: Iterable<{ readonly id: string }>): (wanted: string) => string {
  const used = new Set(Array.from(lines, (line) => line.id));
  return (wanted) => {
    let id = wanted;
    for (let copy = 2; used.has(id); copy++) id = `${wanted} (${copy})`;
    used.add(id);
    return id;
  };
}
