// A Parquet file, read a column of a row group at a time. Its cells become the text that a CSV file would hold.

import zlib from "node:zlib";
import { type Compressors, parquetMetadata, parquetRead, parquetSchema, type SchemaElement } from "hyparquet";
import { InputError } from "../../../errors.ts";
import { type Diagnostics, refuse } from "../../diagnostics.ts";
import { describeSize, LIMITS } from "../../limits.ts";
import { widthOf } from "../grid.ts";
import { lineFault } from "../line-fault.ts";
import type { CellColumn } from "./cell-column.ts";
import { KeptRows, type LargeTable, refuseRows } from "./source.ts";

type Unpack = (bytes: Uint8Array, options: { maxOutputLength: number }) => Uint8Array;
const bounded = (unpack: Unpack) => (bytes: Uint8Array, length: number) =>
  new Uint8Array(unpack(bytes, { maxOutputLength: Math.max(length, 1) }));
/** Node has Zstandard from 22.15. */
const { zstdDecompressSync } = zlib as { zstdDecompressSync?: Unpack };
const compressors: Compressors = {
  GZIP: bounded(zlib.gunzipSync),
  BROTLI: bounded(zlib.brotliDecompressSync),
  ...(zstdDecompressSync && { ZSTD: bounded(zstdDecompressSync) }),
};

/** The decimal that was stored in 32 bits: 0.01, and not 0.009999999776482582. */
function shortestFloat(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return Number(value.toPrecision(9));
}

function cellWriter({ type, scale, logical_type: logical }: SchemaElement): (value: unknown) => string {
  const decimals = logical?.type === "DECIMAL" ? logical.scale : scale;
  return (value) => {
    if (value instanceof Date)
      return Number.isNaN(value.getTime()) ? String(value) : value.toISOString().replace("T00:00:00.000Z", "");
    if (typeof value !== "number") return String(value ?? "");
    // Data frames write NaN for an empty cell.
    if (Number.isNaN(value)) return "";
    const text = decimals ? value.toFixed(decimals) : String(type === "FLOAT" ? shortestFloat(value) : value);
    // In a text, 1.234 could be read as thousands.
    return text.at(-4) === "." && !text.includes("e") ? `${text}0` : text;
  };
}

/** Gives values to a column. Each distinct one is written out once, while the column shares its entries. */
function pusher(column: CellColumn, write: (value: unknown) => string) {
  const known = new Map<unknown, number>();
  let scratch = Buffer.alloc(256);
  return (value: unknown): void => {
    const key = value instanceof Date ? value.getTime() : value;
    const entry = column.repeats ? known.get(key) : undefined;
    if (entry !== undefined) {
      column.repeat(entry);
      return;
    }
    const text = write(value);
    if (3 * text.length > scratch.length) scratch = Buffer.alloc(6 * text.length);
    let length = 0;
    while (length < text.length && text.charCodeAt(length) < 0x80) scratch[length] = text.charCodeAt(length++);
    const added = column.push(scratch, 0, length < text.length ? scratch.write(text) : length);
    if (column.repeats) known.set(key, added);
  };
}

/** The first row of figures is row 1. */
export async function parquetTable(bytes: Uint8Array, file: string, diagnostics: Diagnostics): Promise<LargeTable> {
  const guarded = async <T>(read: () => T | Promise<T>): Promise<T> => {
    try {
      return await read();
    } catch (error) {
      if (error instanceof InputError) throw error;
      const remedy =
        "Check that it was copied whole, and is compressed with Snappy, gzip, Brotli or Zstandard, if at all.";
      return refuse({ file }, `The Parquet file cannot be read: ${(error as Error).message}.`, remedy);
    }
  };
  const whole = bytes.byteLength === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
  const buffer = whole.buffer as ArrayBuffer;
  const metadata = await guarded(() => parquetMetadata(buffer));
  const schema = await guarded(() => parquetSchema(metadata).children);
  const groups = metadata.row_groups;
  if (groups.reduce((rows, group) => rows + Number(group.num_rows), 0) > LIMITS.largeRows) refuseRows(file);
  if (schema.length > LIMITS.tableColumns)
    refuse({ file }, `The table has over ${LIMITS.tableColumns} columns.`, "Remove those that are not read.");
  const header = { row: 0, cells: schema.map(({ element }) => element.name.trim()) };

  const valuesOf = async (at: number, group: number, rowStart: number): Promise<ArrayLike<unknown>[]> => {
    const { element, children } = schema[at];
    const place = { file, column: element.name };
    if (children.length > 0) refuse(place, "The column holds lists or records.", "Give one value a row.");
    const stored = groups[group].columns.find(({ meta_data }) => meta_data?.path_in_schema[0] === element.name);
    const size = Number(stored?.meta_data?.total_uncompressed_size);
    if (size > LIMITS.groupBytes) {
      const message = `The column takes ${describeSize(size)} in row group ${group + 1}, over the limit of ${describeSize(LIMITS.groupBytes)}.`;
      refuse(place, message, "Write the file with smaller row groups, or as CSV.");
    }
    const rows = Number(groups[group].num_rows);
    const pages: ArrayLike<unknown>[] = [];
    await parquetRead({
      file: buffer,
      metadata,
      compressors,
      columns: [element.name],
      rowStart,
      rowEnd: rowStart + rows,
      onChunk: ({ columnData }) => pages.push(columnData),
    });
    if (pages.reduce((count, page) => count + page.length, 0) !== rows) throw new RangeError("a column is cut short");
    return pages;
  };

  const fill = async (kept: KeptRows, idAt: number) => {
    const pushers = new Map(
      [...kept.columns].map(([at, column]) => [at, pusher(column, cellWriter(schema[at].element))]),
    );
    let rowStart = 0;
    for (const [g, group] of groups.entries()) {
      const rows = Number(group.num_rows);
      if (rows === 0) continue;
      const keeps = new Uint8Array(rows).fill(1);
      const filtered: string[][] = [];
      for (const filter of kept.filters) {
        const write = cellWriter(schema[filter.at].element);
        const cells = (await valuesOf(filter.at, g, rowStart)).flatMap((page) => Array.from(page, write));
        const verdicts = new Map(Array.from(new Set(cells), (cell) => [cell, KeptRows.keeps(filter, cell)]));
        for (let i = 0; i < rows; i++) if (!verdicts.get(cells[i])) keeps[i] = 0;
        filtered.push(cells);
      }
      for (let i = 0; i < rows; i++) {
        if (keeps[i]) kept.keep(rowStart + i + 1);
        else
          kept.leaveOut(
            rowStart + i + 1,
            filtered.map((cells) => cells[i]),
          );
      }
      for (const [at, push] of pushers) {
        let i = 0;
        for (const page of await valuesOf(at, g, rowStart)) {
          for (let k = 0; k < page.length; k++) {
            if (!keeps[i++]) continue;
            const value = page[k];
            push(value);
            // Only a total can be wrong with a whole row, and its label ends with no digit.
            if (at !== idAt || typeof value !== "string" || value.charCodeAt(value.length - 1) <= 0x39) continue;
            const fault = lineFault({ row: 0, cells: [value.trim(), ""] }, widthOf(header), ",", 0);
            if (!fault) continue;
            kept.hasFault = true;
            diagnostics.add({ file, row: rowStart + i }, fault);
          }
        }
      }
      rowStart += rows;
    }
  };
  return {
    head: { file, delimiter: ",", header, units: [], lines: [] },
    fill: (kept, idAt) => guarded(() => fill(kept, idAt)),
  };
}
