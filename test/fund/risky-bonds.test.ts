import { expect, test } from "vitest";
import { tracePath } from "../../shared/capital/trace.ts";
import { bondMeasures } from "../../shared/fund/bond-lines.ts";
import { CreditPricer } from "../../shared/fund/credit-pricer.ts";
import { marketValues } from "../../shared/fund/market-value.ts";
import { ratedPurchases } from "../../shared/fund/portfolio.ts";
import { ratingChain } from "../../shared/market/credit/generator.ts";
import { estimateMean } from "../../shared/numerics/statistics.ts";
import { JLT } from "../credit/published.ts";
import { balanceSheetOf, caseSubject } from "../support/engine.ts";
import { smallFund } from "../support/small-fund.ts";

/** A fund that holds these assets to maturity, and owes nothing. */
const holding = (changes) =>
  smallFund({
    horizon: 5,
    "assets.cash": 0,
    "liabilities.model_points.0.reserve": 0,
    "management.allocation.cash": [0, 1],
    "management.new_rated_bonds": [],
    ...changes,
  });

const ILLUSTRATIVE = { id: "A", rating: "A", nominal: 100, coupon: 0.04, term: 5, book_value: 106, market_value: 106 };
const illustrative = (defaults) =>
  holding({
    "curve.rates": Array(30).fill(Math.expm1(0.02)),
    "models.credit": { ...JLT, defaults },
    "assets.bonds": [ILLUSTRATIVE],
  });

test("the published illustrative bond has its value, adjustment, cash flows and book values", () => {
  const fund = illustrative("deterministic");
  const unadjusted = { ...fund, assets: { ...fund.assets, bonds: [{ ...ILLUSTRATIVE, market_value: undefined }] } };
  expect(marketValues(unadjusted, fund).bonds).toBeCloseTo(104.8722, 4);
  expect(bondMeasures(fund, fund)[0].adjustment * 1e4).toBeCloseTo(-23.057, 3);

  // Income is cash plus the change in book value; all of it is paid out, so the fund's cash is what book value has lost.
  const cash = [3.9905, 3.9706, 3.9415, 3.9059, 100.5219];
  const book = [106, 104.3111, 102.366, 100.2076, 97.9122, 0];
  for (const [i, year] of tracePath(fund, 0, 0).years.entries()) {
    expect(year.financial_income).toBeCloseTo(cash[i] + book[i + 1] - book[i] + (106 - book[i]) * Math.expm1(0.02), 3);
  }
});

test("under total default a bond pays in full or its recovery, and defaults as often as the model says", () => {
  const fund = illustrative("total");
  const defaulted = Array.from({ length: 500 }, (_, path) => {
    const { financial_income: income } = tracePath(
      {
        ...fund,
        horizon: 1,
        assets: { ...fund.assets, bonds: [{ ...ILLUSTRATIVE, rating: "CCC", market_value: undefined }] },
      },
      1,
      path,
    ).years[0];
    // Its first year pays 4, and its book value goes from 106 to 104.8, both times the share that is left.
    const left = (income + 106) / 108.8;
    expect([1, JLT.recovery]).toContainEqual(expect.closeTo(left, 9));
    return Number(left < 0.9);
  });
  const { value, variance } = estimateMean(defaulted);
  // The published one-year CCC spread is 2,146.63 bp.
  expect(Math.abs(value - -Math.expm1(-0.214663) / (1 - JLT.recovery))).toBeLessThan(4 * Math.sqrt(variance));
});

test("with no volatility and no default, rated bonds and linkers give the plain fund's figures", async () => {
  const c = await caseSubject("c");
  const plain = {
    ...c,
    models: { rates: { ...c.models.rates, volatility: 0 }, inflation: { model: "constant", rate: 0 } },
  };
  const { chain } = ratingChain(
    ["A", "B"],
    [
      [0.9, 0.1, 0],
      [0.2, 0.8, 0],
    ],
  );
  const still = {
    real_mean_reversion: 0.1,
    real_volatility: 0,
    index_volatility: 0,
    rho_nominal_real: 0,
    rho_nominal_index: 0,
    rho_real_index: 0,
  };
  const risky = {
    ...plain,
    models: {
      ...plain.models,
      inflation: { model: "jarrow-yildirim", swaps: [{ maturity: 10, rate: 0 }], ...still },
      credit: { ...JLT, ...chain, sigma: 0 },
    },
    assets: {
      ...c.assets,
      bonds: c.assets.bonds.slice(10).map((bond, i) => ({ ...bond, rating: ["A", "B", undefined][i % 3] })),
      linkers: c.assets.bonds.slice(0, 10).map((bond) => ({ ...bond, index_ratio: 1 })),
    },
    management: { ...c.management, new_rated_bonds: [], new_linkers: { share: 0.4, term: c.management.new_bond_term } },
  };
  const [one, other] = [plain, risky].map((fund) => balanceSheetOf(fund, { paths: 2 }));
  for (const figure of ["own_funds", "best_estimate", "tax"])
    expect(other[figure].value).toBeCloseTo(one[figure].value, 2);
});

test.each([
  [0.1, [1.21 * 1.1, 1.21 * 1.21]],
  [-0.2, [1.21 * 0.8, 1.21 * 0.64]],
])("under inflation of %f a linker pays indexed coupons, and par at least", (rate, [first, second]) => {
  const linkers = [{ id: "L", nominal: 100, coupon: 0.01, term: 2, book_value: 121, index_ratio: 1.21 }];
  const fund = holding({ "models.inflation": { model: "constant", rate }, "assets.linkers": linkers });
  const principal = (ratio) => 100 * Math.max(ratio, 1);
  expect(marketValues(fund, fund).bonds).toBeCloseTo(first / 1.02 + (second + principal(second)) / 1.02 ** 2, 9);
  expect(tracePath(fund, 0, 0).years[0].financial_income).toBeCloseTo(first + principal(first) - 121, 9);
});

test("reinvestment copies the opening portfolio's shares and average coupons", () => {
  const line = (rating, term, nominal, coupon) => ({ ...ILLUSTRATIVE, rating, term, nominal, coupon });
  const bonds = [
    line("A", 5, 100, 0.02),
    line("A", 4.5, 300, 0.04),
    line("BBB", 3, 200, 0.05),
    line(undefined, 9, 400, 0.01),
  ];
  expect(
    ratedPurchases(smallFund({ "assets.bonds": bonds, "management.new_linkers": { share: 0.5, term: 5 } })),
  ).toEqual([
    { rating: "A", term: 5, share: 0.2, coupon: 0.035 },
    { rating: "BBB", term: 3, share: 0.1, coupon: 0.05 },
  ]);
});

test("the competitors' spread is met by the two ratings that bracket it", () => {
  const competitor_spread = { weight: 1, term: 10, level: 0.01 };
  const fund = holding({ "models.credit": JLT, "management.competitor_spread": competitor_spread });
  // The published 10-year spreads of AA and A are 91.93 and 113.49 bp.
  const part = (100 - 91.93) / (113.49 - 91.93);
  expect(new CreditPricer(fund, fund).spreadMix(competitor_spread)).toEqual(
    [0, 1 - part, part, 0, 0, 0, 0].map((share) => expect.closeTo(share, 3)),
  );
});
