import { RunError } from "../../errors.ts";
import type { ProbabilityColumn } from "../../report/credit-columns.ts";
import { INDICES, type Trial } from "../../scenarios/trials.ts";
import {
  KEY_COLUMNS,
  LAYOUT_FORMAT,
  PRICE_COLUMN,
  REAL_PRICE_COLUMN,
  SERIES_COLUMNS,
} from "../../study/scenario-table/layout.ts";

/** Some rows of a scenario table, by column. */
type Columns = { readonly name: string; readonly data: number[] }[];

/** Whole trials at a time, in our layout: a row for each trial and year. */
function* batches(trials: Iterable<Trial>, credit: readonly ProbabilityColumn[], rows: number): Generator<Columns> {
  let columns: Columns | undefined;
  let number = 0;
  for (const trial of trials) {
    const series = (["deflator", ...INDICES] as const).filter((name) => trial[name]);
    const { prices, realPrices } = trial;
    const curves = realPrices ? [prices, realPrices] : [prices];
    columns ??= [
      ...KEY_COLUMNS,
      ...series.map((name) => SERIES_COLUMNS[name]),
      ...curves.flatMap(([today], real) =>
        Array.from(today.subarray(1), (_, i) => `${real ? REAL_PRICE_COLUMN : PRICE_COLUMN}${i + 1}`),
      ),
      ...credit.map(({ name }) => name),
    ].map((name) => ({ name, data: [] }));
    for (let year = 0; year < prices.length; year++) {
      let column = 0;
      for (const key of [LAYOUT_FORMAT, number, trial.replicate, year]) columns[column++].data.push(key);
      for (const name of series) columns[column++].data.push(finite((trial[name] as Float64Array)[year], number));
      for (const { [year]: row } of curves)
        for (let term = 1; term < row.length; term++) columns[column++].data.push(finite(row[term], number));
      for (const { of } of credit) columns[column++].data.push(finite(of(trial, year), number, -1));
    }
    number++;
    if (columns[0].data.length < rows) continue;
    yield columns;
    columns = undefined;
  }
  if (columns) yield columns;
}

function finite(value: number, trial: number, floor = 0): number {
  if (value > floor && value < Number.POSITIVE_INFINITY) return value;
  throw new RunError(`Path ${trial} overflowed. Check the volatilities, the mean reversion and the horizon.`, {
    code: "not-finite",
  });
}

/** The table as CSV, piece by piece. Every number reads back to the bit. */
export function* scenariosCsv(trials: Iterable<Trial>, credit: readonly ProbabilityColumn[] = []): Generator<string> {
  let first = true;
  for (const columns of batches(trials, credit, 1024)) {
    if (first) yield `${columns.map(({ name }) => name).join(",")}\n`;
    first = false;
    yield columns[0].data.map((_, row) => `${columns.map(({ data }) => data[row]).join(",")}\n`).join("");
  }
}

/** The table as Parquet, a row group at a time. */
export async function* scenariosParquet(
  trials: Iterable<Trial>,
  credit: readonly ProbabilityColumn[] = [],
): AsyncGenerator<Uint8Array> {
  const { ByteWriter, ParquetWriter } = await import("hyparquet-writer");
  const bytes = new ByteWriter();
  const written = (): Uint8Array => {
    const piece = new Uint8Array(bytes.buffer.slice(0, bytes.index));
    bytes.index = 0;
    return piece;
  };
  let parquet: InstanceType<typeof ParquetWriter> | undefined;
  for (const columns of batches(trials, credit, 16_384)) {
    const isKey = (column: number) => column < KEY_COLUMNS.length;
    parquet ??= new ParquetWriter({
      writer: bytes,
      schema: [
        { name: "scenarios", num_children: columns.length },
        ...columns.map(
          ({ name }, i) => ({ name, type: isKey(i) ? "INT32" : "DOUBLE", repetition_type: "REQUIRED" }) as const,
        ),
      ],
    });
    // Random doubles neither repeat nor compress.
    const plain = { encoding: "PLAIN", codec: "UNCOMPRESSED" } as const;
    const columnData = columns.map((column, i) => (isKey(i) ? column : { ...column, ...plain }));
    await parquet.write({ columnData, rowGroupSize: columns[0].data.length });
    yield written();
  }
  await parquet?.finish();
  yield written();
}
