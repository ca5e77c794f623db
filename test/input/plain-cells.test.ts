import fc from "fast-check";
import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { plainSheet } from "../../shared/io/xlsx/plain-cells.ts";
import { openWorkbook } from "../../shared/io/xlsx/read.ts";
import { openZip } from "../../shared/io/zip/read.ts";
import { workbook } from "../support/study-workbook.ts";

const parts = unzipSync(workbook({ S: { A1: "a text" } }));
const PLAIN = [
  "/>",
  ' s="3"/>',
  "><v>0.25</v></c>",
  ' s="1"><v> -1E-3 </v></c>',
  ' t="s"><v>0</v></c>',
  ' t="b"><v>1</v></c>',
  ' t="e"><v>#N/A</v></c>',
  "><v></v></c>",
];
const OTHERS = [
  "><f>1+1</f></c>",
  ' t="str"><v>a&amp;b</v></c>',
  ' t="inlineStr"><is><t>x</t></is></c>',
  ' t="inlineStr"><v>1</v></c>',
];

test("a sheet that is read by pattern has the cells that the XML parser finds", () => {
  const ending = fc.oneof({ weight: 15, arbitrary: fc.constantFrom(...PLAIN) }, fc.constantFrom(...OTHERS));
  fc.assert(
    fc.property(fc.array(fc.array(ending, { maxLength: 5 }), { maxLength: 4 }), (rows) => {
      const row = (cells, r) => cells.map((end, c) => `<c r="${"ABCDE"[c]}${r + 1}"${end}`).join("");
      const data = rows.map((cells, r) => `<row r="${r + 1}">${row(cells, r)}</row>`).join("");
      const xml = strToU8(`<?xml version="1.0"?><worksheet><sheetData>${data}</sheetData></worksheet>`);
      const book = openWorkbook(openZip(zipSync({ ...parts, "xl/worksheets/s0.xml": xml }), "w"), "w");
      const parsed = [...book.cells("S")].map(({ row, column, value }) => ["ABCDE"[column - 1] + row, value]);
      expect([...book.sheet("S")]).toEqual(parsed);
      expect(plainSheet(xml) !== undefined).toBe(rows.flat().every((end) => PLAIN.includes(end)));
    }),
    { seed: 1, numRuns: 150 },
  );
});

test("cells in a comment are not read by pattern", () => {
  const xml = '<worksheet><!-- <sheetData><c r="A1"><v>1</v></c></sheetData> --></worksheet>';
  expect(plainSheet(strToU8(xml))).toBeUndefined();
});
