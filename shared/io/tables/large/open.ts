import { type Diagnostics, refuse } from "../../diagnostics.ts";
import { bytesOf, type FileStream } from "../../files.ts";
import { describeSize, LIMITS } from "../../limits.ts";
import { isParquet } from "../../text.ts";
import type { Heading } from "../grid-types.ts";
import type { LargeTable } from "./source.ts";
import { textTable } from "./text-table.ts";

/** A Parquet or text file whose first chunk is `start`. Undefined if only the small reader takes its form. */
export async function openLargeTable(
  stream: FileStream,
  start: Uint8Array,
  file: string,
  heading: Heading,
  diagnostics: Diagnostics,
): Promise<LargeTable | undefined> {
  if (!isParquet(start)) return textTable(stream, start, file, heading, diagnostics);
  if (stream.size > LIMITS.parquetBytes) {
    const message = `The file takes ${describeSize(stream.size)}, over the limit of ${describeSize(LIMITS.parquetBytes)} for Parquet.`;
    refuse({ file }, message, "Leave out the columns that are not read, or give CSV.");
  }
  return (await import("./parquet-table.ts")).parquetTable(await bytesOf(stream), file, diagnostics);
}
