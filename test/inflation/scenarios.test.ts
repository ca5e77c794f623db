import { describe, expect, it } from "vitest";
import { black } from "../../shared/market/black.ts";
import { inflationCurves } from "../../shared/market/inflation/real-curve.ts";
import { gaussHermite } from "../../shared/numerics/quadrature.ts";
import { estimateMean, mean } from "../../shared/numerics/statistics.ts";
import { centralEconomy, EconomicModel } from "../../shared/scenarios/economic-model.ts";
import { deflatedYearOnYear } from "../../shared/scenarios/inflation/simulated-options.ts";
import { yearOnYearPricer } from "../../shared/scenarios/inflation-models.ts";
import { InnerPaths } from "../../shared/scenarios/inner-paths.ts";
import { scenarioTable } from "../../shared/scenarios/table.ts";
import { generateTrials } from "../../shared/scenarios/trials.ts";
import { meanProbe } from "../../shared/scenarios/validation/probe.ts";
import { newWorkspace } from "../../shared/scenarios/workspace.ts";
import { LMM } from "../scenarios/economies.ts";
import { HULL_WHITE, JARROW_YILDIRIM, MARKET_MODEL } from "./markets.ts";

const curve = { rates: Array.from({ length: 60 }, (_, i) => 0.03 - 0.02 * Math.exp(-i / 6)) };
const swaps = [
  { maturity: 1, rate: 0.05 },
  { maturity: 5, rate: 0.03 },
  { maturity: 20, rate: 0.02 },
];
const { discount, forwardIndex } = inflationCurves(curve, swaps);
const MODELS = {
  "Jarrow-Yildirim": { rates: HULL_WHITE, inflation: { ...JARROW_YILDIRIM, swaps } },
  // The two factors nearly cancel at the short end, so that the twist is large.
  "Jarrow-Yildirim on G2++": {
    rates: { model: "g2++", a: 0.5, sigma: 0.016, b: 0.04, eta: 0.012, rho: -0.8 },
    inflation: { ...JARROW_YILDIRIM, swaps },
  },
  // Volatile and well correlated with rates, so that a wrong drift would show.
  "the market model": {
    rates: LMM,
    inflation: { ...MARKET_MODEL, swaps, volatility: [0.012, 0.014, 0.016, 0.018, 0.02], rho_nominal_index: 0.6 },
  },
};
const economyOf = (models, real_world = {}) => ({ horizon: 20, curve, models, real_world });
const TERMS = () => 10;
const trialsOf = (economy, paths, seed = 1) =>
  generateTrials(economy, TERMS, { seed, paths }, { longestRealTerm: TERMS });

/** Each `of` has its `target` as its mean, within four standard errors. */
function expectMeans(economy, expectations, paths = 8192) {
  const probe = meanProbe("", expectations);
  for (const trial of trialsOf(economy, paths)) probe.observe(trial);
  for (const { name, estimate, target } of probe.diagnostics())
    expect(Math.abs(estimate.value - target), name).toBeLessThanOrEqual(4 * Math.sqrt(estimate.variance));
}

/** A table's paths, and a reader of its cells. */
function tableOf(economy, capacity, longestRealTerm = TERMS) {
  const shape = { horizon: economy.horizon, capacity, longestTerm: TERMS, referenceTerms: [], longestRealTerm };
  const table = scenarioTable(newWorkspace(), shape);
  const model = new EconomicModel(economy);
  const inner = new InnerPaths(model, table);
  const cell = (name, path, year, term = 1) => {
    const sheet = table[name];
    const at = sheet.rowStart[year] + term - 1;
    return sheet.common[at] * sheet.paths[sheet.pathStart(path) + at * sheet.step];
  };
  return { model, inner, cell };
}

describe.each(Object.entries(MODELS))("%s", (_, models) => {
  const economy = economyOf(models);

  it("keeps the deflated index and real bonds at today's prices", () => {
    const expectations = [1, 2, 10, 20].flatMap((t) =>
      [0, 1, 10].map((k) => ({
        name: `term ${k} in year ${t}`,
        target: discount[t + k] * forwardIndex[t + k],
        of: ({ deflator, inflation, realPrices }) => deflator[t] * inflation[t] * realPrices[t][k],
      })),
    );
    expectMeans(economy, expectations);
  });

  it("prices year-on-year options as the closed forms do", () => {
    const price = yearOnYearPricer(curve, models.rates, models.inflation);
    const options = [1, 2, 10, 20].flatMap((maturity) => [
      { kind: "caplet", maturity, strike: 0.03 },
      { kind: "floorlet", maturity, strike: 0.015 },
      { kind: "cap", maturity, strike: 0.02 },
    ]);
    const of = (option) => (trial) => deflatedYearOnYear(option, trial);
    expectMeans(
      economy,
      options.map((option) => ({ name: JSON.stringify(option), target: price(option), of: of(option) })),
    );
  });

  it("gives the deviation with which Black's formula prices a floor on the index, today and later", () => {
    const { inflation } = new EconomicModel(economy);
    const strike = forwardIndex[12];
    const expectations = [2, 7, 12].map((t) => ({
      name: `year ${t}`,
      target: discount[12] * black(strike, strike, inflation.indexDeviation(12), -1),
      of: ({ deflator, prices, realPrices, inflation: index }) => {
        const [nominal, real] = [prices[t][12 - t], realPrices[t][12 - t]];
        return (
          deflator[t] * nominal * black((index[t] * real) / nominal, strike, inflation.indexDeviation(12 - t, t), -1)
        );
      },
    }));
    expectMeans(economy, expectations);
  });

  it("starts inner paths, free of arbitrage, from the market that an outer scenario describes", () => {
    const drifts = { rates: { drift: 0.004 }, inflation: { drift: 0.01 } };
    const { model, inner, cell } = tableOf(economyOf(models, drifts), 256);
    const outer = [2, -1.5, 2.5, -2].slice(0, model.drivers);
    const replicates = Array.from({ length: 32 }, (_, index) => {
      inner.draw({ seed: 1, purpose: "inner", index }, 0, 256, 1);
      inner.startFrom(outer.map((normal) => -normal));
      inner.startFrom(outer);
      const deflated = (path, year, term) => {
        let value = cell("inflation", path, year) * (term > 0 ? cell("realPrices", path, year, term) : 1);
        for (let t = 1; t < year; t++) value *= cell("prices", path, t);
        return value / (cell("inflation", 0, 1) * cell("realPrices", 0, 1, year + term - 1));
      };
      const cases = [2, 11, 6].map((year, i) =>
        Array.from({ length: 256 }, (_, path) => deflated(path, year, i > 1 ? 5 : 0)),
      );
      return cases.map(mean);
    });
    for (const i of [0, 1, 2]) {
      const { value, variance } = estimateMean(replicates.map((means) => means[i]));
      expect(Math.abs(value - 1)).toBeLessThanOrEqual(4 * Math.sqrt(variance));
    }
    const described = model.describe(outer);
    for (const path of [0, 255]) {
      expect(cell("inflation", path, 1) - 1).toBeCloseTo(described.inflation, 13);
      expect(cell("realPrices", path, 1, 10) ** -0.1 - 1).toBeCloseTo(described.real_rate_10y, 13);
    }
  });

  it("gives the real-world year two more normals, the whole variance, the stated correlation and the drift", () => {
    const equity = { model: "black-scholes", volatility: 0.2 };
    const dependence = { correlations: { "equity/inflation": -0.3, "rates/equity": 0.2 } };
    const model = new EconomicModel(economyOf({ ...models, equity, dependence }, { inflation: { drift: 0.01 } }));
    expect(model.drivers).toBe(model.rates.shocks + 3);
    const logs = (outer) => {
      const { inflation, equity_return } = model.describe(outer);
      return [Math.log1p(inflation), Math.log1p(equity_return)];
    };
    const origin = logs(Array(model.drivers).fill(0));
    const slopes = Array.from({ length: model.drivers }, (_, driver) =>
      logs(Array(model.drivers).fill(0).with(driver, 1)).map((log, i) => log - origin[i]),
    );
    const covariance = (i, j) => slopes.reduce((sum, slope) => sum + slope[i] * slope[j], 0);
    const deviation = model.inflation.indexDeviation(1);
    expect(Math.sqrt(covariance(0, 0))).toBeCloseTo(deviation, 12);
    expect(covariance(0, 1) / deviation / 0.2).toBeCloseTo(-0.3, 10);
    expect(origin[0]).toBeCloseTo(Math.log(1.05) + 0.01 - deviation ** 2 / 2, 12);
  });

  it("keeps a real bond's mean through a real-world year with no drift", () => {
    const { model, inner, cell } = tableOf({ ...economy, horizon: 1 }, 1);
    const { nodes, weights } = gaussHermite(5);
    let value = 0;
    for (let point = 0; point < 5 ** model.drivers; point++) {
      const digits = Array.from({ length: model.drivers }, (_, d) => Math.floor(point / 5 ** d) % 5);
      inner.startFrom(digits.map((digit) => nodes[digit]));
      const weight = digits.reduce((product, digit) => product * weights[digit], 1);
      value += weight * discount[1] * cell("inflation", 0, 1) * cell("realPrices", 0, 1, 10);
    }
    // The market model's step may be off by 0.01 bp a year.
    expect(Math.abs(value / discount[11] / forwardIndex[11] - 1)).toBeLessThan(models.rates === LMM ? 1e-5 : 1e-12);
  });

  it("draws the same path whatever the table's size and terms", () => {
    const stream = { seed: 3, purpose: "inner", index: 2 };
    const [wide, narrow] = [tableOf(economy, 64), tableOf(economy, 2, () => 0)];
    wide.inner.draw(stream, 0, 64, 0);
    narrow.inner.draw(stream, 41, 1, 0);
    for (const { inner } of [wide, narrow]) inner.startFrom(undefined);
    expect(narrow.cell("inflation", 0, 20)).toBe(wide.cell("inflation", 41, 20));
  });

  it("follows its forwards in the central scenario", () => {
    const [{ inflation, realPrices }] = trialsOf(centralEconomy(economy), 1);
    for (const t of [0, 1, 7, 20]) {
      expect(inflation[t]).toBeCloseTo(forwardIndex[t], 13);
      expect(realPrices[t][10]).toBeCloseTo(
        (discount[t + 10] * forwardIndex[t + 10]) / discount[t] / forwardIndex[t],
        13,
      );
    }
  });
});

it("the market model's forward indices have the stated correlations, near and far", () => {
  const inflation = { ...MARKET_MODEL, swaps, volatility: 0.01, rho_infinity: 0.3, beta: 0.25 };
  const economy = { ...economyOf({ rates: { ...LMM, a: 0, b: 0, d: 0 }, inflation }), horizon: 3 };
  const score = ({ inflation: index, realPrices, prices }, k) =>
    (Math.log((index[3] * realPrices[3][k]) / prices[3][k] / forwardIndex[3 + k]) + 1.5e-4) / 0.01 / Math.sqrt(3);
  const expectations = [0, 4, 9].flatMap((i) =>
    [0, 5, 10].map((j) => ({
      name: `${i} and ${j}`,
      target: 0.3 + 0.7 * Math.exp(-0.25 * Math.abs(i - j)),
      of: (trial) => score(trial, i) * score(trial, j),
    })),
  );
  expectMeans(economy, expectations, 32768);
});

it("Jarrow-Yildirim is the same on Hull-White, on Vasicek, and on G2++ with one factor or with two alike", () => {
  const { mean_reversion: a, volatility } = HULL_WHITE;
  const cap = (rates) =>
    yearOnYearPricer(curve, rates, { ...JARROW_YILDIRIM, swaps })({ kind: "cap", maturity: 15, strike: 0.02 });
  const others = [
    { ...HULL_WHITE, model: "vasicek", initial_rate: 0.02, long_term_rate: 0.03 },
    { model: "g2++", a, sigma: volatility, b: 0.7, eta: 0, rho: 0 },
    { model: "g2++", a, sigma: 0.6 * volatility, b: a, eta: 0.8 * volatility, rho: 0 },
  ];
  for (const rates of others) expect(cap(rates) / cap(HULL_WHITE), rates.model).toBeCloseTo(1, 10);
});

describe("inflation that cannot move", () => {
  const flat = [{ maturity: 1, rate: 0.02 }];
  const tied = { real_mean_reversion: 0.05, real_volatility: 0.01, index_volatility: 0, rho_nominal_real: 1 };
  it.each([
    ["constant, on Hull-White", HULL_WHITE, { model: "constant", rate: 0.02 }],
    ["constant, on the market model", LMM, { model: "constant", rate: 0.02 }],
    ["a market model with no volatility", LMM, { ...MARKET_MODEL, swaps: flat, volatility: 0 }],
    [
      "a real rate tied to the nominal one",
      HULL_WHITE,
      { ...JARROW_YILDIRIM, swaps: flat, ...tied, rho_real_index: 0.2 },
    ],
  ])("%s takes no normal, and scales the nominal curve", (_, rates, inflation) => {
    const { model, inner, cell } = tableOf(economyOf({ rates, inflation }), 5, (year) => 10 - (year % 3));
    expect(model.drivers).toBe(model.rates.shocks);
    inner.draw({ seed: 1, purpose: "inner", index: 0 }, 0, 5, 1);
    for (const normal of [1, -2]) {
      inner.startFrom(Array(model.drivers).fill(normal));
      for (const year of [0, 1, 8, 20]) {
        expect(cell("inflation", 4, year)).toBeCloseTo(1.02 ** year, 12);
        expect(cell("realPrices", 4, year, 8)).toBeCloseTo(cell("prices", 4, year, 8) * 1.02 ** 8, 12);
      }
    }
  });
});
