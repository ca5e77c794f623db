import { describe, expect, test } from "vitest";
import { outerSample } from "../../shared/capital/outer-sample.ts";
import { capitalMethod } from "../../shared/capital/solvency/solvency.ts";
import { applyVariant } from "../../shared/capital/variant.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { generatorOf } from "../../shared/market/credit/chain.ts";
import { inverseNormal, normalCdf } from "../../shared/numerics/normal.ts";
import { uniforms } from "../../shared/numerics/random.ts";
import { mean } from "../../shared/numerics/statistics.ts";
import { EconomicModel } from "../../shared/scenarios/economic-model.ts";
import { DEFAULTED } from "../../shared/scenarios/real-world/issuers.ts";
import { ONE_IN_200, USUAL_DEFAULTS } from "../../shared/scenarios/real-world/risk-laws.ts";
import { readStudy } from "../../shared/study/read-study.ts";
import { caseSubject, drive, valuing } from "../support/engine.ts";
import { calmRates, plainFund } from "../support/plain-fund.ts";
import { scenarioOf, valuedIn, withRisks } from "./struck.ts";

const plain = await plainFund({ models: { rates: calmRates }, real_world: {} }, [0.05]);
const credit = (await readStudy("examples/credit/study.yaml", diskFiles)).snapshot.models.credit;
const discount = (term) => 1.043 ** -term;

/** With no tax, no profit sharing and certain markets, own funds lose all that the assets lose. */
const holding = (bonds, laws, models = {}) => ({
  ...plain,
  models: { ...plain.models, ...models },
  assets: { ...plain.assets, bonds },
  real_world: laws,
});
const zero = (id, nominal, more) => ({ id, nominal, coupon: 0, term: 5, book_value: 0.8 * nominal, ...more });
const names = (count, more) =>
  Array.from({ length: count }, (_, i) => zero(`${i}`, 4e8 / count, { issuer: `${i}`, ...more }));
const scrOf = (subject, tolerance = 0.01) =>
  drive(capitalMethod(subject, { method: "adaptive", seed: 1, tolerance, max_paths: 6e4 }), valuing(subject, 1));

/** Independent years, so that a frequency has the binomial's standard error. */
function years(subject, count) {
  const model = new EconomicModel(subject);
  const normals = uniforms({ seed: 1, purpose: "test", index: 0 }, count * model.drivers).map(inverseNormal);
  const scenarios = Array.from({ length: count }, (_, i) => [
    ...normals.subarray(i * model.drivers, (i + 1) * model.drivers),
  ]);
  return { model, scenarios, risks: scenarios.map((scenario) => model.risksIn(scenario)) };
}

function expectFrequency(events, chance) {
  const error = Math.sqrt((chance * (1 - chance)) / events.length);
  expect(Math.abs(mean(events.map(Number)) - chance)).toBeLessThanOrEqual(4 * error + 1e-12);
}

describe("the SCR", () => {
  test("of one bond that defaults in over 0.5% of years is its loss given default", () => {
    const { scr } = scrOf(holding(names(1, { credit_step: 4 }), { default: USUAL_DEFAULTS }));
    expect(scr / (0.6 * 4e8 * discount(5))).toBeCloseTo(1, 6);
  });

  test("of one bond that defaults in under 0.5% of years is nil", () => {
    const { scr } = scrOf(holding(names(1, { credit_step: 3 }), { default: USUAL_DEFAULTS }));
    expect(Math.abs(scr)).toBeLessThan(1);
  });

  const vasicek = normalCdf((inverseNormal(0.012) + Math.sqrt(0.2) * ONE_IN_200) / Math.sqrt(0.8));

  test("of lines with no issuer is Vasicek's limit", () => {
    const { low, high } = scrOf(holding([zero("all", 4e8, { credit_step: 4 })], { default: USUAL_DEFAULTS }), 0.002);
    expect(low).toBeLessThan(0.6 * 4e8 * discount(5) * vasicek);
    expect(high).toBeGreaterThan(0.6 * 4e8 * discount(5) * vasicek);
  });

  test("of many equal names is the quantile of the binomial mixture, which is near that limit", () => {
    const count = 200;
    const mass = new Float64Array(count + 1);
    for (let z = -8; z < 8; z += 0.01) {
      const p = normalCdf((inverseNormal(0.012) + Math.sqrt(0.2) * z) / Math.sqrt(0.8));
      let term = (0.01 * Math.exp(-(z ** 2) / 2) * (1 - p) ** count) / Math.sqrt(2 * Math.PI);
      for (let k = 0; k <= count; term *= ((count - k) * p) / (++k * (1 - p))) mass[k] += term;
    }
    let cumulative = 0;
    const defaults = mass.findIndex((chance) => {
      cumulative += chance;
      return cumulative >= 0.995;
    });
    const { scr } = scrOf(holding(names(count, { credit_step: 4 }), { default: USUAL_DEFAULTS }), 0.03);
    expect((count * scr) / (0.6 * 4e8 * discount(5))).toBeCloseTo(defaults, 3);
    expect(defaults / count / vasicek).toBeCloseTo(1.05, 1);
  });
});

describe("issuers", () => {
  test("migrate as the transition matrix says, the last as truly as the first", () => {
    const lines = names(60, { rating: "BB" });
    const { model, risks } = years(holding(lines, { default: USUAL_DEFAULTS }, { credit }), 10_000);
    // exp(Λ) by its series, which owes nothing to the eigenvectors' inverse.
    const generator = generatorOf(credit);
    let term = generator.map((_, i) => Number(credit.ratings[i] === "BB"));
    let row = term;
    for (let k = 1; k < 20; k++) {
      term = generator.map((_, j) => term.reduce((sum, x, i) => sum + x * generator[i][j], 0) / k);
      row = row.map((x, j) => x + term[j]);
    }
    const chances = row.slice(0, credit.ratings.length);
    for (const line of [lines[0], lines[9]]) {
      const outcome = model.risks.issuers.outcomeOf(line);
      const outcomes = risks.map((year) => outcome(year.issuers));
      for (const [to, chance] of [...chances.entries(), [DEFAULTED, chances.reduce((left, x) => left - x, 1)]])
        expectFrequency(
          outcomes.map((found) => found === to),
          chance,
        );
    }
  });

  test("are independent but for their common factor, and one name across funds", () => {
    const law = { ...USUAL_DEFAULTS, correlation: 0.5, probabilities: { ...USUAL_DEFAULTS.probabilities, 5: 0.5 } };
    const lines = names(40, { credit_step: 5 });
    const twin = zero("twin", 1, { credit_step: 5, issuer: "  7 " });
    const { assets, liabilities, management, ...shared } = holding(lines, { default: law });
    const funds = {
      a: { assets, liabilities, management },
      b: { assets: { ...assets, bonds: [twin] }, liabilities, management },
    };
    const { model, risks, scenarios } = years({ ...shared, funds }, 10_000);
    const defaults = (line) => risks.map((year) => model.risks.issuers.outcomeOf(line)(year.issuers) === DEFAULTED);
    // Two normals of correlation ρ are both negative with the chance 1/4 + asin(ρ)/2π.
    for (const [a, b] of [
      [0, 1],
      [0, 9],
      [8, 9],
    ]) {
      const second = defaults(lines[b]);
      expectFrequency(
        defaults(lines[a]).map((first, i) => first && second[i]),
        1 / 3,
      );
    }
    const byFund = valuedIn({ ...shared, funds }, [[0, 0.001], ...scenarios.slice(0, 30)]).funds;
    const survived = Math.max(...byFund[1].ownFunds);
    expect(byFund[1].ownFunds.slice(1).map((value) => value < survived - 0.1)).toEqual(defaults(lines[7]).slice(0, 30));
  });

  test.each(["proportional", "total"])("take the price of their new rating, or their recovery (%s)", (defaults) => {
    const laws = { default: USUAL_DEFAULTS, currencies: { USD: { volatility: 0.1 } } };
    const calm = { credit: { ...credit, sigma: 0, defaults } };
    // At a horizon of one year the bond is sold at its price, and no inner path draws a default.
    const fund = (more) => ({ ...holding([zero("one", 4e8, { issuer: "One", ...more })], laws, calm), horizon: 1 });
    const subject = fund({ rating: "BB", currency: "USD" });
    const model = new EconomicModel(subject);
    const outcome = model.risks.issuers.outcomeOf(subject.assets.bonds[0]);
    const scenarios = [-2, 0, 1.6, 3].map((issuers) => scenarioOf(subject, { issuers, USD: -1 }));
    const outcomes = scenarios.map((scenario) => outcome(model.risksIn(scenario).issuers));
    expect(outcomes.map((to) => credit.ratings[to])).toEqual(["BBB", "BB", "B", undefined]);

    const { vectors, inverse, recovery } = model.credit;
    const forward = (mode) => model.credit.modeFactor(mode, 5) / model.credit.modeFactor(mode, 1);
    const survival = (to) =>
      vectors[to].reduce((sum, v, j) => sum + v * forward(j) * inverse[j].reduce((a, b) => a + b), 0);
    const paid = outcomes.map((to) => recovery + (to === DEFAULTED ? 0 : (1 - recovery) * survival(to)));
    const riskFree = valuedIn(fund({}), [scenarioOf(fund({}), {})]).ownFunds[0];
    for (const [i, ownFunds] of valuedIn(subject, scenarios).ownFunds.entries())
      expect(ownFunds - riskFree).toBeCloseTo(4e8 * discount(5) * (paid[i] * Math.exp(-0.105) - 1), 1);
  });
});

test("a spread scales each flow by its step's move and its term, and governments move apart", () => {
  const bonds = [
    zero("a", 1e8, { credit_step: 2 }),
    zero("b", 2e8, { credit_step: "unrated", term: 3 }),
    zero("state", 1e8),
  ];
  const spread = { volatility: { 2: 0.004, unrated: [0.03, 0.02] } };
  const subject = holding(bonds, { spread, government_spread: { volatility: 0.001 } });
  const [base, credits, state] = valuedIn(subject, [
    [0, 0],
    [2, 0],
    [0, -1],
  ]).ownFunds;
  const gain = (nominal, term, move) => nominal * discount(term) * Math.expm1(-move * (term - 1));
  expect(credits - base).toBeCloseTo(gain(1e8, 5, 0.008) + gain(2e8, 3, 0.04), 2);
  expect(state - base).toBeCloseTo(gain(1e8, 5, -0.001), 2);
});

test("a currency moves bonds and foreign shares as the standard formula's shock does", async () => {
  const c = await caseSubject("c");
  const bonds = c.assets.bonds.map((bond, i) => ({ ...bond, currency: ["USD", "EUR", "GBP"][i % 3] }));
  const standard_formula = { equity: { currencies: { USD: 0.3 } }, property: { currencies: { USD: 0.1, GBP: 0.2 } } };
  const fund = { ...c, assets: { ...c.assets, bonds }, standard_formula };
  const subject = withRisks(fund, { currencies: { USD: { volatility: 0.1 } } });
  const move = Math.expm1(-0.205);
  const bondFlows = bonds.map((bond) => (bond.currency === "USD" ? 1 + move : 1));
  const shocked = applyVariant(fund, { bondFlows, equity: 1 + 0.3 * move, property: 1 + 0.1 * move });
  const [ours] = valuedIn(subject, [scenarioOf(subject, { USD: -2 }, 0.3)]).ownFunds;
  expect(ours).toBeCloseTo(valuedIn(shocked, [scenarioOf(fund, {}, 0.3)]).ownFunds[0], 2);
});

describe("a copula", () => {
  const equity = { model: "black-scholes", volatility: 0.2 };
  const rates = { ...calmRates, volatility: 0.01 };
  const joined = (dependence) => {
    const laws = { dependence, lapse: { volatility: 0.2 }, default: USUAL_DEFAULTS };
    return holding(names(3, { rating: "BB" }), laws, { rates, equity, credit });
  };
  /** By name, each year's rank. */
  const ranks = (dependence) => {
    const { model, scenarios } = years(joined(dependence), 10_000);
    return scenarios.map((scenario) => {
      const [rates, equity, credit, lapse, issuers] = model.shocksOf(scenario).map(([shock]) => normalCdf(shock));
      return { rates, equity, credit, lapse, issuers };
    });
  };

  test("joins rates with credit, and equity with lapses", () => {
    const drawn = ranks({ copula: "gaussian", correlations: { "rates/credit": 0.5, "lapse/equity": -0.5 } });
    expectFrequency(
      drawn.map((year) => year.rates < 0.5 && year.credit < 0.5),
      1 / 3,
    );
    expectFrequency(
      drawn.map((year) => year.equity < 0.5 && year.lapse < 0.5),
      1 / 6,
    );
  });

  test("of Clayton's brings low equity together with wide spreads and high lapses", () => {
    const dependence = { copula: "clayton", factors: ["equity", "credit", "lapse"], theta: 2 };
    const drawn = ranks(dependence);
    const bad = drawn.map((year) => year.equity < 0.1 && year.credit > 0.9 && year.lapse > 0.9);
    expectFrequency(bad, (3 * 0.1 ** -2 - 2) ** -0.5);
    const model = new EconomicModel(joined(dependence));
    const [scenario] = outerSample(1, model.drivers, 0, 1);
    const [, , [shock]] = model.shocksOf(scenario);
    const alone = model.shocksOf(model.alone("credit")(scenario)).flat();
    expect(alone).toEqual([0, 0, shock, 0, 0].map((value) => expect.closeTo(value, 8)));
  });

  test("of Student's ties the tails of all but the issuers' own luck", () => {
    const drawn = ranks({ copula: "student", degrees_of_freedom: 2, correlations: {} });
    const far = (rank) => Math.abs(rank - 0.5) > 0.45;
    expectFrequency(
      drawn.map((year) => far(year.equity) && far(year.issuers)),
      0.01,
    );
    expect(mean(drawn.map((year) => Number(far(year.equity) && far(year.lapse))))).toBeGreaterThan(0.03);
  });
});
