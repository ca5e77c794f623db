import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { valuation } from "../../shared/capital/opening.ts";
import { scalarRuntime } from "../../shared/fund/scalar-runtime.ts";
import { normalCdf, normalDensity } from "../../shared/numerics/normal.ts";
import { SobolNormals } from "../../shared/numerics/sobol.ts";
import { estimateMean, mean } from "../../shared/numerics/statistics.ts";
import { EconomicModel } from "../../shared/scenarios/economic-model.ts";
import { InnerPaths } from "../../shared/scenarios/inner-paths.ts";
import {
  exactStep,
  impliedCurve,
  shortRateMoments,
  stepOfScore,
  zeroCouponPrice,
  zeroCouponYield,
} from "../../shared/scenarios/short-rate/dynamics.ts";
import { scenarioTable } from "../../shared/scenarios/table.ts";
import { simulatedPrices } from "../../shared/scenarios/validation/simulated-prices.ts";
import { newWorkspace } from "../../shared/scenarios/workspace.ts";
import { call, DISCOUNT, FUND, fundWith, RATES, rateOption } from "../scenarios/economies.ts";
import { balanceSheetOf, drive, expectAgreement, valuing } from "../support/engine.ts";
import { modelPrices } from "../support/prices.ts";
import { readChanged } from "../support/study.ts";

const VASICEK = { model: "vasicek", mean_reversion: 0.2, long_term_rate: 0.05, volatility: 0.01, initial_rate: 0.03 };
const CIR = { model: "cir", mean_reversion: 0.15, long_term_rate: 0.04, volatility: 0.06, initial_rate: 0.03 };
/** Under one degree of freedom: the rate is often near 0. */
const WILD = { ...CIR, mean_reversion: 0.05, volatility: 0.11 };

const exact = (value) => ({ value, standard_error: 1e-14 });
const figure = (values) => {
  const { value, variance } = estimateMean(values);
  return { value, standard_error: Math.sqrt(variance) };
};
const SCORES = Array.from({ length: 3201 }, (_, i) => i / 200 - 8);
const overScores = (f) => SCORES.reduce((sum, z) => sum + (f(z) * normalDensity(z)) / 200, 0);

describe("closed forms", () => {
  test("CIR has the reference yields and price", () => {
    const rate = {
      ...CIR,
      mean_reversion: 1.5422,
      long_term_rate: 0.058,
      volatility: 0.0051 ** 0.5,
      price_of_risk: 1.4123,
    };
    const yields = [1 / 12, 1, 10, Number.POSITIVE_INFINITY].map((term) => 100 * zeroCouponYield(rate, 0.03, term));
    expect(yields.map((value) => value.toFixed(4))).toEqual(["3.1599", "4.2430", "5.2907", "5.4388"]);
    expect(zeroCouponPrice(rate, 0.03, 10)).toBeCloseTo(0.58915262, 8);
    expect(zeroCouponYield(rate, 0.03, 1e6)).toBeCloseTo(yields[3] / 100, 7);
  });

  test("Vasicek has the reference long rate and price", () => {
    const rate = { ...VASICEK, price_of_risk: 0.1 };
    expect(zeroCouponYield(rate, 0.03, Number.POSITIVE_INFINITY)).toBeCloseTo(0.04375, 12);
    expect(zeroCouponPrice(rate, 0.03, 10)).toBeCloseTo(0.68359428, 8);
  });

  test("Hull-White has the reference price: P(2,7) on a flat 4% curve, when the short rate is 5%", () => {
    const curve = { rates: Array(20).fill(Math.expm1(0.04)) };
    const rates = { model: "hull-white", mean_reversion: 0.1, volatility: 0.01 };
    const model = new EconomicModel({ horizon: 5, curve, models: { rates }, real_world: {} }).rates;
    // Under the rolled deposit the mean of r(2) is f + ½σ²B(2)² − ½σ²B(1)²·(1 + e^(−a)).
    const b = (years) => (1 - Math.exp(-0.1 * years)) / 0.1;
    const state = 0.01 - 5e-5 * (b(2) ** 2 - b(1) ** 2 * (1 + Math.exp(-0.1)));
    expect(Math.exp(model.meanLogPrice(2, 5) - b(5) * state)).toBeCloseTo(0.78613799, 8);
  });

  test("every price solves the pricing equation", () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    const rates = fc.record({
      model: fc.constantFrom("vasicek", "cir"),
      mean_reversion: between(0, 2),
      long_term_rate: between(0, 0.08),
      volatility: between(0, 0.03),
      price_of_risk: between(-1, 1),
    });
    const solves = (rate, r, term) => {
      const log = (dr, dt) => Math.log(zeroCouponPrice(rate, r + dr, term + dt));
      const slope = (log(0.01, 0) - log(0, 0)) / 0.01;
      const scale = rate.model === "cir" ? r : 1;
      const drift = rate.mean_reversion * (rate.long_term_rate - r) - rate.price_of_risk * rate.volatility * scale;
      const change = drift * slope + (scale * (rate.volatility * slope) ** 2) / 2 - r;
      expect((log(0, 1e-4) - log(0, -1e-4)) / 2e-4).toBeCloseTo(change, 7);
    };
    fc.assert(fc.property(rates, between(0, 0.1), between(0.01, 30), solves), { seed: 1 });
  });
});

describe.each([VASICEK, CIR, WILD])("the exact step of $model with volatility $volatility", (rate) => {
  const moments = shortRateMoments(rate, 0.02, 2);

  test("from a normal or a uniform, has the law's mean and variance", () => {
    const step = stepOfScore(rate, 0.02, 2);
    expect(overScores(step) / moments.mean).toBeCloseTo(1, 5);
    expect(overScores((z) => (step(z) - moments.mean) ** 2) / moments.variance).toBeCloseTo(1, 5);
  });

  test("taken twice along a path, has those of the double step", () => {
    const [step, sobol] = [exactStep(rate, 1), new SobolNormals(8)];
    const samples = Array.from({ length: 16 }, (_, index) => {
      const normals = sobol.points({ seed: 1, purpose: "test", index }, 0, 1024);
      const from =
        (first, next = first) =>
        () =>
          normals[next++];
      return Array.from({ length: 1024 }, (_, i) => step(step(0.02, from(8 * i)), from(8 * i + 4)));
    });
    expectAgreement(figure(samples.map(mean)), exact(moments.mean));
    expectAgreement(
      figure(samples.map((ends) => mean(ends.map((r) => (r - moments.mean) ** 2)))),
      exact(moments.variance),
    );
  });
});

describe.each([CIR, WILD])("inner CIR rates with volatility $volatility", (rates) => {
  const fund = fundWith({ rates });

  test("simulated options have their exact prices, and calls their approximate ones within 3%", () => {
    const options = [
      ...[rateOption("caplet", 1, 1), rateOption("floorlet", 20, 1, -0.005), rateOption("cap", 1, 19, 0.01)],
      ...[rateOption("payer", 10, 10), rateOption("receiver", 5, 30, -0.002), rateOption("payer", 5, 5, -0.05)],
      call(10),
    ];
    const closed = modelPrices(fund, options);
    const simulated = simulatedPrices(fund, options, { seed: 1, paths: 8192 });
    expect(Math.abs(simulated.pop().value / closed.pop() - 1)).toBeLessThan(0.03);
    for (const [i, price] of simulated.entries()) expectAgreement(price, exact(closed[i]), JSON.stringify(options[i]));
  });

  test("a fund with a cap leaks nothing", () => {
    const cap = { notional: 5e8, strike: 0.03, term: 8, reference_term: 5, book_value: 0 };
    const sheet = balanceSheetOf({ ...fund, assets: { ...FUND.assets, caps: [cap] } }, { paths: 8192 });
    expect(sheet.assets_by_class.caps).toBeGreaterThan(20 * sheet.leakage.standard_error);
    expect(sheet.assets_standard_error).toBe(0);
    expectAgreement(sheet.leakage, exact(0));
  });

  test.each([2.5, -4])("paths reprice the curve of a Vasicek year at a score of %s, even from under 0", (score) => {
    const model = new EconomicModel({
      ...fund,
      models: { rates },
      real_world: { rates: { ...VASICEK, volatility: 0.015 } },
    });
    expect(model.shocksOf([score])[0][0] < 0).toBe(score < 0);
    const table = scenarioTable(newWorkspace(), {
      horizon: 11,
      capacity: 256,
      longestTerm: () => 30,
      referenceTerms: [10],
    });
    const cell = (sheet, year, column, path) => {
      const at = sheet.rowStart[year] + column;
      return sheet.common[at] * sheet.paths[sheet.pathStart(path) + at * sheet.step];
    };
    const paths = new InnerPaths(model, table);
    const replicates = Array.from({ length: 32 }, (_, index) => {
      paths.draw({ seed: 1, purpose: "test", index }, 0, 256, 1);
      paths.startFrom([score]);
      const deflated = (_, path) => {
        let value = cell(table.prices, 11, 19, path);
        for (let year = 1; year < 11; year++) value *= cell(table.prices, year, 0, path);
        return value;
      };
      return mean(Array.from({ length: 256 }, deflated));
    });
    expectAgreement(figure(replicates), exact(cell(table.prices, 1, 29, 63)));
    expect(cell(table.yields, 1, 0, 5) - 1).toBeCloseTo(model.describe([score]).rate_10y, 12);
  });

  test("by quadrature, a risk-neutral outer year keeps the mean of the ten-year bond", () => {
    const model = new EconomicModel({ ...fund, models: { rates }, real_world: {} });
    expect((overScores((z) => (1 + model.describe([z]).rate_10y) ** -10) * DISCOUNT[1]) / DISCOUNT[11]).toBeCloseTo(
      1,
      6,
    );
  });

  test("the scalar kernel gives the same own funds", () => {
    const [simd, scalar] = [undefined, scalarRuntime()].map((runtime) =>
      drive(valuation(64), valuing(fund, 1, { runtime })),
    );
    expect(mean(scalar.ownFunds) / mean(simd.ownFunds)).toBeCloseTo(1, 9);
  });
});

describe("a real-world short rate", () => {
  test.each([VASICEK, CIR])("on $model's own curve, leaves the model's prices at the rate that it reaches", (law) => {
    const rates = { ...law, price_of_risk: -0.3 };
    const { initial_rate, ...dynamics } = law;
    const curve = impliedCurve(rates, initial_rate, 60);
    const model = new EconomicModel({ horizon: 20, curve, models: { rates }, real_world: { rates: dynamics } });
    for (const score of [-3, 0, 2]) {
      const reached = impliedCurve(rates, stepOfScore(law, initial_rate, 1)(score), 10).rates;
      expect(model.describe([score]).rate_1y).toBeCloseTo(reached[0], 12);
      expect(model.describe([score]).rate_10y).toBeCloseTo(reached[9], 12);
    }
  });

  test.each([RATES["G2++"], CIR])("that is the one-year rate itself is met as it stands by $model", (rates) => {
    const law = { ...CIR, mean_reversion: 1.4, initial_rate: undefined, rate: "one-year" };
    const model = new EconomicModel({ ...FUND, models: { rates }, real_world: { rates: law } });
    const reached = stepOfScore(law, Math.log1p(FUND.curve.rates[0]), 1)(2);
    expect(Math.log1p(model.describe([2, 1].slice(0, model.drivers)).rate_1y)).toBeCloseTo(reached, 12);
  });

  test.each(Object.entries(RATES))("sets the one-year rate of %s, whatever the other shocks", (_, rates) => {
    const model = new EconomicModel({ ...FUND, models: { rates }, real_world: { rates: CIR } });
    const speed = rates.mean_reversion ?? CIR.mean_reversion;
    for (const score of [-3, 0, 3]) {
      const change = ((1 - Math.exp(-speed)) / speed) * (stepOfScore(CIR, 0.03, 1)(score) - 0.03);
      const { rate_1y } = model.describe([score, 1, -2].slice(0, model.drivers));
      expect(Math.log1p(rate_1y) - Math.log1p(FUND.curve.rates[0])).toBeCloseTo(change, 9);
    }
  });
});

test("Ho-Lee is Hull-White's limit, and its caplets have the variance σ²·T", async () => {
  const { snapshot } = await readChanged({ "models.rates": { model: "Ho-Lee", volatility: 0.006 } });
  const near = fundWith({ rates: { model: "hull-white", mean_reversion: 1e-9, volatility: 0.006 } });
  const [limit, before] = [snapshot, near].map((fund) => balanceSheetOf(fund, { paths: 128 }).own_funds.value);
  expect(limit / before).toBeCloseTo(1, 6);
  // At the money, a put on P(9,10) is worth P(0,9)·(2Φ(σ√9/2) − 1).
  expect(modelPrices(snapshot, [rateOption("caplet", 9, 1)])[0]).toBeCloseTo(
    DISCOUNT[9] * (2 * normalCdf(0.009) - 1),
    12,
  );
});
