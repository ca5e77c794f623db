import { expect, test } from "vitest";
import { risksOf } from "../../shared/capital/solvency/risks.ts";
import { draw } from "../../shared/report/html/draw.ts";
import { riskWarnings } from "../../shared/report/risks.ts";
import { risksLeftOut } from "../../shared/report/sections/risks.ts";
import { smallFund } from "../support/small-fund.ts";

const bond = (id, market_value, more = {}) => ({
  id,
  nominal: market_value,
  coupon: 0.02,
  term: 3,
  book_value: market_value,
  market_value,
  ...more,
});
const exposures = (risks) => Object.fromEntries(risks.map(({ name, exposure }) => [name, exposure]));
const namesIn = (risks) => risks.left_out.find(({ name }) => name === "concentration")?.names;

/** One rating, which defaults in 4.3% of years. */
const CREDIT = {
  ...{ model: "jlt", ratings: ["B"], eigenvalues: [Math.log(1 - 0.043)], vectors: [[1]], recovery: 0.4 },
  ...{ alpha: 0.2, mu: 4, sigma: 0.6, pi0: 3, defaults: "proportional", migration: "pathwise" },
};

test("a fund of cash and savings bears no risk of assets that it does not hold", () => {
  const risks = risksOf(smallFund({}));
  expect(risks.covered).toEqual([]);
  expect(exposures(risks.left_out)).toEqual({
    rates: 1000,
    implied_volatility: 1000,
    counterparty_default: 1100,
    lapse: 1000,
    mortality: 1000,
    operational: 1000,
  });
  expect(riskWarnings(risks)).toEqual([]);
});

test("spreads, currencies and charges that the study leaves out are listed with their exposure", () => {
  const risks = risksOf(
    smallFund({
      "models.rates.volatility": 0.01,
      "models.equity": { model: "black-scholes", volatility: 0.2 },
      "assets.equity": { market_value: 200, book_value: 200, income_yield: 0 },
      "assets.bonds": [
        bond("G", 500, { credit_step: "government" }),
        bond("A", 12, { credit_step: 0, currency: "USD" }),
        bond("N", 7, { credit_step: "unrated", currency: "EUR" }),
      ],
      "liabilities.expenses": { of_reserve: 0.01, per_policy: 2 },
      standard_formula: { equity: { currencies: { USD: 0.25 } }, inputs: { disability: 3 } },
    }),
  );
  expect(exposures(risks.covered)).toEqual({ rates: 1000, equity: 200 });
  expect(exposures(risks.left_out)).toMatchObject({
    spread: 19,
    government_spread: 500,
    currency: 62,
    expense: 30,
    inflation: 20,
    disability: 3,
  });
  expect(namesIn(risks)).toBeUndefined();
  expect(riskWarnings(risks)).toEqual([
    expect.stringMatching(/no spread or default risk on 19 /),
    expect.stringMatching(/no currency risk on 62 /),
  ]);
});

test("one rated bond of a third of the assets is warned of, with its chance of default", () => {
  const risks = risksOf(smallFund({ "models.credit": CREDIT, "assets.bonds": [bond("ONE", 550, { rating: "B" })] }));
  expect(exposures(risks.covered)).toEqual({ spread: 550 });
  expect(riskWarnings(risks)[0]).toMatch(
    /probability of ruin leave out.*"ONE" \(550, 33.3% of the assets, defaults in 4.30% of years\)/,
  );
});

test("small lines of one issuer count together, however its name is spelt, and with its shares", () => {
  const lines = ["Acme SA", "ACME  SA", " acme sa"].map((issuer, i) => bond(`L${i}`, 10, { issuer, credit_step: 3 }));
  const fund = (bonds, more) => smallFund({ "assets.bonds": bonds, ...more });
  expect(namesIn(risksOf(fund(lines)))).toEqual([{ name: "Acme SA", exposure: 30, share: 30 / 1130 }]);
  expect(namesIn(risksOf(fund(lines.map((line) => ({ ...line, issuer: line.id })))))).toBeUndefined();
  const shares = {
    "assets.equity": { market_value: 50, book_value: 50, income_yield: 0 },
    "models.equity": { model: "black-scholes", volatility: 0.2 },
    standard_formula: { equity: { names: { "Acme SA": 9 } } },
  };
  expect(namesIn(risksOf(fund(lines.slice(0, 1), shares)))).toMatchObject([{ exposure: 19 }]);
});

test("an issuer's name stays text in the report", () => {
  const risks = risksOf(smallFund({ "assets.bonds": [bond("L", 100, { issuer: "<b>", credit_step: 3 })] }));
  expect(JSON.stringify(draw(risksLeftOut(risks, "en").body, "en"))).toMatch(/&(lt|#60);b/);
});

test("credit that moves alone is warned of, and spreads that never move are left out", () => {
  const rated = (changes) =>
    risksOf(smallFund({ "models.credit": CREDIT, "assets.bonds": [bond("B", 10, { rating: "B" })], ...changes }));
  expect(riskWarnings(rated({}))).toEqual([expect.stringMatching(/may then lower the SCR/)]);
  const tied = {
    "models.equity": { model: "black-scholes", volatility: 0.2 },
    "models.dependence": { copula: "gaussian", correlations: { "equity/credit": -0.5 } },
  };
  expect(riskWarnings(rated(tied))).toEqual([]);
  expect(exposures(rated({ "models.credit.sigma": 0 }).left_out).spread).toBe(10);
});
