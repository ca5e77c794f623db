// The tables of credit and inflation, as agencies and vendors lay them out.

import { expect, test } from "vitest";
import { describeProblem } from "../../shared/errors.ts";
import { Diagnostics } from "../../shared/io/diagnostics.ts";
import { readSpreads } from "../../shared/study/credit/read-spreads.ts";
import { readTransitions } from "../../shared/study/credit/read-transitions.ts";
import { readCurveHistory, readMonthlyIndex } from "../../shared/study/inflation/dated-tables.ts";
import { readSwaps } from "../../shared/study/inflation/swaps.ts";
import { workbook } from "../support/study-workbook.ts";

function readContext(read) {
  const diagnostics = new Diagnostics();
  const value = read({ diagnostics });
  return { value, warnings: diagnostics.conclude().map(describeProblem).join("\n") };
}
const matrixOf = (text, keys) => readContext((context) => readTransitions(Buffer.from(text), "t", context, keys));

const [ONE, TWO] = ["A,90,5,1,4\nB,6,80,5,9\n", "A,87,6,2,5\nB,7,76,6,11\n"];
const HEADER = "from,A,B,D,NR\n";
const prefixed = (prefix, rows) => rows.replace(/^(?=.)/gm, `${prefix},`);
const COUNTED = `From,To,Periods,Horizon,Horizon\n2,4,2,1,2\n${(ONE + TWO).replace(/^[AB],/gm, "")}`;
const LIST = ONE.trim()
  .split("\n")
  .flatMap((line) => {
    const [from, ...cells] = line.split(",");
    return cells.map((cell, i) => `${from},${["A", "B", "D", "NR"][i]},${cell}`);
  });
const cells = Object.fromEntries(
  (HEADER + ONE).split("\n").flatMap((line, r) =>
    line
      .split(",")
      .filter(Boolean)
      .map((cell, c) => [`${"ABCDE"[c]}${r + 1}`, cell]),
  ),
);

test.each([
  ["a line of counts", COUNTED],
  ["a column of horizons", `horizon,${HEADER}${prefixed(2, TWO)}${prefixed(1, ONE)}`],
  ["horizons in months", `horizon (months),${HEADER}${prefixed(1, TWO)}${prefixed(12, ONE)}`],
  ["captions over each header", `Two-year rates\n${HEADER}${TWO}\nOne-year rates\n${HEADER}${ONE}`],
  ["captions under one header", `${HEADER}1 year\n${ONE}2 years\n${TWO}`],
  ["a filter", `region,${HEADER}${prefixed("US", TWO)}${prefixed("EU", ONE)}`, { where: { region: "EU" } }],
  ["mapped columns", `from,A,B,Loss,Gone\n${ONE}`, { columns: { default: "Loss", withdrawn: "#5" }, unit: "percent" }],
  ["a list", `from,to,probability\n${LIST.join("\n")}`],
  ["a sheet", workbook({ Other: { ...cells, B2: 1 }, Europe: cells }), { sheet: "Europe" }],
])("the one-year matrix is found by %s", (_, text, keys) => {
  expect(matrixOf(text, keys).value.transitions).toEqual([
    [90 / 96, 5 / 96, 1 / 96],
    [6 / 91, 80 / 91, 5 / 91],
  ]);
});

test("what is assumed of a matrix is said, and a stack that cannot be told apart is refused", () => {
  expect(matrixOf(COUNTED).warnings).toMatch(/rows 3 to 4, with column 3 taken as default and column 4 as withdrawn/);
  expect(matrixOf(`Five-year transitions\n${HEADER}${ONE}`).warnings).toMatch(/a horizon of 5 years/);
  expect(() => matrixOf(HEADER + ONE + TWO.repeat(3))).toThrow(
    /8 rows for 5 columns look like several matrices stacked/,
  );
  expect(() => matrixOf(HEADER + ONE + HEADER + TWO)).toThrow(/stacks 2 matrices/);
  expect(() => matrixOf(HEADER + ONE, { unit: "decimal" })).toThrow(/Set unit to percent/);
});

const spreadsOf = (text, keys) =>
  readContext((context) =>
    readSpreads(Buffer.from(text), "t", { ratings: ["A", "B"], recovery: 0.4, ...keys }, context),
  );

test.each([
  ["rating,term (months),spread (bp)\nA,6,20\nA,24,30\n"],
  ["Terms in months\nrating,6,24\nA,20,30\n", { unit: "bp" }],
  ["term,A\n6M,0.2%\n2Y,0.3%\n"],
  ["A,6,20\nA,24,30\n", { unit: "bp", period_unit: "months", columns: { rating: "#1", term: "#2", spread: "#3" } }],
])("the spreads %j are read", (text, keys) => {
  expect(spreadsOf(text, keys).value).toEqual([
    { rating: "A", term: 0.5, spread: 0.002 },
    { rating: "A", term: 2, spread: 0.003 },
  ]);
});

test("a column of spreads that has lost its term is not dropped", () => {
  expect(() => spreadsOf("rating,1,,3\nA,20,25,30\n", { unit: "bp" })).toThrow(
    /after "1" holds values, but has no header/,
  );
  expect(spreadsOf("rating,1,,3\nA,20,,30\n", { unit: "bp" }).value).toHaveLength(2);
});

test("spreads that contradict the study are not passed over", () => {
  expect(() => spreadsOf("rating,term,spread (%)\nA,1,0.2\n", { unit: "bp" })).toThrow(/Set quotes.unit to percent/);
  expect(spreadsOf("# In percent\nrating,1\nA,0.2\n", { unit: "bp" }).warnings).toMatch(/says percent/);
  expect(() => spreadsOf("rating,12,60,120\nA,20,30,40\n", { unit: "bp" })).toThrow(/look like months/);
});

test.each([
  ["maturity (months),rate (%)\n12,2.1\n60,2.3\n", {}],
  [
    "Index,Tenor,Mid\nHICP,1Y,210\nRPI,1Y,330\nHICP,5Y,230\n",
    { unit: "bp", where: { Index: "HICP" }, columns: { maturity: "Tenor", rate: "#3" } },
  ],
])("the inflation swaps %j are read", async (text, keys) => {
  const source = {
    diagnostics: new Diagnostics(),
    readContext: { open: (_key, file, _limit, parse) => parse(Buffer.from(text), file) },
  };
  expect(await readSwaps(source, { file: "t", ...keys }, "2025-12-31")).toEqual([
    { maturity: 1, rate: 0.021 },
    { maturity: 5, rate: 0.023 },
  ]);
});

const monthly = (day, row) =>
  Array.from(
    { length: 30 },
    (_, i) => `${2020 + Math.floor(i / 12)}-${String((i % 12) + 1).padStart(2, "0")}-${day},${row}\n`,
  ).join("");

test("a price index dated in mid-month may be dated by its publication", () => {
  const indexOf = (day, keys) =>
    readContext((context) =>
      readMonthlyIndex(Buffer.from(`date,index\n${monthly(day, 100)}`), "t", "2025", context, keys),
    );
  expect(indexOf("01").warnings).toBe("");
  expect(indexOf("17").warnings).toMatch(/may be days of publication/);
  expect(indexOf("17", { date_names: "publication" }).value.firstMonth).toBe(indexOf("01").value.firstMonth - 1);
});

test("past curves dated on the 1st may be each month's close, and their maturities months", () => {
  const text = `date,12,24,36\n${monthly("01", "1,2,3")}`;
  const curvesOf = (keys) =>
    readContext((context) =>
      readCurveHistory(Buffer.from(text), "t", { unit: "percent", until: "2025", ...keys }, context),
    );
  expect(curvesOf({ period_unit: "months" }).warnings).toMatch(/date_names: day or period/);
  const { value, warnings } = curvesOf({ period_unit: "months", date_names: "period" });
  expect([value.get("2020-02-29"), warnings]).toEqual([[0.01, 0.02, 0.03].map((rate) => expect.closeTo(rate, 12)), ""]);
});
