import { describe, expect, test } from "vitest";
import { valuation } from "../../shared/capital/opening.ts";
import { scalarRuntime } from "../../shared/fund/scalar-runtime.ts";
import { gaussHermite } from "../../shared/numerics/quadrature.ts";
import { SobolNormals } from "../../shared/numerics/sobol.ts";
import { estimateMean } from "../../shared/numerics/statistics.ts";
import { EconomicModel } from "../../shared/scenarios/economic-model.ts";
import { hestonCalls } from "../../shared/scenarios/heston/pricer.ts";
import { InnerPaths } from "../../shared/scenarios/inner-paths.ts";
import { scenarioTable } from "../../shared/scenarios/table.ts";
import { generateTrials } from "../../shared/scenarios/trials.ts";
import { simulatedPrices } from "../../shared/scenarios/validation/simulated-prices.ts";
import { newWorkspace } from "../../shared/scenarios/workspace.ts";
import { balanceSheetOf, drive, expectAgreement, valuing } from "../support/engine.ts";
import { modelPrices } from "../support/prices.ts";
import { call, DISCOUNT, FUND, fundWith, HESTON, LMM, RATES, rateOption } from "./economies.ts";

const STREAM = { seed: 1, purpose: "test", index: 0 };
/** Good to rounding. */
const exact = (value) => ({ value, standard_error: 1e-14 });

/** A table of an economy's paths, and a cell of it. */
function tableOf(economy, horizon, capacity = 1) {
  const table = scenarioTable(newWorkspace(), { horizon, capacity, longestTerm: () => 30, referenceTerms: [10] });
  const cell = (name, year, column = 0, path = 0) => {
    const sheet = table[name];
    const at = sheet.rowStart[year] + column;
    return sheet.common[at] * sheet.paths[sheet.pathStart(path) + at * sheet.step];
  };
  return { paths: new InnerPaths(new EconomicModel(economy), table), cell };
}

function expectClosedForms(fund, instruments) {
  const closed = modelPrices(fund, instruments);
  for (const [i, price] of simulatedPrices(fund, instruments, { seed: 1, paths: 8192 }).entries())
    expectAgreement(price, exact(closed[i]), JSON.stringify(instruments[i]));
}

describe.each(Object.entries(RATES))("under %s", (_, rates) => {
  const fund = fundWith({ rates });
  const ratesAlone = { ...fund, models: { rates } };

  test("with no volatility, every path reprices the curve", () => {
    const calm = { ...rates, ...(rates.model === "lmm" ? { a: 0, b: 0, d: 0 } : { volatility: 0, sigma: 0, eta: 0 }) };
    const [trial] = generateTrials(fundWith({ rates: calm }, { horizon: 50 }), () => 30, { seed: 1, paths: 2 });
    for (const [year, row] of trial.prices.entries())
      for (const [term, price] of row.entries())
        expect((trial.deflator[year] * price) / DISCOUNT[year + term]).toBeCloseTo(1, 12);
  });

  test("simulated options have their exact prices", () => {
    const caps = [rateOption("caplet", 1, 1), rateOption("floorlet", 30, 1, -0.01), rateOption("cap", 1, 19, 0.01)];
    const others = [rateOption("payer", 10, 10), rateOption("receiver", 20, 30, -0.01), call(1), call(30)];
    expectClosedForms(fund, rates.model === "lmm" ? [...caps, call(1)] : [...caps, ...others]);
  });

  test("by quadrature, one year's step keeps the mean of every bond within 0.01 bp a year of term", () => {
    const { paths, cell } = tableOf(ratesAlone, 1);
    const { nodes, weights } = gaussHermite(8);
    const { drivers } = new EconomicModel(ratesAlone);
    const means = new Float64Array(30);
    for (let point = 0; point < 8 ** drivers; point++) {
      const digits = Array.from({ length: drivers }, (_, d) => Math.floor(point / 8 ** d) % 8);
      paths.startFrom(digits.map((digit) => nodes[digit]));
      const weight = digits.reduce((product, digit) => product * weights[digit], 1);
      for (let column = 0; column < 30; column++) means[column] += weight * cell("prices", 1, column);
    }
    for (const [column, mean] of means.entries())
      expect(Math.abs((mean * DISCOUNT[1]) / DISCOUNT[column + 2] - 1)).toBeLessThan(1e-6 * (column + 1));
  });

  test("the first shock raises the one-year rate, and the others leave it alone", () => {
    const model = new EconomicModel(ratesAlone);
    const moved = (driver) => model.describe(Array.from({ length: model.drivers }, (_, d) => +(d === driver))).rate_1y;
    expect(moved(0) - moved(-1)).toBeGreaterThan(0.005);
    for (let driver = 1; driver < model.drivers; driver++) expect(moved(driver)).toBeCloseTo(moved(-1), 12);
  });

  test("a real-world drift of 20 bp raises the ten-year rate by about that", () => {
    const moved = (drift) => new EconomicModel({ ...ratesAlone, real_world: { rates: { drift } } }).describe([0, 0, 0]);
    expect(moved(0.002).rate_10y - moved(0).rate_10y).toBeGreaterThan(0.0017);
    expect(moved(0.002).rate_10y - moved(0).rate_10y).toBeLessThan(0.0021);
  });

  test("inner paths start from the outer scenario's curve, and reprice it", () => {
    const economy = { ...ratesAlone, real_world: { rates: { drift: 0.001 } } };
    const outer = [2.5, -1.5, 1].slice(0, new EconomicModel(economy).drivers);
    const { paths, cell } = tableOf(economy, 11, 64);
    const replicates = Array.from({ length: 32 }, (_, index) => {
      paths.draw({ ...STREAM, index }, 0, 64, 1);
      paths.startFrom(outer);
      let sum = 0;
      for (let path = 0; path < 64; path++) {
        let value = cell("prices", 11, 19, path);
        for (let year = 1; year < 11; year++) value *= cell("prices", year, 0, path);
        sum += value;
      }
      return sum / 64;
    });
    const { value, variance } = estimateMean(replicates);
    expectAgreement({ value, standard_error: Math.sqrt(variance) }, exact(cell("prices", 1, 29, 63)));
    expect(cell("yields", 1, 0, 5) - 1).toBeCloseTo(new EconomicModel(economy).describe(outer).rate_10y, 12);
  });

  test("a fund with a cap leaks nothing over 50 years", () => {
    const cap = { notional: 5e8, strike: 0.03, term: 8, reference_term: 5, book_value: 0 };
    const sheet = balanceSheetOf({ ...fund, horizon: 50, assets: { ...FUND.assets, caps: [cap] } }, { paths: 8192 });
    expect(sheet.assets_by_class.caps).toBeGreaterThan(20 * sheet.leakage.standard_error);
    expect(sheet.assets_standard_error > 0).toBe(rates.model === "lmm");
    expectAgreement(sheet.leakage, exact(0));
  });

  test("with Heston equity, figures depend neither on the size of tasks nor on the runtime", () => {
    const subject = fundWith({ rates, equity: HESTON });
    const batches = [{ starts: { kind: "sample", count: 3 }, purpose: "inner", sharedPaths: true, paths: 131 }];
    const [whole] = valuing(subject, 1)(batches);
    expect(valuing(subject, 1, { taskPaths: 64 })(batches)).toEqual([whole]);
    const [scalar] = valuing(subject, 1, { runtime: scalarRuntime() })(batches);
    expect(scalar.ownFunds).toEqual(whole.ownFunds.map((amount) => expect.closeTo(amount, 1)));
  });
});

test("a real-world year under G2++ has the prices of the textbook formulas", () => {
  const { a, sigma, b, eta, rho } = RATES["G2++"];
  const B = (z, h) => (1 - Math.exp(-z * h)) / z;
  const J = (u, v, h) => (h - B(u, h) - B(v, h) + B(u + v, h)) / (u * v);
  const V = (h) => sigma ** 2 * J(a, a, h) + eta ** 2 * J(b, b, h) + 2 * rho * sigma * eta * J(a, b, h);
  const M = (u, s, v) => (s * B(u, 1)) ** 2 / 2 + (rho * sigma * eta * (B(u, 1) - B(a + b, 1))) / v;
  const { paths, cell } = tableOf({ ...FUND, models: { rates: RATES["G2++"] } }, 1);
  paths.startFrom([0, 0]);
  for (const k of [1, 7, 30]) {
    const exponent = (V(k) - V(1 + k) + V(1)) / 2 + B(a, k) * M(a, sigma, b) + B(b, k) * M(b, eta, a);
    expect(cell("prices", 1, k - 1)).toBeCloseTo((DISCOUNT[1 + k] / DISCOUNT[1]) * Math.exp(exponent), 11);
  }
});

test.each([{ rho: -1, a: 0.03 }, { rho: -1, a: 0.03, sigma: 0.0095 }, { rho: 1, b: 0 }, { sigma: 0 }])(
  "G2++ prices swaptions rightly at %o",
  (change) => {
    expectClosedForms(fundWith({ rates: { ...RATES["G2++"], ...change } }), [rateOption("payer", 5, 10, -0.001)]);
  },
);

test("a market model volatile enough to explode still gives figures, and leaks nothing", () => {
  const sheet = balanceSheetOf(fundWith({ rates: { ...LMM, shift: 0, d: 0.4 } }, { horizon: 50 }));
  expectAgreement(sheet.leakage, exact(0));
});

test("a drift that sinks a forward below the shift is refused", () => {
  const sunk = fundWith({ rates: LMM }, { real_world: { rates: { drift: -0.06 } } });
  expect(() => new EconomicModel(sunk)).toThrow(/real_world.rates.drift: .* below the market model's floor/);
});

test("calls follow a term structure of volatility", () => {
  const equity = { model: "black-scholes", volatility: [0.25, 0, 0.1, 0.2] };
  expectClosedForms(fundWith({ equity }), [call(1), call(2), call(3, 1.2), call(10)]);
});

test.each([{}, { nu: 0 }, { kappa: 0.5, nu: 1, rho: -0.9 }])(
  "Heston's calls have their exact prices at %o",
  (change) => {
    const fund = fundWith({ equity: { ...HESTON, ...change }, dependence: undefined });
    expectClosedForms(fund, [call(1, 0.7), call(1), call(5), call(15, 0.01)]);
  },
);

test("Heston's real-world year has the exact tail of its return, from two normals", () => {
  const calm = { model: "hull-white", mean_reversion: 0, volatility: 0 };
  const model = new EconomicModel({ ...FUND, models: { rates: calm, equity: HESTON }, real_world: {} });
  expect(model.drivers).toBe(2);
  const [count, strike, calls] = [2 ** 12, 0.55, hestonCalls(HESTON, 1, 0)];
  const shares = Array.from({ length: 16 }, (_, index) => {
    const points = new SobolNormals(2).points({ ...STREAM, index }, 0, count);
    const growth = (i) => (1 + model.describe([points[2 * i], points[2 * i + 1]]).equity_return) * DISCOUNT[1];
    return Array.from({ length: count }, (_, i) => growth(i)).filter((x) => x < strike).length / count;
  });
  const { value, variance } = estimateMean(shares);
  const probability = 1 + (calls(strike + 1e-4) - calls(strike - 1e-4)) / 2e-4;
  expectAgreement({ value, standard_error: Math.sqrt(variance) }, exact(probability));
});

test("with a strongly positive rho, Heston's first shock still raises the real-world return", () => {
  const model = new EconomicModel(fundWith({ equity: { ...HESTON, rho: 0.9, nu: 1.5 }, dependence: undefined }));
  expect(model.describe([0, 3, 0, 0]).equity_return).toBeGreaterThan(0.5);
  expect(model.describe([0, -3, 0, 0]).equity_return).toBeLessThan(0);
});

test("beyond Sobol's 1,024 dimensions, normals are standard and keep their address", () => {
  const sobol = new SobolNormals(1100);
  const points = sobol.points(STREAM, 0, 100);
  const padding = [...points.filter((_, i) => i % 1100 >= 1024)];
  const { value, variance } = estimateMean(padding.map((z) => z * z));
  expectAgreement({ value, standard_error: Math.sqrt(variance) }, exact(1));
  expect(new Set(padding).size).toBe(padding.length);
  expect(sobol.points(STREAM, 77, 1)).toEqual(points.slice(77 * 1100, 78 * 1100));
  const long = fundWith({ rates: LMM, equity: HESTON }, { horizon: 100 });
  expect(drive(valuation(32), valuing(long, 1)).ownFunds.every(Number.isFinite)).toBe(true);
});
