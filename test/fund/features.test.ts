// Each feature on a fund small enough to work out by hand: 1,100 of cash at a flat 2%, against 1,000 of reserves.

import { describe, expect, test } from "vitest";
import { bestEstimateByPolicy } from "../../shared/capital/by-policy.ts";
import { tracePath } from "../../shared/capital/trace.ts";
import { byYear } from "../../shared/fund/accounts.ts";
import { BondPricer, bondMeasures } from "../../shared/fund/bond-lines.ts";
import { marketValues } from "../../shared/fund/market-value.ts";
import { Projector } from "../../shared/fund/projector.ts";
import { simdRuntime } from "../../shared/fund/runtime.ts";
import { EconomicModel } from "../../shared/scenarios/economic-model.ts";
import { InnerPaths } from "../../shared/scenarios/inner-paths.ts";
import { balanceSheetOf } from "../support/engine.ts";
import { referenceTotals } from "../support/reference/compare.ts";
import { smallFund } from "../support/small-fund.ts";

const near = (figures) =>
  Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, expect.closeTo(value, 8)]));
const yearsOf = (changes) => tracePath(smallFund(changes), 0, 0).years;
const point = (changes) =>
  Object.fromEntries(Object.entries(changes).map(([key, value]) => [`liabilities.model_points.0.${key}`, value]));

/** The accounts when equity's price is multiplied by these factors, year by year. */
function withEquity(factors, changes) {
  const fund = smallFund({ "management.allocation.cash": [0, 1], ...changes });
  const projector = new Projector(fund, fund.horizon, 1, simdRuntime());
  new InnerPaths(new EconomicModel(fund), projector.table).startFrom(undefined);
  projector.table.equity.common.set(
    factors.map((factor) => factor / 1.02),
    1,
  );
  return byYear(projector.projectYears(1));
}

// A year's income is 22, of which policyholders get 85% of their 10/11: 17.
test("the plain fund credits 17", () => {
  expect(yearsOf({})[0]).toMatchObject(near({ reserve: 1017, shareholder: 5 }));
});

describe("contracts", () => {
  test("premiums come from the policies still in force, less their loading, for their term", () => {
    const years = yearsOf({
      ...point({ premium: 100, premium_term: 2, entry_loading: 0.04 }),
      "liabilities.structural_lapse": [0.1],
    });
    // 90% of the loading of 3.6 goes back to policyholders, as technical result.
    expect(years[0]).toMatchObject(
      near({ premiums: 90, benefits: 100, reserve: 900 + 17 + 3.24 + 86.4, shareholder: 5.36 }),
    );
    expect(years.map((year) => year.premiums)).toEqual([90, expect.closeTo(81, 9), 0]);
  });

  test("a higher share of income goes to its own policies alone", () => {
    const [one] = smallFund({}).liabilities.model_points;
    const points = [
      { ...one, reserve: 600, maturity: 2 },
      { ...one, reserve: 400, financial_share: 1 },
    ];
    const years = yearsOf({ "liabilities.model_points": points });
    expect(years[0]).toMatchObject(near({ reserve: 600 * 1.017 + 400 * 1.02, shareholder: 5 - 400 * 0.003 }));
    expect(years[1].benefits).toBeCloseTo(600 * 1.017, 9);
  });

  test("a penalty is kept on surrenders, full or partial, and not on deaths", () => {
    const years = yearsOf({
      ...point({ surrender_penalty: 0.05, partial_surrender: 0.2, mortality: "harsh" }),
      "liabilities.mortality_tables": { harsh: { first_age: 50, lx: [100, 90, 81, 70] } },
      "liabilities.structural_lapse": [0.1],
      "liabilities.expenses.per_policy": 1,
    });
    const surrendered = 90 + 810 * 0.2;
    expect(years[0].benefits).toBeCloseTo(100 + 0.95 * surrendered, 9);
    expect(years[0].reserve).toBeCloseTo(648 + 17 + 0.9 * (0.05 * surrendered - 10), 9);
    // A partial surrender leaves the policy in force.
    expect(years[1].expenses).toBeCloseTo(8.1, 9);
  });

  test("a unit-linked reserve earns its assets' return, and the insurer its loading less its expenses", () => {
    const changes = {
      ...point({ unit_linked_reserve: 500, unit_linked_loading: 0.01 }),
      "liabilities.unit_linked": { equity_share: 0.6, bond_term: 5, expense_rate: 0.004 },
      "liabilities.structural_lapse": [0.1],
    };
    const grown = 500 * (0.6 * 0.7 + 0.4 * 1.02);
    expect(withEquity([0.7], changes)[0]).toMatchObject(
      near({
        unit_linked_reserve: grown * 0.99 * 0.9,
        benefits: 100 + grown * 0.099,
        expenses: 2,
        shareholder: 5 + 0.01 * grown - 2,
      }),
    );
  });

  test("an annuity pays its survivors, and shares in profit", () => {
    const annuity = { id: "A", policies: 1, age: 50, amount: 100, technical_rate: 0.01, mortality: "short" };
    const reserve = 80 / 1.01 + 50 / 1.01 ** 2;
    const changes = (share, stress) => ({
      ...point({ reserve: 0 }),
      "assets.cash": reserve,
      "liabilities.annuities": [{ ...annuity, stress }],
      "liabilities.mortality_tables": { short: { first_age: 50, lx: [100, 80, 50] } },
      "management.profit_sharing.financial_share": share,
      "tax.social_levy": 0.17,
    });
    expect(yearsOf(changes(0)).map((year) => year.benefits)).toEqual(
      [80, 50, 0].map((paid) => expect.closeTo(paid, 9)),
    );
    // The first year's surplus, 85% of 2% less the technical 1%, joins the survivors' reserve.
    expect(yearsOf(changes(0.85))[0].reserve).toBeCloseTo(50 / 1.01 + 0.007 * reserve, 9);
    // With q at 80% of the table's, 84 and then 58.8 in 100 live to be paid.
    expect(yearsOf(changes(0, { mortality: 0.8 })).map((year) => year.benefits)).toEqual(
      [84, 58.8, 0].map((paid) => expect.closeTo(paid, 9)),
    );
  });

  test.each([
    [{ lapse: 1.5 }, 0.5, 750],
    [{ lapse: 1.5 }, 0.8, 1000],
    [{ lapse: 0.5 }, 0.1, 50],
    [{ lapse: 0.5 }, 0.6, 400],
    [{ mass_lapse: 0.4 }, 0.1, 60],
    [{ catastrophe: 0.0015 }, 0, 1.5],
  ])("the shock %o on lapses of %f pays %f", (stress, lapse, exits) => {
    const changes = {
      ...point({ stress }),
      "liabilities.structural_lapse": [lapse],
      "management.profit_sharing.financial_share": 0,
    };
    expect(yearsOf(changes)[0].benefits).toBeCloseTo(exits, 9);
  });
});

describe("expenses and lapses follow inflation", () => {
  const inflation = {
    "models.inflation": { model: "constant", rate: 0.05 },
    "management.profit_sharing.financial_share": 0,
  };

  test("an indexed rate on reserves, and the standard formula's shock on top", () => {
    const changes = { ...inflation, "liabilities.expenses.indexed_of_reserve": 0.01 };
    expect(yearsOf(changes)[1].expenses).toBeCloseTo(10 * 1.05 ** 2, 9);
    expect(
      yearsOf({ ...changes, "liabilities.expense_stress": { level: 1.1, inflation: 0.01 } })[1].expenses,
    ).toBeCloseTo(11 * (1.05 * 1.01) ** 2, 9);
  });

  test("the add-on to lapses, on last year's smoothed inflation", () => {
    const years = yearsOf({
      ...inflation,
      "liabilities.inflation_lapse": {
        initial: 0.01,
        smoothing: 0.5,
        inflation: [0, 0.02, 0.1],
        add_on: [0, 0.01, 0.09],
      },
    });
    expect([years[0].benefits, years[1].benefits]).toEqual([expect.closeTo(5, 9), expect.closeTo(995 * 0.02, 9)]);
  });
});

describe("profit sharing", () => {
  test("an interim bonus on exits comes out of the surplus", () => {
    const changes = {
      ...point({ last_credited_rate: 0.03 }),
      "liabilities.structural_lapse": [0.1],
      "management.profit_sharing.interim_bonus": 0.5,
    };
    expect(yearsOf(changes)[0]).toMatchObject(near({ benefits: 101.5, reserve: 900 + 15.5, shareholder: 5 }));
  });

  test("a negative balance is set against later surplus", () => {
    // The first year owes 20 and shares 17. The second, at 8%, has a surplus.
    const later = {
      "liabilities.model_points.0.guaranteed_rate": 0.02,
      curve: { rates: [0.02, ...Array(30).fill(0.05)] },
    };
    const [free, held] = [false, true].map((on) =>
      yearsOf({ ...later, "management.profit_sharing.carry_forward": on }),
    );
    expect(free[1].reserve - held[1].reserve).toBeCloseTo(20 - 17, 9);
  });

  test("policyholders take their share of the capitalisation reserve at the horizon", () => {
    const changes = { horizon: 1, "liabilities.capitalisation_reserve": 40, "tax.corporate_rate": 0.25 };
    expect(yearsOf({ ...changes, "management.profit_sharing.capitalisation_share": 0.7 })[0]).toMatchObject(
      near({ benefits: 1017 + 28, tax: 0.25 * (5 + 12) }),
    );
  });
});

describe("equity", () => {
  const held = { "assets.cash": 0, "assets.equity": { market_value: 1100, book_value: 1000, income_yield: 0 } };

  test.each([
    ["fifo", 64],
    ["average", 54],
  ])("selling 2 at 132, of 10 bought at 100 and 10 at 110, gains by %s %d", (cost, gain) => {
    const lots = [
      { market_value: 1200, book_value: 1000 },
      { market_value: 1200, book_value: 1100 },
    ];
    const [year] = withEquity([1.1], {
      "assets.cash": 0,
      "assets.equity": { market_value: 2400, book_value: 2100, income_yield: 0, lots },
      "management.equity_cost": cost,
      "management.allocation.equity": [0, 0.9],
    });
    expect(year.financial_income).toBeCloseTo(gain, 9);
  });

  test("target weights replace the corridor, year by year", () => {
    const changes = {
      ...held,
      "management.target_weights": { equity: [1, 0.5] },
      "management.allocation.equity": [0, 0.1],
    };
    expect(
      withEquity([1, 1], changes)
        .map((year) => year.financial_income)
        .slice(0, 2),
    ).toEqual([0, expect.closeTo(50, 9)]);
  });

  test.each([
    [1, 1020],
    [0.1, 1008.5],
  ])("realising up to %f of its gain to meet a target of 2%% leaves reserves at %f", (share, reserve) => {
    const changes = { ...held, "management.target_rate.initial": 0.02, "management.realise_equity_gains": share };
    expect(withEquity([1], changes)[0].reserve).toBeCloseTo(reserve, 9);
  });

  test("a small loss builds the liquidity provision by thirds, a deep one is impaired, and a recovery releases both", () => {
    const years = withEquity([850 / 1100, 1, 700 / 850, 1100 / 700], {
      ...held,
      horizon: 5,
      "management.provisions": { impairment_threshold: 0.2, liquidity_years: 3 },
      "management.profit_sharing.financial_share": 0,
    });
    expect(years.slice(0, 4).map((year) => year.liquidity_provision)).toEqual(
      [50, 100, 0, 0].map((amount) => expect.closeTo(amount, 9)),
    );
    // The shareholder paid in 50 a year, which earns 2%.
    expect(years[0].shareholder).toBeCloseTo(-50, 9);
    expect(years[2].financial_income).toBeCloseTo(-300 + 2, 9);
  });
});

describe("bonds and hedges", () => {
  const bond = { id: "B", nominal: 1000, coupon: 0.04, term: 2.3, frequency: 2, book_value: 1010 };
  const flows = [
    [0.3, 20],
    [0.8, 20],
    [1.3, 20],
    [1.8, 20],
    [2.3, 1020],
  ];
  const worth = (rate, power = 0) =>
    flows.reduce((sum, [years, amount]) => sum + years ** power * amount * (1 + rate) ** -years, 0);

  test("a line between dates is priced on its own flows, and its duration at its own yield", () => {
    const fund = smallFund({ "assets.bonds": [bond, { ...bond, market_value: worth(0.03) }] });
    const [atModel, atMarket] = bondMeasures(fund, fund);
    expect(atModel.market_value).toBeCloseTo(worth(0.02), 9);
    expect(atMarket).toMatchObject(
      near({ adjustment: Math.log(1.03 / 1.02), duration: worth(0.03, 1) / worth(0.03) / 1.03 }),
    );
    const shocked = { ...fund, curve: { rates: Array(30).fill(0.04) } };
    expect(bondMeasures(fund, fund, shocked)[1].market_value).toBeCloseTo(worth((1.04 * 1.03) / 1.02 - 1), 9);
  });

  test("on the yearly grid it keeps its market value and its duration", () => {
    const fund = smallFund({
      ...point({ reserve: 0 }),
      horizon: 4,
      "assets.cash": 0,
      "assets.bonds": [{ ...bond, market_value: worth(0.03) }],
    });
    const { cash, pieces } = new BondPricer(fund, fund).onGrid(fund.assets.bonds[0]);
    const onGrid = (power) =>
      pieces.reduce(
        (sum, piece) =>
          sum +
          piece.flows.reduce(
            (part, flow, date) => part + (date ? date ** power * piece.nominal * flow * 1.02 ** -date : 0),
            0,
          ),
        0,
      );
    expect([cash + onGrid(0), onGrid(1)]).toEqual([expect.closeTo(worth(0.03), 9), expect.closeTo(worth(0.03, 1), 9)]);
    expect(balanceSheetOf(fund, { paths: 2 }).own_funds.value).toBeCloseTo(worth(0.03), 9);
  });

  test("a floor pays when rates are under its strike, and is priced so", () => {
    const fund = smallFund({
      "assets.floors": [{ notional: 1000, strike: 0.05, term: 2, reference_term: 10, book_value: 40 }],
    });
    expect(marketValues(fund, fund).caps).toBeCloseTo(30 / 1.02 + 30 / 1.02 ** 2, 9);
    expect(tracePath(fund, 0, 0).years[0].financial_income).toBeCloseTo(22 + 30 - 20, 9);
  });
});

describe("the balance sheet", () => {
  const changes = {
    ...point({ guaranteed_rate: 0.01 }),
    horizon: 2,
    "liabilities.structural_lapse": [0.1],
    "liabilities.expenses.per_policy": 0.1,
  };

  test("guaranteed benefits are those at the guaranteed rate, with expenses", () => {
    const sheet = balanceSheetOf(smallFund(changes), { paths: 3 });
    const guaranteed = (101 + 1) / 1.02 + (900 * 1.01 ** 2 + 0.9) / 1.02 ** 2;
    expect(sheet.guaranteed_benefits.value).toBeCloseTo(guaranteed, 9);
    const { bestEstimate } = referenceTotals(smallFund(changes));
    expect(sheet.future_discretionary_benefits.value).toBeCloseTo(bestEstimate - guaranteed, 9);
    expect(sheet.future_discretionary_benefits.value).toBeGreaterThan(10);
  });

  test("with no profit sharing, nothing is discretionary, whatever the contracts", () => {
    const contracts = point({
      guaranteed_rate: 0.01,
      premium: 50,
      entry_loading: 0.03,
      surrender_penalty: 0.02,
      partial_surrender: 0.05,
      unit_linked_reserve: 90,
    });
    const sharing = { "management.profit_sharing.financial_share": 0, "management.profit_sharing.technical_share": 0 };
    const linked = {
      "liabilities.unit_linked": { equity_share: 0, bond_term: 3, expense_rate: 0.002 },
      "tax.social_levy": 0.17,
    };
    expect(
      balanceSheetOf(smallFund({ ...changes, ...contracts, ...sharing, ...linked }), { paths: 2 })
        .future_discretionary_benefits.value,
    ).toBeCloseTo(0, 9);
  });

  test("mean yearly accounts and the duration of liabilities are those of the one path there is", () => {
    const fund = smallFund(changes);
    const { years, durations, best_estimate } = balanceSheetOf(fund, { paths: 32 * 3 });
    expect(years).toMatchObject(tracePath(fund, 0, 0).years.map(near));
    expect(durations).toEqual({ bonds: null, liabilities: expect.closeTo(2 - 102 / 1.02 / best_estimate.value, 9) });
  });

  test("policies' own best estimates add up to the fund's", () => {
    const [one] = smallFund(changes).liabilities.model_points;
    const annuities = [{ id: "A", policies: 1, age: 60, amount: 2, technical_rate: 0 }];
    const fund = smallFund({
      ...changes,
      "liabilities.model_points": [
        { ...one, reserve: 300, premium: 9 },
        { ...one, reserve: 600 },
      ],
      "liabilities.annuities": annuities,
    });
    const own = bestEstimateByPolicy(fund);
    expect([...own.model_points, ...own.annuities].reduce((a, b) => a + b)).toBeCloseTo(
      balanceSheetOf(fund, { paths: 2 }).best_estimate.value,
      9,
    );
  });
});
