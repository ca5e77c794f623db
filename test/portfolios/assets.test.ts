import { describe, expect, test } from "vitest";
import { capsValue } from "../../shared/fund/market-value.ts";
import { readChanged, readText } from "../support/study.ts";
import { BONDS, bondsOf, refusal, warningsOf, withBonds, withEquity } from "./support.ts";

const DATED = "id,nominal,coupon,frequency,maturity_date,book_value,market_value";
const clean = { accrued_interest: "excluded" };

describe("a bond's dates give its term and accrued interest", () => {
  test.each([
    ["a yearly coupon", "2025-12-31", 1, "2030-05-25", 4 + 145 / 365, (40 * 220) / 365],
    ["a period that holds 29 February", "2023-12-31", 1, "2026-05-25", 2 + 146 / 366, (40 * 220) / 366],
    ["a half-yearly coupon", "2025-12-31", 2, "2027-03-15", (2 + 74 / 181) / 2, (20 * 107) / 181],
    ["a coupon paid on the valuation date", "2025-12-31", 1, "2028-12-31", 3, 0],
    ["a half-year of 184 days that has just begun", "2025-06-30", 2, "2025-12-31", 0.5, 0],
    ["coupons at the ends of months", "2025-12-31", 4, "2026-06-30", 0.5, 0],
    ["the day before redemption", "2025-12-31", 12, "2026-01-01", 1 / 31 / 12, ((40 / 12) * 30) / 31],
  ])("for %s", async (_, valuation_date, frequency, maturity, term, accrued) => {
    const [bond] = await bondsOf(`${DATED}\nA,1000,4%,${frequency},${maturity},990,1000`, clean, { valuation_date });
    expect(bond.term).toBeCloseTo(term, 12);
    expect(bond.market_value).toBeCloseTo(1000 + accrued, 9);
    expect(bond.book_value).toBeCloseTo(990 + accrued, 9);
  });
});

describe("accrued interest", () => {
  const table = `${BONDS},market_value\nA,1000,4%,2.25,990,1040`;
  const values = async (...given) => (await bondsOf(...given)).flatMap((bond) => [bond.book_value, bond.market_value]);

  test("is never guessed", async () => {
    expect(await refusal(withBonds(table))).toEqual([
      expect.stringMatching(/assets.bonds.accrued_interest: The bond on row 2 of table/),
    ]);
  });

  test("is added only to the values that exclude it", async () => {
    expect(await values(table, { accrued_interest: "included" })).toEqual([990, 1040]);
    expect(await values(table, { accrued_interest: { book_value: "excluded", market_value: "included" } })).toEqual([
      1020, 1040,
    ]);
  });

  test("is the file's own where it has a column", async () => {
    expect(await values(`${BONDS},market_value,accrued_interest\nA,1000,4%,2.25,990,1040,29.5`, clean)).toEqual([
      1019.5, 1069.5,
    ]);
  });
});

describe("a bond line", () => {
  test.each([
    [
      "has matured by its date",
      `${DATED}\nA,1,0,1,2025-12-31,1,1`,
      /column maturity_date: The bond matured on 2025-12-31/,
    ],
    ["has matured by its term", `${BONDS}\nA,1,0,0,1`, /column term: With 0 years left, the bond has matured/],
    ["is perpetual", `${DATED}\nA,1,0,1,9999-12-31,1,1`, /over 150 years away/],
    ["gives months for a frequency", `${DATED}\nA,1,0.01,6,2030-12-31,1,1`, /column frequency: No bond pays 6 coupons/],
    [
      "gives a price for its value",
      `${DATED}\nA,1000000,0,1,2027-12-31,1000000,98.5`,
      /column market_value: No spread .* reprices/,
    ],
    [
      "is of another day",
      `${BONDS},valuation_date\nA,1,0,5,1,2025-12-31\nB,1,0,5,1,2025-09-30`,
      /row 3, column valuation_date: The row is dated 2025-09-30/,
    ],
    ["has no currency code", `${BONDS},currency\nA,1,0,5,1,euro`, /"EURO" is not a currency code/],
  ])("is refused if it %s", async (_, table, words) => {
    expect(await refusal(withBonds(table, clean))).toEqual([expect.stringMatching(words)]);
  });

  test("is warned about if its price is far from the curve, by the spread that it takes", async () => {
    const { snapshot, warnings } = await withBonds(`${BONDS},market_value\nA,100,0,5,100,60`);
    const spread = Math.log(100 / 60) / 5 - Math.log1p(snapshot.curve.rates[4]);
    expect(warnings).toMatchObject([
      { row: 2, message: `The price lies ${Math.round(1e4 * spread)} bp from the risk-free curve.` },
    ]);
  });

  test("is warned about if it alone has no market value", async () => {
    const reading = withBonds(`${BONDS},market_value\nA,100,0,5,100,90\nB,100,0,5,100,`);
    expect(await warningsOf(reading)).toEqual([
      expect.stringMatching(/row 3, column market_value: With no market value/),
    ]);
  });
});

describe("lines of equity", () => {
  const HEAD = "id,market_value,book_value,income_yield,impairment";

  test("add up, and become lots from the oldest", async () => {
    const expected = {
      market_value: 400,
      book_value: 350,
      income_yield: 0.025,
      impairment: 60,
      lots: [
        { market_value: 300, book_value: 190 },
        { market_value: 100, book_value: 160 },
      ],
    };
    for (const [column, newer, older] of [
      ["purchase_date", "2021-01-05", "2011-03-01"],
      ["years_held", 4, 14.5],
    ]) {
      const { snapshot } = await withEquity(`${HEAD},${column}\nA,100,160,4%,60,${newer}\nA,300,190,2%,,${older}`);
      expect(snapshot.assets.equity).toStrictEqual(expected);
    }
  });

  test("without dates are warned about only if their order counts", async () => {
    const table = `${HEAD}\nA,1,1,0,0\nB,1,1,0,0`;
    expect(await warningsOf(withEquity(table))).toEqual([]);
    expect(await warningsOf(withEquity(table, {}, { "management.equity_cost": "fifo" }))).toEqual([
      expect.stringContaining("no dates"),
    ]);
  });

  test.each([
    ["a repeated id", `${HEAD}\nA,1,1,0,0\nA,1,1,0,0`, /row 3, column id: .*already used/],
    ["an impairment over the cost", `${HEAD}\nA,1,1,0,2`, /column impairment: It is over the book value/],
    [
      "a purchase to come",
      `${HEAD},purchase_date\nA,1,1,0,0,2026-01-02`,
      /column purchase_date: .*after the valuation date/,
    ],
    ["a missing date", `${HEAD},purchase_date\nA,1,1,0,0,`, /column purchase_date: The value is missing/],
  ])("are refused for %s", async (_, table, words) => {
    expect(await refusal(withEquity(table))).toEqual([expect.stringMatching(words)]);
  });

  test("must still add up in a stored snapshot", async () => {
    const { snapshot } = await withEquity(`${HEAD}\nA,1,1,0,0\nB,2,1,0,0`);
    snapshot.assets.equity.lots.pop();
    expect((await refusal(readText(JSON.stringify(snapshot))))[0]).toMatch(/market_value: The lots add up to 1, not 3/);
  });
});

describe("a cap or floor", () => {
  const terms = { strike: 0.03, term: 5, reference_term: 1 };

  test("has the notional that its premium buys, which is also its book value", async () => {
    // With no volatility to speak of, a floor pays the strike less each forward rate.
    const floor = { ...terms, strike: 0.08, premium: 1000 };
    const { snapshot } = await readChanged({ "assets.floors": [floor], "models.rates.volatility": 1e-6 });
    const discount = [1, ...snapshot.curve.rates.map((rate, i) => (1 + rate) ** -(i + 1))];
    const price = [1, 2, 3, 4, 5].reduce((sum, t) => sum + discount[t] * (1.08 - discount[t] / discount[t + 1]), 0);
    expect(snapshot.assets.floors).toStrictEqual([
      { ...terms, strike: 0.08, notional: expect.closeTo(1000 / price, 3), book_value: 1000 },
    ]);
  });

  test("is worth its premium in the rate model, and keeps a stated book value", async () => {
    const { snapshot } = await readChanged({ "assets.caps": [{ ...terms, premium: 1000, book_value: 700 }] });
    expect(capsValue(snapshot.assets.caps, snapshot).value).toBeCloseTo(1000, 8);
    expect(snapshot.assets.caps[0].book_value).toBe(700);
  });

  test.each([
    [
      "has both a premium and a notional",
      { premium: 1, notional: 1 },
      /floors\[0\].premium: The premium sets the notional/,
    ],
    ["has neither", { book_value: 1 }, /floors\[0\].notional: The key is missing/],
    ["has a notional and no book value", { notional: 1 }, /floors\[0\].book_value: The key is missing/],
    ["is worthless", { premium: 1, strike: -0.2 }, /worth next to nothing/],
    ["outlives the horizon", { premium: 1, term: 60 }, /The floor runs for 60 years/],
  ])("is refused if it %s", async (_, keys, words) => {
    expect(await refusal(readChanged({ "assets.floors": [{ ...terms, ...keys }] }))).toEqual([
      expect.stringMatching(words),
    ]);
  });
});

describe("a balance sheet", () => {
  const assets = { cash: 100, equity: { market_value: 900, book_value: 800, impairment: 50 } };
  const read = (control_totals, cash = 100) =>
    readChanged(
      {
        assets: { ...assets, cash },
        control_totals,
        "liabilities.profit_sharing_reserve": undefined,
        "liabilities.capitalisation_reserve": 30,
        "liabilities.liquidity_provision": 20,
      },
      {
        "c-model-points.csv":
          "id,policies,age,seniority,reserve,guaranteed_rate,loading,last_credited_rate\nA,7,50,0,700,0,0,0",
      },
    );

  test("that meets its control totals has no warning", async () => {
    expect(
      await warningsOf(
        read({ market_assets: 1000, book_assets: 850, reserve: 700, policies: 7, shareholder_capital: 100 }),
      ),
    ).toEqual([]);
  });

  test("is refused for each total that it misses, beyond the tolerance", async () => {
    expect(await refusal(read({ market_assets: 1001, book_assets: 850.05, reserve: 690 }))).toEqual([
      expect.stringMatching(
        /control_totals.market_assets: The study adds up to 1,000, which is 1 under the stated 1,001/,
      ),
      expect.stringMatching(/control_totals.reserve: .* 10 over/),
    ]);
    expect(await warningsOf(read({ market_assets: 1001, tolerance: "0.2%" }))).toEqual([]);
  });

  test("whose reserves exceed its assets is warned about, unless the study states so", async () => {
    expect(await warningsOf(read(undefined, -150))).toEqual([expect.stringContaining("exceed the assets by 150.")]);
    expect(await warningsOf(read({ shareholder_capital: -150 }, -150))).toEqual([]);
  });
});
