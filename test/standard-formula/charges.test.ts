import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { standardFormula } from "../../shared/capital/standard-formula/method.ts";
import { centralSubject } from "../../shared/capital/trace.ts";
import { shockRates } from "../../shared/market/shocks.ts";
import { JLT } from "../credit/published.ts";
import { balanceSheetOf, caseSubject, drive, valuing } from "../support/engine.ts";
import { randomRealFund } from "../support/random-fund.ts";
import { smallFund } from "../support/small-fund.ts";
import { formulaOf } from "./formula.ts";

const near = (value) => expect.closeTo(value, 7);
const both = (value) => ({ gross: near(value), net: near(value) });
const holding = (value) => ({ market_value: value, book_value: value, income_yield: 0 });
const zero = (id, term, others = {}) => ({
  id,
  nominal: 1000 * 1.02 ** term,
  coupon: 0,
  term,
  book_value: 1000,
  ...others,
});
const RISKLESS = { model: "black-scholes", volatility: 0 };

/** No policies, on a flat curve of 2%. Each bond of `zero` is worth 1,000. */
const assetsAlone = (changes) =>
  smallFund({
    "liabilities.model_points": [],
    "management.allocation.cash": [0, 1],
    "models.equity": RISKLESS,
    "models.property": RISKLESS,
    ...changes,
  });

describe("a fund of assets alone has the textbook charges", () => {
  test("for rates, equity and property, whatever the noise of the paths", () => {
    const fund = assetsAlone({
      "assets.bonds": [zero("B", 10)],
      "assets.equity": holding(500),
      "assets.property": holding(200),
      "models.rates.volatility": 0.01,
      "models.equity.volatility": 0.2,
    });
    const { charges, losses, standard_errors: errors, scr, binding } = formulaOf(fund, { paths: 1024 });
    const [up, down] = [0.03, 0.02 * 0.69].map((rate) => 1000 * (1 - (1.02 / (1 + rate)) ** 10));
    expect(binding.interest).toBe("up");
    expect(charges).toMatchObject({ interest: both(up), equity: both(195), property: both(50), life: both(0) });
    expect(scr).toEqual(near(Math.sqrt(up ** 2 + 195 ** 2 + 50 ** 2 + 1.5 * 195 * 50)));
    for (const [name, loss] of Object.entries({ interest_up: up, interest_down: down, equity: 195, property: 50 }))
      expect(Math.abs(losses[name] - loss), name).toBeLessThanOrEqual(4 * errors.losses[name] + 1e-9);
  });

  test("for rates under the 2027 regime", () => {
    const { charges } = formulaOf(assetsAlone({ "assets.bonds": [zero("B", 10)] }), { regime: "2027" });
    expect(charges.interest).toEqual(both(1000 * (1 - (1.02 / (1.026 + 0.0105)) ** 10)));
  });

  test("for a bond with a market value, which keeps its spread under the rate shock", () => {
    const { charges } = formulaOf(assetsAlone({ "assets.bonds": [zero("B", 10, { market_value: 900 })] }));
    expect(charges.interest).toEqual(both(900 * (1 - (1.02 / 1.03) ** 10)));
  });

  test("for the two equity types, with the symmetric adjustment held to its regime's limit", () => {
    const fund = assetsAlone({ "assets.equity": holding(1000) });
    const block = { equity: { type_2_share: 0.2, symmetric_adjustment: -0.12 } };
    const charge = (first, second) => both(Math.sqrt(first ** 2 + second ** 2 + 1.5 * first * second));
    expect(formulaOf(fund, { block, regime: "2027" }).charges.equity).toEqual(charge(800 * 0.27, 200 * 0.37));
    const { charges, warnings } = formulaOf(fund, { block });
    expect(charges.equity).toEqual(charge(800 * 0.29, 200 * 0.39));
    expect(warnings).toContainEqual(expect.stringContaining("-0.1 is used"));
  });

  // A zero-coupon bond's modified duration is its term over 1.02.
  test.each([
    [0, 4, 0.009 * (4 / 1.02)],
    [1, 12, 0.085 + 0.005 * (12 / 1.02 - 10)],
    [2, 8, 0.07 + 0.007 * (8 / 1.02 - 5)],
    [3, 18, 0.25 + 0.01 * (18 / 1.02 - 15)],
    [4, 25, 0.466 + 0.005 * (25 / 1.02 - 20)],
    [6, 0.02, 0.075],
    [5, 1.01, 0.075],
    ["unrated", 18, 0.235 + 0.012 * (18 / 1.02 - 10)],
    ["government", 10, 0],
  ])("for spread, at step %s and %s years", (credit_step, term, stress) => {
    const { charges, losses } = formulaOf(assetsAlone({ "assets.bonds": [zero("B", term, { credit_step })] }));
    expect([charges.spread, losses.spread]).toEqual([both(1000 * stress), near(1000 * stress)]);
  });

  test("for spread, with the step taken from a rating, unless its scale is not known", () => {
    const rated = (rating) =>
      assetsAlone({
        "assets.bonds": [zero("B", 1, { rating, market_value: 990 })],
        "models.credit": { ...JLT, ratings: JLT.ratings.with(3, rating) },
      });
    expect(formulaOf(rated("Baa2")).shocks).toContainEqual(
      expect.objectContaining({ risk: "spread", gross: near(0.025 * 990) }),
    );
    expect(() => formulaOf(rated("fair"))).toThrow(/"fair" of bond "B" .* Give the line a credit_step/);
  });

  test("for concentration, by issuer at its rounded-up mean step, and by building", () => {
    const bonds = [
      zero("1", 5, { issuer: "Acme", credit_step: 2 }),
      zero("2", 0.1, { issuer: "Acme", credit_step: 3 }),
      zero("3", 5, { issuer: "Bolt", credit_step: 0 }),
      zero("4", 5, { issuer: "State", credit_step: "government" }),
    ];
    const fund = assetsAlone({
      "assets.bonds": bonds,
      "assets.equity": holding(3000),
      "assets.property": holding(3000),
    });
    const block = {
      equity: { names: { Bolt: 1000, Cog: 400, Dot: 100 } },
      property: { names: { Tower: 2500, Shed: 500 } },
    };
    // Of 10,000, cash aside. Acme and Bolt both average 2.5, so step 3; Cog is unrated; Dot and Shed are under the threshold.
    const charge = Math.hypot(0.27 * 1850, 0.27 * 1850, 0.73 * 250, 0.12 * 1500);
    const { charges, losses, shocks } = formulaOf(fund, { block });
    expect([charges.concentration, losses.concentration]).toEqual([both(charge), near(charge)]);
    expect(shocks.flatMap(({ name }) => name ?? [])).toEqual(["Acme", "Bolt", "Cog", "Tower"]);
  });

  test("for currency, over bonds, equity and property", () => {
    const bonds = [
      zero("1", 0.1, { currency: "USD" }),
      zero("2", 5, { currency: "GBP" }),
      zero("3", 5, { currency: "EUR" }),
    ];
    const fund = assetsAlone({ "assets.bonds": bonds, "assets.equity": holding(500), "assets.property": holding(200) });
    const block = { equity: { currencies: { USD: 0.4 } }, property: { currencies: { CHF: 0.5 } } };
    const { charges, losses } = formulaOf(fund, { block });
    expect([charges.currency, losses.currency]).toEqual([both(0.25 * 2300), near(0.25 * 2300)]);
  });

  test("before tax, while its loss is after tax", () => {
    const equity = { ...holding(1000), book_value: 400 };
    const fund = assetsAlone({ horizon: 1, "assets.cash": 0, "assets.equity": equity, "tax.corporate_rate": 0.25 });
    expect(formulaOf(fund)).toMatchObject({
      charges: { equity: both(390) },
      losses: { equity: near(0.75 * 390) },
      deferred_tax: near(150),
      scr: near(0.75 * 390),
      eligible_own_funds: near(850),
    });
  });
});

describe("life shocks, on a fund worked out by hand", () => {
  const point = (id, guaranteed_rate) => ({ ...smallFund({}).liabilities.model_points[0], id, guaranteed_rate });
  const exits = {
    "liabilities.structural_lapse": [0.1],
    "liabilities.mortality.lx": Array.from({ length: 40 }, (_, i) => 0.99 ** i),
  };
  const noSharing = { "management.profit_sharing.financial_share": 0, "management.profit_sharing.technical_share": 0 };
  /** 1,000 at a guaranteed rate, over three years at 2%. */
  const bestEstimate = (rate, { q = 0.01, lapse = 0.1, first = 1 } = {}) => {
    const [stay, v] = [(1 - q) * (1 - lapse), (1 + rate) / 1.02];
    const [one, two] = [first * stay, first * stay ** 2];
    return 1000 * ((1 - one) * v + (one - two) * v ** 2 + two * v ** 3);
  };
  const rise = (rate, stress) => bestEstimate(rate, stress) - bestEstimate(rate);

  test("strike only the policies whose best estimate they raise", () => {
    // The first is profitable, so the insurer loses when it leaves; the second costs more than the fund earns.
    const points = [point("cheap", 0), point("dear", 0.05)];
    const { losses, charges, shocks } = formulaOf(
      smallFund({ ...exits, ...noSharing, "assets.cash": 2500, "liabilities.model_points": points }),
    );
    expect(losses).toMatchObject({
      mortality: near(rise(0, { q: 0.0115 })),
      longevity: near(rise(0.05, { q: 0.008 })),
      lapse_up: near(rise(0, { lapse: 0.15 })),
      lapse_down: near(rise(0.05, { lapse: 0.05 })),
      lapse_mass: near(0.4 * (1000 - bestEstimate(0))),
      catastrophe: near(rise(0, { first: 0.9885 / 0.99 })),
    });
    expect(charges.lapse).toEqual(both(0.4 * (1000 - bestEstimate(0))));
    expect(shocks.flatMap(({ struck }) => struck ?? [])).toEqual([1, 1, 1, 1, 1, 1]);
  });

  test("raise expenses by a tenth and their inflation by a point, and the risk margin carries that charge", () => {
    const fund = smallFund({ ...noSharing, "liabilities.expenses.per_policy": 5 });
    const discount = (t) => 1.02 ** -t;
    const overYears = (amount, from = 1) =>
      [1, 2, 3].slice(from - 1).reduce((sum, t) => sum + amount(t) * discount(t), 0);
    const charge = overYears((t) => 50 * (1.1 * 1.01 ** t - 1));
    const left = (t) => (overYears(() => 50, t + 1) + 1000 * discount(3)) / discount(t);
    const scr = charge + 0.0045 * left(0);
    expect(formulaOf(fund)).toMatchObject({
      charges: { expenses: both(charge), life: both(charge) },
      risk_margin: near(0.06 * overYears((t) => (scr * left(t - 1)) / left(0))),
    });
  });

  test("charge annuities for longevity and not for mortality", () => {
    const annuities = [{ id: "A", policies: 1, age: 50, amount: 100, technical_rate: 0.02 }];
    const table = { "liabilities.mortality.lx": [1, 0.5, 0.25] };
    const { losses } = formulaOf(
      smallFund({ ...noSharing, ...table, "liabilities.model_points": [], "liabilities.annuities": annuities }),
    );
    expect(losses).toMatchObject({
      longevity: near(10 / 1.02 + 11 / 1.02 ** 2),
      mortality: 0,
      catastrophe: 0,
      lapse_mass: 0,
    });
  });
});

test("profit sharing absorbs its share of a loss in the net charge, and none in the gross one", () => {
  // With no capital, 85% of the gain at the winding up is the policyholders'.
  const equity = { ...holding(3000), book_value: 1000 };
  const changes = { horizon: 1, "assets.cash": 0, "assets.equity": equity, "models.equity": RISKLESS };
  const { charges, adjustments } = formulaOf(smallFund({ ...changes, "management.allocation.cash": [0, 1] }));
  expect(charges.equity).toEqual({ gross: near(1170), net: near(0.15 * 1170) });
  expect(adjustments.technical_provisions).toBeLessThan(-0.8 * 1170);
});

test("unit-linked reserves cost the insurer only its share of their fall", () => {
  const point = {
    ...smallFund({}).liabilities.model_points[0],
    reserve: 0,
    unit_linked_reserve: 1000,
    unit_linked_loading: 0.01,
  };
  const unit_linked = { equity_share: 0.6, bond_term: 5, expense_rate: 0 };
  const changes = {
    "liabilities.model_points": [point],
    "liabilities.unit_linked": unit_linked,
    "models.equity": RISKLESS,
  };
  const { charges, provisions, mcr_parts } = formulaOf(
    smallFund({ ...changes, "management.profit_sharing.technical_share": 0 }),
  );
  const kept = 1 - 0.99 ** 3;
  expect(provisions).toEqual({ guaranteed: near(0), discretionary: near(0), unit_linked: near(1000 * (1 - kept)) });
  expect(mcr_parts.capital_at_risk).toEqual(near(1000 * kept));
  expect(charges).toMatchObject({
    equity: both(kept * 600 * 0.39),
    interest: both(kept * 400 * (1 - (1.02 / 1.031) ** 5)),
  });
});

test("a loss is the fall in the own funds of the study shocked by hand, on the same paths", async () => {
  const fund = await caseSubject("b1");
  const { losses, standard_errors, own_funds } = formulaOf(fund, { paths: 512 });
  const fall = (changes) => own_funds.value - balanceSheetOf({ ...fund, ...changes }, { paths: 512 }).own_funds.value;
  const equity = { ...fund.assets.equity, market_value: 0.61 * fund.assets.equity.market_value };
  expect(losses.equity).toBeCloseTo(fall({ assets: { ...fund.assets, equity } }), 3);
  expect(losses.interest_down).toBeCloseTo(fall({ curve: { rates: shockRates(fund.curve.rates, "down") } }), 3);
  expect(standard_errors.losses.equity).toBeLessThan(own_funds.standard_error);
});

test("a leak under one shock alone fails the leakage check", () => {
  const insurer = { ...smallFund({}), valuation_date: "2024-12-31" };
  const leaking = (batches) =>
    valuing(
      insurer,
      1,
    )(batches).map((means, i) =>
      batches[i].variant?.expenses ? { ...means, ownFunds: means.ownFunds.map((own) => own - 1) } : means,
    );
  const { balance } = drive(standardFormula(insurer, ["2016"], 2), leaking);
  expect(balance.checks.filter(({ passed }) => !passed)).toMatchObject([{ name: "leakage", value: near(1) }]);
});

test("on random funds with every feature, no shock leaks in the central scenario or unbalances the books", () => {
  const steps = [0, 3, 6, "unrated", "government"];
  const holds = (fund, regime) => {
    const bonds = fund.assets.bonds.map((bond, i) => ({
      ...bond,
      credit_step: steps[i % 5],
      issuer: `I${i % 2}`,
      currency: i % 3 ? "EUR" : "USD",
    }));
    const calm = { ...centralSubject(fund), assets: { ...fund.assets, bonds } };
    const { checks, shocks, charges } = formulaOf(calm, { regime, block: { equity: { type_2_share: 0.3 } } });
    expect(checks.filter(({ passed }) => !passed)).toEqual([]);
    expect(shocks.filter(({ net, struck }) => struck && !(net > 0))).toEqual([]);
    expect(Object.values(charges).filter(({ gross, net }) => !(gross >= 0 && net >= 0))).toEqual([]);
  };
  fc.assert(fc.property(randomRealFund, fc.constantFrom("2016", "2027"), holds), { seed: 1, numRuns: 12 });
});

test("the result warns if noise could change which rate shock binds", async () => {
  // Fund C's two net charges are 4.6 and 3.9 million. A2 gains from the downward shock.
  const tied = async (name) =>
    formulaOf(await caseSubject(name), { paths: 256 }).warnings.some((text) => text.includes("the SCR could jump"));
  expect([await tied("c"), await tied("a2")]).toEqual([true, false]);
});
