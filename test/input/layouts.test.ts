import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { datesStated } from "../../shared/io/tables/stated.ts";
import { unitStated } from "../../shared/io/tables/unit-words.ts";
import {
  BONDS,
  bondsOf,
  POINTS,
  pointsOf,
  refusal,
  warningsOf,
  withAnnuities,
  withBonds,
  withLapses,
  withMortality,
} from "../portfolios/support.ts";

const lxOf = async (...given) => (await withMortality(...given)).snapshot.liabilities.mortality.lx;
const qAt50 = async (...given) => lxOf(...given).then(([l50, l51]) => 1 - l51 / l50);
const inTable = async (readContext) => (await warningsOf(readContext)).filter((text) => text.startsWith("table"));
const BOND = { id: "A", nominal: 1000, coupon: 0.004, term: 5, book_value: 990 };

describe("a header of several rows", () => {
  const rows = "50,0.004,0.0024,0.0036,0.002\n51,0.005,0.003,0.0045,0.0025";
  const headers = [
    ",Basis A,Basis A,Basis B,Basis B\nAlter,Männer,Frauen,Männer,Frauen",
    "Tafel\n,Basis A,,Basis B,\nAlter,Männer,Frauen,Männer,Frauen",
    "Alter,Basis A,,Basis B,\n,Männer,Frauen,Männer,Frauen",
  ];

  it.each(headers)("gives a column by its upper header or its position: %j", async (header) => {
    const read = (qx) => qAt50(`${header}\n${rows}`, { columns: { age: "Alter", qx } });
    expect(await read("Basis A / Männer")).toBeCloseTo(0.004, 12);
    expect(await read("basis b/frauen")).toBeCloseTo(0.002, 12);
    expect(await read("#3")).toBeCloseTo(0.0024, 12);
    expect(await read({ position: 4 })).toBeCloseTo(0.0036, 12);
    expect(await refusal(read("Männer"))).toEqual([
      expect.stringMatching(/Basis A \/ Männer, Basis B \/ Männer.*"#2", "#4"/),
    ]);
  });

  it.each(["50;0,004\n51;0,005", "x,q\n50,0.004\n51,0.005", "  50  0.004\n  51  0.005", "age,\n50,0.004\n51,0.005"])(
    "may be unknown, unnamed or absent if columns are counted: %j",
    async (table) => expect(await qAt50(table, { columns: { age: "#1", qx: "#2" } })).toBeCloseTo(0.004, 12),
  );

  it("is shown when it cannot be read", async () => {
    expect(await refusal(withMortality("Tafel\nAlter;Wert\n50;0,1"))).toEqual([
      expect.stringContaining('starts with "Alter", "Wert"'),
    ]);
    expect(await refusal(withMortality("age,Wert\n50,0.1"))).toEqual([expect.stringContaining("has: age, Wert")]);
  });
});

describe("columns aligned by spaces", () => {
  const life = `Nowhere, period life table\tRevised: 01 Jan 2024

  Year   Age       mx       qx      lx
  2020    50   0.00400  0.00400  100000
  2020    51+  1.00000  1.00000   99600`;

  it("are read, with an open last age", async () => {
    expect(await lxOf(life, { where: { Year: 2020 }, unread: ["lx"] })).toEqual([100000, 99600, 0]);
    expect(await refusal(withMortality("age,qx\n50+,0.1\n51,0.2"))).toEqual([expect.stringContaining("open-ended")]);
  });

  it("never shift under an empty cell", async () => {
    const header = "id    nominal  coupon  term  market value  book value\n---------";
    const first = "B 1     1 000    0.01     5           950         990";
    const bonds = await bondsOf(`${header}\n${first}\nA        1000   0.004     5                       990`);
    expect(bonds).toMatchObject([{ id: "B 1", nominal: 1000, market_value: 950 }, BOND]);
    expect(bonds[1].market_value).toBeUndefined();
    expect(await refusal(withBonds(`${header}\n${first}\nA 1000 0.004 5 990`))).toEqual([
      expect.stringContaining("does not fit"),
    ]);
  });

  it("give what commas give, whatever the padding", () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 10, maxLength: 10 }), async (gaps) => {
        let k = 0;
        const table = `${BONDS}\nA,1000,0.004,5,990`.replace(/^|,/gm, () => " ".repeat(gaps[k++]));
        expect(await bondsOf(table)).toEqual([BOND]);
      }),
      { seed: 11, numRuns: 15 },
    ));
});

describe("a unit that the file states", () => {
  it.each([
    ["Coupon (%)", "percent"],
    ["Clause de PB (%)", "percent"],
    ["Taux de PB", undefined],
    ["Marge en pb", "bp"],
    ["qx pour mille", "per_mille"],
    ["VNC 2025 k€", "thousands"],
    ["EUR'000", "thousands"],
    ["en M€", "millions"],
    ["DUREE_MOIS", "months"],
    ["termMonths", "months"],
    ["Euribor 3 mois", undefined],
    ["OAT 2,5 %", undefined],
    ["Valeur moyenne", undefined],
  ])("is found in %s", (text, unit) => expect(unitStated(text)).toBe(unit));

  const inRow = `${BONDS}\n,k€,%,months,k€\nA,1,0.4,60,0.99`;
  const inHeader = "id,nominal (k€),coupon (%),term (months),book_value (k€)\nA,1,0.4,60,0.99";

  it.each([inRow, inHeader])("is read with the study's, and refused without or against it: %j", async (table) => {
    expect(await bondsOf(table, { unit: ["thousands", "percent"] })).toEqual([BOND]);
    expect(await refusal(withBonds(table))).toEqual(
      ["thousands", "percent", "thousands"].map((unit) => expect.stringContaining(`unit: ${unit}`)),
    );
    expect(await refusal(withBonds(table, { unit: ["thousands", "bp"] }))).toEqual([
      expect.stringContaining("says percent, but the study says bp"),
    ]);
  });

  it("needs no key where the cells leave no doubt", async () => {
    expect(await bondsOf(`${BONDS}\nUnit,EUR,%,years,EUR\nSource,Bank,Bank,Bank,Books\nA,1000,0.4%,5,990`)).toEqual([
      BOND,
    ]);
    expect(await bondsOf(`${BONDS}\n,-,-,-,-\nA,1000,0.004,5,990`)).toEqual([BOND]);
    const [a, b] = await bondsOf(`${BONDS}\n-,€,%,ans,€\nA,1000,0.4,5,990\nB,1000,3.5,5,990`);
    expect([a.coupon, b.coupon]).toEqual([0.004, 0.035]);
  });

  it.each([
    `Montants en k€\n${BONDS}\nA,1000,0.004,5,990`,
    `# amounts in EUR thousands\n${BONDS}\nA,1000,0.004,5,990`,
    `Unit:,k€\n${BONDS}\nA,1000,0.004,5,990`,
    `Terms in months\n${BONDS}\nA,1000,0.004,5,990`,
    `Taux en %\n${BONDS}\nA,1000,0.004,5,990`,
    `${BONDS},term unit\nA,1000,0.004,5,990,months`,
    `${BONDS.replace("term", "term (days)")}\nA,1000,0.004,5,990`,
  ])("is never passed over: %j", async (table) => {
    expect((await refusal(withBonds(table)))[0]).toContain("would be misread");
    expect(await bondsOf(table, { unit: "as_written" })).toEqual([BOND]);
  });

  it("turns months into years as dates are", async () => {
    const header = `${POINTS.replace("seniority", "Ancienneté (mois)")},maturity_months`;
    const points = await pointsOf(`${header}\nA,1,50,35,0,0,0,0,35`, { columns: { seniority: "Ancienneté (mois)" } });
    expect(points).toMatchObject([{ seniority: 2, maturity: 3 }]);
    expect(await refusal(withLapses("Month,rate\n0,0.01\n1,0.01", { columns: { seniority: "Month" } }))).toEqual([
      expect.stringContaining("says months"),
    ]);
  });

  it("does not take a month's annuity for a year's", async () => {
    const table = "id,policies,age,monthly amount,technical_rate\nR,1,70,100,0";
    expect(await refusal(withAnnuities(table))).toEqual([expect.stringContaining("unit: per_month")]);
    const { snapshot } = await withAnnuities(table, { unit: "per_month" });
    expect(snapshot.liabilities.annuities[0].amount).toBe(1200);
  });

  it("does not swallow a first row of missing values", async () => {
    expect(await refusal(withBonds(`${BONDS}\nB,n/a,#REF!,n/a,n/a\nA,1000,0.004,5,990`))).toHaveLength(4);
  });
});

describe("a date", () => {
  const rows = `${BONDS}\nA,1000,0.004,5,990`;

  it("is found in a text", () => {
    expect(datesStated("au 31 décembre 2024, run 03/04/2025")).toEqual(["2024-12-31", "2025-04-03", "2025-03-04"]);
  });

  it("in a title or a header is held against the study", async () => {
    for (const title of ["Inventaire au 31/12/2024", "Holdings as of Dec 31, 2024", "Date:,2024-12-31"])
      expect(await refusal(withBonds(`${title}\n${rows}`))).toEqual([expect.stringContaining("date is 2025-12-31")]);
    expect(await inTable(withBonds(`Bonds 2024-12-31\n${rows}`))).toEqual([expect.stringContaining("is dated")]);
    expect(await inTable(withBonds(`Inventaire au 31/12/25, édité le 12/01/2026\n${rows}`))).toEqual([]);
    const keys = { columns: { book_value: "VNC 31/12/2024" } };
    expect(await refusal(withBonds(rows.replace("book_value", "VNC 31/12/2024"), keys))).toHaveLength(1);
  });

  it("may be Excel's count of days in a text file", async () => {
    // 1 January 2000 is day 36526, and 31 years with 8 leap days later is 47849.
    const readContext = withBonds(`${BONDS.replace("term", "maturity_date")}\nA,1000,0.004,47848,990`);
    expect((await readContext).snapshot.assets.bonds).toEqual([BOND]);
    expect(await inTable(readContext)).toEqual([expect.stringContaining("47848 is 2030-12-31")]);
  });
});

it("reads plain Windows-1252 with no warning", async () => {
  const readContext = withBonds(Buffer.from(`${BONDS}\nSociété d\x92État Männer,1000,0.004,5,990`, "latin1"));
  expect((await readContext).snapshot.assets.bonds[0].id).toBe("Société d’État Männer");
  expect(await inTable(readContext)).toEqual([]);
});
