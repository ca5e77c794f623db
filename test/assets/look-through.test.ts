import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { roll } from "../../shared/capital/plan/roll.ts";
import { marketValues } from "../../shared/fund/market-value.ts";
import { controlTotalsOf } from "../../shared/study/fund/totals.ts";
import { formulaOf } from "../standard-formula/formula.ts";
import { problemsOf, readChanged, readText } from "../support/study.ts";

const HEAD = {
  portfolio: "1_Portfolio",
  base: "4_Portfolio_currency_(B)",
  net: "5_Net_asset_valuation",
  date: "7_Reporting_date",
  price: "8_Share_price",
  cic: "12_CIC_code",
  id: "14_Identification_code",
  legs: "16_Grouping_code",
  nominal: "19_Nominal_amount",
  currency: "21_Quotation_currency_(A)",
  quoted: "22_Market_valuation_(A)",
  value: "24_Market_valuation_(B)",
  type: "32_Interest_rate_type",
  coupon: "33_Coupon_rate",
  margin: "37_Interest_rate_margin",
  maturity: "39_Maturity_date",
  option: "42_Callable_putable",
  issuer: "46_Issuer_name",
  country: "52_Issuer_country",
  tranche: "56_Securitisation",
  step: "59_Credit_quality_step",
  infrastructure: "132_Infrastructure_investment",
};
const sum = (values) => values.reduce((a, b) => a + b, 0);

function tpt(lines, common = {}) {
  const net = sum(lines.map((line) => line.value));
  const usual = { portfolio: "P", base: "EUR", net, date: "2024-12-31", price: 10, currency: "EUR", ...common };
  const cells = (line, i) => Object.keys(HEAD).map((key) => ({ id: `L${i}`, ...usual, ...line })[key] ?? "");
  return [Object.values(HEAD), ...lines.map(cells)].map((row) => row.join(",")).join("\n");
}
const bond = (cic, others = {}) => ({
  ...{ cic, nominal: 1000, value: 1000, type: "Fixed", coupon: 3, maturity: "2029-12-31", step: 2 },
  ...others,
});
const INDEX = { model: "black-scholes", volatility: 0.1 };
const read = (assets, tables) =>
  readChanged({ valuation_date: "2024-12-31", "models.property": INDEX, ...assets }, tables);
const holding = (text, keys = {}) =>
  read({ "assets.look_through": [{ file: "t.csv", market_value: 500, book_value: 500, ...keys }] }, { "t.csv": text });
const before = (await read({}, {})).snapshot;
const added = ({ assets }) => assets.bonds.slice(before.assets.bonds.length);
const gain = (snapshot, total) => controlTotalsOf(snapshot)[total] - controlTotalsOf(before)[total];

const MIXED = [
  bond("LU11", { country: "IT", step: 3 }),
  bond("US11", { country: "US", currency: "USD", nominal: 1250, quoted: 1200, value: 960, step: 1 }),
  bond("DE27", { step: 0 }),
  bond("FR21", { type: "Floating", margin: 0.5, step: 9 }),
  bond("IE64", { tranche: "b" }),
  { cic: "FR31", value: 1500 },
  { cic: "US31", currency: "USD", value: 500 },
  { cic: "BR31", value: 300 },
  { cic: "XL31", value: 200, infrastructure: 2 },
  { cic: "XT91", value: 700 },
  { cic: "XT71", value: 440 },
  { cic: "XT71", currency: "CHF", value: 100 },
  { cic: "LU41", value: 600 },
  bond("FR21", { option: "Cal", value: 400, nominal: 400 }),
  bond("FR25", { maturity: "9999-12-31", value: 350 }),
  { cic: "XTE2", legs: "X", value: 9000 },
  { cic: "XTE2", legs: "X", value: -9050, currency: "USD" },
];

describe("a TPT", () => {
  test("becomes ordinary assets, scaled to the holding", async () => {
    const { snapshot, warnings } = await holding(tpt(MIXED), { market_value: 1000, book_value: 900 });
    const near = (value) => expect.closeTo(value, 9);
    expect(added(snapshot)).toMatchObject([
      { id: "P: L0", nominal: near(100), coupon: 0.03, term: 5, credit_step: "government" },
      { nominal: near(100), market_value: near(96), currency: "USD", spread_class: "other_government" },
      { spread_class: "covered", credit_step: 0 },
      { floating_margin: 0.005, credit_step: "unrated" },
      { spread_class: "senior_sts", credit_step: 2 },
      { currency: "CHF", market_value: near(10) },
    ]);
    expect(snapshot.assets.indices).toMatchObject({
      placed_type_1: { market_value: near(200), currencies: { USD: near(0.25) } },
      placed_type_2: { market_value: near(30) },
      placed_infrastructure: { market_value: near(20) },
      placed_property: { market_value: near(70), follows: "property" },
      unplaced: { type: "type_2", market_value: near(135) },
    });
    expect(snapshot.assets.unplaced.map(({ reason, market_value }) => [reason, market_value])).toEqual([
      ["fund", near(60)],
      ["callable", near(40)],
      ["terms", near(35)],
      ["derivative", near(-5)],
    ]);
    expect(warnings.find(({ message }) => /units of funds/.test(message))).toMatchObject({ file: "t.csv", row: 14 });
    expect(gain(snapshot, "market_assets")).toBeCloseTo(1000, 4);
    expect(gain(snapshot, "book_assets")).toBeCloseTo(900, 4);

    const { shocks, warnings: caveats } = formulaOf(snapshot);
    expect(shocks.find(({ risk }) => risk === "equity_type_2").parts.fall_in_assets).toBeCloseTo(0.49 * 165, 4);
    expect(shocks.find(({ name }) => name === "USD").exposure).toBeCloseTo(146, 6);
    expect(caveats.join()).toMatch(/135 could not be placed/);
    for (const stored of [snapshot, roll(snapshot).study])
      expect((await readText(JSON.stringify(stored))).snapshot.assets.unplaced).toEqual(snapshot.assets.unplaced);
  });

  test("loses nothing, whichever lines it has", async () => {
    for (let seed = 1; seed <= 12; seed++) {
      const lines = MIXED.filter((_, i) => i === 5 || i > 14 || ((seed * 2654435761) >> i) & 1);
      const { snapshot } = await holding(tpt(lines), { market_value: 777, book_value: 800 });
      expect([gain(snapshot, "market_assets"), gain(snapshot, "book_assets")]).toEqual([
        expect.closeTo(777, 4),
        expect.closeTo(800, 4),
      ]);
    }
  });

  test("takes a stated unit, treatment, stress, portfolio and tolerance", async () => {
    const text = tpt([bond("FR21", { coupon: 0.03, option: "Cal" }), bond("FR21", { portfolio: "Q" })], { net: 1100 });
    const keys = { rates: "decimal", valued_as_fixed: ["callable"], spread_stresses: { L0: 0.2 }, portfolio: "P" };
    const { snapshot } = await holding(text, { ...keys, tolerance: 0.1, market_value: 550, book_value: 550 });
    expect(added(snapshot)).toMatchObject([{ coupon: 0.03, market_value: 500, spread_stress: 0.2 }]);
    expect(snapshot.assets.unplaced).toEqual([{ id: "P: gap", market_value: 50, reason: "gap" }]);
  });

  const one = [bond("FR21")];
  test.each([
    [tpt(one, { net: 1100 }), {}, /does not add up to its holding of 500.*1000.*1100/],
    [tpt(one), { units: 40 }, /does not add up.*40 units at 10 come to 400/],
    [tpt(one, { date: "2024-11-30" }), {}, /dated 2024-11-30/],
    [tpt([bond("FR21", { coupon: 0.03 })]), {}, /coupons in percent/],
    [tpt([...one, bond("FR21", { portfolio: "Q" })]), {}, /2 portfolios/],
    [tpt(one).replace("12_CIC_code", "CIC"), {}, /Field 12/],
    [tpt(one), { spread_stresses: { Z: 0.1 } }, /No bond/],
    [tpt(one), { book_value: undefined }, /missing/],
  ])("is refused with its cause: %#", async (text, keys, message) => {
    expect(await problemsOf(holding(text, keys))).toMatchObject([{ message: expect.stringMatching(message) }]);
  });

  test("of the example closing places every line", async () => {
    const text = readFileSync("examples/closing/tpt-diversifie.csv", "utf8").replaceAll("2025-12-31", "2024-12-31");
    const { snapshot } = await holding(text, { units: 4 });
    expect([added(snapshot).length, snapshot.assets.unplaced]).toEqual([4, undefined]);
  });
});

describe("an inventory", () => {
  const TABLE = `id,cic,issuer,nominal,coupon,term,rating,market_value,book_value,kind
D1,FR11,République française,1000,3%,5,AA,1010,990,
D2,FR27,Bank,500,3%,5,AAA,500,500,floating
E1,FR31,BANK,,,,,300,200,
E2,XL31,Start-up,,,,,80,50,
P1,XT91,,,,,,400,350,
C1,XT71,Bank,,,,,60,60,
U1,LU41,,,,,,200,150,
U2,LU42,,,,,,70,70,`;
  const inventory = (text, others = {}) =>
    read({ "assets.inventory": "i.csv", ...others }, { "i.csv": text, "t.csv": tpt([{ cic: "DE31", value: 5 }]) });

  test("is sorted by its codes, and a fund in it is looked through", async () => {
    const { snapshot } = await inventory(TABLE, { "assets.look_through": [{ file: "t.csv", line: "U1" }] });
    expect(added(snapshot)).toMatchObject([
      { id: "D1", credit_step: "government" },
      { credit_step: 0, spread_class: "covered", floating_margin: expect.any(Number) },
    ]);
    expect(snapshot.assets.equity.market_value).toBe(before.assets.equity.market_value + 300);
    expect(snapshot.standard_formula).toMatchObject({
      equity: { names: { Bank: 300 } },
      property: { names: { P1: 400 } },
    });
    expect(snapshot.assets.indices.placed_type_1).toMatchObject({ market_value: 200, book_value: 150 });
    expect(snapshot.assets.unplaced).toEqual([{ id: "U2", cic: "LU42", market_value: 70, reason: "fund" }]);
    expect(marketValues(snapshot, snapshot).cash).toBe(before.assets.cash + 60);
    expect([gain(snapshot, "market_assets"), gain(snapshot, "book_assets")]).toEqual([
      expect.closeTo(2620, 4),
      expect.closeTo(2370, 4),
    ]);
  });

  test("has its faults reported at their cells", async () => {
    expect(await problemsOf(inventory(TABLE.replace("floating", "callable")))).toMatchObject([
      { file: "i.csv", row: 3 },
    ]);
    expect(await problemsOf(inventory(TABLE.replace("1010", "1")))).toMatchObject([{ row: 2, column: "market_value" }]);
  });
});
