import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Diagnostics } from "../../shared/io/diagnostics.ts";
import { readFigure } from "../../shared/io/tables/cells.ts";
import { readGrid } from "../../shared/io/tables/grid.ts";
import { headingFor, readRows } from "../../shared/io/tables/rows.ts";
import { BONDS } from "../../shared/study/assets/schema.ts";
import { SIGNED_AMOUNT } from "../../shared/study/common/quantities.ts";
import { readSpreads } from "../../shared/study/credit/read-spreads.ts";
import { readTransitions } from "../../shared/study/credit/read-transitions.ts";
import { readLiquidRates } from "../../shared/study/curve/liquid-rates.ts";
import { readCurveTable } from "../../shared/study/curve/table.ts";
import { readCurveHistory, readMonthlyIndex } from "../../shared/study/inflation/dated-tables.ts";
import { ANNUITIES, MODEL_POINTS } from "../../shared/study/liabilities/schema.ts";
import { MORTALITY } from "../../shared/study/mortality/schema.ts";
import { readQuoteTable } from "../../shared/study/quotes/table.ts";
import { pastMarkets } from "../inflation/past-markets.ts";
import { edits, mistype, readOrRefuse } from "../support/fuzz.ts";
import { workbook } from "../support/study-workbook.ts";

const example = (path) => readFileSync(`examples/${path}`, "utf8").replace(/^#.*\n/gm, "");
const past = pastMarkets({ rho_infinity: 0.4, beta: 0.7, rho_nominal_index: 0.35 }, 20);
const rowsOf = (layout) => (bytes, context) =>
  readRows(readGrid(bytes, "t", headingFor(layout), context.diagnostics), layout, context).rows;
const quotesOf = (instrument) => (bytes, context) => {
  const { quotes, mark } = readQuoteTable(bytes, "t", { instrument, convention: "normal", unit: "bp" }, context);
  return quotes.map(({ place: _, text, ...quote }) => ({ ...quote, value: readFigure(text, "bp", 1, mark) }));
};
const SETTING = { ratings: ["AAA", "AA", "A", "BBB", "BB", "B", "CCC"], recovery: 0.4, unit: "bp" };

const KINDS = [
  ["model points", example("euro-fund/model-points.csv"), rowsOf(MODEL_POINTS)],
  ["bonds", example("credit/bonds.csv"), rowsOf(BONDS)],
  [
    "annuities",
    "id,policies,birth_date,amount,technical_rate\nR1,12,1950-03-14,84000.5,0.015\nR2,3,1948-02-01,9100,0",
    rowsOf(ANNUITIES),
  ],
  ["mortality", example("a1/th00-02.csv"), rowsOf(MORTALITY)],
  ["a curve", example("closing/curve.csv"), (bytes, context) => readCurveTable(bytes, "t", undefined, context)],
  [
    "swap rates",
    example("inflation/swaps.csv"),
    (bytes, context) => readLiquidRates(bytes, "t", context)?.map(({ maturity, rate }) => [maturity, rate]),
  ],
  ["a matrix of quotes", example("euro-fund/swaptions.csv"), quotesOf("swaption")],
  ["a list of quotes", example("inflation/inflation-caps.csv"), quotesOf("cap")],
  ["transitions", example("credit/transitions.csv"), (bytes, context) => readTransitions(bytes, "t", context)],
  ["spreads", example("credit/spreads.csv"), (bytes, context) => readSpreads(bytes, "t", SETTING, context)],
  ["a price index", past["index.csv"], (bytes, context) => readMonthlyIndex(bytes, "t", "2025", context)],
  [
    "past curves",
    past["past-swaps.csv"],
    (bytes, context) => readCurveHistory(bytes, "t", { unit: "percent", until: "2025" }, context),
  ],
];

async function outcome(read, contents) {
  const diagnostics = new Diagnostics();
  const value = await diagnostics.attempt(() => read(Buffer.from(contents), { diagnostics }));
  diagnostics.conclude();
  return value;
}

const isNumber = (cell) => /^-?[\d.]+%?$/.test(cell);
const written = (rows, delimiter, write = (cell) => cell) =>
  rows.map((cells) => cells.map(write).join(delimiter)).join("\r\n");
const local = (thousands, date) => (cell) =>
  isNumber(cell)
    ? cell
        .replace(".", ",")
        .replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, thousands))
        .replace("%", " %")
    : cell.replace(/^(\d{4})-(\d\d)-(\d\d)$/, date).replace(/^(\d{4})-(\d\d)$/, "$2/$1");
const stored = (cell) => (cell === "" ? undefined : /^-?[\d.]+$/.test(cell) ? Number(cell) : cell);
const sheetOf = (rows) =>
  Object.fromEntries(
    rows.flatMap((cells, i) => cells.map((cell, j) => [`${String.fromCharCode(67 + j)}${i + 3}`, stored(cell)])),
  );

const SAVED = {
  "by French Excel": (rows) =>
    Buffer.from(
      `Arrêté;;\r\n;;\r\n${written(rows, ";", local("\u00a0", "$3/$2/$1"))}\r\n;;\r\nSource : comptabilité;;`,
      "latin1",
    ),
  "as Unicode text by German Excel": (rows) =>
    Buffer.from(`\uFEFF${written(rows, "\t", local("", "$3.$2.$1"))}`, "utf16le"),
  "quoted, with a margin and in capitals": ([header, ...rows]) =>
    `\uFEFF${written(
      [header.map((name) => name.toUpperCase()), ...rows].map((cells) => ["", ...cells]),
      ",",
      (cell) => `"${cell}"`,
    )}`,
  "as one sheet of a workbook": (rows) =>
    workbook({ Notes: { A1: "Read me" }, Data: { A1: "Closing", ...sheetOf(rows) }, Empty: {} }),
};

describe.each(KINDS)("%s", (_, text, read) => {
  test.each(Object.entries(SAVED))("gives the same result when saved %s", async (_, save) => {
    const rows = text
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    const plain = await outcome(read, text);
    expect(plain).toBeTruthy();
    expect(await outcome(read, save(rows))).toEqual(plain);
  });

  test("is read without NaN or else refused, however it is mistyped", async () => {
    const holds = async (changes) => {
      const value = await readOrRefuse(outcome(read, mistype(text, changes)));
      const finite = (_, entry) => {
        if (typeof entry === "number" && !Number.isFinite(entry)) throw new RangeError(`${entry} was read.`);
        return entry instanceof Map ? [...entry] : entry;
      };
      JSON.stringify(value, finite);
    };
    await fc.assert(fc.asyncProperty(edits, holds), { seed: 20251231, numRuns: Number(process.env.FUZZ_RUNS ?? 60) });
  });
});

test("a table of one column takes a decimal comma, and a spreadsheet's error for no comment", async () => {
  const read = (text) => outcome(rowsOf({ fields: { liability: SIGNED_AMOUNT }, required: ["liability"] }), text);
  expect(await read("liability\n# in euros\n1234,5")).toEqual([{ liability: 1234.5 }]);
  for (const cell of ["#DIV/0!", "#N/A", "#WERT!", "####"])
    await expect(read(`liability\n1\n${cell}\n2`)).rejects.toThrow(/row 3.*not a number/);
});

test("a transition matrix may have its columns in any order, and remarks", async () => {
  const read = (text) => outcome((bytes, context) => readTransitions(bytes, "t", context), text);
  expect(await read("D,bbb,from,note,aa\n1,9,AA,checked,90\n5,85,BBB,,10")).toEqual({
    ratings: ["AA", "BBB"],
    transitions: [
      [0.9, 0.09, 0.01],
      [0.1, 0.85, 0.05],
    ],
  });
});
