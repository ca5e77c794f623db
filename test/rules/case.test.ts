import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { centralSubject, tracePath } from "../../shared/capital/trace.ts";
import { traceCsv } from "../../shared/commands/value/trace-table.ts";
import { scalarRuntime } from "../../shared/fund/scalar-runtime.ts";
import { balanceSheetOf, expectAgreement } from "../support/engine.ts";
import { D_RULES, EXPECTED } from "./support.ts";

const cells = (csv) =>
  csv
    .trim()
    .split(/\r?\n/)
    .map((line, row) => line.split(",").map((cell) => (row === 0 ? cell : Number(cell) + 0)));

test("the central trace of fund D with its own rules is the independent one, to the cent", () => {
  const { years } = tracePath(centralSubject(D_RULES), 0, 0);
  expect(cells(traceCsv(years))).toEqual(cells(readFileSync("test/cases/insurer/d-rules-trace.csv", "utf8")));
});

test("it has the independently computed balance sheet", () => {
  const balance = balanceSheetOf(D_RULES, { paths: 32_768 });
  expect(balance.central_own_funds).toBeCloseTo(EXPECTED.central_own_funds, 2);
  for (const figure of ["own_funds", "best_estimate", "tax"])
    expectAgreement(balance[figure], EXPECTED[figure], figure);
  expect(balance.checks.filter((check) => !check.passed)).toEqual([]);
});

test("the scalar runtime, which interprets the rules, gives the same own funds", () => {
  const [compiled, interpreted] = [undefined, scalarRuntime()].map((runtime) =>
    balanceSheetOf(D_RULES, { paths: 65, runtime }),
  );
  expect(interpreted.own_funds.value).toBeCloseTo(compiled.own_funds.value, 3);
});
