import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { aggregate } from "../../shared/capital/standard-formula/aggregation.ts";
import { regimeOn } from "../../shared/capital/standard-formula/parameters.ts";
import { requirements } from "../../shared/capital/standard-formula/requirements.ts";
import { runOff } from "../../shared/capital/standard-formula/risk-margin.ts";
import { Rules } from "../../shared/capital/standard-formula/rules.ts";

const rulesOf = (block = {}, regime = "2016") => new Rules(regime, "2024-12-31", block);
/** Each cost is gross, or [gross, net]. */
const impacts = (costs) =>
  Object.entries(costs).map(([risk, cost]) => {
    const [gross, net = gross] = [cost].flat();
    return { risk, gross, net, loss: net };
  });
const OTHERS = { equity_type_1: 40, property: 20, spread: 10 };
// 30² + 40² + 20² + 10² + 2·(0.75·40·20 + 0.75·40·10 + 0.5·20·10)
const UNCORRELATED = 5000;

describe("market risk, on worked examples", () => {
  test("leaves interest rates uncorrelated when the upward shock binds", () => {
    const { charges, binding } = aggregate(impacts({ interest_up: 30, interest_down: -12, ...OTHERS }), rulesOf());
    expect(binding.interest).toBe("up");
    expect(charges.market.gross ** 2).toBeCloseTo(UNCORRELATED, 9);
  });

  test.each([
    ["2016", 2 * 30 * (0.5 * 40 + 0.5 * 20 + 0.5 * 10)],
    ["2027", 2 * 30 * (0.5 * 40 + 0.5 * 20 + 0.25 * 10)],
  ])("correlates them when the downward shock binds, under the %s regime", (regime, cross) => {
    const { charges, binding } = aggregate(
      impacts({ interest_up: 29, interest_down: 30, ...OTHERS }),
      rulesOf({}, regime),
    );
    expect(binding.interest).toBe("down");
    expect(charges.market.gross ** 2).toBeCloseTo(UNCORRELATED + cross, 9);
  });

  test("takes the gross charge from the scenario whose net charge is the greatest", () => {
    const costs = { interest_up: [90, 5], interest_down: [20, 8], lapse_mass: [70, 1], lapse_down: [3, 2] };
    const { charges, binding } = aggregate(impacts(costs), rulesOf());
    expect(binding).toEqual({ interest: "down", lapse: "down" });
    expect([charges.interest, charges.lapse]).toEqual([
      { gross: 20, net: 8 },
      { gross: 3, net: 2 },
    ]);
  });

  test("correlates the equity types, adds currencies, and takes the root of the squares of concentrations", () => {
    const named = (risk, name, cost) => ({ ...impacts({ [risk]: cost })[0], name });
    const { charges } = aggregate(
      [
        ...impacts({ equity_type_1: 8, equity_type_2: 4 }),
        ...[named("concentration", "A", 3), named("concentration", "B", 4)],
        ...[named("currency_up", "USD", -6), named("currency_down", "USD", 6)],
        ...[named("currency_up", "GBP", 2), named("currency_down", "GBP", -2)],
      ],
      rulesOf(),
    );
    expect(charges.equity.net ** 2).toBeCloseTo(64 + 16 + 48, 10);
    expect([charges.concentration.net, charges.currency.net]).toEqual([5, 8]);
    expect(charges.market.net ** 2).toBeCloseTo(128 + 25 + 64 + 2 * 0.25 * Math.sqrt(128) * 8, 10);
  });
});

test("life risk and the basic SCR match a worked example, with the charges that are inputs", () => {
  const inputs = { disability: 6, revision: 7, counterparty_default: 10, health: 20, non_life: 30, intangibles: 5 };
  const costs = { mortality: 1, longevity: 2, expenses: 3, lapse_up: 4, catastrophe: 5, property: 40 };
  const { charges, bscr } = aggregate(impacts(costs), rulesOf({ inputs }));
  // Pairs by row: mortality, longevity, disability, expenses, lapse.
  const pairs = 0.25 * (-2 + 6 + 3 + 5) + 0.25 * 2 * (3 + 7 + 4) + 6 * (1.5 + 1.25) + 3 * (3.5 + 2 + 1.25) + 0.25 * 20;
  const life = Math.sqrt(1 + 4 + 36 + 9 + 49 + 16 + 25 + 2 * pairs);
  expect(charges.life.gross).toBeCloseTo(life, 10);
  const cross = 0.25 * 40 * (10 + life + 20 + 30) + 10 * (0.25 * life + 0.25 * 20 + 0.5 * 30) + 0.25 * life * 20;
  expect(bscr.gross).toBeCloseTo(Math.sqrt(1600 + 100 + life ** 2 + 400 + 900 + 2 * cross) + 5, 10);
});

describe("the SCR, the MCR and own funds", () => {
  const POSITION = {
    assets: 1200,
    provisions: { guaranteed: 800, discretionary: 100, unit_linked: 200 },
    taxBase: 40,
    taxRate: 0.25,
    capitalAtRisk: 50,
    unitLinkedExpenses: 2,
    runOff: [1, 0.5],
    basicRates: [0.02, 0.03],
    rounding: 1e-9,
  };
  const NO_FLOOR = { parameters: { 2016: { mcr_floor: 0 }, 2027: { mcr_floor: 0 } } };
  const figures = (costs, block = {}, position = {}, regime = "2016") => {
    const rules = rulesOf({ ...NO_FLOOR, ...block }, regime);
    return requirements(aggregate(impacts(costs), rules), { ...POSITION, ...position }, rules);
  };
  // The basic SCR is 100·√(1 + 0.25 + 0.25) gross, and 0.4 of that net.
  const COSTS = { property: [100, 40], expenses: [50, 20] };
  const BSCR = 100 * Math.sqrt(1.5);

  test("match a worked example", () => {
    const operational = 0.0045 * 900 + 0.25 * 2;
    const margin = 0.06 * (20 + operational) * (1 / 1.02 + 0.5 / 1.03 ** 2);
    const tax = 0.25 * (100 - margin - 40);
    const scr = 0.75 * (0.4 * BSCR + operational);
    const linear = 0.037 * 800 - 0.052 * 100 + 0.007 * 200 + 0.0007 * 50;
    const near = (value) => expect.closeTo(value, 10);
    const allTierOne = {
      unrestricted_tier_1: near(100 - margin - tax),
      restricted_tier_1: near(0),
      tier_2: near(0),
      tier_3: near(0),
    };
    expect(figures(COSTS)).toEqual({
      own_fund_items: expect.objectContaining({ net_assets: near(100 - margin - tax) }),
      tiers: { available: allTierOne, scr: allTierOne, mcr: allTierOne },
      operational: near(operational),
      adjustments: { technical_provisions: near(-0.6 * BSCR), deferred_tax: near(-scr / 3) },
      scr: near(scr),
      mcr: near(0.45 * scr),
      mcr_parts: { linear: near(linear), capital_at_risk: 50, absolute_floor: 0 },
      risk_margin: near(margin),
      deferred_tax: near(tax),
      eligible_own_funds: near(100 - margin - tax),
      solvency_ratio: near((100 - margin - tax) / scr),
      mcr_ratio: near((100 - margin - tax) / (0.45 * scr)),
    });
  });

  test("let profit sharing absorb no more than there is of it, and never add to the SCR", () => {
    const provisions = { ...POSITION.provisions, discretionary: 7 };
    expect(figures(COSTS, {}, { provisions }).adjustments.technical_provisions).toBe(-7);
    expect(figures({ property: [10, 12] }).adjustments.technical_provisions).toBe(0);
  });

  test("let tax absorb no more than the deferred liability and what can be recovered", () => {
    expect(figures(COSTS, {}, { taxBase: 500 })).toMatchObject({ deferred_tax: 0, adjustments: { deferred_tax: 0 } });
    expect(figures(COSTS, { recoverable_tax: 3 }, { taxBase: 500 }).adjustments.deferred_tax).toBe(-3);
  });

  test("charge twice the premiums that grow by over 20%, up to 30% of the basic SCR", () => {
    const earned_premiums = { last_year: 300, year_before: 200 };
    expect(figures(COSTS, { earned_premiums }).operational).toBeCloseTo(0.04 * 300 + 0.04 * 60 + 0.5, 10);
    expect(figures({ property: 10 }, { earned_premiums }).operational).toBeCloseTo(3 + 0.5, 10);
  });

  test("keep the MCR between 25% and 45% of the SCR, and over its absolute floor", () => {
    expect(figures({ property: 80 }).mcr).toBeCloseTo(25.835, 10);
    const large = figures({ property: 900 });
    expect(large.mcr).toBe(0.25 * large.scr);
    expect(figures(COSTS, { parameters: {} }).mcr).toBe(4e6);
    expect(new Rules("2016", "2021-12-31").get("mcr_floor")).toBe(3.7e6);
  });

  test("weigh later years less in the 2027 risk margin, down to a half", () => {
    const years = { runOff: Array(30).fill(1), basicRates: Array(30).fill(0) };
    // 0.96¹⁶ is the last weight over 0.5.
    const weights = (1 - 0.96 ** 17) / 0.04 + 13 * 0.5;
    expect(figures(COSTS, {}, years, "2027").risk_margin).toBeCloseTo(0.0475 * 24.55 * weights, 10);
  });

  test("never fall when a net loss grows, nor pass the sum of the charges", () => {
    const cost = fc.integer({ min: -50, max: 100 });
    const risks = ["equity_type_1", "equity_type_2", "property", "spread", "interest_up", "lapse_up", "expenses"];
    const costs = fc.record(Object.fromEntries(risks.map((risk) => [risk, cost])));
    const grows = (before, risk) => {
      const [low, high] = [before, { ...before, [risk]: before[risk] + 10 }].map(
        (one) => aggregate(impacts(one), rulesOf()).bscr.net,
      );
      const charges = Object.values(before).map((loss) => Math.max(loss, 0));
      expect(high).toBeGreaterThanOrEqual(low);
      expect(low).toBeGreaterThanOrEqual(Math.max(...charges) - 1e-9);
      expect(low).toBeLessThanOrEqual(charges.reduce((a, b) => a + b) + 1e-9);
    };
    fc.assert(fc.property(costs, fc.constantFrom(...risks), grows), { seed: 1, numRuns: 200 });
  });
});

test("future SCRs follow the best estimate, but wait for its peak when premiums make it more than double", () => {
  const rules = rulesOf();
  expect(runOff([60, 40], [0.25, 0.25], rules)).toEqual([1, expect.closeTo(0.5, 12)]);
  expect(rules.warnings.size).toBe(0);
  expect(runOff([-50, -50, 60, 40], [0, 0, 0, 0], rules)).toEqual([1, 1, 1, 0.4]);
  expect([...rules.warnings]).toEqual([expect.stringContaining("by year 2")]);
  expect(runOff([-5, -5, 0], [0, 0, 0], rules)).toEqual([1, 1]);
});

test("the 2027 regime starts on 30 January", () => {
  expect(["2026-12-31", "2027-01-29", "2027-01-30"].map(regimeOn)).toEqual(["2016", "2016", "2027"]);
});
