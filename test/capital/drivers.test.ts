import { expect, test } from "vitest";
import { withRunStats } from "../../shared/capital/run-stats.ts";
import { simulationOf } from "../../shared/capital/simulation.ts";
import { explain, pathsToExplain } from "../../shared/capital/solvency/attribution.ts";
import { pathsToShare } from "../../shared/capital/solvency/risk-shares.ts";
import { capitalMethod } from "../../shared/capital/solvency/solvency.ts";
import { normalCdf } from "../../shared/numerics/normal.ts";
import { EconomicModel } from "../../shared/scenarios/economic-model.ts";
import { caseSubject, drive, expectAgreement, valuing } from "../support/engine.ts";
import { calmRates, plainFund } from "../support/plain-fund.ts";

const Z = 2.5758293035489;

function explained(subject, settings = {}) {
  const meansOf = valuing(subject, 1);
  const estimate = drive(capitalMethod(subject, simulationOf({ tolerance: 0.02, ...settings })), meansOf);
  const { answer, innerPaths } = drive(withRunStats(explain(new EconomicModel(subject), estimate, 1)), meansOf);
  return { ...answer, innerPaths };
}

/** Own funds move one for one with 53m of equity and `property` of property. */
async function twoAssets(property, volatility) {
  const { assets } = await caseSubject("a1");
  const models = {
    rates: calmRates,
    equity: { model: "black-scholes", volatility: 0.2 },
    property: { model: "black-scholes", volatility },
    dependence: { copula: "gaussian", correlations: { "equity/property": 0.5 } },
  };
  const holding = { market_value: property, book_value: property, income_yield: 0 };
  const real_world = { equity: { risk_premium: 0.04 }, property: { risk_premium: 0.04 } };
  return plainFund({ models, real_world, assets: { ...assets, property: holding } }, [0.05]);
}

const median = (value, v) => value * Math.exp(0.04 - v ** 2 / 2);

/** Of 53m of equity and 30m of property in a year: by bisection under `high`, on an integral over equity's normal x. */
function quantileOfSum(probability, high) {
  const below = (level) => {
    let total = 0;
    for (let x = -8; x < 8; x += 0.01) {
      const room = (level - median(53e6, 0.2) * Math.exp(0.2 * x)) / median(30e6, 0.1);
      if (room > 0) total += Math.exp(-(x ** 2) / 2) * normalCdf((Math.log(room) / 0.1 - 0.5 * x) / Math.sqrt(0.75));
    }
    return (0.01 * total) / Math.sqrt(2 * Math.PI);
  };
  let level = 0;
  for (let step = high / 2; step > 1; step /= 2) if (below(level + step) < probability) level += step;
  return level;
}

test.each([{}, { method: "lsmc", outer: 1024 }, { method: "nested", inner: 16 }, { method: "accelerated", inner: 16 }])(
  "under %o, stand-alone capital has its closed form, and diversification is that found by quadrature",
  async (settings) => {
    const { factors, diversification, median_year, innerPaths } = explained(await twoAssets(30e6, 0.1), settings);
    const exact = (value) => ({ value, standard_error: 0 });
    expect(factors.map(({ name }) => name)).toEqual(["equity", "property"]);
    expectAgreement(factors[0].stand_alone, exact(median(53e6, 0.2) * (1 - Math.exp(-0.2 * Z))));
    expectAgreement(factors[1].stand_alone, exact(median(30e6, 0.1) * (1 - Math.exp(-0.1 * Z))));
    expectAgreement(median_year, exact(83e6 - median(53e6, 0.2) - median(30e6, 0.1)));
    // The two 0.5% quantiles apart, less that of the sum.
    const apart = median(53e6, 0.2) * Math.exp(-0.2 * Z) + median(30e6, 0.1) * Math.exp(-0.1 * Z);
    const medians = median(53e6, 0.2) + median(30e6, 0.1);
    expectAgreement(diversification, exact(apart - quantileOfSum(0.005, medians)));
    expect(diversification.value).toBeLessThan(0);
    expect(innerPaths).toBe(pathsToExplain(2) + pathsToShare(2, false));

    // Euler's share of equity: its mean loss from the median year, given that the sum is at its quantile.
    const level = quantileOfSum(0.005, medians);
    let [equity, mass] = [0, 0];
    for (let x = -8; x < 8; x += 0.01) {
      const held = median(53e6, 0.2) * Math.exp(0.2 * x);
      const y = (Math.log((level - held) / median(30e6, 0.1)) / 0.1 - 0.5 * x) / Math.sqrt(0.75);
      const density = held < level ? Math.exp(-(x ** 2 + y ** 2) / 2) / (level - held) : 0;
      [equity, mass] = [equity + density * held, mass + density];
    }
    const share = (median(53e6, 0.2) - equity / mass) / (medians - level);
    expectAgreement(factors[0].scr_share, exact(share * (83e6 - level)));
    expectAgreement(factors[1].scr_share, exact((1 - share) * (83e6 - level)));
  },
);

test("twin risks share the tail equally, and one that the fund does not hold has no part in it", async () => {
  expect(explained(await twoAssets(53e6, 0.2)).factors[0].tail_share).toBeCloseTo(0.5, 1);
  const [, property] = explained(await twoAssets(0, 0.2)).factors;
  expect([property.tail_share, property.stand_alone.value / 1e6]).toEqual([expect.closeTo(0, 2), expect.closeTo(0, 2)]);
});
