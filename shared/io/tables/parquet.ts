import { asyncBufferFromFile, parquetMetadataAsync, parquetReadObjects, parquetSchema } from "hyparquet";
import { refuse } from "../diagnostics.ts";
import { describeSize, LIMITS } from "../limits.ts";
import type { StreamedLine } from "./grid-types.ts";

const toCell = (value: unknown): string | number => (typeof value === "number" ? value : String(value ?? ""));

/** A Parquet file's column names, then its rows, a row group at a time. */
export async function* parquetLines(path: string): AsyncGenerator<StreamedLine[]> {
  const unreadable = (error: Error): never =>
    refuse(
      { file: path },
      `The Parquet file cannot be read: ${error.message}.`,
      "Check that it was copied whole, and is compressed with Snappy or not at all.",
    );
  const file = await asyncBufferFromFile(path);
  const metadata = await parquetMetadataAsync(file).catch(unreadable);
  const names = parquetSchema(metadata).children.map(({ element }) => element.name);
  for (const [i, { num_rows, total_byte_size }] of metadata.row_groups.entries()) {
    const [cells, bytes] = [Number(num_rows) * names.length, Number(total_byte_size)];
    if (cells <= LIMITS.groupCells && bytes <= LIMITS.groupBytes) continue;
    refuse(
      { file: path },
      `Row group ${i + 1} has ${cells} cells in ${describeSize(bytes)}, and the limit is ${LIMITS.groupCells} in ${describeSize(LIMITS.groupBytes)}.`,
      "Write the file with smaller row groups, or as CSV.",
    );
  }
  yield [{ row: 0, cells: names }];

  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const rowEnd = rowStart + Number(group.num_rows);
    const records = await parquetReadObjects({ file, metadata, rowStart, rowEnd }).catch(unreadable);
    yield records.map((record, i) => ({ row: rowStart + i + 1, cells: names.map((name) => toCell(record[name])) }));
    rowStart = rowEnd;
  }
}
