// Reads a table of policies, which may have millions of rows.

import { MOST_LISTED_ROWS } from "../../fund/policies/policy-file.ts";
import type { Path } from "../../io/diagnostics.ts";
import { refuse } from "../../io/diagnostics.ts";
import { bytesOf, type FileStream } from "../../io/files.ts";
import { describeSize, LIMITS } from "../../io/limits.ts";
import type { LargeExtract } from "../../io/tables/large/columns.ts";
import type { Fields, Layout } from "../../io/tables/mapping/layout.ts";
import type { TableKeys } from "../../io/tables/mapping/table-keys.ts";
import { type Extract, headingFor } from "../../io/tables/rows.ts";
import { isParquet, isZip } from "../../io/text.ts";
import { type Draft, isWhole } from "../../io/yaml/validate.ts";
import { type Closing, checkDatesOf, extractFrom, tableAt } from "./extract.ts";

async function firstChunk({ chunks }: FileStream): Promise<Uint8Array> {
  for await (const chunk of chunks()) return chunk;
  return new Uint8Array(0);
}

/** As `readExtract`, in CSV, a workbook or Parquet. A table of over `MOST_LISTED_ROWS` rows comes by column. */
export async function readLargeExtract<F extends Fields>(
  closing: Closing,
  fundKey: Path,
  named: Draft<string | TableKeys> | undefined,
  layout: Layout<F>,
): Promise<Extract<F> | LargeExtract | null> {
  if (!isWhole<string | TableKeys>(named)) return null;
  const { fileKey, mapped } = tableAt(closing, fundKey, named);
  const { keys } = mapped;
  const { readContext, diagnostics } = closing;
  return readContext.stream(fileKey, keys.file, LIMITS.largeBytes, async (stream, file) => {
    const bytes = stream.size <= LIMITS.unstreamedBytes ? await bytesOf(stream) : undefined;
    const start = bytes ?? (await firstChunk(stream));
    const streamed = keys.sheet === undefined && (isParquet(start) || !(bytes || isZip(start)));
    const large = streamed ? await import("../../io/tables/large/index.ts") : undefined;
    const table = await large?.openLargeTable(stream, start, file, headingFor(layout, keys), diagnostics);
    if (!large || !table) {
      if (stream.size > LIMITS.tableBytes) {
        const message = `The file takes ${describeSize(stream.size)}, over the limit of ${describeSize(LIMITS.tableBytes)} for a workbook or aligned text.`;
        refuse({ file }, message, "Export it as CSV or Parquet.");
      }
      return checkDatesOf(
        closing,
        layout,
        extractFrom(closing, bytes ?? (await bytesOf(stream)), file, layout, mapped),
      );
    }
    const columns = await large.readColumns(table, layout, closing, mapped);
    if (!columns) return null;
    if (columns.count <= MOST_LISTED_ROWS)
      return checkDatesOf(closing, layout, large.listOf<F>(columns, [...Array(columns.count).keys()]));
    checkDatesOf(closing, layout, large.alike<F>(columns, ["valuation_date"]).list);
    return columns;
  });
}
