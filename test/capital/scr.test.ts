import { describe, expect, test } from "vitest";
import { rankOf } from "../../shared/capital/nested.ts";
import { DEFAULT_SIMULATION } from "../../shared/capital/simulation.ts";
import { capitalMethod, solvency } from "../../shared/capital/solvency/solvency.ts";
import { normalCdf } from "../../shared/numerics/normal.ts";
import { binomialQuantile, estimateMean } from "../../shared/numerics/statistics.ts";
import { CASES, caseSubject, drive, EXPECTED, expectAgreement, valuing } from "../support/engine.ts";
import { calmRates, plainFund } from "../support/plain-fund.ts";

const Z = 2.5758293035489;

function run(subject, settings = {}) {
  const simulation = { ...DEFAULT_SIMULATION, ...settings };
  const estimate = drive(capitalMethod(subject, simulation), valuing(subject, simulation.seed));
  return { estimate, ...solvency(subject, estimate).figures };
}

test("the quantile's rank is not upset by rounding", () => {
  expect([200, 201, 1400, 5000, 5001, 1e6].map((count) => rankOf(0.005, count))).toEqual([1, 2, 7, 25, 26, 5000]);
});

test.each(CASES)("the adaptive SCR of fund %s is the independent one, to the tolerance asked", async (name) => {
  const { scr } = run(await caseSubject(name));
  expectAgreement(scr, EXPECTED[name].scr);
  expect(scr.converged).toBe(true);
  expect(scr.high - scr.value).toBeLessThanOrEqual(0.005 * scr.value);
});

test.each(["a1", "a2", "b1", "b2"])(
  "on fund %s, accelerated gives nested's SCR and interval from 15% of its scenarios at most",
  async (name) => {
    const subject = await caseSubject(name);
    for (const seed of [1, 2, 3]) {
      const [full, quick] = ["nested", "accelerated"].map((method) =>
        run(subject, { method, seed, outer: 5000, inner: 64 }),
      );
      expect(quick.scr).toEqual(full.scr);
      expect(quick.one_year.expected_shortfall).toBe(full.one_year.expected_shortfall);
      expect(quick.estimate.valued.length).toBeLessThanOrEqual(0.15 * 5000);
      expectAgreement(full.scr, EXPECTED[name].scr);
    }
  },
);

test.each([
  ["a1", { tolerance: 0.01 }],
  ["b2", { tolerance: 0.01 }],
  ["a1", { method: "accelerated", outer: 2000, inner: 100 }],
  ["a1", { method: "nested", outer: 100, inner: 32 }],
])("on fund %s with %o, the interval covers the reference as often as 95% would", async (name, settings) => {
  const subject = await caseSubject(name);
  const { value, standard_error } = EXPECTED[name].scr;
  const covered = Array.from({ length: 40 }, (_, seed) => run(subject, { ...settings, seed }).scr).filter(
    (scr) =>
      Math.abs(scr.value - value) <=
      Math.hypot(value > scr.value ? scr.high - scr.value : scr.value - scr.low, 1.96 * standard_error),
  );
  expect(covered.length).toBeGreaterThanOrEqual(binomialQuantile(0.005, 40, 0.95));
});

describe("a fund without options has the SCR of its closed form", () => {
  const equityFund = () =>
    plainFund({ models: { rates: calmRates, equity: { model: "black-scholes", volatility: 0.2 } } }, [0.05]);
  const METHODS = [
    { method: "adaptive" },
    { method: "nested", outer: 20_000, inner: 64 },
    { method: "accelerated", outer: 100_000, inner: 256 },
    { method: "lsmc", outer: 1024, inner: 32 },
  ];

  test.each(METHODS)("with equity risk alone, by $method", async (settings) => {
    const exact = 53e6 * (1 - Math.exp(0.04 - 0.02 - 0.2 * Z));
    expectAgreement(run(await equityFund(), settings).scr, { value: exact, standard_error: 0 });
  });

  test.each(METHODS)("with one zero-coupon bond and everyone gone in a year, by $method", async (settings) => {
    const assets = { cash: 0, bonds: [{ nominal: 900e6, coupon: 0, term: 10, book_value: 590e6 }], caps: [] };
    const fund = await plainFund({ models: { rates: { ...calmRates, volatility: 0.01 } }, assets }, [1]);
    // P(0,1)·P(1,10) is lognormal, with mean P(0,10).
    const deviation = 0.01 * ((1 - Math.exp(-0.9)) / 0.1) * Math.sqrt((1 - Math.exp(-0.2)) / 0.2);
    const exact = 900e6 * 1.043 ** -10 * (1 - Math.exp(-(deviation ** 2) / 2 - deviation * Z));
    expectAgreement(run(fund, settings).scr, { value: exact, standard_error: 0 });
  });

  test.each(METHODS.slice(0, 2))("and $method describes the rest of its distribution", async (settings) => {
    const { scr, one_year, solvency_ratio } = run(await equityFund(), { ...settings, inner: 256 });
    const level = (z) => 53e6 * Math.exp(0.02 + 0.2 * z);
    const shortfall = 53e6 - (53e6 * Math.exp(0.04) * normalCdf(-Z - 0.2)) / 0.005;
    // This figure has no interval of its own, so the SCR's serves as its scale.
    const { standard_error } = scr;
    expect(Math.abs(one_year.expected_shortfall - shortfall)).toBeLessThan(4 * standard_error);
    expect(one_year.around_quantile.map((scenario) => scenario.equity_return)).toEqual(
      Array(10).fill(expect.closeTo((1.043 * level(-Z)) / 53e6 - 1, 1)),
    );
    expect(solvency_ratio * scr.value - one_year.quantile / 1.043).toBeCloseTo(scr.value, 3);
  });

  test.each([{}, { method: "nested", outer: 1100, inner: 64 }])("and its median, with %o", async (settings) => {
    const fund = await equityFund();
    const { value, variance } = estimateMean(
      Array.from({ length: 16 }, (_, seed) => {
        const { quantile, quantiles } = run(fund, { ...settings, seed }).one_year;
        return (quantiles.find(({ probability }) => probability === 0.5).own_funds - quantile) / 1.043;
      }),
    );
    const exact = 53e6 * Math.exp(0.02) * (1 - Math.exp(-0.2 * Z));
    expectAgreement({ value, standard_error: Math.sqrt(variance) }, { value: exact, standard_error: 0 });
  });

  test.each(METHODS.toSpliced(2, 1))(
    "with no risk at all it is zero by $method, and there is no ratio",
    async (settings) => {
      const models = { rates: calmRates, equity: { model: "black-scholes", volatility: 0 } };
      const { scr, solvency_ratio } = run(await plainFund({ models, real_world: {} }, [0.05]), {
        ...settings,
        outer: 1000,
      });
      expect([scr.value, scr.low, scr.high]).toEqual(Array(3).fill(expect.closeTo(0, 2)));
      expect(solvency_ratio).toBeNull();
    },
  );
});
