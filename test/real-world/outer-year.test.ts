import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { outerSample } from "../../shared/capital/outer-sample.ts";
import { normalCdf, normalDensity } from "../../shared/numerics/normal.ts";
import { mean, studentBound } from "../../shared/numerics/statistics.ts";
import { EconomicModel } from "../../shared/scenarios/economic-model.ts";
import { logReturnOfScore, meanReturn } from "../../shared/scenarios/real-world/returns.ts";
import { StudentRanks } from "../../shared/scenarios/real-world/student.ts";
import { FUND, fundWith, HESTON, RATES } from "../scenarios/economies.ts";
import { balanceSheetOf, valuing } from "../support/engine.ts";

const MERTON = {
  model: "merton",
  drift: 0.12,
  volatility: 0.14,
  jump_intensity: 0.5,
  jump_mean: -0.15,
  jump_volatility: 0.14,
};
const KOU = {
  model: "kou",
  drift: 0.1,
  volatility: 0.12,
  jump_intensity: 3,
  up_probability: 0.3,
  up_rate: 20,
  down_rate: 10,
};
const CIR = { model: "cir", mean_reversion: 0.15, long_term_rate: 0.04, volatility: 0.06 };
const CORRELATIONS = { "rates/equity": -0.3, "equity/property": 0.6 };
const COPULAS = [
  { copula: "gaussian", correlations: CORRELATIONS },
  { copula: "student", correlations: CORRELATIONS, degrees_of_freedom: 3.5 },
  { copula: "clayton", factors: ["rates", "equity", "property"], theta: 2 },
];
const between = (min, max) => fc.double({ min, max, noNaN: true });

/** Merton's distribution function, as a Poisson mixture of normals. */
function mertonCdf({ drift, volatility, jump_intensity, jump_mean, jump_volatility }, x) {
  let below = 0;
  for (let j = 0, log = -jump_intensity; j < 2 * jump_intensity + 60; log += Math.log(jump_intensity / ++j)) {
    const deviation = Math.sqrt(volatility ** 2 + j * jump_volatility ** 2);
    below += Math.exp(log) * normalCdf((x - drift + volatility ** 2 / 2 - j * jump_mean) / deviation);
  }
  return below;
}

describe("a year with jumps, from one normal", () => {
  test.each([
    MERTON,
    { ...MERTON, jump_intensity: 1300, jump_mean: 0, jump_volatility: 0.005, volatility: 0.02 },
    { ...MERTON, jump_intensity: 0.01, jump_mean: -0.9, jump_volatility: 0, volatility: 0.02 },
  ])("Merton's return has the rank of its normal, with $jump_intensity jumps a year", (law) => {
    const logReturn = logReturnOfScore(law);
    for (let score = -4.5; score < 4.5; score += 0.0371)
      expect(Math.abs(mertonCdf(law, logReturn(score)) - normalCdf(score)) / normalDensity(score)).toBeLessThan(2e-7);
  });

  test.each([KOU, { ...KOU, jump_intensity: 900, up_probability: 0.5, up_rate: 260, down_rate: 250 }])(
    "Kou's return has its cumulants and its mean, with $jump_intensity jumps a year",
    (law) => {
      const logReturn = logReturnOfScore(law);
      const scores = Array.from({ length: 1601 }, (_, i) => i / 100 - 8);
      const meanOf = (f) => scores.reduce((sum, z) => sum + (f(logReturn(z)) * normalDensity(z)) / 100, 0);
      const jumps = (k, factorial) =>
        law.jump_intensity *
        factorial *
        (law.up_probability / law.up_rate ** k + (1 - law.up_probability) / (-law.down_rate) ** k);
      const centre = law.drift - law.volatility ** 2 / 2 + jumps(1, 1);
      const variance = law.volatility ** 2 + jumps(2, 2);
      const central = [0, variance, jumps(3, 6), jumps(4, 24) + 3 * variance ** 2];
      for (const [i, moment] of central.entries())
        expect(meanOf((x) => (x - centre) ** (i + 1))).toBeCloseTo(moment, 7);
      expect(meanOf(Math.expm1)).toBeCloseTo(meanReturn(law), 7);
    },
  );

  test("the return is finite and never falls as its normal rises", () => {
    const laws = fc.record({
      volatility: between(0.02, 0.5),
      jump_intensity: between(0, 20),
      jump_mean: between(-0.5, 0.2),
      jump_volatility: between(0, 0.3),
    });
    const rises = (law) => {
      const logReturn = logReturnOfScore({ ...MERTON, ...law });
      const values = Array.from({ length: 2000 }, (_, i) => logReturn(i / 100 - 10));
      return values.every((value, i) => Number.isFinite(value) && (i === 0 || value >= values[i - 1]));
    };
    fc.assert(fc.property(laws, rises), { seed: 1, numRuns: 12 });
  });

  test.each([FUND.models.equity, HESTON, { model: "black-scholes", volatility: 0 }])(
    "moves the fund as the same return does under $model's own year, and leaves today's value alone",
    (equity) => {
      const [plain, jumping] = [{}, { equity: MERTON }].map((real_world) =>
        fundWith({ equity, dependence: undefined }, { real_world }),
      );
      const model = new EconomicModel(jumping);
      const outer = [0.5, -2.5, 1, 0].slice(0, model.drivers);
      const own = equity.volatility === 0 ? [0.5, 1] : outer;
      const growth = 1 + model.describe(outer).equity_return;
      expect(mertonCdf(MERTON, Math.log(growth))).toBeCloseTo(normalCdf(-2.5), 9);
      const risk_premium = Math.log(growth / (1 + new EconomicModel(plain).describe(own).equity_return));
      const ownFunds = (fund, scenario) =>
        valuing(
          fund,
          1,
        )([{ starts: { kind: "given", scenarios: [scenario] }, purpose: "test", sharedPaths: true, paths: 16 }])[0]
          .ownFunds[0];
      expect(
        ownFunds(jumping, outer) / ownFunds({ ...plain, real_world: { equity: { risk_premium } } }, own),
      ).toBeCloseTo(1, 10);
      expect(balanceSheetOf(jumping, { paths: 64 })).toEqual(balanceSheetOf(plain, { paths: 64 }));
    },
  );
});

describe("copulas", () => {
  const COUNT = 2 ** 15;
  const shocksUnder = (dependence) => {
    const model = new EconomicModel({ ...FUND, real_world: { dependence } });
    return outerSample(1, model.drivers, 0, COUNT).map((outer) => model.shocksOf(outer).flat());
  };
  /** Within four standard errors of independent draws. */
  const expectShare = (shocks, happens, chance) =>
    expect(Math.abs(mean(shocks.map((row) => +happens(row))) - chance)).toBeLessThan(
      4 * Math.sqrt((chance * (1 - chance)) / COUNT),
    );

  test.each([1, 4, 30, 1000])("Student's quantiles with %s degrees of freedom are those of the series", (freedom) => {
    const law = new StudentRanks(freedom);
    for (const score of [0.01, 0.77, 2.58, 4.1]) {
      const ratio = studentBound(2 * normalCdf(score) - 1, freedom) / Math.sqrt(freedom);
      expect(Math.asinh(law.ratioAt(-score))).toBeCloseTo(-Math.asinh(ratio), 8);
      expect(law.scoreAt(ratio)).toBeCloseTo(score, 6);
    }
  });

  test("Clayton's shocks have its distribution function, and normal margins", () => {
    const shocks = shocksUnder(COPULAS[2]);
    for (const corner of [
      [-2, -2, -2],
      [-1, 0.5, 9],
      [9, -2.3, -1.5],
      [9, 9, -2],
      [9, 1, 9],
      [1.5, 1, 2],
    ]) {
      const chance = corner.reduce((sum, z) => sum + normalCdf(z) ** -2 - 1, 1) ** -0.5;
      expectShare(shocks, (row) => row.every((z, i) => z < corner[i]), chance);
    }
  });

  test("Student's shocks have normal margins, the stated correlations, and joint tails even with none", () => {
    const shocks = shocksUnder({ ...COPULAS[1], degrees_of_freedom: 4 });
    for (const i of [0, 1, 2]) for (const z of [-2.5, 0.6]) expectShare(shocks, (row) => row[i] < z, normalCdf(z));
    expectShare(shocks, (row) => row[0] < 0 && row[1] < 0, 0.25 + Math.asin(-0.3) / (2 * Math.PI));
    expectShare(shocks, (row) => row[1] < 0 && row[2] < 0, 0.25 + Math.asin(0.6) / (2 * Math.PI));
    // Two t's that share a χ²(4), whose density is w·e^(−w/2)/4, are both beyond ±t with the chance E[(2Φ(−t√(w/4)))²].
    const t = studentBound(2 * normalCdf(2) - 1, 4);
    let both = 0;
    for (let w = 0.0005; w < 30; w += 0.001)
      both += 0.001 * w * Math.exp(-w / 2) * normalCdf((-t * Math.sqrt(w)) / 2) ** 2;
    expectShare(shocks, (row) => Math.abs(row[0]) > 2 && Math.abs(row[2]) > 2, both);
  });

  test.each([undefined, ...COPULAS])("a factor moves alone, the others at their medians, under %j", (dependence) => {
    const real_world = { rates: CIR, equity: KOU, dependence };
    const model = new EconomicModel(fundWith({ rates: RATES["G2++"], equity: HESTON }, { real_world }));
    expect([model.drivers, model.riskFactors]).toEqual([5, ["rates", "equity", "property"]]);
    const medians = new EconomicModel(
      fundWith({ rates: RATES["G2++"], equity: HESTON }, { real_world: { ...real_world, dependence: undefined } }),
    ).shocksOf([0, 0, 0, 0, 0]);
    const movesAlone = (outer, factor) => {
      const [together, alone] = [outer, model.alone(model.riskFactors[factor])(outer)].map((scenario) =>
        model.shocksOf(scenario),
      );
      for (const [i, shocks] of alone.entries())
        for (const [j, shock] of shocks.entries())
          expect(shock).toBeCloseTo((i === factor ? together : medians)[i][j], 6);
    };
    fc.assert(fc.property(fc.array(between(-4, 4), { minLength: 5, maxLength: 5 }), fc.nat(2), movesAlone), {
      seed: 1,
    });
  });

  test("factors with a correlation of 1 share a driver, and cannot move apart", () => {
    const dependence = { copula: "student", degrees_of_freedom: 5, correlations: { "equity/property": 1 } };
    const model = new EconomicModel({ ...FUND, real_world: { dependence } });
    const [, [equity]] = model.shocksOf([1, -2]);
    expect(model.drivers).toBe(2);
    expect(model.shocksOf(model.alone("property")([1, -2])).flat()).toEqual(
      [0, equity, equity].map((z) => expect.closeTo(z, 6)),
    );
  });
});
