// The 2027 rate shocks beyond 20 years, against EIOPA's workbook of May 2026. Rates are in percent.

import { expect, test } from "vitest";
import { rateShocks } from "../../shared/capital/standard-formula/rate-shocks.ts";
import { Rules } from "../../shared/capital/standard-formula/rules.ts";
import { readChanged } from "../support/study.ts";

const MATURITIES = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 15, 20, 25, 30, 40, 50];
const PAR = [
  2.176, 2.2621, 2.3795, 2.48, 2.569, 2.651, 2.732, 2.8, 2.8631, 2.927, 2.979, 3.027, 3.0779, 3.143, 3.233, 3.25,
  3.2431, 3.206, 3.131,
];
const FILES = { "swaps.csv": `maturity,rate\n${PAR.map((rate, i) => `${MATURITIES[i]},${rate}%\n`).join("")}` };
const FIVE = { 20: 0.33, 25: 0.12, 30: 0.48, 40: 0.04, 50: 0.03 };

async function snapshotWith(keys) {
  const extrapolation = { method: "smoothing-point", ufr: 0.033, fsp: 20, ...keys };
  const changes = { valuation_date: "2027-03-31", curve: { swaps: "swaps.csv", cra: 0.001, extrapolation } };
  return JSON.parse(JSON.stringify((await readChanged(changes, FILES)).snapshot));
}
function shocked(snapshot, curve = undefined) {
  const rules = new Rules("2027", snapshot.valuation_date, { curve });
  const [up, down] = rateShocks(snapshot, rules).map(({ variant }) => variant.rates);
  return { up, down, warnings: [...rules.warnings] };
}
const percents = (rates, years) => years.map((year) => Number((100 * rates[year - 1]).toFixed(3)));
const near = (rates) => rates.map((rate) => expect.closeTo(rate, 12));

test.each([
  [FIVE, "up", 4.04702331, [4.891, 4.547, 4.03, 3.682]],
  [FIVE, "down", 1.0122396, [1.105, 1.353, 2.144, 2.745]],
  [{ 20: 1 }, "up", 4.58644739, [4.891, 4.661, 4.114, 3.716]],
  [{ 20: 1 }, "down", 0.99605297, [1.105, 1.35, 2.141, 2.744]],
])("weights %j, shocked %s, give a last liquid forward rate of %f", async (weights, direction, llfr, expected) => {
  const { [direction]: rates, warnings } = shocked(await snapshotWith({ weights }));
  expect(percents(rates, [20, 30, 60, 150])).toEqual(expected);
  const omega = Math.log(direction === "up" ? 1.0345 : 1.0315);
  const forward = 21 * Math.log1p(rates[20]) - 20 * Math.log1p(rates[19]);
  expect(100 * (omega + ((forward - omega) * 0.11) / (1 - Math.exp(-0.11)))).toBeCloseTo(llfr, 7);
  expect(warnings).toEqual([]);
});

test("a volatility adjustment of 34 bp joins the forwards, shocked or not", async () => {
  const snapshot = await snapshotWith({ weights: FIVE, va: 0.0034 });
  const { up, down } = shocked(snapshot);
  expect([snapshot.curve.rates, up, down].map((rates) => percents(rates, [1, 20, 150]))).toEqual([
    [2.423, 3.56, 3.34],
    [5.841, 5.248, 3.736],
    [0.051, 1.448, 2.798],
  ]);
  const stated = shocked({ ...snapshot, curve: { rates: snapshot.curve.rates } }, { volatility_adjustment: 0.0034 });
  expect([stated.up, stated.down]).toEqual([near(up), near(down)]);
});

test("the floor comes after the volatility adjustment", async () => {
  const curve = { rates: Array(150).fill(-0.009), basic_rates: Array(150).fill(-0.01) };
  expect(shocked({ ...(await snapshotWith({ weights: FIVE })), curve }).down[0]).toBe(-0.0125);
});

test("a curve that records no liquid maturities takes the euro's, and says so unless the study gives them", async () => {
  const snapshot = await snapshotWith({ weights: { 20: 1 } });
  const { method, ufr, alpha, llfr } = snapshot.calibration.curve;
  const bare = { ...snapshot, calibration: { curve: { method, ufr, alpha, llfr } } };
  const warnings = [expect.stringContaining("take 15 years"), expect.stringContaining("all the weight")];
  expect(shocked(bare)).toMatchObject({ up: near(shocked(snapshot).up), warnings });
  expect(shocked(bare, { previous_liquid_maturity: 15, weights: { 20: 1 } })).toEqual(shocked(snapshot));
  expect(() => shocked(bare, { weights: { 20: 0.5 } })).toThrow(/curve.weights: They add up to 50%/);
  expect(() => shocked(bare, { weights: { 19: 1 } })).toThrow(/not a whole maturity from 20/);
  expect(() => shocked(bare, { previous_liquid_maturity: 20 })).toThrow(/not before the first smoothing point/);
});

test("a curve is shocked at the first smoothing point that it was built with", async () => {
  const snapshot = await snapshotWith({ fsp: 30, weights: { 30: 1 } });
  expect(shocked(snapshot).up[29]).toBeCloseTo(1.2 * snapshot.curve.rates[29] + 0.0069, 12);
});
