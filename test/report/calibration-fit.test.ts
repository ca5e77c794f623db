import { expect, test } from "vitest";
import { toPage } from "../../shared/report/html/page.ts";
import { EVERYWHERE } from "../../shared/report/model/document.ts";
import { calibrationFit } from "../../shared/report/sections/calibration.ts";
import { toText } from "../../shared/report/text.ts";

const span = { observations: 120, from: "2015-01-31", to: "2025-01-31" };
const moments = (mean) => ({ mean, deviation: 0.002, skewness: -0.5, kurtosis: 3.25 });

/** What no example has: a stand-in expiry, quotes left out, and the fits of inflation and credit to history. */
const record = {
  rates: {
    date: "2025-12-31",
    rms_error: 0.0001,
    flags: ["Left out, 2 of 3 quotes: no price."],
    left_out: [
      { reason: "no price", count: 2 },
      { reason: "not asked for", count: 5 },
    ],
    instruments: [
      {
        ...{ kind: "payer", expiry: 0.5, tenor: 2, strike: 0.02, market_volatility: 0.007, model_volatility: 0.0071 },
        ...{ price: 0.004, model_price: 0.0041, simulated_price: { value: 0.0042, standard_error: 0.0003 } },
        ...{ simulated_volatility: null, simulated_expiry: 1 },
      },
    ],
  },
  inflation: { history: { ...span, seasonality: [0.9912, 1.0088], rms_error: 0.0456, flags: ["Few changes."] } },
  credit: {
    history: { ...span, observed: moments(0.01), model: moments(0.011), alpha: 0.2, mu: 4, sigma: 0.6, flags: [] },
  },
  estimates: [{ key: "models.property.volatility", value: 0.0812, low: 0.06, high: 0.11, ...span, observations: 10 }],
};

const sections = [{ ...calibrationFit(record, "en"), media: EVERYWHERE }];
const document = { language: "en", title: "Fit", name: "Fund", version: "0", lead: false, sections };
const drawn = { terminal: toText(document).join("\n"), page: toPage(document).replace(/<[^>]+>/g, " ") };

test.each(Object.keys(drawn))("the %s shows every part of a calibration's record", (medium) => {
  const text = drawn[medium].replaceAll("−", "-").replace(/\s+/g, " ");
  expect(text).toMatch(/6m × 2y payer at 2\.00% \* 70\.00 71\.00 (\+1\.00 )?none 40\.00 41\.00 42\.00 ± 3\.00/);
  expect(text).toContain("* Scenarios have only year ends");
  expect(text.match(/Left out[^.]*/g)).toEqual(["Left out, 2 of 3 quotes: no price", "Left out: 5 (not asked for)"]);
  expect(text).toMatch(/correlations 0\.046\..* 0\.9912 1\.0088 Flag: Few changes\./);
  expect(text).toContain("Observed 100.00 20.00 -0.500 3.250 Model, in year 10 110.00");
  expect(text).toContain("120 spreads, 2015-01-31 to 2025-01-31; alpha 0.2, mu 4, sigma 0.6.");
  expect(text).toContain("models.property.volatility 8.12% 6.0% to 11.0% 10, 2015-01-31 to 2025-01-31");
});
