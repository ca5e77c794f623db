import { existsSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../shared/errors.ts";
import { cholesky } from "../../shared/numerics/correlation.ts";
import { estimateMean } from "../../shared/numerics/statistics.ts";
import { dailyIndex, seasonalFactors } from "../../shared/scenarios/calibration/seasonality.ts";
import { yearOnYearPricer } from "../../shared/scenarios/inflation-models.ts";
import { motionCorrelations } from "../../shared/scenarios/jarrow-yildirim/pricer.ts";
import { caseSubject } from "../support/engine.ts";
import { problemsOf, readChanged, readText } from "../support/study.ts";
import { HULL_WHITE, JARROW_YILDIRIM, LMM, MARKET_MODEL } from "./markets.ts";
import { pastMarkets, SEASONS } from "./past-markets.ts";

const { curve, valuation_date: date } = await caseSubject("c");
const ORE = "../shared/data/volatility/ore-marketdata.csv";
const SWAPS = { "swaps.csv": "maturity,rate\n10,2.5%" };
const CORRELATIONS = { rho_nominal_real: 0.5, rho_nominal_index: 0.2, rho_real_index: -0.3 };
const { volatility: _, swaps: __, ...MARKET } = MARKET_MODEL;
const quotes = (keys = {}) => ({
  file: "caps.csv",
  date,
  instrument: "cap",
  convention: "price",
  unit: "decimal",
  ...keys,
});
const NORMAL = quotes({ convention: "normal", unit: "bp" });

function read(inflation, tables = {}, rates = inflation.model === "market-model" ? LMM : HULL_WHITE) {
  const keys = { ...inflation, swaps: inflation.swaps?.file ? inflation.swaps : { file: "swaps.csv" } };
  return readChanged(
    { "models.rates": rates, "models.inflation": keys, "models.dependence": undefined },
    { ...SWAPS, ...tables },
  );
}

/** A list of the model's own prices. */
function priceList(rates, model, options, column = "maturity") {
  const price = yearOnYearPricer(curve, rates, model);
  const rows = options.map((option) => [option.maturity, option.strike, option.kind, price(option).toFixed(16)]);
  return { "caps.csv": [`${column},strike,type,price`, ...rows].join("\n") };
}

const CAPS = [1, 2, 3, 5, 7, 10, 15, 20, 30].flatMap((maturity) => [
  { kind: "cap", maturity, strike: 0.03 },
  { kind: "floor", maturity, strike: 0.01 },
]);

describe("the fit of Jarrow-Yildirim", () => {
  const prices = priceList(HULL_WHITE, JARROW_YILDIRIM, CAPS);

  it("recovers the parameters behind its quotes, and leaves the nominal model alone", async () => {
    const { snapshot } = await read({ model: "jarrow-yildirim", ...CORRELATIONS, quotes: quotes() }, prices);
    for (const key of ["real_mean_reversion", "real_volatility", "index_volatility"])
      expect(snapshot.models.inflation[key] / JARROW_YILDIRIM[key], key).toBeCloseTo(1, 4);
    expect(snapshot.models.rates).toEqual(HULL_WHITE);
  });

  it.each([[{}], [{ rho_real_index: 0.9 }], [{ rho_nominal_real: 0.9, rho_real_index: -0.9 }]])(
    "keeps the correlations valid when it holds %j",
    async (held) => {
      const { snapshot } = await read({ model: "jarrow-yildirim", ...held, quotes: quotes() }, prices);
      expect(snapshot.models.inflation).toMatchObject(held);
      expect(cholesky(motionCorrelations(snapshot.models.inflation))).toBeDefined();
      if (Object.keys(held).length === 0) expect(snapshot.calibration.inflation.quotes.rms_error).toBeLessThan(1e-6);
    },
  );
});

describe("the market model's bootstrap", () => {
  const keys = { ...MARKET, quotes: NORMAL };

  it("recovers each volatility from caplets", async () => {
    const volatility = [0.015, 0.012, 0.011, 0.012, 0.01];
    const caplets = volatility.map((_, i) => ({ kind: i % 2 ? "caplet" : "floorlet", maturity: i + 1, strike: 0.02 }));
    const prices = priceList(LMM, { ...MARKET_MODEL, volatility }, caplets, "expiry");
    const { snapshot } = await read({ ...MARKET, quotes: quotes({ instrument: "caplet" }) }, prices);
    expect(snapshot.models.inflation.volatility).toEqual(volatility.map((s) => expect.closeTo(s, 11)));
  });

  it("follows the textbook recursion, but for the convexity that a quote leaves out", async () => {
    const black = quotes({ instrument: "caplet", convention: "black", unit: "percent" });
    const tables = { "caps.csv": "expiry,volatility\n1,1\n2,0.9\n3,0.8" };
    const { volatility } = (await read({ ...MARKET, quotes: black }, tables)).snapshot.models.inflation;
    const next = (earlier, v, p) => 0.95 * earlier * p + Math.sqrt(v * v - earlier ** 2 * p * (1 - 0.95 ** 2 * p));
    expect(volatility[0]).toBeCloseTo(0.01, 12);
    expect(volatility[1] / next(volatility[0], 0.009, 1 / 2)).toBeCloseTo(1, 2);
    expect(volatility[2] / next(volatility[1], 0.008, 2 / 3)).toBeCloseTo(1, 2);
  });

  it("reprices the cap nearest the money at each quoted maturity, and fills the years between", async () => {
    const tables = { "caps.csv": "maturity,0%,2%\n2,130,120\n5,100,95\n10,80,75\n20,60,58" };
    const { snapshot } = await read(keys, tables);
    expect(snapshot.models.inflation.volatility).toHaveLength(20);
    const near = snapshot.calibration.inflation.quotes.instruments.filter(({ strike }) => strike === 0.02);
    expect(near.map((option) => 1e4 * option.model_volatility)).toEqual(
      [120, 95, 75, 58].map((bp) => expect.closeTo(bp, 7)),
    );
  });

  it("gives smooth volatilities to 30 years from caps in the money, where convexity weighs as much as vega", async () => {
    const truth = { ...MARKET_MODEL, volatility: 0.02 };
    const caps = [1, 2, 3, 5, 7, 10, 15, 20, 30].map((maturity) => ({ kind: "cap", maturity, strike: 0.02 }));
    const { snapshot } = await read({ ...MARKET, quotes: quotes() }, priceList(LMM, truth, caps));
    // The spline is not the model's own shape, so the years between quotes are near and not exact.
    for (const volatility of snapshot.models.inflation.volatility)
      expect(Math.abs(volatility / 0.02 - 1)).toBeLessThan(0.05);
  });

  it("leaves a spline that it cannot follow, says so, and still meets the quotes", async () => {
    const { quotes: fit } = (await read(keys, { "caps.csv": "maturity,volatility\n1,150\n2,150\n12,80\n13,80" }))
      .snapshot.calibration.inflation;
    expect(fit.flags).toEqual([expect.stringMatching(/cannot follow the spline/)]);
    expect(fit.rms_error).toBeLessThan(1e-12);
  });

  it("refuses quotes that no volatility can meet, and says which", async () => {
    const problems = await problemsOf(read(keys, { "caps.csv": "maturity,volatility\n1,200\n2,200\n3,60" }));
    expect(problems).toMatchObject([
      { key: "models.inflation.quotes", message: expect.stringMatching(/3y inflation (cap|floor).*comes no nearer/) },
    ]);
  });
});

describe("history", () => {
  const history = { index: "index.csv", swaps: "past-swaps.csv", rates: "past-rates.csv", unit: "percent" };
  const keys = { model: "market-model", volatility: 0.01, history };
  const truth = { rho_infinity: 0.4, beta: 0.7, rho_nominal_index: 0.35 };

  it("tells the seasons from the trend", () => {
    const levels = Array.from({ length: 40 }, (_, i) => 1.003 ** i * SEASONS[(i + 5) % 12]);
    const index = { firstMonth: 12 * 2020 + 5, levels };
    expect(seasonalFactors(index)).toEqual(SEASONS.map((factor) => expect.closeTo(factor, 13)));
    // 8 February 2021 is a quarter of the way from November's index to December's.
    expect(dailyIndex(index, SEASONS, "2021-02-08")).toBeCloseTo(0.75 * 1.003 ** 5 + 0.25 * 1.003 ** 6, 13);
  });

  it("gives back the correlations of the markets that made it", async () => {
    const found = [];
    for (let seed = 1; seed <= 12; seed++) found.push((await read(keys, pastMarkets(truth, 400, seed))).snapshot);
    for (const [key, target] of Object.entries(truth)) {
      const { value, variance } = estimateMean(found.map(({ models }) => models.inflation[key]));
      expect(Math.abs(value - target), key).toBeLessThan(4 * Math.sqrt(variance));
    }
    const seasonality = SEASONS.map((factor) => expect.closeTo(factor, 7));
    expect(found[0].calibration.inflation.history).toMatchObject({ observations: 399, to: "2024-12-01", seasonality });
  });

  const tables = pastMarkets(truth, 60);
  it.each([
    ["a missing month", "index.csv", /2020-05.*\n/, "", { file: "index.csv", row: 42, column: "date" }],
    ["a day given twice", "past-swaps.csv", "2024-11-02", "2024-11-01", { file: "past-swaps.csv", column: "date" }],
    [
      "a rate in basis points",
      "past-rates.csv",
      /(2024-11-02,)[^,]*/,
      "$1200",
      { file: "past-rates.csv", column: "1Y" },
    ],
    ["an index that stops early", "index.csv", /\n2024-08[^$]*/, "", { key: "models.inflation.history" }],
  ])("refuses %s", async (_, file, from, to, place) => {
    expect(await problemsOf(read(keys, { ...tables, [file]: tables[file].replace(from, to) }))).toMatchObject([place]);
  });
});

describe("a study", () => {
  const fitted = { ...MARKET, quotes: NORMAL };
  const caps = (text) => ({ "caps.csv": `maturity,strike,volatility\n${text}` });
  it.each([
    ["Jarrow-Yildirim on the market model", [JARROW_YILDIRIM, {}, LMM], /built on hull-white or .* rates/],
    ["the inflation market model on Hull-White", [MARKET_MODEL, {}, HULL_WHITE], /built on lmm rates/],
    // The thesis's second set of parameters.
    [
      "correlations that cannot hold",
      [{ ...JARROW_YILDIRIM, rho_nominal_index: -0.98, rho_nominal_real: 0.971221, rho_real_index: 0.781 }],
      /not positive semi-definite/,
    ],
    [
      "indices closer to the rate than to each other",
      [{ ...MARKET_MODEL, rho_nominal_index: 0.8 }],
      /cannot have only/,
    ],
    ["swap rates in percent with no sign", [JARROW_YILDIRIM, { "swaps.csv": "maturity,rate\n10,2.5" }], /250%/],
    ["no swap", [JARROW_YILDIRIM, { "swaps.csv": "maturity,rate" }], /no swap|no rows/],
    ["a volatility in the wrong unit", [fitted, caps("5,2%,0.6")], /outside the possible/],
    ["a quote given twice", [fitted, caps("5,2%,60\n5,2%,61")], /already quoted on row 2/],
    ["a volatility beside its quotes", [{ ...fitted, volatility: 0.01 }, caps("5,2%,60")], /give every volatility/],
    ["too few quotes", [{ model: "jarrow-yildirim", quotes: NORMAL }, caps("5,2%,60")], /Usable quotes: 1; needed: 6/],
  ])("is refused for %s", async (_, input, message) => {
    expect((await problemsOf(read(...input))).map((problem) => problem.message)).toEqual([
      expect.stringMatching(message),
    ]);
  });

  it("reads back from its snapshot unchanged", async () => {
    const { snapshot } = await read(fitted, caps("2,2%,90\n5,2%,70"));
    expect((await readText(JSON.stringify(snapshot))).snapshot).toEqual(snapshot);
  });

  it("is read to finite numbers or refused, whatever one cell of its quotes or swaps holds", async () => {
    const cell = fc.oneof(fc.string(), fc.double().map(String), fc.constantFrom("", "0", "1", "atm", "40", "-5%", "9"));
    const readOrRefuse = async (keys, at, text) => {
      const cells = ["2", "2%", "90", "5", "2%", "70", "10", "2.5%"].with(at, text);
      const tables = {
        ...caps(`${cells.slice(0, 3)}\n${cells.slice(3, 6)}`),
        "swaps.csv": `maturity,rate\n${cells.slice(6)}`,
      };
      const outcome = await read(keys, tables).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
      expect(outcome.message ?? JSON.stringify([outcome.snapshot.models, outcome.snapshot.calibration])).not.toMatch(
        text.match(/NaN|null/) ? /^$/ : /NaN|null/,
      );
    };
    const models = fc.constantFrom(fitted, {
      model: "jarrow-yildirim",
      ...CORRELATIONS,
      real_mean_reversion: 0.1,
      quotes: NORMAL,
    });
    await fc.assert(fc.asyncProperty(models, fc.nat(7), cell, readOrRefuse), { seed: 1, numRuns: 60 });
  });

  it.skipIf(!existsSync(ORE))("fits the market model to ORE's swaps and floorlets", async () => {
    const ore = { file: "ore.csv", underlying: "EUHICPXT", date: "2025-02-10" };
    const keys = { ...MARKET, swaps: ore, quotes: quotes({ ...ore, instrument: "caplet", convention: "normal" }) };
    const { models, calibration } = (await read(keys, { "ore.csv": readFileSync(ORE) })).snapshot;
    expect(models.inflation.swaps).toHaveLength(19);
    expect(models.inflation.swaps[9]).toEqual({ maturity: 10, rate: 0.01984317 });
    const { instruments } = calibration.inflation.quotes;
    const floorlet = instruments.find(({ maturity, strike }) => maturity === 10 && strike === 0.02);
    expect(floorlet.model_volatility).toBeCloseTo(0.00500113, 10);
  });
});
