// Tables of quotes as they are laid out and titled, and what is said when they contradict the study.

import { expect, test } from "vitest";
import { describeProblem } from "../../shared/errors.ts";
import { Diagnostics } from "../../shared/io/diagnostics.ts";
import { readQuoteTable } from "../../shared/study/quotes/table.ts";
import { problemsOf, readChanged } from "../support/study.ts";

const KEYS = { file: "q.csv", date: "2024-12-31", instrument: "swaption", convention: "normal", unit: "bp" };
const HULL_WHITE = { model: "hull-white", mean_reversion: 0.05 };

function read(table, keys = {}, rate = 0.03, model = HULL_WHITE) {
  const curve = `maturity,rate\n${Array.from({ length: 150 }, (_, i) => `${i + 1},${rate}\n`).join("")}`;
  const changes = { "models.rates": { ...model, quotes: { ...KEYS, ...keys } }, "curve.file": "c.csv" };
  return readChanged(changes, { "q.csv": table, "c.csv": curve });
}
/** Each quote as expiry, tenor, offset and normal volatility, the last two in bp. */
const quotesOf = async (...given) =>
  (await read(...given)).snapshot.calibration.rates.instruments.map(({ expiry, tenor, strike, market_volatility }) =>
    [expiry, tenor, 1e4 * (strike - 0.03), 1e4 * market_volatility].map((x) => Number(x.toFixed(6)) + 0),
  );
const warningsOf = async (...given) => (await read(...given)).warnings.map(describeProblem).join("\n");
const refusalOf = async (...given) => describeProblem((await problemsOf(read(...given)))[0]);

function doubtsOf(table, keys) {
  const diagnostics = new Diagnostics();
  readQuoteTable(Buffer.from(table), "q.csv", { ...KEYS, ...keys }, { diagnostics });
  return diagnostics.conclude().map(describeProblem);
}

const MATRIX = "expiry,5Y,10Y\n1Y,72,69\n5Y,70,67\n";
const BLACK = { convention: "black", unit: "percent" };
const SHIFTED = { convention: "shifted-black", shift: 0.02, unit: "percent" };

test.each([
  [
    "# Normal volatilities in basis points",
    BLACK,
    [/says normal, .* convention is black/, /says bp, .* unit is percent/],
  ],
  ["Log-normal vols", {}, [/says black, .* convention is normal/]],
  ["Volatilités normales", BLACK, [/says normal/]],
  ["Shifted lognormal volatilities", BLACK, [/says shifted-black, .* convention is black/]],
  ["Black volatilities", SHIFTED, [/says black, .* convention is shifted-black/]],
  ["Black volatilities with a shift of 3%", SHIFTED, [/says 3%, .* shift is 2%/]],
  ["Swaption premiums", {}, [/says price/]],
  ["Cap volatilities", {}, [/says cap, .* instrument is swaption/]],
  ["Quotes of 30/09/2024", {}, [/says 2024-09-30, .* date is 2024-12-31/]],
  ["Normal volatilities of swaptions in bp on 31/12/2024. Strikes in %", {}, []],
  ["Black volatilities in % shifted by 200 bp", SHIFTED, []],
])("the title %j is checked against %j", (title, keys, expected) => {
  expect(doubtsOf(`${title}\n${MATRIX}`, keys)).toEqual(expected.map((words) => expect.stringMatching(words)));
});

test("with no title, the level gives away normal quotes read as Black, and the reverse", async () => {
  expect(await warningsOf(MATRIX, BLACK)).toMatch(/Read as black, .* median normal volatility of \d{3} bp/);
  const black = "expiry,5Y,10Y\n1Y,26,25\n5Y,24,23\n";
  expect(await warningsOf(black)).toMatch(/25 bp, which is low. As Black .* about 75 bp/);
  expect(await warningsOf(black, BLACK)).not.toMatch(/median/);
  expect(await warningsOf(MATRIX)).not.toMatch(/median/);
});

test("a Black volatility is judged by the normal one that it implies", async () => {
  const [table, keys] = ["expiry,1Y\n1Y,3.4\n", { convention: "black", unit: "decimal" }];
  const [quote] = (await read(table, keys, 0.0018)).snapshot.calibration.rates.instruments;
  // At the money, σ_N = F·√(2π)·(2Φ(σ/2) − 1), and Φ(1.7) = 0.9554345.
  expect(quote.market_volatility).toBeCloseTo(0.0018 * Math.sqrt(2 * Math.PI) * 0.910869, 8);
  expect(await refusalOf(table, keys)).toMatch(/is a normal one of 685 bp .* expiries or tenors/);
});

test.each([
  ["spreads", ",-100,ATM,100\n1Y5Y,6.1,72,-0.5\n", { wings: "spreads" }],
  ["two columns of labels", "expiry,tenor,-100,0,100\n1,5,78.1,72,71.5\n", {}],
  ["labels from ATM", "Option,ATM-100bp,ATM,ATM+100bp\n12M x 5Y,78.1,72,71.5\n", {}],
  ["one tenor", "expiry,-100,ATM,100\n1Y,78.1,72,71.5\n", { columns: { tenor: { constant: 5 } } }],
  ["strikes", ",200,300,400\n1x5,78.1,72,71.5\n", { across: "strikes" }],
])("a wide smile is read with %s", async (_, table, keys) => {
  expect(await quotesOf(table, { strike_unit: "bp", ...keys })).toEqual([
    [1, 5, -100, 78.1],
    [1, 5, 0, 72],
    [1, 5, 100, 71.5],
  ]);
});

test.each([
  ["a name", "expiry_months,tenor,Normal vol in bp\n6,5,70\n24,5,68\n", {}],
  ["a row of units", "expiry,tenor,volatility\nmonths,years,bp\n6,5,70\n24,5,68\n", {}],
  ["a title", "Expiries in months and tenors in years\n,5\n6,70\n24,68\n".replace(",5", "expiry,5"), {}],
  ["a corner", "Expiry / tenor (months),60,72\n6,70,\n24,68,\n", {}],
  ["the study", "expiry,60\n6,70\n24,68\n", { period_unit: "months" }],
  [
    "a mapping",
    "ccy,Opt,Swp,Bid,Mid\nEUR,6,5,1,0.70\nUSD,6,5,1,1.1\nEUR,24,5,1,0.68\n",
    {
      unit: undefined,
      where: { ccy: "EUR" },
      columns: { expiry: { column: "Opt", unit: "months" }, tenor: "#3", volatility: { position: 5, unit: "percent" } },
    },
  ],
])("months are told by %s", async (_, table, keys) => {
  expect(await quotesOf(table, keys)).toEqual([
    [0.5, 5, 0, 70],
    [2, 5, 0, 68],
  ]);
});

test("plain counts that look like months are doubted, and years are not", () => {
  expect(doubtsOf("expiry,5Y\n3,70\n6,70\n12,70\n24,70\n")).toEqual([expect.stringMatching(/look like months/)]);
  expect(doubtsOf("expiry,1,2,30\n1,70,70,70\n5,70,70,70\n12,70,70,70\n")).toEqual([]);
});

test.each([
  [",-100,ATM,100\n1Y5Y,6.1,72,0.5\n", { strike_unit: "bp" }, /row 2.* wings look like spreads.* Set wings/],
  [",-1%,1%,2%\n1Y5Y,70,72,75\n", {}, /may be strikes or offsets.* Set across/],
  ["expiry,-100,ATM,100\n1Y,70,72,75\n", {}, /the rows give no tenor/],
  ["expiry,12,60,120\n1Y,70,72,75\n", {}, /12, 60, 120 .* look like months.* period_unit/],
  ["expiry (years),5Y\n1,70\n", { period_unit: "months" }, /gives the expiry in years/],
  ["expiry,tenor,Normal vol\n1,5,70\n", BLACK, /header says normal/],
  ["expiry,tenor,volatility\nyears,years,%\n1,5,70\n", {}, /Set unit to percent/],
  ["expiry,strike,Mid\n1,2%,70\n", {}, /Its header is "expiry \| strike \| Mid"/],
  [MATRIX, { where: { expiry: "7Y" } }, /No row is kept.*"1Y", "5Y"/],
])("%j with %j is refused", async (table, keys, words) => {
  expect(await refusalOf(table, keys)).toMatch(words);
});

test("a model that takes no quotes says so, and what it does take", async () => {
  const cir = { model: "cir", mean_reversion: 0.1, long_term_rate: 0.03, volatility: 0.05, initial_rate: 0.02 };
  expect(await refusalOf(MATRIX, {}, 0.03, cir)).toMatch(
    /This model takes no quotes. State mean_reversion, .* hull-white/,
  );
});
