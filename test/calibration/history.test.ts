import { expect, test } from "vitest";
import { describeProblem } from "../../shared/errors.ts";
import { problemsOf, readChanged } from "../support/study.ts";

// Ten yearly returns. The index earns the rate, times e^±0.1 in turn; the rate moves with it in eight years of ten.
const SIGNS = [1, -1, 1, -1, 1, -1, 1, -1, 1, -1];
const MOVES = [1, -1, 1, -1, 1, -1, 1, -1, -1, 1];
const ROWS = [{ year: 2014, rate: 2, index: 100, plain: 100 }];
SIGNS.forEach((sign, i) => {
  const { year, rate, index, plain } = ROWS[i];
  const growth = Math.exp(sign / 10);
  ROWS.push({ year: year + 1, rate: rate + MOVES[i], index: index * (1 + rate / 100) * growth, plain: plain * growth });
});
const table = (date = (year) => `${year}-12-31`, rows = ROWS) =>
  `date,rate,index,plain\n${rows.map(({ year, rate, index, plain }) => `${date(year)},${rate},${index},${plain}\n`).join("")}`;

function read(text, changes = {}) {
  const history = {
    rates: { file: "h.csv", column: "rate", unit: "percent" },
    equity: { file: "h.csv", column: "index" },
    property: { file: "h.csv", column: "plain" },
  };
  const asked = {
    "models.property.volatility": "history",
    "models.dependence.correlations": { "rates/equity": "history" },
  };
  return readChanged({ history, ...asked, ...changes }, { "h.csv": text });
}

test("a volatility and a correlation have their textbook values and intervals", async () => {
  const { snapshot, warnings } = await read(table());
  const [correlation, volatility] = snapshot.calibration.estimates;
  const s = Math.sqrt(0.1 / 9);
  expect(snapshot.models.property.volatility).toBeCloseTo(s, 12);
  expect(snapshot.models.dependence.correlations["rates/equity"]).toBeCloseTo(0.6, 12);
  // With 9 degrees of freedom, the χ² quantiles at 97.5% and 2.5% are 19.0228 and 2.70039.
  expect([volatility.low, volatility.high]).toEqual(
    [19.0228, 2.70039].map((q) => expect.closeTo(s * Math.sqrt(9 / q), 6)),
  );
  expect(correlation.high).toBeCloseTo(Math.tanh(Math.LN2 + 1.959964 / Math.sqrt(7)), 6);
  expect(volatility).toMatchObject({ observations: 10, from: "2014-12-31", to: "2024-12-31" });
  expect(warnings).toEqual([]);
});

test.each([
  ["newest first", table(undefined, ROWS.toReversed())],
  ["by month", table((year) => `${year}-12`)],
  ["with the day first, shown by other rows", `${table((year) => `30/12/${year}`)}01/06/2020,9,9,9\n`],
  ["with gaps, mid-year rows and later years", `${table()}2020-12-30,null,,NA\n2020-06-30,9,9,9\n2025-12-31,9,9,9\n`],
])("a history %s gives the same estimates", async (_, text) => {
  expect((await read(text)).snapshot.calibration).toEqual((await read(table())).snapshot.calibration);
});

test.each([
  ["is too short", table(undefined, ROWS.slice(7)), {}, /gives 3 returns/],
  ["has a price of zero", `${table()}2020-06-30,1,0,1\n`, {}, /row 13, column index: An index cannot be 0/],
  ["mixes two series", `${table()}2020-12-31,1,1,1\n`, {}, /2020-12-31 is already on row 8.*where/],
  ["is in another unit", table(), { "history.rates.unit": "decimal" }, /column rate: 2 means 200%/],
  ["lacks its column", table(), { "history.equity.column": "indx" }, /Did you mean index/],
  [
    "never moves",
    table(
      undefined,
      ROWS.map((row) => ({ ...row, rate: 3 })),
    ),
    {},
    /never moves/,
  ],
  ["is not named", table(), { "history.property": undefined }, /Add history.property/],
])("a history is refused when it %s", async (_, text, changes, words) => {
  expect((await problemsOf(read(text, changes))).map(describeProblem).join("\n")).toMatch(words);
});
