import { describe, expect, test } from "vitest";
import { policiesIn } from "../../shared/fund/policies/policies.ts";
import { caseText, problemsOf, readChanged } from "../support/study.ts";

const BONDS = "id,nominal,coupon,term,book_value";
const POINTS = "id,policies,age,seniority,reserve,guaranteed_rate,loading,last_credited_rate";
const FRENCH = "id;nominal;coupon;term;book_value\r\nÉtat;1\u00a0234\u00a0000 €;3,9 %;5;1 234 000,5\r\n";
const readBonds = (table, changes = {}) => readChanged(changes, { "c-bonds.csv": table });

describe("a table gives the same bond", () => {
  const utf16 = Buffer.from(`\uFEFF${FRENCH}`, "utf16le");
  test.each([
    ["with commas", `${BONDS}\nÉtat,1234000,0.039,5,1234000.5`],
    ["from French Excel", FRENCH],
    ["from German Excel", "id;nominal;coupon;term;book_value\nÉtat;1.234.000;0,039;5,0;1.234.000,50"],
    ["from Swiss Excel", "id;nominal;coupon;term;book_value\nÉtat;1'234'000;3.900%;5;1’234’000.50"],
    ["with quoted thousands", `${BONDS}\n"État", "1,234,000",3.9E-2,5,"1,234,000.50"`],
    ["with tabs", FRENCH.replaceAll(";", "\t")],
    ["with old Mac line ends", FRENCH.replaceAll("\n", "")],
    ["with a byte-order mark", `\uFEFF${FRENCH}`],
    ["in UTF-16", utf16],
    ["in big-endian UTF-16 without a mark", Buffer.from(utf16.subarray(2)).swap16()],
    ["in Windows-1252", Buffer.from(FRENCH.replace("€", "\x80"), "latin1")],
    ["under a sep line, a title and empty rows", `sep=;\n"Bonds, 2024";;\n\n${FRENCH};;;;\n\n# end\n`],
    ["in any order and case", "Book Value,TERM,Coupon,nominal,ID,,\n1234000.5,5,0.039,1234000,État,,"],
  ])("%s", async (_, table) => {
    const { snapshot } = await readBonds(table);
    expect(snapshot.assets.bonds).toEqual([
      { id: "État", nominal: 1234000, coupon: 0.039, term: 5, book_value: 1234000.5 },
    ]);
  });
});

describe("1,234", () => {
  const table = (coupon) => `id;nominal;coupon;term;book_value\nA;1,234;${coupon};5;1,234`;
  const nominal = async (...args) => (await readBonds(...args)).snapshot.assets.bonds[0].nominal;

  test("follows the decimal mark that the rest of the table shows", async () => {
    expect([await nominal(table("0,039")), await nominal(table("0.039"))]).toEqual([1.234, 1234]);
  });

  test("is refused where nothing shows the mark, naming the key that settles it", async () => {
    const [problem] = await problemsOf(readBonds(table("0")));
    expect(problem).toMatchObject({
      row: 2,
      column: "nominal",
      remedy: expect.stringContaining("tables.decimal_mark"),
    });
    expect(await nominal(table("0"), { "tables.decimal_mark": "comma" })).toBe(1.234);
    expect(await nominal(table("0"), { "tables.decimal_mark": "point" })).toBe(1234);
  });
});

describe("a table", () => {
  test("of bonds may hold only its header", async () => {
    expect((await readBonds(BONDS)).snapshot.assets.bonds).toEqual([]);
  });

  test("may hold zeros and negative rates", async () => {
    const { snapshot, warnings } = await readChanged(
      {},
      { "c-bonds.csv": `${BONDS}\nA,0,-0.005,1,0`, "c-model-points.csv": `${POINTS}\nA,0,0,0,0,−0.6%,0,-0.006` },
    );
    expect(warnings).toEqual([]);
    expect(snapshot.liabilities.model_points[0]).toMatchObject({ reserve: 0, guaranteed_rate: -0.006 });
  });

  test("of mortality may come in any order", async () => {
    const [header, ...rows] = caseText("th00-02.csv").trim().split("\n");
    const reversed = await readChanged({}, { "th00-02.csv": [header, ...rows.reverse()].join("\n") });
    expect(reversed.snapshot).toEqual((await readChanged()).snapshot);
  });

  test("of 100,000 model points is read whole", async () => {
    const rows = Array.from({ length: 100_000 }, (_, i) => `P${i},1,50,3,${i}.25,0,0.006,0.025`);
    const { snapshot } = await readChanged({}, { "c-model-points.csv": [POINTS, ...rows].join("\n") });
    expect(policiesIn(snapshot.liabilities).rows).toBe(100_000);
    expect(policiesIn(snapshot.liabilities).row(99_999).reserve).toBe(99_999.25);
  });

  test.each([
    ["an unknown column", "c-bonds.csv", `${BONDS},country\nA,1,0.01,5,1,US`, 1, "country"],
    ["a column without a name", "c-bonds.csv", `,${BONDS}\n0,A,1,0.01,5,1`, 1, "1"],
    ["a row that looks commented out", "c-bonds.csv", `${BONDS}\n#A,1,0.01,5,1`, 2, "id"],
    ["a coupon of 39%", "c-bonds.csv", `${BONDS}\nA,1,0.39,5,1`, 2, "coupon"],
    ["a price given as book value", "c-bonds.csv", `${BONDS}\nA,1000000,0.01,5,98.5`, 2, "book_value"],
    ["two decimal marks", "c-bonds.csv", `${BONDS}\nA,"1,5",0.01,5,1`, undefined, undefined],
    [
      "letters in a code page",
      "c-bonds.csv",
      Buffer.from(`${BONDS}\nSoci\x82t\x82,1,0,5,1`, "latin1"),
      undefined,
      undefined,
    ],
    ["an age past the mortality table", "c-model-points.csv", `${POINTS}\nA,1,130,0,1,0,0,0`, 2, "age"],
    ["mortality that stops at 85", "th00-02.csv", caseText("th00-02.csv").split("\n86,")[0], undefined, undefined],
  ])("is warned about for %s", async (_, file, table, row, column) => {
    const { warnings } = await readChanged({}, { [file]: table });
    const inTables = warnings.filter((warning) => warning.file !== "study.yaml");
    expect(inTables.map((warning) => [warning.file, warning.row, warning.column])).toEqual([[file, row, column]]);
  });
});

describe("a table is refused, at the cell at fault,", () => {
  const bond = (rows) => ["c-bonds.csv", `${BONDS}\n${rows}`];
  const change = (file, from, to) => [file, caseText(file).replace(from, to)];
  test.each([
    ["for a coupon of 3.9", ...bond("A,1,3.9,5,1"), 2, "coupon", /write 0.039/],
    ["for a coupon of 0.9", ...bond("A,1,0.9,5,1"), 2, "coupon", /write 0.009/],
    ["for a fractional age", "c-model-points.csv", `${POINTS}\nA,1,50.5,0,1,0,0,0`, 2, "age", /whole/],
    ["for an empty cell", ...bond("A,1,,5,1"), 2, "coupon", /missing/],
    ["for NaN", ...bond("A,NaN,0,5,1"), 2, "nominal", /not a number/],
    ["for an overflow", ...bond("A,1e999,0,5,1"), 2, "nominal", /finite/],
    ["for misplaced thousands", ...bond("A,12 34,0,5,1"), 2, "nominal", /not a number/],
    ["for an unquoted decimal comma", ...bond("A,1,0,01,5,1"), 2, undefined, /6 cells/],
    ["for a total", ...bond("A,1,0,5,1\nTotal,1,0,5,1"), 3, undefined, /total/],
    ["for an open quotation mark", ...bond('A,1,0,5,1\n"B,1,0,5,1\nC,1,0,5,1'), 3, undefined, /quotation/],
    ["for a row swallowed by quotation marks", ...bond('"A,1,0,5,1\nB,2",0,0,5,0'), 2, "id", /next row/],
    ["counting empty and wrapped lines", ...bond('\n"A\nB",1,0,5,1\nC,x,0,5,1'), 5, "nominal", /not a number/],
    ["for a misspelt column", "c-bonds.csv", BONDS.replace("coupon", "cupon"), 1, "coupon", /"cupon"/],
    ["for a repeated column", "c-bonds.csv", `${BONDS},Term`, 1, "term", /twice/],
    ["for data above the header", "c-bonds.csv", `A,1,0,5,1\n${BONDS}`, 1, undefined, /above the header/],
    ["for having no header", "c-bonds.csv", "A,1,0,5,1", undefined, undefined, /id,nominal/],
    ["for being a damaged workbook", "c-bonds.csv", "PK\x03\x04", undefined, undefined, /damaged/],
    ["for too many rows", ...bond("A,1,0,5,1\n".repeat(250_001)), 250_002, undefined, /250000 rows/],
    ["for having no model point", "c-model-points.csv", POINTS, undefined, undefined, /no model point/],
    ["for a repeated id", ...change("c-model-points.csv", "MP2,", "MP1,"), 3, "id", /already used/],
    ["for a gap in ages", ...change("th00-02.csv", /\n2,.*/, ""), 4, "age", /no row for 2\./],
    ["for a rising lx", ...change("th00-02.csv", /\n2,.*/, "\n2,99999"), 4, "lx", /rises/],
    ["for a curve that starts late", ...change("c-curve.csv", /\n1,.*\n2,.*/, ""), 3, "maturity", /1 to 2/],
    ["for a repeated maturity", ...change("c-curve.csv", "\n2,", "\n1,0.02\n2,"), 4, "maturity", /row 3/],
  ])("%s", async (_, file, table, row, column, words) => {
    const problems = await problemsOf(readChanged({}, { [file]: table }));
    expect(problems.map((problem) => [problem.file, problem.row, problem.column])).toEqual([[file, row, column]]);
    expect(`${problems[0].message} ${problems[0].remedy}`).toMatch(words);
  });

  test("for an age before the mortality table's first", async () => {
    const problems = await problemsOf(readChanged({}, { "th00-02.csv": "age,lx\n40,100\n41,0" }));
    expect(problems).toMatchObject([{ file: "c-model-points.csv", row: 5, column: "age" }]);
  });

  test("listing ten faults of a column and counting the rest, without hiding another column's", async () => {
    const rows = Array.from({ length: 500 }, (_, i) => `B${i},1,3.9,${i === 499 ? 0 : 5},1`);
    const problems = await problemsOf(readBonds([BONDS, ...rows].join("\n")));
    expect(problems).toHaveLength(12);
    expect(problems.slice(10)).toMatchObject([{ row: 501, column: "term" }, { message: "490 more are not listed." }]);
  });
});
