import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readChanged } from "../support/study.ts";
import { DATA, hasRealData, REAL_QUOTES, rateModels } from "./real-quotes.ts";

const read = (changes, ...files) =>
  readChanged(changes, Object.fromEntries(files.map((file) => [file, readFileSync(file)])));

describe.skipIf(!hasRealData)("as published,", () => {
  const cases = [
    ["ORE swaptions", 280, 2310],
    ["ORE smile", 45, 2545],
    ["ORE caps", 42, 153],
    ["Vendor swaptions", 235, 0],
    ["Vendor caplets", 39, 0],
    ["Undated matrix", 900, 0],
  ];
  test.each(cases)(
    "the %s are all accounted for, and every model settles on the negative curve",
    { timeout: 60_000 },
    async (name, fitted, leftOut) => {
      const [quotes, curve] = [REAL_QUOTES[name], "test/market/euro-2020.csv"];
      const errors = [];
      for (const model of Object.values(rateModels(quotes))) {
        const { snapshot } = await read(
          { "models.rates": { ...model, quotes }, "curve.file": curve },
          quotes.file,
          curve,
        );
        const { instruments, left_out, flags, rms_error } = snapshot.calibration.rates;
        expect([instruments.length, left_out.reduce((sum, { count }) => sum + count, 0)]).toEqual([fitted, leftOut]);
        expect(flags.join()).not.toMatch(/still improving/);
        errors.push(rms_error);
      }
      expect(Math.max(...errors)).toBeLessThan(0.001);
      expect(errors[1]).toBeLessThanOrEqual(errors[0]);
    },
  );

  test("ORE's three yearly equity volatilities are matched exactly", async () => {
    const { file, date } = REAL_QUOTES["ORE caps"];
    const quotes = { file, date, underlying: "RIC:.STOXX50E", convention: "black", unit: "decimal" };
    const fitted = (keys) =>
      read({ "models.equity": { model: "black-scholes", quotes: { ...quotes, ...keys } } }, file);
    expect((await fitted({})).snapshot.calibration.equity.flags.join()).toMatch(/within a year \(10\) pull the fit/);
    const { snapshot } = await fitted({ expiries: [1, 2, 3] });
    expect(snapshot.calibration.equity.instruments.map((call) => call.model_volatility)).toEqual(
      [0.14908366, 0.15678219, 0.15705381].map((quoted) => expect.closeTo(quoted, 8)),
    );
  });

  test("the histories give the estimates that Python's statistics module does", async () => {
    const history = {
      rates: { file: `${DATA}/history/euribor-12m-monthly.csv`, column: "rate", unit: "percent" },
      equity: { file: `${DATA}/history/cac40-daily.csv`, column: "Adj Close" },
      property: { file: `${DATA}/history/bis-house-prices.csv`, column: "price", where: { country_code: "FR" } },
    };
    const estimated = { "models.equity.volatility": "history", "models.property.volatility": "history" };
    const { snapshot } = await read(
      { history, ...estimated, "models.dependence.correlations": { "rates/property": "history" } },
      ...Object.values(history).map(({ file }) => file),
    );
    expect(snapshot.calibration.estimates.map(({ value, observations }) => [value, observations])).toEqual([
      [expect.closeTo(0.214920353, 8), 10],
      [expect.closeTo(0.055764788, 8), 54],
      [expect.closeTo(0.208246374, 8), 31],
    ]);
  });
});
