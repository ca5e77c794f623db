// Any part of a result or a study as tables, with no knowledge of what it means.

import { folded, type Row, table } from "./blocks.ts";
import type { Content } from "./markup.ts";
import { labelOf, parameter } from "./numbers.ts";

const MOST_ROWS = 200;
const FIRST_FEW = 10;
const MOST_COLUMNS = 10;

const isRecord = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isTable = (value: unknown): value is object[] =>
  Array.isArray(value) && value.length > 0 && value.every(isRecord);

function textOf(value: unknown): string {
  if (typeof value === "number") return parameter(value);
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value) && value.length > MOST_ROWS)
    return `${textOf(value.slice(0, FIRST_FEW))}… (${value.length} in all)`;
  if (Array.isArray(value)) return value.map(textOf).join(value.some((item) => typeof item === "object") ? "; " : ", ");
  if (isRecord(value))
    return leaves(value)
      .map(([key, leaf]) => `${key} ${textOf(leaf)}`)
      .join(", ");
  return String(value ?? "none");
}

/** Each value under its path of keys. */
function leaves(record: object, path = ""): [string, unknown][] {
  return Object.entries(record).flatMap(([key, value]): [string, unknown][] => {
    if (value === undefined) return [];
    return isRecord(value) ? leaves(value, `${path}${key}.`) : [[path + key, value]];
  });
}

function records(items: readonly object[]): Content {
  const rows = items.slice(0, MOST_ROWS).map((item) => new Map(leaves(item)));
  const [first, ...keys] = new Set(rows.flatMap((row) => [...row.keys()]));
  return Array.from({ length: Math.max(1, Math.ceil(keys.length / MOST_COLUMNS)) }, (_, i) => {
    const shown = [first ?? "", ...keys.slice(i * MOST_COLUMNS, (i + 1) * MOST_COLUMNS)];
    const lines = rows.map((row) => shown.map((key) => (row.has(key) ? textOf(row.get(key)) : "")));
    return table(
      shown.map((key) => labelOf(key.replaceAll(".", ": "))),
      lines,
    );
  });
}

export function anyValue(record: object): Content {
  const all = leaves(record);
  const plain = all.filter(([, value]) => !isTable(value)).map(([key, value]): Row => [key, textOf(value)]);
  const tables = all.map(([key, value]) => {
    if (!isTable(value)) return false;
    const count = value.length > MOST_ROWS ? `the first ${MOST_ROWS} of ${value.length}` : value.length;
    return folded(`${key} (${count})`, records(value));
  });
  return [plain.length > 0 && table([], plain, "words"), tables];
}
