import type { Diagnostics } from "../../io/diagnostics.ts";

interface Table {
  readonly file: string;
  /** Null stands for a cell whose fault has been reported. */
  readonly rows: readonly Readonly<Record<string, number | null>>[];
  /** The line of the file on which each row starts. */
  readonly lines: readonly number[];
}

/** One value for each whole year from `first`. Null stands for a value whose fault has been reported. */
export interface Series {
  readonly file: string;
  readonly first: number;
  readonly values: readonly (number | null)[];
  /** The line of the file that holds each value. */
  readonly lines: readonly (number | undefined)[];
}

/**
 * Orders a table by its column of years, which must run without gap or repeat, from `start` if that is given.
 * Null if the years cannot be told.
 */
export function toSeries(
  { file, rows, lines }: Table,
  columns: { readonly year: string; readonly value: string; readonly start?: number },
  diagnostics: Pick<Diagnostics, "add">,
): Series | null {
  const column = columns.year;
  if (rows.length === 0) {
    diagnostics.add({ file }, { message: "The table has no rows.", remedy: `Give one for each ${column}.` });
    return null;
  }
  const byYear = new Map<number, { value: number | null; row: number }>();
  rows.forEach(({ [column]: year, [columns.value]: value }, i) => {
    if (year === null) return;
    const earlier = byYear.get(year);
    const row = lines[i];
    if (!earlier) byYear.set(year, { value, row });
    else
      diagnostics.add(
        { file, row, column },
        { message: `${year} is already on row ${earlier.row}.`, remedy: "Keep one." },
      );
  });
  if (rows.some((row) => row[column] === null)) return null;

  const years = [...byYear.keys()].sort((a, b) => a - b);
  const first = columns.start ?? years[0];
  years.forEach((year, i) => {
    const expected = i === 0 ? first : years[i - 1] + 1;
    if (year === expected) return;
    const gap = year === expected + 1 ? `${expected}` : `${expected} to ${year - 1}`;
    const fault = { message: `There is no row for ${gap}.`, remedy: "Give every year: nothing is interpolated." };
    diagnostics.add({ file, row: byYear.get(year)?.row, column }, fault);
  });
  const entries = Array.from({ length: years[years.length - 1] - first + 1 }, (_, i) => byYear.get(first + i));
  return {
    file,
    first,
    values: entries.map((entry) => entry?.value ?? null),
    lines: entries.map((entry) => entry?.row),
  };
}
