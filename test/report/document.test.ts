import { expect, test } from "vitest";
import { openWorkbook } from "../../shared/io/xlsx/read.ts";
import { openZip } from "../../shared/io/zip/read.ts";
import { toPage } from "../../shared/report/html/page.ts";
import { amount, bp, percent, signed, verdict } from "../../shared/report/model/cells.ts";
import { brief, detail, EVERYWHERE, note, part, table } from "../../shared/report/model/document.ts";
import { toText } from "../../shared/report/text.ts";
import { toWorkbook } from "../../shared/report/workbook.ts";

const documentOf = (...sections) => ({
  language: "en",
  title: "Trial",
  name: "Fund",
  version: "1",
  lead: [],
  sections,
});
const everywhere = (title, ...content) => ({ title, media: EVERYWHERE, body: () => content });
const workbookOf = (document) => openWorkbook(openZip(toWorkbook(document), "a.xlsx"), "a.xlsx");

const FIGURES = everywhere(
  "Figures",
  table(
    ["", "Loss", "Share", "Gap, bp", "Verdict"],
    [
      [
        "=1+<b>",
        amount({ value: -1234567.891, standard_error: 20.5 }),
        percent(0.12345),
        signed(bp(0.0012)),
        verdict("failed"),
      ],
      part("Part", amount(5), percent(null), signed(bp(-1e-9)), verdict("passed")),
    ],
  ),
);

test("a terminal lines up figures and their errors", () => {
  expect(toText(documentOf(FIGURES))).toEqual([
    "Fund",
    "",
    "Figures",
    "                Loss          Share  Gap, bp  Verdict",
    "  =1+<b>  -1,234,568 ± 20.50  12.3%   +12.00   FAILED",
    "    Part           5           none     0.00   passed",
  ]);
});

test("a page has the same figures, and text stays text", () => {
  expect(toPage(documentOf(FIGURES))).toContain(
    "=1+&#60;b&#62;</th><td>−1,234,568 ± 20.50</td><td>12.3%</td><td>+12.00</td>",
  );
});

test("a workbook has them unrounded, with each error in a column of its own", () => {
  const sheet = workbookOf(documentOf(FIGURES)).sheet("Figures");
  const cells = (...addresses) => addresses.map((address) => sheet.get(address));
  expect(cells("B1", "C1", "D1")).toEqual(["Loss", "Standard error", "Share"]);
  expect(cells("A2", "B2", "C2", "D2", "F2")).toEqual(["=1+<b>", -1234567.891, 20.5, 0.12345, "Failed"]);
  expect(sheet.get("E2")).toBeCloseTo(12, 9);
  expect(cells("B3", "C3", "D3", "F3")).toEqual([5, undefined, undefined, "Passed"]);
});

test("a terminal never builds what it does not show", () => {
  let built = 0;
  const costly = () => note(`costly ${++built}`);
  const document = documentOf({ title: "Page", body: costly }, everywhere("All", brief(note("short")), detail(costly)));
  expect(toText(document)).toEqual(["Fund", "", "All", "  short"]);
  expect(built).toBe(0);
  expect(toPage(document)).toMatch(/costly 1.*costly 2/s);
  expect(toPage(document)).not.toContain("short");
});

test("a figure that is not a number costs its own section alone", () => {
  const document = documentOf(everywhere("Bad", table([], [["Loss", amount(Number.NaN)]])), FIGURES);
  expect(toPage(document)).toMatch(/Bad<\/h2>\s*<p class="alarm undrawn">.*1,234,568/s);
  expect(workbookOf(document).sheet("Bad").get("A1")).toMatch(/could not be drawn/);
  expect(workbookOf(document).sheet("Figures").get("B3")).toBe(5);
});

test("sheets take names that Excel accepts", () => {
  const titles = ["summary", "Rates: a/b [c]?", "x".repeat(40), "x".repeat(41)];
  const workbook = workbookOf(documentOf(...titles.map((title) => everywhere(title, note(title)))));
  const names = ["summary 2", "Rates a b c", `${"x".repeat(30)}…`, `${"x".repeat(28)}… 2`];
  expect(names.map((name) => workbook.sheet(name).get("A1"))).toEqual(titles);
});
