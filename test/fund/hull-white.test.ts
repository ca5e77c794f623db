import { expect, test } from "vitest";
import { Projector } from "../../shared/fund/projector.ts";
import { simdRuntime } from "../../shared/fund/runtime.ts";
import { integratedVariance } from "../../shared/market/mean-reversion.ts";
import { EconomicModel } from "../../shared/scenarios/economic-model.ts";
import { InnerPaths } from "../../shared/scenarios/inner-paths.ts";
import { caseSubject } from "../support/engine.ts";

test.each([0, 1e-12, 1e-6, 0.003, 0.0124, 0.0126, 0.1, 2])(
  "V(40) at a mean reversion of %f is the integral of B²",
  (a) => {
    const squared = (u) => (a === 0 ? u : -Math.expm1(-a * u) / a) ** 2;
    const steps = 40_000;
    let simpson = 0;
    for (let i = 0; i <= steps; i++) simpson += (i % steps === 0 ? 1 : i % 2 ? 4 : 2) * squared((40 * i) / steps);
    expect(integratedVariance(a, 40) / ((simpson * 40) / steps / 3)).toBeCloseTo(1, 11);
  },
);

test("a real-world year has the prices and returns of the textbook formulas", async () => {
  const fund = { ...(await caseSubject("c")), real_world: { rates: { drift: 0.002 }, equity: { risk_premium: 0.04 } } };
  const [a, sigma, v, rho] = [0.03, 0.008, 0.18, 0.15];
  const B = (h) => (1 - Math.exp(-a * h)) / a;
  const V = (h) => (sigma / a) ** 2 * (h + (2 * Math.exp(-a * h)) / a - Math.exp(-2 * a * h) / (2 * a) - 3 / (2 * a));
  const P = (t) => (1 + fund.curve.rates[t - 1]) ** -t;
  const x = 0.002 - 0.5 * (sigma * B(1)) ** 2 + sigma * Math.sqrt((1 - Math.exp(-2 * a)) / (2 * a)) * 1.5;
  const price = (k) => (P(1 + k) / P(1)) * Math.exp(0.5 * (V(k) - V(1 + k) + V(1)) - B(k) * x);
  const equity = Math.exp(0.04 - (v * v) / 2 + v * (rho * 1.5 - Math.sqrt(1 - rho * rho) * 2)) / P(1);

  const model = new EconomicModel(fund);
  const { table } = new Projector(fund, fund.horizon, 2, simdRuntime());
  new InnerPaths(model, table).startFrom([1.5, -2, 0]);
  for (const term of [1, 7, 19])
    expect(table.prices.common[table.prices.rowStart[1] + term - 1]).toBeCloseTo(price(term), 12);
  expect(model.describe([1.5, -2, 0])).toMatchObject({
    rate_1y: expect.closeTo(1 / price(1) - 1, 12),
    rate_10y: expect.closeTo(price(10) ** -0.1 - 1, 12),
    equity_return: expect.closeTo(equity - 1, 12),
  });
});

test("the kernel's exponential is good to a few units in the last place, and saturates", async () => {
  const fund = await caseSubject("a1");
  const sheet = new Projector(fund, fund.horizon, 64, simdRuntime()).table.prices;
  const logs = sheet.paths.map((_, i) => 30 * Math.sin(i) ** 3);
  sheet.paths.set(logs);
  sheet.paths.set([-800, 800]);
  sheet.exponentiate(64);
  expect([...sheet.paths.subarray(0, 2)]).toEqual([0, Number.POSITIVE_INFINITY]);
  expect(
    logs.reduce((worst, x, i) => (i < 2 ? 0 : Math.max(worst, Math.abs(sheet.paths[i] / Math.exp(x) - 1))), 0),
  ).toBeLessThan(1e-15);
});
