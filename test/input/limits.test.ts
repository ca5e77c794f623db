import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strToU8, unzipSync, zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, onTestFinished, test, vi } from "vitest";
import { describeSize, LIMITS } from "../../shared/io/limits.ts";
import { parquetLines } from "../../shared/io/tables/parquet.ts";
import { BONDS, refusal, withBonds } from "../portfolios/support.ts";
import { readChanged, readText } from "../support/study.ts";
import { workbook } from "../support/study-workbook.ts";

const parts = unzipSync(workbook({ Bonds: { A1: "id" } }));
const withPart = (name, xml) => withBonds(zipSync({ ...parts, [name]: strToU8(xml) }, { level: 0 }));

/** A workbook whose directory gives this size for each of its parts. */
function declaring(size) {
  const zip = Buffer.from(zipSync(parts));
  for (let at = zip.indexOf("PK\x01\x02"); at >= 0; at = zip.indexOf("PK\x01\x02", at + 4))
    zip.writeUInt32LE(size, at + 24);
  return withBonds(zip);
}

test.each([
  ["cells", () => withBonds(`${BONDS}\n${`A${",".repeat(60_000)}\n`.repeat(130)}`), /over 7500000 cells/],
  ["columns", () => withBonds(BONDS + ",x".repeat(500)), /over 500 columns/],
  ["a line's length", () => withBonds("x".repeat(70_000)), /over 65536 characters/],
  ["what a workbook unpacks to", () => declaring(2 ** 30), /over the limit of 160 MB/],
  ["what a workbook says it unpacks to", () => declaring(10), /damaged/],
  ["a sheet's columns", () => withBonds(workbook({ Bonds: { A1: "id", XFD1: 1 } })), /over 500 columns/],
  ["styles", () => withPart("xl/styles.xml", "<xf/>".repeat(100_001)), /over 100000 styles/],
  ["texts", () => withPart("xl/sharedStrings.xml", "<si/>".repeat(2_000_001)), /over 2000000 texts/],
  ["a snapshot's blocks", () => readText(`{"kind":[${"{},".repeat(1_500_000)}0]}`), /1500000 lists and blocks/],
  ["a study's depth", () => readText(`a: ${"[".repeat(100_000)}`), /over 32 levels/],
  ["the horizon", () => readChanged({ horizon: 101 }), /from 1 to 100/],
  ["paths", () => readChanged({ "simulation.paths": 2 ** 31 }), /out of range/],
])("past the limit on %s, the input is refused", async (_, read, message) => {
  expect(await refusal(read())).toEqual([expect.stringMatching(message)]);
});

test.each(["groupCells", "groupBytes"])("a Parquet row group past %s is refused before it is read", async (limit) => {
  const folder = mkdtempSync(join(tmpdir(), "nestcap-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, "table.parquet");
  writeFileSync(file, new Uint8Array(parquetWriteBuffer({ columnData: [{ name: "trial", data: [1, 2, 3] }] })));
  expect((await parquetLines(file).next()).value).toEqual([{ row: 0, cells: ["trial"] }]);
  const lowered = vi.spyOn(LIMITS, limit, "get").mockReturnValue(2);
  onTestFinished(() => lowered.mockRestore());
  await expect(parquetLines(file).next()).rejects.toThrow(/Row group 1 has 3 cells .* smaller row groups/);
});

test("the manual states every limit", () => {
  const page = readFileSync("docs/actuary/tables.md", "utf8");
  const shown = ([name, limit]) => (name.endsWith("Bytes") ? describeSize(limit) : limit.toLocaleString("en"));
  expect(Object.entries(LIMITS).filter((entry) => !page.includes(` ${shown(entry)} `))).toEqual([]);
});
