import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { beforeAll, describe, expect, test } from "vitest";
import { calibrate, run, standardFormula } from "../../shared/index.ts";
import { openWorkbook } from "../../shared/io/xlsx/read.ts";
import { openZip } from "../../shared/io/zip/read.ts";
import { nestcap, scratchFolder } from "../support/command.ts";
import { caseSubject } from "../support/engine.ts";

const scratch = scratchFolder();
const B2 = "test/cases/b2.yaml";
const NAME = '=cmd("<&>") _x0041_';

async function snapshotOf(name, changes) {
  const file = join(scratch, name);
  writeFileSync(file, JSON.stringify({ ...(await caseSubject("c")), horizon: 10, ...changes }));
  return file;
}

test("the command prints the charges and the ratio, and says what was assumed or not checked", () => {
  const { status, stdout, stderr } = nestcap("standard-formula", B2, "--paths", "64");
  expect(status).toBe(0);
  for (const line of [
    /under the 2016 regime/,
    /Counterparty default +0 +0 +input, not given/,
    /Standard-formula ratio +\d+\.\d% +± .* after the risk margin/,
    /MCR ratio +\d+\.\d% +± /,
    /Fall in assets +Guaranteed +Gross +Discretionary +Net/,
  ])
    expect(stdout).toMatch(line);
  for (const caveat of [
    /no symmetric adjustment/,
    /no spread or concentration charge: 5 of 5/,
    /Counterparty default is not modelled/,
  ])
    expect(stderr).toMatch(caveat);
});

test("the regime follows the valuation date unless it is named, and threads change nothing", async () => {
  const study = await snapshotOf("2027.json", { valuation_date: "2027-03-31" });
  const byDate = await standardFormula(study, { paths: 64, threads: 1 });
  expect(byDate.regime).toBe("2027");
  expect(byDate.parameters).toContainEqual(expect.objectContaining({ name: "interest_up_shift", status: "unchecked" }));
  expect(
    nestcap("standard-formula", study, "--paths", "64", "--regime", "2027", "--threads", "2", "--json").json(),
  ).toEqual(byDate);
  expect((await standardFormula(study, { paths: 64, threads: 1, regime: "2016" })).scr).toBeLessThan(byDate.scr);
});

test("the side-by-side view holds what each regime and `run` give alone", async () => {
  const [common, nested] = [
    { paths: 64, threads: 1 },
    { method: "nested", outer: 40, inner: 4, threads: 1 },
  ];
  const { comparison, scr } = await standardFormula(B2, { ...common, ...nested, compare: true });
  for (const regime of ["2016", "2027"])
    expect(await standardFormula(B2, { ...common, regime })).toMatchObject(comparison[regime]);
  expect(scr).toBe(comparison[2016].scr);
  expect(comparison.nested.scr).toEqual((await run(B2, nested)).scr);
});

test("bad flags are all named at once, and an idle one is a warning", async () => {
  const { status, stdout, stderr } = nestcap("standard-formula", B2, "--regime", "2020", "--paths", "0");
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(/--paths[\s\S]*--regime: "2020" is not known. Give 2016 or 2027./);
  const { warnings } = await standardFormula(B2, { paths: 2, threads: 1, tolerance: 0.1 });
  expect(warnings).toContain("tolerance has no effect on standard-formula.");
});

test("the library calibrates a study", async () => {
  expect(await calibrate(B2)).toMatchObject({ command: "calibrate", models: (await caseSubject("b2")).models });
});

describe("the workbook", () => {
  let result, bytes, book;
  beforeAll(async () => {
    const out = join(scratch, "out");
    result = await standardFormula(await snapshotOf("named.json", { name: NAME }), { paths: 64, threads: 1, out });
    bytes = readFileSync(join(out, "results.xlsx"));
    book = openWorkbook(openZip(bytes, "results.xlsx"), "results.xlsx");
  });
  /** A template's figure by its codes: 0 for an empty cell. */
  const cell = (template, row, column) => {
    const sheet = book.sheet(template);
    const address = (code) => [...sheet].find(([, value]) => value === code)[0];
    return sheet.get(address(column)[0] + address(row).slice(1)) ?? 0;
  };
  const sum = (template, rows, column) =>
    rows.split(" ").reduce((total, row) => total + cell(template, row, column), 0);

  test("holds the result's figures under the templates' codes", () => {
    expect(cell("S.02.01", "R0500", "C0010")).toBe(result.assets);
    expect(cell("S.02.01", "R0670", "C0010")).toBeCloseTo(result.best_estimate.value, 4);
    expect(cell("S.12.01", "R0250", "C0020")).toBeCloseTo(result.future_discretionary_benefits.value, 4);
    expect(cell("S.25.01", "R0220", "C0100")).toBe(result.scr);
    expect(cell("S.26.01", "R0300", "C0020")).toBe(75e6);
    expect(cell("S.26.01", "R0300", "C0040")).toBeCloseTo(0.75 * 75e6, 4);
  });

  test("keeps the cells that users' spreadsheets refer to, and says which check is inconclusive", () => {
    const summary = book.sheet("Summary");
    const row = (number) => ["A", "B", "C"].map((column) => summary.get(`${column}${number}`));
    expect(row(4)[1]).toMatch(/^INCONCLUSIVE.*leakage/);
    expect(row(12)).toEqual(["SCR", result.scr, undefined]);
    expect(row(17)).toEqual(["Standard-formula ratio", result.solvency_ratio, undefined]);
    expect(row(18)[1]).toBe(result.standard_errors.solvency_ratio);
    expect(row(26).slice(1)).toEqual([result.charges.interest.gross, result.charges.interest.net]);
    for (const name of ["Shocks", "Parts of each charge"]) expect(book.sheet(name).get("A2")).toBe("interest_up");
  });

  test("adds up as the supervisor's validation rules require", () => {
    const sheet = (rows) => sum("S.02.01", rows, "C0010");
    expect(sheet("R0500")).toBeCloseTo(sheet("R0080 R0100 R0130 R0190 R0220 R0410"), 4);
    expect(sheet("R0900")).toBeCloseTo(sheet("R0600 R0690 R0780 R0800"), 4);
    expect(sheet("R1000")).toBeCloseTo(sheet("R0500") - sheet("R0900"), 4);
    expect(sheet("R0650 R0690")).toBeCloseTo(sum("S.12.01", "R0030 R0100", "C0150"), 4);
    const bscr = sum("S.25.01", "R0010 R0020 R0030 R0040 R0050 R0060 R0070", "C0040");
    expect(cell("S.25.01", "R0200", "C0100")).toBeCloseTo(bscr + sum("S.25.01", "R0130 R0140 R0150", "C0100"), 4);
    for (const [charge, liabilities, module] of [
      ["C0060", "C0050", "C0030"],
      ["C0080", "C0070", "C0040"],
    ]) {
      expect(sum("S.26.01", "R0100 R0200 R0300 R0400 R0500 R0600 R0700", charge)).toBeCloseTo(
        cell("S.25.01", "R0010", module),
        4,
      );
      for (const row of ["R0110", "R0120", "R0210", "R0250", "R0300", "R0410"]) {
        const at = (column) => cell("S.26.01", row, column);
        expect(at(charge), row).toBeCloseTo(Math.max(0, at("C0020") - at("C0030") - at("C0040") + at(liabilities)), 4);
      }
    }
  });

  test("keeps a name that looks like a formula as text, and carries the warnings", () => {
    const summary = book.sheet("Summary");
    expect(summary.get("A1")).toMatch(/^=cmd\("<&>"\) /);
    expect([...summary.values()]).toEqual(expect.arrayContaining(result.warnings));
    const xml = Object.values(unzipSync(bytes))
      .map((part) => strFromU8(part))
      .join("");
    expect(xml).toContain("_x005F_x0041_");
    expect(xml).not.toMatch(/<f[ >]/);
  });
});
