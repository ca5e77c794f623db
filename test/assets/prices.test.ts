import { describe, expect, test } from "vitest";
import { tracePath } from "../../shared/capital/trace.ts";
import { bondMeasures } from "../../shared/fund/bond-lines.ts";
import { putValue } from "../../shared/fund/derivative-prices.ts";
import { marketValues } from "../../shared/fund/market-value.ts";
import { JLT } from "../credit/published.ts";
import { formulaOf } from "../standard-formula/formula.ts";
import { balanceSheetOf, expectAgreement, valuing } from "../support/engine.ts";
import { assetsAlone, floater, named } from "./support.ts";

const SLOPED = { rates: Array.from({ length: 30 }, (_, i) => 0.035 - 0.015 * Math.exp(-i / 4)) };
const price = (t) => (1 + SLOPED.rates[t - 1]) ** -t;
const annuity = (n) => Array.from({ length: n }, (_, i) => price(i + 1)).reduce((a, b) => a + b);
const exactly = (value) => ({ value, standard_error: 1e-9 });
/** With no policy and no tax, own funds are the projection's value of the assets. */
const projected = (fund) => balanceSheetOf(fund, { paths: 8192 }).own_funds;
const random = (changes) =>
  assetsAlone({ curve: SLOPED, "assets.cash": 0, "models.rates.volatility": 0.012, ...changes });

describe("a floater", () => {
  test("is worth par and an annuity of its margin, in closed form and on paths", () => {
    const fund = random({ "assets.bonds": [floater({ coupon: 0.027, floating_margin: 0.007, term: 9 })] });
    const expected = 1000 * (1 + 0.007 * annuity(9));
    expect(marketValues(fund, fund).bonds).toBeCloseTo(expected, 9);
    expectAgreement(projected(fund), exactly(expected));
  });

  test("reprices to its market value between two quarterly coupons, rated or not", () => {
    const line = floater({ floating_margin: 0.01, term: 4.6, frequency: 4, market_value: 987 });
    expectAgreement(projected(random({ "assets.bonds": [line] })), exactly(987));
    expectAgreement(
      projected(random({ "models.credit": JLT, "assets.bonds": [{ ...line, rating: "BBB" }] })),
      exactly(987),
    );
  });

  test("has the rate charge of its next coupon, and the spread charge of a fixed bond that pays the forwards", () => {
    const fund = assetsAlone({ "assets.bonds": [floater({ credit_step: 2 })] });
    const duration = (1 - 1.02 ** -5) / 0.02;
    expect(bondMeasures(fund, fund)[0].duration).toBeCloseTo(duration, 9);
    const { charges } = formulaOf(fund);
    expect(charges.spread.gross).toBeCloseTo(1000 * 0.014 * duration, 7);
    expect(charges.interest.gross).toBeCloseTo(1000 - 1020 / 1.034, 7);
  });

  test("is sold for a gain that is income, where a fixed bond's goes to the capitalisation reserve", () => {
    const firstYear = (line) =>
      tracePath(assetsAlone({ "management.allocation.cash": [1, 1], "assets.cash": 0, "assets.bonds": [line] }), 1, 0)
        .years[0];
    // The book value goes from 900 to 920, and the line is sold for 1,000.
    const line = floater({ book_value: 900 });
    expect(firstYear(line)).toMatchObject({ capitalisation_reserve: 0, financial_income: expect.closeTo(120, 8) });
    expect(firstYear({ ...line, floating_margin: undefined }).capitalisation_reserve).toBeCloseTo(80, 8);
  });

  test("meets a real-world year's spreads, defaults and currencies as a fixed bond with the same flows does", () => {
    const real_world = {
      spread: { volatility: { 3: 0.01 } },
      default: { probabilities: { 3: 0.2 }, recovery: 0.4, correlation: 0.3 },
      currencies: { USD: { volatility: 0.1 } },
    };
    const terms = { credit_step: 3, currency: "USD", market_value: 970, book_value: 950 };
    const ownFunds = (line) => {
      const fund = assetsAlone({
        real_world,
        "tax.corporate_rate": 0.25,
        "assets.bonds": [line, { ...line, id: "G", issuer: "X" }],
      });
      const scenarios = [
        [0, 0, 0, 0],
        [2, 1, -2, 3],
        [-1, -1, 1, -1],
        [0, 0, 0, 0],
      ];
      return valuing(
        fund,
        1,
      )([{ starts: { kind: "given", scenarios }, purpose: "test", sharedPaths: true, paths: 2 }])[0].ownFunds;
    };
    const fixed = ownFunds(floater({ ...terms, floating_margin: undefined }));
    expect(fixed[0] - fixed[1]).toBeGreaterThan(200);
    expect(ownFunds(floater(terms))).toEqual(fixed.map((value) => expect.closeTo(value, 7)));
  });
});

describe("a swap", () => {
  const swap = { pays: "fixed", notional: 1000, fixed_rate: 0.025, term: 6, book_value: 0 };

  test("is a floater less a fixed bond, in closed form and on paths", () => {
    const fund = random({ "assets.swaps": [swap, { ...swap, pays: "floating", notional: 400, start: 2 }] });
    const expected =
      1000 * (1 - price(6) - 0.025 * annuity(6)) - 400 * (price(2) - price(6) - 0.025 * (annuity(6) - annuity(2)));
    expect(marketValues(fund, fund).swaps).toBeCloseTo(expected, 9);
    expectAgreement(projected(fund), exactly(expected));
  });

  test.each(["2016", "2027"])("gives a fixed bond a floater's rate charge, under the %s rules", (regime) => {
    const bond = floater({ coupon: 0.025, term: 6, floating_margin: undefined });
    const block = { curve: { ufr: 0.033 } };
    const shocks = (changes) =>
      formulaOf(assetsAlone({ curve: SLOPED, ...changes }), { regime, block })
        .shocks.filter(({ risk }) => risk.startsWith("interest"))
        .map(({ gross }) => gross);
    const floating = shocks({ "assets.bonds": [floater({ term: 6 })] });
    expect(shocks({ "assets.bonds": [bond], "assets.swaps": [swap] })).toEqual(
      floating.map((value) => expect.closeTo(value, 8)),
    );
    expect(shocks({ "assets.bonds": [bond] })[1]).not.toBeCloseTo(floating[1], -1);
  });
});

describe("a put", () => {
  const put = { underlying: 4200, strike: 4000, term: 2, dividend_yield: 0, book_value: 100 };
  const lognormal = { model: "black-scholes", volatility: 0.1 };

  test("has the Black-Scholes price of Hull's example: 42, 40, 10%, 20% and six months give 0.8086", () => {
    // Two years at a quarter of the rate and half the volatility come to the same.
    const curve = { rates: Array(30).fill(Math.expm1(0.025)) };
    const fund = assetsAlone({ curve, "assets.cash": 0, "models.equity": lognormal, "assets.puts": [put] });
    expect(marketValues(fund, fund).puts).toBeCloseTo(80.86, 2);
    expectAgreement(projected(fund), { value: 80.86, standard_error: 0.002 });
  });

  test.each([
    ["lognormal, in closed form", lognormal, false],
    ["Heston's, on paths of its own", { model: "heston", v0: 0.04, kappa: 1, theta: 0.04, nu: 0.3, rho: -0.6 }, true],
  ])("on a named index that is %s, is worth what the projection collects", (_name, model, simulated) => {
    const own = { ...put, on: "unlisted", term: 4, dividend_yield: 0.03 };
    const fund = random({
      "models.indices": { unlisted: model },
      "models.dependence": { copula: "gaussian", correlations: { "unlisted/rates": 0.4 } },
      "assets.indices": { unlisted: named("type_2", 0) },
      "assets.puts": [own],
    });
    const { value, variance } = putValue(own, fund.assets, fund);
    expect(variance > 0).toBe(simulated);
    expectAgreement(projected(fund), { value, standard_error: Math.sqrt(variance) });
  });

  test("stops the equity charge at its strike", () => {
    const equity = { market_value: 4200, book_value: 4200, income_yield: 0 };
    const { charges } = formulaOf(assetsAlone({ "assets.equity": equity, "assets.puts": [put] }));
    expect(charges.equity.gross).toBeCloseTo(4200 - 4000 / 1.02 ** 2, 7);
  });
});

describe("named holdings", () => {
  const block = { equity: { symmetric_adjustment: 0.05 } };
  const on = (type, value, others) => named(type, value, { follows: "equity", ...others });

  test("give the worked example: E1 = 30.8, E2 = 8.785 and 37.838 in all", () => {
    const indices = { a: on("long_term_type_1", 20), b: on("type_2", 10), c: on("infrastructure", 10) };
    const equity = { market_value: 60, book_value: 60, income_yield: 0 };
    const { charges, shocks, parameters } = formulaOf(
      assetsAlone({ "assets.equity": equity, "assets.indices": indices }),
      { block },
    );
    const gross = shocks.filter(({ risk }) => risk.startsWith("equity")).map((shock) => shock.gross);
    expect(gross).toEqual([30.8, 5.4, 3.385].map((value) => expect.closeTo(value, 9)));
    expect(charges.equity.gross).toBeCloseTo(37.838, 3);
    expect(parameters.find(({ name }) => name === "equity_long_term").status).toBe("unchecked");
  });

  test.each([
    ["type_1", "equity", 44],
    ["long_term_type_2", "equity", 22],
    ["strategic_type_1", "equity", 22],
    ["strategic_type_2", "equity", 22],
    ["infrastructure_corporate", "equity", 40.6],
    ["property", "property", 25],
  ])("of type %s have a charge for %s of %d in 100", (type, risk, charge) => {
    const { charges } = formulaOf(
      assetsAlone({ "assets.indices": { a: on(type, 100, { currencies: { USD: 0.4 } }) } }),
      { block },
    );
    expect(charges[risk].gross).toBeCloseTo(charge, 9);
    expect(charges.currency.gross).toBeCloseTo(10, 9);
  });

  test("each earn their own real-world premium, and move with their correlation", () => {
    const fund = assetsAlone({
      "assets.cash": 0,
      "models.equity": { model: "black-scholes", volatility: 0.2 },
      "models.indices": { unlisted: { model: "black-scholes", volatility: 0.3 } },
      "models.dependence": { copula: "gaussian", correlations: { "equity/unlisted": 0.6 } },
      real_world: { indices: { unlisted: { risk_premium: 0.07 } } },
      "assets.indices": { unlisted: named("type_2", 100) },
    });
    const starts = { kind: "given", scenarios: [[-2, 0.5]] };
    const [{ ownFunds }] = valuing(fund, 1)([{ starts, purpose: "test", sharedPaths: true, paths: 8192 }]);
    // Sobol paths price the martingale that follows to a few parts in 10,000.
    expect(ownFunds[0] / (100 * Math.exp(0.07 + 0.3 * (0.6 * -2 + 0.8 * 0.5) - 0.045))).toBeCloseTo(1, 2);
  });
});
