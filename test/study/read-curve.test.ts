import { readFileSync } from "node:fs";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { diskFiles } from "../../shared/io/disk.ts";
import { shockRates } from "../../shared/market/shocks.ts";
import { openTermStructures } from "../../shared/study/curve/eiopa/term-structure.ts";
import { parseCurve, readCurve } from "../../shared/study/curve/published.ts";
import { EIOPA, hasEiopaFiles, problemsOf, readChanged } from "../support/study.ts";
import { termStructures, workbook } from "../support/study-workbook.ts";

const parse = (content, options = {}) => parseCurve(Buffer.from(content), "curve", options);
const WIDE = "Country,Euro,France,Czechia\n1,0.01,0.02,0.03\n2,0.011,0.021,0.031\n";

describe("a workbook", () => {
  test("gives the euro curve without VA by default, with its parameters as decimals and years", async () => {
    expect(await parse(termStructures())).toEqual({
      ...{ date: "2024-12-31", country: "Euro", volatility_adjustment: false, shock: null, warnings: [] },
      ...{ coupon_frequency: 1, llp: 20, convergence: 40, ufr: 0.033, alpha: 0.11, cra: 0.001, va: null },
      rates: Array(150).fill(0.02),
    });
  });

  test("gives the curve with VA, and warns where a country has none", async () => {
    const options = { volatilityAdjustment: true };
    expect(await parse(termStructures(), options)).toMatchObject({ va: 0.0007, rates: Array(150).fill(0.0207) });
    expect((await parse(termStructures(), { ...options, country: "CZ" })).warnings).toHaveLength(1);
  });

  test.each(["czechia", "CZECH REPUBLIC", "cz"])("finds the country %s", async (country) => {
    expect((await parse(termStructures(), { country })).rates[0]).toBe(0.04);
  });

  test.each([
    ["31-12-2016", "2016-12-31"],
    ["Main menu", "2024-11-30"],
  ])("headed %s is dated %s", async (date, expected) => {
    expect((await parse(termStructures({ date }))).date).toBe(expected);
  });

  test("may be stored uncompressed, with its text inline", async () => {
    expect(await parse(termStructures({ level: 0, inline: true }))).toEqual(await parse(termStructures()));
  });

  test("is found in a zip under any name", async () => {
    const zip = zipSync({
      "a.xlsx": workbook({ Other: {} }),
      "Dec/RATES.XLSX": termStructures(),
      "__MACOSX/._a.xlsx": new Uint8Array(9),
    });
    expect(await parse(zip)).toEqual(await parse(termStructures()));
  });

  test("is shocked by calculation, with the VA added back unshocked", async () => {
    expect((await parse(termStructures(), { shock: "up" })).rates[0]).toBe(0.034);
    expect((await parse(termStructures(), { shock: "down", volatilityAdjustment: true })).rates[0]).toBe(0.0057);
  });

  test("dated otherwise than the study is a warning", async () => {
    const { warnings } = await readChanged(
      { curve: { eiopa: "e.xlsx" } },
      { "e.xlsx": termStructures({ date: "2024-09-30" }) },
    );
    expect(warnings).toMatchObject([{ key: "curve.eiopa", message: expect.stringContaining("2024-09-30") }]);
  });

  test("is not taken for a plain curve table", async () => {
    const problems = await problemsOf(readChanged({}, { "c-curve.csv": termStructures() }));
    expect(problems).toMatchObject([{ key: "curve.file" }]);
  });
});

describe("a CSV", () => {
  test("of maturity and rate claims no date, country or VA", async () => {
    const curve = await parse("Maturity;Rate\n2;1,5 %\n1;-0,002\n");
    expect(curve).toMatchObject({ date: null, country: null, volatility_adjustment: null, rates: [-0.002, 0.015] });
  });

  test("with a column for each country gives the one asked for", async () => {
    expect((await parse(WIDE)).rates).toEqual([0.01, 0.011]);
    expect(await parse(WIDE, { country: "Czech Republic" })).toMatchObject({
      country: "Czechia",
      rates: [0.03, 0.031],
    });
  });
});

describe("a curve is refused", () => {
  const changedDigit = Buffer.from(termStructures({ level: 0 }));
  changedDigit.write("0.03<", changedDigit.indexOf("0.02<"));
  test.each([
    ["for a misspelt country", termStructures(), { country: "Eurp" }, /Did you mean Euro\?/],
    ["for a country that the file lacks", termStructures(), { country: "BR" }, /It has: Euro, Czech Republic/],
    ["for an error cell", termStructures({ edits: { C15: "#N/A" } }), {}, /no_VA, row 15, column C: "#N\/A"/],
    ["for an empty cell", termStructures({ edits: { C15: undefined } }), {}, /row 15, column C: The rate is missing/],
    ["for shifted rows", termStructures({ edits: { B11: "VA" } }), {}, /Maturity 1 is not/],
    ["in the calibration workbook", workbook({ SW_Qb_no_VA: {} }), {}, /Qb_SW.*Term_Structures/],
    ["in any other workbook", workbook({ Sheet1: {} }), {}, /Sheet1: No header was found/],
    ["in a zip of two months", zipSync({ "a.xlsx": termStructures(), "b.xlsx": termStructures() }), {}, /both/],
    ["in a zip without a workbook", zipSync({ "a.pdf": new Uint8Array(9) }), {}, /no term-structure/],
    [
      "in a zip that unpacks past the limit",
      zipSync({ "a.xlsx": new Uint8Array(33 * 2 ** 20) }, { level: 1 }),
      {},
      /limit of 32 MB/,
    ],
    ["in a download cut short", termStructures().subarray(0, 2000), {}, /damaged/],
    ["in a download with one digit changed", changedDigit, {}, /damaged/],
    ["for VA asked of a CSV", WIDE, { volatilityAdjustment: true }, /does not say/],
    ["for a country asked of a plain table", "maturity,rate\n1,0.01", { country: "FR" }, /names no country/],
    ["for a row that lacks a country", `${WIDE}3,0.02,0.03`, {}, /row 4: The row has 3 cells/],
    ["for rates in percent", "maturity,rate\n1,3.9", {}, /write 0.039/],
    ["for an unknown shock", WIDE, { shock: "sideways" }, /up or down/],
  ])("%s", async (_, content, options, message) => {
    await expect(parse(content, options)).rejects.toThrow(message);
  });
});

test("shocks raise a rate by at least one point, never lower a negative one, and reach 20% at 90 years", () => {
  expect(shockRates([-0.005, 0.01, 0.03], "up")).toEqual([0.005, 0.02, 0.0492]);
  expect(shockRates([-0.005, 0.01, 0.03], "down")).toEqual([-0.005, 0.0035, 0.0132]);
  const down = shockRates(Array(150).fill(0.1), "down");
  expect([20, 55, 90, 150].map((year) => down[year - 1])).toEqual([0.071, 0.0755, 0.08, 0.08]);
});

describe.skipIf(!hasEiopaFiles)("EIOPA's own files", () => {
  const month = (date) =>
    `${EIOPA}/EIOPA_RFR_${date.replaceAll("-", "")}${date === "2025-12-31" ? ".zip" : "_Term_Structures.xlsx"}`;
  const read = (date, options = {}) => readCurve(month(date), diskFiles, options);

  test.each([
    ["2016-12-31", [-0.00302, 0.00571, 0.01117, 0.02906, 0.0368], 0.042, 0.130011, 0.0013],
    ["2020-12-31", [-0.00623, -0.00367, -0.00093, 0.02131, 0.03099], 0.0375, 0.136588, 0.0007],
    ["2022-12-31", [0.03176, 0.03092, 0.02765, 0.03037, 0.03284], 0.0345, 0.120275, 0.0019],
    ["2024-12-31", [0.02236, 0.02267, 0.02259, 0.02795, 0.03097], 0.033, 0.115684, 0.0023],
    ["2025-12-31", [0.02076, 0.02863, 0.03209, 0.03311, 0.03305], 0.033, 0.073632, 0.0014],
    ["2026-06-30", [0.02592, 0.0285, 0.03098, 0.03191, 0.03255], 0.033, 0.073103, 0.0014],
  ])("give the published euro curve of %s", async (date, rates, ufr, alpha, va) => {
    const curve = await read(date);
    expect(curve).toMatchObject({ date, ufr, alpha, llp: 20 });
    expect([1, 10, 20, 60, 150].map((year) => curve.rates[year - 1])).toEqual(rates);
    expect((await read(date, { volatilityAdjustment: true })).va).toBe(va);
  });

  test.each(["2016-12-31", "2020-12-31", "2022-12-31"])("hold our shocks for every country on %s", (date) => {
    const book = openTermStructures(readFileSync(month(date)), date);
    const [basic, adjusted] = ["no", "with"].map((va) => book.sheet(`RFR_spot_${va}_VA`));
    const columns = [...basic.keys()].filter((cell) => /^(?!B2)[A-Z]+2$/.test(cell)).map((cell) => cell.slice(0, -1));
    expect(columns).toHaveLength(53);
    const rates = (sheet, column) =>
      Array.from({ length: 150 }, (_, i) => Number(sheet.get(`${column}${11 + i}`).toFixed(8)));
    for (const shock of ["up", "down"]) {
      for (const [va, sheet] of [
        ["NO", basic],
        ["WITH", adjusted],
      ]) {
        const published = book.sheet(`Spot_${va}_VA_shock_${shock}`);
        for (const column of columns) {
          const ours = shockRates(rates(basic, column), shock, rates(sheet, column));
          expect(ours, `${shock}, ${va} VA, column ${column}`).toEqual(rates(published, column));
        }
      }
    }
  });

  test.each(["Euro", "czechia", "UK", "US"])("agree with the wide extract for %s", async (country) => {
    const extract = await readCurve(`${EIOPA}/Curves_no_VA.csv`, diskFiles, { country });
    expect(extract.rates).toEqual((await read("2022-12-31", { country })).rates);
  });

  test.each([
    ["test/cases/c-curve.csv", "2024-12-31"],
    ["examples/euro-fund/curve.csv", "2025-12-31"],
  ])("are restated exactly in %s", async (table, date) => {
    expect((await readCurve(table, diskFiles)).rates).toEqual((await read(date, { volatilityAdjustment: true })).rates);
  });

  test("include a calibration workbook, which is refused by name", async () => {
    await expect(readCurve(`${EIOPA}/EIOPA_RFR_20241231_Qb_SW.xlsx`, diskFiles)).rejects.toThrow(/calibration vectors/);
  });
});
