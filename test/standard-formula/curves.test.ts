import { describe, expect, test } from "vitest";
import { rateShocks } from "../../shared/capital/standard-formula/rate-shocks.ts";
import { Rules } from "../../shared/capital/standard-formula/rules.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { withoutAdjustment } from "../../shared/market/shocks.ts";
import { readCurve } from "../../shared/study/curve/published.ts";
import { euroCurve, flatCurve } from "../market/curves.ts";
import { smallFund } from "../support/small-fund.ts";
import { EIOPA, hasEiopaFiles } from "../support/study.ts";

// test/study/read-curve.test.ts holds the shocks against EIOPA's own sheets of 2016, 2020 and 2022.

function shocked(curve, regime, block = {}, changes = {}) {
  const rules = new Rules(regime, "2024-12-31", block);
  const insurer = { ...smallFund({ curve, ...changes }), valuation_date: "2024-12-31" };
  const [up, down] = rateShocks(insurer, rules).map(({ variant }) => variant.rates);
  return { up, down, warnings: [...rules.warnings] };
}
const at = (rates, ...years) => years.map((year) => rates[year - 1]);
const near = (values, digits = 12) => values.map((value) => expect.closeTo(value, digits));

describe("until 2027", () => {
  test("the euro curve of 2024 is shocked as worked out by hand", () => {
    // 2.236%, 2.267%, 2.259%, 2.795% and 3.097%. At 60 years the shocks are 22.571% and 23.857%.
    const { up, down } = shocked(euroCurve(2024), "2016");
    expect(at(up, 1, 10, 20, 60, 150)).toEqual([0.03801, 0.03267, 0.03259, 0.03795, 0.04097]);
    expect(at(down, 1, 10, 20, 60, 150)).toEqual([0.00559, 0.01564, 0.01604, 0.02128, 0.02478]);
  });

  test("the volatility adjustment is added back unshocked, whether the curve or the study states it", () => {
    const fromFile = shocked({ ...flatCurve(0.032), basic_rates: flatCurve(0.03).rates }, "2016");
    const stated = shocked(flatCurve(0.032), "2016", { curve: { volatility_adjustment: 0.002 } });
    for (const { up, down } of [fromFile, stated])
      expect([up[0], down[0], down[19]]).toEqual(near([0.051 + 0.002, 0.0075 + 0.002, 0.0213 + 0.002]));
  });

  test("a curve with more than five decimals is not rounded", () => {
    expect(shocked(flatCurve(-0.00123456), "2016").down).toEqual(flatCurve(-0.00123456).rates);
  });
});

describe("from 2027", () => {
  test("the liquid rates are scaled and shifted, and the floor holds the fall", () => {
    const { up, down } = shocked({ ...euroCurve(2024), ufr: 0.033 }, "2027");
    expect(at(up, 1, 10, 20)).toEqual(near([0.02236 * 1.61 + 0.0214, 0.02267 * 1.3 + 0.0105, 0.02259 * 1.25 + 0.0088]));
    expect(at(down, 1, 10, 20)).toEqual(near([0.02236 * 0.42 - 0.0116, 0.02267 * 0.6 - 0.0061, 0.02259 * 0.5 - 0.005]));
    const low = shocked({ ...flatCurve(-0.0085), ufr: 0.033 }, "2027").down;
    expect(at(low, 1, 10, 20)).toEqual(near([-0.0125, -0.0085 * 0.6 - 0.0061, -0.00893]));
    expect(shocked(flatCurve(-0.02), "2027").down[0]).toBe(-0.02);
  });

  test("a curve built by the new method is built again from its shocked rates, to a UFR 15 bp away", () => {
    const extrapolate = (liquid, ufr) => {
      const [omega, toFsp] = [Math.log(1 + ufr), 20 * Math.log(1 + liquid[19])];
      const llfr = (toFsp - 15 * Math.log(1 + liquid[14])) / 5;
      const forward = (h) => omega + ((llfr - omega) * (1 - Math.exp(-0.11 * h))) / (0.11 * h);
      const beyond = Array.from({ length: 130 }, (_, i) => Math.exp((toFsp + (i + 1) * forward(i + 1)) / (21 + i)) - 1);
      return [...liquid.slice(0, 20), ...beyond];
    };
    const { up, down } = shocked({ rates: extrapolate(euroCurve(2024).rates, 0.033), ufr: 0.033 }, "2027");
    expect(up).toEqual(near(extrapolate(up, 0.0345)));
    expect(down).toEqual(near(extrapolate(down, 0.0315)));
  });

  test("a curve with no UFR takes the table at every maturity, and the result says so", () => {
    const { up, warnings } = shocked(flatCurve(0.02), "2027");
    expect(at(up, 50, 55, 90)).toEqual(near([0.0242 + 0.0073, 0.02 * 1.20875 + 0.00365, 0.024]));
    expect(warnings).toContainEqual(expect.stringContaining("no UFR"));
  });
});

test("a shock that takes a forward past the market model's shift is refused", () => {
  const rates = {
    model: "lmm",
    variant: "constant-shift",
    shift: 0.002,
    beta: 0.1,
    factors: 1,
    a: 0,
    b: 0,
    c: 0,
    d: 0.1,
  };
  expect(() => shocked(flatCurve(0.01), "2027", {}, { "models.rates": rates })).toThrow(
    /models.rates: .* year 1 is -0.74%/,
  );
});

describe.skipIf(!hasEiopaFiles)("on EIOPA's file of 2024", async () => {
  const read = (volatilityAdjustment) =>
    readCurve(`${EIOPA}/EIOPA_RFR_20241231_Term_Structures.xlsx`, diskFiles, { volatilityAdjustment });

  test("the shocked curves with VA are the basic ones shocked by hand, plus 23 bp", async () => {
    const [basic, adjusted] = [await read(false), await read(true)];
    const { up, down } = shocked({ rates: adjusted.rates, basic_rates: basic.rates }, "2016");
    expect([...at(up, 1, 10, 20), ...at(down, 1, 10, 20)]).toEqual([
      0.04031, 0.03497, 0.03489, 0.00789, 0.01794, 0.01834,
    ]);
  });

  test("a stated VA gives back the basic rates: exactly to 20 years, and within 1.5 bp beyond", async () => {
    const [basic, adjusted] = [await read(false), await read(true)];
    const gaps = withoutAdjustment(adjusted.rates, 0.0023, { fsp: 20, alpha: 0.11 }).map((rate, i) =>
      Math.abs(rate - basic.rates[i]),
    );
    expect(Math.max(...gaps.slice(0, 20))).toBeLessThan(1e-12);
    expect(Math.max(...gaps)).toBeLessThan(1.5e-4);
  });
});
