import fc from "fast-check";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, it } from "vitest";
import { InputError } from "../../shared/errors.ts";
import { Diagnostics } from "../../shared/io/diagnostics.ts";
import { readGrid } from "../../shared/io/tables/grid.ts";
import { listOf, openLargeTable, readColumns } from "../../shared/io/tables/large/index.ts";
import { Unread } from "../../shared/io/tables/mapping/unread.ts";
import { headingFor, readRows } from "../../shared/io/tables/rows.ts";
import { MODEL_POINTS } from "../../shared/study/liabilities/schema.ts";

const LAYOUT = { ...MODEL_POINTS, required: ["id", "reserve"] };

async function outcome(keys, read) {
  const diagnostics = new Diagnostics();
  const unread = new Unread();
  const mapped = { key: [], keys, unread, report: (path, fault) => diagnostics.add({ key: path.join(".") }, fault) };
  const extract = await diagnostics.attempt(() => read(diagnostics, mapped));
  unread.report(diagnostics);
  const sorted = (problems) => problems.map((problem) => JSON.stringify(problem, Object.keys(problem).sort())).sort();
  try {
    const warnings = sorted(diagnostics.conclude());
    return { warnings, rows: extract.rows, lines: extract.rows.map((_, i) => extract.placeOf(i).row) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { errors: sorted(error.problems) };
  }
}

const small = (bytes, keys = {}) =>
  outcome(keys, (diagnostics, mapped) =>
    readRows(readGrid(bytes, "p", headingFor(LAYOUT, keys), diagnostics), LAYOUT, { diagnostics }, mapped),
  );

const large = (bytes, keys = {}, chunk = 2 ** 20) =>
  outcome(keys, async (diagnostics, mapped) => {
    async function* chunks() {
      for (let at = 0; at < bytes.length; at += chunk) yield bytes.subarray(at, at + chunk);
    }
    const table = await openLargeTable(
      { size: bytes.length, chunks },
      bytes,
      "p",
      headingFor(LAYOUT, keys),
      diagnostics,
    );
    const columns = await readColumns(table, LAYOUT, { diagnostics }, mapped);
    return columns && listOf(columns, [...Array(columns.count).keys()]);
  });

const dialect = fc.record({
  delimiter: fc.constantFrom(",", ";", "\t", "|"),
  end: fc.constantFrom("\n", "\r\n", "\r", "\r\r\n"),
  encoding: fc.constantFrom("utf8", "latin1", "utf16le"),
  quotes: fc.boolean(),
  comma: fc.boolean(),
  grouped: fc.boolean(),
  percent: fc.boolean(),
  dayFirst: fc.boolean(),
  title: fc.boolean(),
  padded: fc.boolean(),
  where: fc.boolean(),
  lastEnd: fc.boolean(),
  chunk: fc.integer({ min: 5, max: 3000 }),
});
const policy = fc.record({
  name: fc.constantFrom("P", "Sé ", 'a"b', "x;y,z", "total", "two\nlines"),
  reserve: fc.integer({ min: 0, max: 1e9 }),
  rate: fc.integer({ min: -50, max: 450 }),
  day: fc.integer({ min: 0, max: 20000 }),
  sex: fc.constantFrom("H", "F", "femme"),
  premium: fc.option(fc.integer({ min: 0, max: 9999 })),
  fund: fc.constantFrom("A", "a", "B"),
});
/** What goes wrong, or is merely odd, past the lines in which the header is sought. */
const ODD_LINES = [
  () => [],
  () => ["", "", ""],
  () => ["# a comment"],
  () => ["A note: see below"],
  (cells) => ["Total", ...cells.slice(1)],
  (cells) => [...cells, "1"],
  (cells) => [...cells, "", ""],
  (cells) => cells.slice(0, 3),
  ...["", "abc", "-5", "1.234", "1,234", "1e3", "12 %", "31/02/2020"].flatMap((cell) =>
    [1, 2, 3, 4].map((at) => (cells) => cells.map((old, c) => (c === at ? cell : old))),
  ),
];

function written(form, policies, odd) {
  const number = (text) => {
    const grouped = form.grouped ? text.replace(/\B(?=(\d{3})+\.)/g, "\u00a0") : text;
    return form.comma ? grouped.replace(".", ",") : grouped;
  };
  const lines = Array.from({ length: 300 }, (_, i) => {
    const { name, reserve, rate, day, sex, premium, fund } = policies[i % policies.length];
    const date = new Date(day * 864e5).toISOString().slice(0, 10);
    return [
      `${name}${i}`,
      number(((reserve + i) / 100).toFixed(2)),
      number(form.percent ? (rate / 100).toFixed(2) : (rate / 1e4).toFixed(4)),
      form.dayFirst ? date.split("-").reverse().join("/") : date,
      sex,
      String(premium ?? ""),
      fund,
    ];
  });
  for (const [at, change] of odd) lines[at] = change(lines[at]);
  const cell = (text) => {
    if (text.startsWith("#")) return text;
    if (form.quotes || /["\n]/.test(text) || text.includes(form.delimiter)) return `"${text.replaceAll('"', '""')}"`;
    return form.padded && text ? ` ${text} ` : text;
  };
  const header = ["id", "PM", "TMG", "birth_date", "sex", "premium", "fund"];
  const table = [...(form.title ? [["Policies in force"], []] : []), header, ...lines];
  const text =
    table.map((cells) => cells.map(cell).join(form.delimiter)).join(form.end) + (form.lastEnd ? form.end : "");
  const keys = {
    columns: { reserve: "PM", guaranteed_rate: { column: "TMG", ...(form.percent && { unit: "percent" }) } },
    ...(form.where && { where: { fund: "A" } }),
  };
  return [Buffer.from(form.encoding === "utf16le" ? `\uFEFF${text}` : text, form.encoding), keys];
}

it("gives the small reader's values, lines, warnings and errors, in any dialect and however the bytes arrive", async () => {
  const odd = fc.array(fc.tuple(fc.integer({ min: 270, max: 299 }), fc.constantFrom(...ODD_LINES)), { maxLength: 2 });
  let [sound, faulty] = [0, 0];
  await fc.assert(
    fc.asyncProperty(
      dialect,
      fc.array(policy, { minLength: 1, maxLength: 9 }),
      odd,
      async (form, policies, changes) => {
        const [bytes, keys] = written(form, policies, changes);
        const expected = await small(bytes, keys);
        expect(await large(bytes, keys, form.chunk)).toEqual(expected);
        expected.rows ? sound++ : faulty++;
      },
    ),
    { seed: 13, numRuns: 50 },
  );
  expect(Math.min(sound, faulty)).toBeGreaterThan(10);
});

const MANY = 67_000;
const manyRows = (change = (_, cell) => cell) => {
  const line = (_, i) => `P${i};${change(i, String((i * 7919) / 1000).replace(".", ","))};${i % 3 ? i : ""}`;
  return Buffer.from(`id;reserve;premium\n${Array.from({ length: MANY }, line).join("\n")}`);
};

it("reads to the bit the columns in which no cell repeats", async () => {
  const columns = { unit_linked_reserve: { column: "reserve", unit: "thousands" }, reserve: "reserve" };
  const { rows } = await large(manyRows(), { columns });
  expect(rows).toHaveLength(MANY);
  const isRight = (row, i) =>
    row.id === `P${i}` &&
    row.reserve === (i * 7919) / 1000 &&
    row.unit_linked_reserve === i * 7919 &&
    row.premium === (i % 3 ? i : undefined);
  expect(rows.findIndex((row, i) => !isRight(row, i))).toBe(-1);
});

it("names the first bad rows of a column with their lines, and counts the others", async () => {
  const { errors } = await large(manyRows((i, cell) => (i >= 66_000 ? `${cell}x` : cell)));
  const problems = errors.map((error) => JSON.parse(error));
  expect(problems.flatMap(({ row }) => row ?? []).sort()).toEqual(Array.from({ length: 10 }, (_, i) => 66_002 + i));
  expect(problems.find(({ row }) => !row)).toMatchObject({ column: "reserve", message: "990 more are not listed." });
});

it("refuses a quotation mark that is never closed, at its line", async () => {
  const { errors } = await large(manyRows((i, cell) => (i === 5000 ? `"${cell}` : cell)));
  expect(errors.map((error) => JSON.parse(error))).toMatchObject([
    { row: 5002, message: "A quotation mark is not closed." },
  ]);
});

it("refuses too many rows before it reads any", async () => {
  const { errors } = await large(Buffer.from(`id,reserve\n${"a,1\n".repeat(5_000_001)}`));
  expect(errors).toEqual([expect.stringContaining("The table has over 5,000,000 rows.")]);
});

it("reads Parquet as it reads the same table in text", async () => {
  const days = ["1960-02-29", "1975-12-31", "1980-01-01"].map((day) => new Date(day));
  const bytes = new Uint8Array(
    parquetWriteBuffer({
      rowGroupSize: 2,
      columnData: [
        { name: "id", data: [7n, 8n, 9n], type: "INT64" },
        { name: "reserve", data: [1.234, 0.1 + 0.2, 1e-7], type: "DOUBLE" },
        { name: "loading", data: [0.006, null, 0.01], type: "FLOAT" },
        { name: "birth_date", data: days, type: "TIMESTAMP" },
        { name: "fund", data: ["É", "B", "é"], type: "STRING" },
      ],
    }),
  );
  const text =
    "id,reserve,loading,birth_date,fund\n7,1.234,0.006,1960-02-29,É\n8,0.30000000000000004,,1975-12-31,B\n9,1e-7,0.01,1980-01-01,é";
  for (const keys of [{}, { where: { fund: "E" } }]) {
    const { rows } = await small(Buffer.from(text), keys);
    expect(rows).toHaveLength(keys.where ? 2 : 3);
    expect((await large(bytes, keys)).rows).toEqual(rows);
  }
  expect((await large(bytes.subarray(0, 200))).errors).toEqual([
    expect.stringContaining("The Parquet file cannot be read"),
  ]);
});
