import { describe, expect, test } from "vitest";
import { Trader } from "../../shared/allocation/fund/trades.ts";
import { standardFormula } from "../../shared/capital/standard-formula/method.ts";
import { tracePath } from "../../shared/capital/trace.ts";
import { balanceSheetOf, caseSubject, drive, EXPECTED, valuing } from "../support/engine.ts";
import { smallFund } from "../support/small-fund.ts";
import { problemsOf, readChanged, readText } from "../support/study.ts";

const near = (figures) =>
  Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, expect.closeTo(value, 6)]));
const taxed = (capitalisation_reserve, corporate_rate = 0.25) => ({
  corporate_rate,
  social_levy: 0,
  capitalisation_reserve,
});

/** A fund that shares nothing, at rates of zero. It sells its one bond in year 1, for `gain` over its book value. */
function selling(gain, reserve, tax, changes = {}) {
  // The bond has ten years to run, so a tenth of its discount is amortised first, into income.
  const bond = { id: "B", nominal: 1e9, coupon: 0, term: 10, book_value: 1e9 - gain / 0.9 };
  return smallFund({
    horizon: 2,
    "curve.rates": Array(30).fill(0),
    "assets.bonds": [bond],
    "liabilities.capitalisation_reserve": reserve,
    "management.profit_sharing.financial_share": 0,
    tax,
    ...changes,
  });
}
const yearsOf = (fund) => tracePath(fund, 0, 0).years;

describe("a sale of bonds", () => {
  test("for a gain of 15,572,218 adds 11,679,163 to the reserve, and is taxed once, in its year", () => {
    const [gain, amortised] = [15_572_218, 15_572_218 / 9];
    const [first, last] = yearsOf(selling(gain, 0, taxed("net-of-tax")));
    expect(first).toMatchObject(
      near({ capitalisation_reserve: 11_679_163.5, tax: 0.25 * (gain + amortised), shareholder: 0.75 * amortised }),
    );
    expect(last).toMatchObject(near({ tax: 0 }));
  });

  test("is taxed at the horizon if the reserve is gross", () => {
    expect(yearsOf(selling(900, 0, taxed("gross")))).toMatchObject([
      near({ capitalisation_reserve: 900, tax: 25 }),
      near({ tax: 225 }),
    ]);
  });

  test.each([
    [1000, { capitalisation_reserve: 325, financial_income: -100, shareholder: -100 - 225 }],
    [300, { capitalisation_reserve: 0, financial_income: -100 - 500, shareholder: -600 - 100 }],
  ])("for a loss of 900 takes its net amount off a reserve of %d, while that lasts", (reserve, expected) => {
    expect(yearsOf(selling(-900, reserve, taxed("net-of-tax")))[0]).toMatchObject(near({ ...expected, tax: 0 }));
  });

  test.each([900, -900])("for %d balances the books even at a tax rate of 100%%", (gain) => {
    const { checks } = balanceSheetOf(selling(gain, 300, taxed("net-of-tax", 1)), { paths: 64 });
    expect(checks.filter((check) => check.name !== "leakage" && !check.passed)).toEqual([]);
  });

  test.each([
    [900, { to_capitalisation_reserve: 750, tax: 250, to_shareholder_capital: 0 }],
    [-900, { to_capitalisation_reserve: -300, tax: 0, to_shareholder_capital: -700 }],
  ])("today, by allocate, follows the same rule (%d)", (gain, expected) => {
    const trader = new Trader(selling(gain, 300, taxed("net-of-tax")), { cash: [0, 1] }, 0);
    expect(trader.deal({ cash: 1 }).trades).toMatchObject(near(expected));
  });
});

test("the policyholders' share of a net reserve is a benefit, which reduces the last taxable result", () => {
  const fund = selling(0, 40, taxed("net-of-tax"), {
    horizon: 1,
    "assets.equity": { market_value: 200, book_value: 100, income_yield: 0 },
    "management.allocation.cash": [0, 1],
    "management.profit_sharing.capitalisation_share": 0.7,
  });
  expect(yearsOf(fund)[0]).toMatchObject(near({ benefits: 1000 + 28, tax: 0.25 * (100 - 28) }));
});

test.each([
  ["net-of-tax", 0],
  ["gross", 1.25],
])("under %s, calling 5 of capital a capitalisation reserve adds %d to deferred tax", (rule, added) => {
  const [capital, relabelled] = [0, 5].map((reserve) => {
    const fund = smallFund({
      valuation_date: "2025-12-31",
      "assets.equity": { market_value: 300, book_value: 100, income_yield: 0 },
      "liabilities.capitalisation_reserve": reserve,
      tax: taxed(rule),
    });
    return drive(standardFormula(fund, ["2016"], 64), valuing(fund, 1)).regimes[0];
  });
  expect(capital.deferred_tax).toBeGreaterThan(10);
  expect(relabelled.deferred_tax - capital.deferred_tax).toBeCloseTo(added, 8);
  expect(capital.eligible_own_funds - relabelled.eligible_own_funds).toBeCloseTo(added, 8);
});

describe("the key", () => {
  const notices = ({ warnings }) => warnings.filter(({ key }) => key === "tax.capitalisation_reserve");

  test("is net-of-tax in a study that leaves it out, and its snapshot says so", async () => {
    const read = await readChanged({ "tax.capitalisation_reserve": undefined });
    const again = await readText(JSON.stringify(read.snapshot));
    expect(again.snapshot.tax.capitalisation_reserve).toBe("net-of-tax");
    expect([...notices(read), ...notices(again)]).toEqual([]);
  });

  test("is gross, with a notice, in a snapshot that lacks it", async () => {
    const stored = { ...(await caseSubject("c")), tax: { corporate_rate: 0.2583, social_levy: 0.172 } };
    const read = await readText(JSON.stringify(stored));
    expect(read.snapshot).toEqual(stored);
    expect(notices(read)).toMatchObject([{ message: expect.stringContaining("kept gross") }]);
    expect(balanceSheetOf(read.snapshot, { paths: 64 }).central_own_funds).toBeCloseTo(EXPECTED.c.central_own_funds, 2);
  });

  test("is refused with any other value", async () => {
    expect(await problemsOf(readChanged({ "tax.capitalisation_reserve": "net" }))).toMatchObject([
      { key: "tax.capitalisation_reserve", remedy: expect.stringContaining("net-of-tax") },
    ]);
  });
});
