// Any part of a result or a study as tables, with no knowledge of what it means.

import { type Cell, code, parameter } from "../model/cells.ts";
import { type Content, folded, table } from "../model/document.ts";
import { written } from "../model/written.ts";
import { COMMON } from "../wording/common.ts";
import { EVIDENCE } from "../wording/evidence.ts";
import type { Language } from "../wording/language.ts";

const MOST_ROWS = 200;
const FIRST_FEW = 10;
const MOST_COLUMNS = 10;

const isRecord = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isTable = (value: unknown): value is object[] =>
  Array.isArray(value) && value.length > 0 && value.every(isRecord);

/** What the user would type is set as code. */
function cellOf(value: unknown, language: Language): Cell {
  const cell = plainCell(value, language);
  const typed = (item: unknown): boolean =>
    Array.isArray(item) ? item.some(typed) : typeof item === "string" || isRecord(item);
  return typed(value) ? code(written(cell, language)) : cell;
}

/** A label with a space in it is no key. */
const keyCell = (key: string): Cell => (/^\S+$|\./.test(key) ? code(key) : key);

function plainCell(value: unknown, language: Language): Cell {
  const { yes, no, none } = COMMON[language];
  const textOf = (item: unknown) => written(plainCell(item, language), language);
  if (typeof value === "number") return parameter(value);
  if (typeof value === "boolean") return value ? yes : no;
  if (Array.isArray(value) && value.length > MOST_ROWS)
    return EVIDENCE[language].inAll(textOf(value.slice(0, FIRST_FEW)), value.length);
  if (Array.isArray(value)) return value.map(textOf).join(value.some((item) => typeof item === "object") ? "; " : ", ");
  if (isRecord(value))
    return leaves(value)
      .map(([key, leaf]) => `${key} ${textOf(leaf)}`)
      .join(", ");
  return String(value ?? none);
}

/** Each value under its path of keys. */
function leaves(record: object, path = ""): [string, unknown][] {
  return Object.entries(record).flatMap(([key, value]): [string, unknown][] => {
    if (value === undefined) return [];
    return isRecord(value) ? leaves(value, `${path}${key}.`) : [[path + key, value]];
  });
}

function records(items: readonly object[], language: Language): Content {
  const rows = items.slice(0, MOST_ROWS).map((item) => new Map(leaves(item)));
  const [first, ...keys] = new Set(rows.flatMap((row) => [...row.keys()]));
  return Array.from({ length: Math.max(1, Math.ceil(keys.length / MOST_COLUMNS)) }, (_, i) => {
    const shown = [first ?? "", ...keys.slice(i * MOST_COLUMNS, (i + 1) * MOST_COLUMNS)];
    const lines = rows.map((row) => shown.map((key) => (row.has(key) ? cellOf(row.get(key), language) : "")));
    return table([], [shown.map(code), ...lines]);
  });
}

export function anyValue(record: object, language: Language): Content {
  const all = leaves(record);
  const plain = all
    .filter(([, value]) => !isTable(value))
    .map(([key, value]) => [keyCell(key), cellOf(value, language)]);
  const tables = all.map(([key, value]) => {
    if (!isTable(value)) return false;
    const count = value.length > MOST_ROWS ? EVIDENCE[language].firstOf(MOST_ROWS, value.length) : value.length;
    return folded([code(key), `(${count})`], records(value, language));
  });
  return [plain.length > 0 && table([], plain, { words: true }), tables];
}
