import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { describeProblem } from "../../shared/errors.ts";
import { parseCurve } from "../../shared/study/curve/published.ts";
import { EIOPA, hasEiopaFiles, problemsOf, readChanged } from "../support/study.ts";
import { termStructures, workbook } from "../support/study-workbook.ts";

const PAR = {
  1: 2.176,
  2: 2.2621,
  3: 2.3795,
  4: 2.48,
  5: 2.569,
  6: 2.651,
  7: 2.732,
  8: 2.8,
  9: 2.8631,
  10: 2.927,
  11: 2.979,
  12: 3.027,
  13: 3.0779,
  15: 3.143,
  20: 3.233,
  25: 3.25,
  30: 3.2431,
  40: 3.206,
  50: 3.131,
};
const FILES = {
  "swaps.csv": `maturity,rate\n${Object.entries(PAR)
    .map(([years, rate]) => `${years},${rate}%\n`)
    .join("")}`,
  "eiopa.xlsx": termStructures(),
  "qb.xlsx": workbook({ SW_Qb_no_VA: { D10: "EUR", C11: 1, D11: 2 } }),
};
const REVIEW = {
  method: "smoothing-point",
  ufr: "3.3%",
  fsp: 20,
  weights: { 20: 0.33, 25: 0.12, 30: 0.48, 40: 0.04, 50: 0.03 },
};
const WILSON = { method: "smith-wilson", ufr: "3.3%", llp: 20 };
const SWAPS = { swaps: "swaps.csv", cra: "0.1%" };

const built = async (curve, changes = {}, files = FILES) => (await readChanged({ curve, ...changes }, files)).snapshot;
const largestGap = (a, b) => Math.max(...a.map((rate, i) => Math.abs(rate - b[i])));

test("the 2027 extrapolation gives its test vector", async () => {
  const { curve, calibration } = await built({ ...SWAPS, extrapolation: REVIEW });
  expect(calibration.curve).toMatchObject({ alpha: 0.11, llfr: expect.closeTo(0.0322488713, 10) });
  expect([20, 30, 50, 60, 150].map((years) => (100 * curve.rates[years - 1]).toFixed(3))).toEqual([
    "3.209",
    "3.235",
    "3.260",
    "3.266",
    "3.287",
  ]);
});

test("the phasing-in takes alpha from the valuation date", async () => {
  const phased = await built(
    { ...SWAPS, extrapolation: { ...REVIEW, phasing_in: true } },
    { valuation_date: "2028-12-31" },
  );
  expect(phased.curve).toEqual((await built({ ...SWAPS, extrapolation: { ...REVIEW, alpha: 0.182 } })).curve);
});

test("Smith-Wilson keeps the swaps less their adjustment, and adds the VA up to the last liquid point", async () => {
  const basic = (await built({ ...SWAPS, extrapolation: WILSON })).curve.rates;
  const adjusted = (await built({ ...SWAPS, extrapolation: { ...WILSON, va: "0.2%" } })).curve.rates;
  expect(basic[0]).toBeCloseTo(0.02076, 12);
  expect(adjusted[19] - basic[19]).toBeCloseTo(0.002, 12);
  expect(adjusted[149] - basic[149]).toBeLessThan(0.0005);
});

test("a Qb vector gives its formula", async () => {
  const { curve } = await built({ qb: "qb.xlsx", extrapolation: { method: "smith-wilson", ufr: 0.03, alpha: 0.1 } });
  expect((1 + curve.rates[4]) ** -5).toBeCloseTo(1.03 ** -5 * (1 + 2 * (0.1 - Math.exp(-0.5) * Math.sinh(0.1))), 13);
});

test.each([
  [SWAPS, /extrapolation: A curve from swaps needs this key/],
  [{ swaps: "swaps.csv", extrapolation: WILSON }, /cra: The key is missing/],
  [{ ...SWAPS, extrapolation: { ...WILSON, llp: 22 } }, /llp: There is no liquid rate at 22 years/],
  [{ ...SWAPS, extrapolation: { ...WILSON, ufr: 3.3 } }, /ufr: 3.3 means 330%/],
  [{ ...SWAPS, extrapolation: { ...REVIEW, weights: { 20: 0.5 } } }, /weights: They add up to 50%/],
  [{ ...SWAPS, extrapolation: { ...REVIEW, phasing_in: true } }, /starts in 2027/],
  [{ eiopa: "eiopa.xlsx", extrapolation: REVIEW }, /weights: There is no liquid rate at 25 years/],
  [{ eiopa: "eiopa.xlsx", volatility_adjustment: true, extrapolation: { ...WILSON, va: 0.001 } }, /already include/],
  [{ qb: "qb.xlsx", extrapolation: { method: "smith-wilson", ufr: 0.03 } }, /alpha: The key is missing/],
])("the curve %j is refused", async (curve, words) => {
  expect((await problemsOf(built(curve))).map(describeProblem)).toEqual([expect.stringMatching(words)]);
});

describe.skipIf(!hasEiopaFiles)("EIOPA's published euro curve comes back", () => {
  const path = (year, name) => `${EIOPA}/EIOPA_RFR_${year}1231_${name}.xlsx`;
  const both = [2020, 2024].flatMap((year) => [false, true].map((va) => [year, va]));

  test.each(both)("within 0.1 bp from the Qb vector of %i (VA: %s)", async (year, va) => {
    const { rates, ufr, alpha } = await parseCurve(readFileSync(path(year, "Term_Structures")), "", {
      volatilityAdjustment: va,
    });
    const keys = { qb: "qb", volatility_adjustment: va, extrapolation: { method: "smith-wilson", ufr, alpha } };
    const { curve } = await built(keys, {}, { qb: readFileSync(path(year, "Qb_SW")) });
    expect(largestGap(curve.rates, rates)).toBeLessThan(0.1e-4);
  });

  test.each([2016, 2020, 2022, 2024].flatMap((year) => [false, true].map((va) => [year, va])))(
    "within 0.5 bp from the liquid rates of %i (VA added: %s), with its alpha",
    async (year, added) => {
      const file = readFileSync(path(year, "Term_Structures"));
      const { rates, ufr, alpha, va } = await parseCurve(file, "", { volatilityAdjustment: added });
      const extrapolation = { ...WILSON, ufr, va: added ? va : undefined };
      const { curve, calibration } = await built({ eiopa: "file", extrapolation }, {}, { file });
      expect(largestGap(curve.rates, rates)).toBeLessThan(0.5e-4);
      expect(Math.abs(calibration.curve.alpha - alpha)).toBeLessThan(0.002);
    },
  );
});
