import { expect, test } from "vitest";
import { noisyRatio, worstOfEach } from "../../shared/capital/standard-formula/checks.ts";
import { standardFormula } from "../../shared/capital/standard-formula/method.ts";
import { caseSubject, drive, valuing } from "../support/engine.ts";
import { referenceTotals } from "../support/reference/compare.ts";
import { smallFund } from "../support/small-fund.ts";
import { formulaOf } from "./formula.ts";

const near = (value) => expect.closeTo(value, 6);
const insurer = { ...(await caseSubject("c")), horizon: 10 };
const { regimes, jackknife } = drive(standardFormula(insurer, ["2016"], 32), valuing(insurer, 1));

test("a fall in property has the parts and the charges that the reference projection gives", () => {
  const calm = (name) => [name, { ...insurer.models[name], volatility: 0 }];
  const models = { ...insurer.models, ...Object.fromEntries(["rates", "equity", "property"].map(calm)) };
  const fund = { ...insurer, models };
  const { property } = fund.assets;
  const fall = 0.25 * property.market_value;
  const shocked = { ...fund.assets, property: { ...property, market_value: property.market_value - fall } };
  const [before, after] = [fund, { ...fund, assets: shocked }].map(referenceTotals);
  const rise = (name) => after[name] - before[name];
  const toTheCent = (value) => expect.closeTo(value, 2);

  expect(rise("bestEstimate") - rise("guaranteed")).toBeLessThan(-0.1 * fall);
  expect(formulaOf(fund).shocks.find(({ risk }) => risk === "property")).toMatchObject({
    parts: {
      fall_in_assets: toTheCent(fall),
      unit_linked_reserves: 0,
      guaranteed: toTheCent(rise("guaranteed")),
      discretionary: toTheCent(rise("bestEstimate") - rise("guaranteed")),
    },
    gross: toTheCent(fall + rise("guaranteed")),
    // What the policyholders do not bear, the shareholder and the state do.
    net: toTheCent(-rise("ownFunds") - rise("tax")),
  });
});

test("a fall in unit-linked equity is the policyholders', but for the loadings on it", () => {
  const [point] = smallFund({}).liabilities.model_points;
  const { shocks } = formulaOf(
    smallFund({
      "models.equity": { model: "black-scholes", volatility: 0 },
      "liabilities.unit_linked": { equity_share: 1, bond_term: 1, expense_rate: 0 },
      "liabilities.model_points": [{ ...point, reserve: 0, unit_linked_reserve: 1000, unit_linked_loading: 0.01 }],
    }),
  );
  expect(shocks.find(({ risk }) => risk === "equity_type_1").parts).toEqual({
    fall_in_assets: near(390),
    unit_linked_reserves: near(-390),
    guaranteed: near(390 * (1 - 0.99 ** 3)),
    discretionary: 0,
  });
});

test("the ratio's error allows for the covariance of own funds and the SCR, as the delta method does", () => {
  const [{ solvency_ratio: ratio, scr, standard_errors }] = regimes;
  const gaps = jackknife[0].map((without) => (without.eligible_own_funds - ratio * without.scr) / scr);
  const centre = gaps.reduce((a, b) => a + b) / gaps.length;
  const delta = Math.sqrt(1 - 1 / gaps.length) * Math.hypot(...gaps.map((gap) => gap - centre));
  expect(standard_errors.solvency_ratio / delta).toBeCloseTo(1, 1);
  expect(standard_errors.mcr_ratio).toBeGreaterThan(0);
  expect(formulaOf(smallFund({})).standard_errors).toMatchObject({ solvency_ratio: near(0), mcr_ratio: near(0) });
});

test("a noisy ratio under either regime is inconclusive, and the worse of two checks stands", () => {
  const figures = (error, regime = "2016") => ({
    regime,
    solvency_ratio: 2,
    mcr_ratio: null,
    standard_errors: { solvency_ratio: error },
  });
  expect(noisyRatio([figures(0.09)])).toBeUndefined();
  const { check, name } = noisyRatio([figures(0.09), figures(0.2, "2027")]);
  expect(check).toMatchObject({ name: "ratio_precision", status: "inconclusive", value: 0.2 });
  expect(name).toBe("standard-formula ratio under the 2027 regime");
  const [passed, failed] = [true, false].map((passed) => ({ name: "leakage", passed }));
  expect(worstOfEach([passed, check, failed])).toEqual([failed, check]);
});
