import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { zipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import { Diagnostics } from "../../shared/io/diagnostics.ts";
import { openUpload } from "../../shared/pipeline/aws/common/upload.ts";
import { readStudy } from "../../shared/study/read-study.ts";
import { trialRows } from "../../shared/study/scenario-table/trial-rows.ts";
import { sheetOf } from "../portfolios/support.ts";
import { problemsOf } from "../support/study.ts";
import { workbook } from "../support/study-workbook.ts";

test("no table of an uploaded closing is read from outside the upload, though it is on the disk", async () => {
  const tables = readdirSync("examples/closing").filter((name) => name.endsWith(".csv"));
  const study = readFileSync("examples/closing/study.yaml", "utf8").replace(/[\w-]+\.csv/g, (name) =>
    resolve("examples/closing", name),
  );
  const { path, files } = openUpload(zipSync({ "study.yaml": Buffer.from(study) }));
  const problems = await problemsOf(readStudy(path, files));
  expect(new Set(problems.map(({ message }) => message))).toEqual(new Set(["The file is outside the upload."]));
  expect(new Set(problems.map(({ file }) => file)).size).toBe(tables.length - 1);

  // New business is read only once the funds are, so it is tried alone.
  const members = Object.fromEntries(tables.map((name) => [name, readFileSync(join("examples/closing", name))]));
  const alone = readFileSync("examples/closing/study.yaml", "utf8").replace("new-business.csv", (name) =>
    resolve("examples/closing", name),
  );
  const second = openUpload(zipSync({ ...members, "study.yaml": Buffer.from(alone) }));
  expect(await problemsOf(readStudy(second.path, second.files))).toMatchObject([
    { message: "The file is outside the upload." },
  ]);
});

test("a scenario table may be a workbook", async () => {
  const folder = mkdtempSync(join(tmpdir(), "nestcap-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const rows = [["Scenarios"], ["Trial", "Year", "Deflator"], [1, 0, 1], [1, 1, 1.025], [2, 0, 1], [2, 1, 0.97]];
  writeFileSync(join(folder, "table.xlsx"), workbook({ Paths: sheetOf(rows) }));
  const deflators = [];
  for await (const { lines, cells } of trialRows(join(folder, "table.xlsx"), new Diagnostics()))
    deflators.push(lines.map((line) => cells.number(line, 2)));
  expect(deflators).toEqual([
    [1, 1.025],
    [1, 0.97],
  ]);
});
