import { expect, test } from "vitest";
import { rollYears } from "../../shared/capital/plan/roll.ts";
import { simulationOf } from "../../shared/capital/simulation.ts";
import { adjustmentFor, sensitivityRatio } from "../../shared/capital/standard-formula/own-adjustment.ts";
import { Rules } from "../../shared/capital/standard-formula/rules.ts";
import { method } from "../../shared/commands/standard-formula/method.ts";
import { agreement } from "../../shared/commands/standard-formula/templates.ts";
import { drive, valuing } from "../support/engine.ts";
import { readChanged } from "../support/study.ts";

const debt = [{ tier: 2, amount: 1e7, coupon: 0.04, maturity_date: "2027-06-30" }];
const own_funds = { subordinated_debt: debt, foreseeable_dividends: 1e6, transitional: { gap: 16e6 } };
const { snapshot } = await readChanged({
  valuation_date: "2025-12-31",
  standard_formula: {
    curve: { volatility_adjustment: 0.002, ufr: 0.033 },
    own_funds,
    surplus_funds: { deferred_tax: true },
    own_volatility_adjustment: { risk_corrected_spread: 0.005 },
  },
});
const resultOf = (study, settings) => {
  const job = { valuation_date: study.valuation_date, settings, warnings: [] };
  return drive(method(study, simulationOf({ paths: 16 }), job), valuing(study, 1)).result;
};
const today = resultOf(snapshot, { bridge: true });

test("the own volatility adjustment matches the worked example, and its variants", () => {
  const rules = new Rules("2027", "2027-03-31");
  const va = (more, ratio = 1) => adjustmentFor({ risk_corrected_spread: 0.01, ...more }, ratio, 0.5, rules);
  expect(va({}, sensitivityRatio(10, 20))).toBe(0.0043);
  expect([sensitivityRatio(30, 20), sensitivityRatio(10, -1)]).toEqual([1, 1]);
  // ω = (1.5% × 0.5 − 0.6%)/0.3% = 0.5, and 85% × (1% + 0.5 × 0.2%) = 93.5 bp.
  expect([va({ country_spread: 0.015 }), va({ own_spread: 0.02 }), va({ own_spread: 0.004 })]).toEqual([
    0.0094, 0.0089, 0.0034,
  ]);
});

test("the bridge goes from one regime's ratio to the other's, and no curve moves the assets", () => {
  const reviewed = resultOf(snapshot, { regime: "2027" });
  const step = (name) => today.bridge.find((one) => one.step === name);
  expect(step("2016").solvency_ratio.value).toBe(today.solvency_ratio);
  expect(step("volatility_adjustment").solvency_ratio.value).toBe(reviewed.solvency_ratio);
  expect(step("cost_of_capital").change.value).toBeGreaterThan(0);
  expect(step("cost_of_capital").change.standard_error).toBeLessThan(step("2016").solvency_ratio.standard_error);
  expect(reviewed.assets / today.assets).toBeCloseTo(1, 12);
  // To first order, the bonds lose their duration times the notional adjustment.
  const expected = today.assets_by_class.bonds * today.durations.bonds * 0.85 * 0.005;
  expect(reviewed.own_volatility_adjustment.fall_in_fixed_income / expected).toBeCloseTo(1, 1);
  expect(
    reviewed.checks
      .filter(({ name }) => name !== "ratio_precision" && name !== "leakage")
      .every(({ passed }) => passed),
  ).toBe(true);
});

test("each measure raises the ratio", () => {
  const { without_transitional, without_volatility_adjustment, without_both } = today.measures;
  expect([today, without_transitional].map((one) => one.own_fund_items.transitional)).toEqual([7e6, 0]);
  expect(without_transitional.change.value).toBeLessThan(0);
  expect(without_volatility_adjustment.eligible_own_funds.value).toBeLessThan(today.eligible_own_funds);
  expect(without_both.eligible_own_funds.value).toBeLessThan(without_transitional.eligible_own_funds.value);
});

test("the templates agree, unless a figure is wrong", () => {
  const broken = (change) => agreement({ ...today, ...change }).filter(({ agree }) => !agree).length;
  expect([agreement(today).length, broken({})]).toEqual([15, 0]);
  for (const key of ["scr", "deferred_tax", "risk_margin", "assets"])
    expect(broken({ [key]: today[key] + 1e7 }), key).toBeGreaterThan(0);
});

test("rolling pays the dividend, the coupons and the debt that matures", () => {
  const years = rollYears(snapshot, [{ payout: 0 }, { payout: 0 }, { payout: 0 }]);
  const coupon = 4e5 * (1 - snapshot.tax.corporate_rate);
  const paid = [coupon, 1e7 + coupon / 2, 0].map((amount) => expect.closeTo(amount, 5));
  expect(years.map(({ accounts }) => accounts.dividend)).toEqual([1e6, 0, 0]);
  expect(years.map(({ accounts }) => accounts.debt_service)).toEqual(paid);
  expect(years.map(({ study }) => study.standard_formula.own_funds.subordinated_debt.length)).toEqual([1, 0, 0]);
});
