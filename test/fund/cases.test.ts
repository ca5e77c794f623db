import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { centralSubject, tracePath } from "../../shared/capital/trace.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { readStudy } from "../../shared/study/read-study.ts";
import { balanceSheetOf, CASES, caseSubject, EXPECTED, expectAgreement } from "../support/engine.ts";

function expectCentralTrace(subject, name) {
  const [header, ...rows] = readFileSync(`test/cases/${name}-trace.csv`, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const { years } = tracePath(centralSubject(subject), 0, 0);
  expect(Object.keys(years[0])).toEqual(header);
  expect(years.map((year) => Object.values(year).map((amount) => Number(amount.toFixed(2)) + 0))).toEqual(
    rows.map((row) => row.map((cell) => Number(cell) + 0)),
  );
}

test.each(["a1", "b2", "c", "insurer/d"])(
  "the central trace of fund %s is the independent one, to the cent",
  async (name) => {
    expectCentralTrace(await caseSubject(name), name);
  },
);

const ORIGINAL_C = "../shared/cases/savings/c.yaml";
test.skipIf(!existsSync(ORIGINAL_C) || !existsSync("../shared/data/eiopa"))(
  "so is fund C's when it reads EIOPA's own workbook",
  async () => {
    const { snapshot } = await readStudy(ORIGINAL_C, diskFiles);
    expectCentralTrace({ ...snapshot, tax: { ...snapshot.tax, capitalisation_reserve: "gross" } }, "c");
  },
);

describe.each(CASES)("fund %s", (name) => {
  test("has the independently computed balance sheet", async () => {
    const sheet = balanceSheetOf(await caseSubject(name), { paths: 32_768 });
    const expected = EXPECTED[name];
    expect(Math.round(sheet.assets)).toBe(expected.assets);
    expect(sheet.central_own_funds).toBeCloseTo(expected.central_own_funds, 2);
    for (const figure of ["own_funds", "best_estimate", "tax", "leakage"])
      expectAgreement(sheet[figure], expected[figure], figure);
    expect(sheet.checks.filter((check) => !check.passed)).toEqual([]);
  });
});

test("fund D, whose capitalisation reserve is net of tax, has the independently computed balance sheet", async () => {
  const expected = JSON.parse(readFileSync("test/cases/insurer/expected.json", "utf8"))["d-base"];
  const sheet = balanceSheetOf(await caseSubject("insurer/d"), { paths: 32_768 });
  expect(sheet.central_own_funds).toBeCloseTo(expected.central_own_funds, 2);
  for (const figure of ["own_funds", "best_estimate", "tax"]) expectAgreement(sheet[figure], expected[figure], figure);
  expect(sheet.checks.filter((check) => !check.passed)).toEqual([]);
});

test("the standard error of own funds is the spread that 100 seeds show", async () => {
  const subject = await caseSubject("a1");
  const scores = Array.from({ length: 100 }, (_, seed) => {
    const { value, standard_error } = balanceSheetOf(subject, { seed, paths: 1000 }).own_funds;
    return (value - EXPECTED.a1.own_funds.value) / standard_error;
  });
  // Student's t with 31 degrees of freedom: mean 0, and a mean square of 31/29 whose standard error here is 0.16.
  expect(Math.abs(scores.reduce((a, b) => a + b) / 100)).toBeLessThan(4 * 0.104);
  expect(Math.abs(scores.reduce((a, b) => a + b * b, 0) / 100 - 31 / 29)).toBeLessThan(4 * 0.16);
});
