import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { describeProblem } from "../../shared/errors.ts";
import { canonicalJson } from "../../shared/io/hash.ts";
import { resultJson } from "../../shared/report/result.ts";
import { ratePaths } from "../../shared/scenarios/estimation/short-rate.ts";
import { nestcap, scratchFolder } from "../support/command.ts";
import { problemsOf, readChanged, readText } from "../support/study.ts";
import { calibrated, csv, drawsFor, indexOf, monthEnd, rowsOf, valuesOf, weekday } from "./simulated.ts";

const OUT = scratchFolder();
const refusal = async (reading) => (await problemsOf(reading)).map(describeProblem).join("\n");

// Log returns of 0.1% ± 2%, so that every estimate is known by hand.
const returns = (count) => Array.from({ length: count }, (_, i) => 0.001 + (i % 4 < 2 ? 0.02 : -0.02));
const DAYS = rowsOf(weekday, indexOf(returns(1400)));
const MONTHS = rowsOf(monthEnd, indexOf(returns(120)));
const EQUITY = { file: "h.csv", column: "close", fit: ["black-scholes"] };
const equity = (rows, keys = {}, more = {}) =>
  calibrated({ equity: { ...EQUITY, ...keys } }, { "h.csv": csv("date,close", rows) }, more);
const relabelled = (rows, dateOf) => rows.map(([, value], i) => [dateOf(i), value]);

test.each([
  ["day", (365.25 * 5) / 7, DAYS],
  ["week", 365.25 / 7, relabelled(DAYS, (i) => weekday(5 * i))],
  ["month", 12, MONTHS],
  ["month", 12, relabelled(MONTHS, (i) => monthEnd(i).slice(0, 7))],
  ["quarter", 4, relabelled(MONTHS, (i) => `${1990 + (i >> 2)}-Q${1 + (i % 4)}`)],
  ["half-year", 2, relabelled(MONTHS, (i) => monthEnd(6 * i))],
  ["year", 1, relabelled(MONTHS, (i) => 1901 + i)],
])("a step of a %s is found from the dates, and makes the parameters yearly", async (step, perYear, rows) => {
  const [series] = (await equity(rows, { income_yield: "3%" })).series;
  expect(series).toMatchObject({ step, steps_per_year: expect.closeTo(perYear, 9), left_out: 0 });
  expect(valuesOf(series.fits[0])).toEqual({
    drift: expect.closeTo(0.0012 * perYear + Math.log(1.03), 9),
    volatility: expect.closeTo(0.02 * Math.sqrt(perYear), 9),
  });
});

test("the order of the rows changes nothing", async () => {
  const wanted = await equity(MONTHS);
  expect(await equity(MONTHS.toReversed())).toEqual(wanted);
  const shuffled = fc.shuffledSubarray(MONTHS, { minLength: MONTHS.length });
  const property = fc.asyncProperty(shuffled, async (rows) => {
    expect(await equity(rows)).toEqual(wanted);
  });
  await fc.assert(property, { seed: 1, numRuns: 5 });
});

test("the change over a gap is left out, and many gaps are warned about", async () => {
  const gaps = (starts) => MONTHS.filter((_, i) => !starts.some((start) => i > start && i < start + 4));
  const { series, warnings } = await equity(gaps([40]));
  expect(series[0]).toMatchObject({ observations: 116, left_out: 1 });
  expect(valuesOf(series[0].fits[0]).volatility).toBeCloseTo(0.02 * Math.sqrt(12), 9);
  expect(warnings).toEqual([]);
  expect((await equity(gaps([8, 20, 40, 60]))).warnings).toEqual([expect.stringMatching(/4 of the 108 intervals/)]);
});

test("holidays leave the year's variance as it is", async () => {
  const draws = drawsFor("holidays");
  const rows = rowsOf(weekday, indexOf(Array.from({ length: 10_000 }, () => 0.01 * draws.normal())));
  const [series] = (await equity(rows.map(([date, value], i) => [date, i % 7 === 3 ? "null" : value]))).series;
  const { value, standard_error: error } = series.fits[0].parameters[1];
  expect(series.steps_per_year).toBeCloseTo((365.25 * 5 * 6) / 49, 0);
  expect(Math.abs(value - 0.01 * Math.sqrt((365.25 * 5) / 7))).toBeLessThan(4 * error);
});

test("step takes the last value of each period, and nothing after the valuation date is read", async () => {
  const [series] = (await equity(DAYS, { step: "month" }, { valuation_date: "2005-02-10" })).series;
  expect(series).toMatchObject({ from: "2000-01-31", to: "2005-01-31", observations: 60, left_out: 1 });
});

const withValue = (rows, at, value) => rows.with(at, [rows[at][0], value]);

test.each([
  ["has a price of zero", withValue(MONTHS, 5, 0), {}, /h.csv, row 7, column close: An index cannot be 0/],
  ["has too few rows", MONTHS.slice(0, 6), {}, /too short: it has 6 dates/],
  ["covers under a year", DAYS.slice(0, 200), {}, /too short: it has 199 steps of a day/],
  ["starts after its end", MONTHS, { from: "2030-01-01" }, /too short: it has 0 dates/],
  ["never moves", MONTHS.map(([date]) => [date, 7]), {}, /never moves/],
  ["is fortnightly", relabelled(MONTHS, (i) => weekday(10 * i)), {}, /not daily, weekly.*Set step/],
  ["has every other day", relabelled(DAYS, (i) => weekday(2 * i)), {}, /too few for days/],
  ["turns from quarters to months", MONTHS.filter((_, i) => i > 72 || i % 3 === 0), {}, /Only 48 of the 72/],
  ["has a longer step than asked", MONTHS, { step: "day" }, /are a month apart/],
  [
    "has dates of either order",
    relabelled(MONTHS, (i) => `01/${1 + (i % 12)}/${2000 + Math.floor(i / 12)}`),
    {},
    /date_order/,
  ],
  ["has bins out of order", MONTHS, { bins: [0.01, 0] }, /do not rise/],
  ["holds a jump that no fit has", MONTHS, { jump_volatility: "2%" }, /Only merton-moments/],
  ["names no model", MONTHS, { fit: ["mertn"] }, /Did you mean merton/],
])("a history is refused when it %s", async (_, rows, keys, words) => {
  expect(await refusal(equity(rows, keys))).toMatch(words);
});

const SMOOTH = rowsOf(monthEnd, indexOf(Array.from({ length: 240 }, (_, i) => Math.sin(i / 5) / 100)));

test.each([
  ["a split", MONTHS.map(([date, value], i) => [date, i > 50 ? value / 2 : value]), /moves by -5.* to 2004-04-30/],
  ["stale prices", MONTHS.map(([date], i) => [date, MONTHS[i - (i % 3)][1]]), /80 of the 120 returns are 0/],
  ["smoothing", SMOOTH, /understates the year's volatility/],
  ["two years alone", MONTHS.slice(0, 25), /only 24 steps of a month, or 2 years/],
])("a history with %s is warned about", async (_, rows, words) => {
  expect((await equity(rows)).warnings).toContainEqual(expect.stringMatching(words));
});

test("a model that the data do not admit is listed with the cause", async () => {
  const [series] = (await equity(MONTHS.slice(0, 61), { fit: ["black-scholes", "kou"] })).series;
  expect(series.not_fitted).toEqual([{ name: "kou", reason: "It needs at least 100 returns, and there are 60." }]);
});

test("a price a hundred times too large is named, and Kou's model is not sought", async () => {
  const { series, warnings } = await equity(withValue(MONTHS, 50, 100 * MONTHS[50][1]), { fit: ["kou"] });
  expect(series[0].not_fitted[0].reason).toMatch(/look for a wrong price/);
  expect(warnings).toEqual([expect.stringMatching(/The index moves by .*2004-03-31/)]);
});

test("any series gives finite figures", async () => {
  const series = fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 101, maxLength: 130 });
  const property = fc.asyncProperty(series, async (values) => {
    const found = await equity(rowsOf(monthEnd, values), { fit: ["black-scholes", "merton", "merton-moments"] });
    expect(resultJson(found)).toMatch(/"volatility"/);
  });
  await fc.assert(property, { seed: 1, numRuns: 3 });
});

test("a portfolio is fitted as its total value", async () => {
  const rows = MONTHS.map(([date, value], i) => [date, value, i < 30 ? "" : 3 * value]);
  const keys = { file: "h.csv", holdings: { A: 10, "B plc": 4 }, fit: EQUITY.fit };
  const { series } = await calibrated({ equity: keys }, { "h.csv": csv("date,A,B plc", rows) });
  expect(valuesOf(series[0].fits[0]).volatility).toBeCloseTo(0.02 * Math.sqrt(12), 9);
});

test("a copula matches series of other steps and days", async () => {
  const draws = drawsFor("alignment");
  const daily = rowsOf(weekday, indexOf(Array.from({ length: 2600 }, () => 0.01 * draws.normal())));
  // On the first of each month, a noisy copy of the last close.
  const monthly = daily.flatMap(([date], i) =>
    i > 0 && date.slice(5, 7) !== daily[i - 1][0].slice(5, 7)
      ? [[`${date.slice(0, 8)}01`, daily[i - 1][1] * (1 + draws.normal() / 200)]]
      : [],
  );
  const { dependence } = await calibrated(
    { equity: EQUITY, property: { ...EQUITY, file: "p.csv" }, dependence: { fit: ["gaussian"] } },
    { "h.csv": csv("date,close", daily), "p.csv": csv("date,close", monthly) },
  );
  expect(dependence).toMatchObject({ step: "month", observations: monthly.length - 1 });
  expect(valuesOf(dependence.fits[0])["equity/property"]).toBeGreaterThan(0.9);
});

describe("use", () => {
  const vasicek = { model: "vasicek", mean_reversion: 0.5, long_term_rate: 0.03, volatility: 0.005 };
  const rates = ratePaths(vasicek, 0.03, 280, 1 / 12)(drawsFor("use")).before;
  const draws = drawsFor("use", 1);
  const shocks = rates.slice(1).map((rate, i) => 20 * (rate - rates[i]) + 0.03 * draws.normal());
  const bonds = readFileSync("examples/history/bond-prices.csv", "utf8");
  const tables = {
    "h.csv": csv("date,rate,close", rowsOf(monthEnd, rates.map(Math.expm1), indexOf(shocks))),
    "smooth.csv": csv("date,close", SMOOTH),
    "b.csv": bonds,
    "empty.csv": "nominal,coupon,term,market_value\n",
    "percent.csv": bonds.replace(/,\d+\n$/, ",101.5\n"),
  };
  const history = {
    rates: { file: "h.csv", column: "rate", unit: "decimal", use: "vasicek" },
    equity: { file: "h.csv", column: "close", income_yield: 0.03, use: "black-scholes" },
    property: { annual_mean: 0.035, annual_variance: 0.0049, income_yield: 0, use: "black-scholes" },
    dependence: { use: "clayton" },
  };
  const read = (changes = {}) =>
    readChanged({ real_world: undefined, history: structuredClone(history), ...changes }, tables);
  const fromBonds = (keys) => ({
    "history.rates.use": undefined,
    "history.bonds": { file: "b.csv", initial_rate: 0.02, use: "vasicek", ...keys },
  });

  test("puts in the snapshot the fits that calibrate shows, and the snapshot reads back", async () => {
    const { snapshot } = await read();
    const { series, dependence } = await calibrated(
      { ...history, equity: { ...history.equity, fit: EQUITY.fit } },
      tables,
    );
    const usedOf = ({ fits }) => valuesOf(fits.find((fit) => fit.used));
    expect(snapshot.real_world).toEqual({
      rates: { model: "vasicek", rate: "one-year", ...usedOf(series[0]) },
      equity: { model: "black-scholes", ...usedOf(series[1]) },
      property: {
        model: "black-scholes",
        drift: expect.closeTo(Math.log(1.035), 12),
        volatility: expect.closeTo(0.06756, 5),
      },
      dependence: { copula: "clayton", factors: ["rates", "equity"], ...usedOf(dependence) },
    });
    expect(canonicalJson((await readText(canonicalJson(snapshot))).snapshot)).toBe(canonicalJson(snapshot));
  });

  test("takes the rates from bond prices", async () => {
    const { snapshot } = await read(fromBonds({ price_of_risk: -0.4, volatility: 0.008 }));
    const truth = { mean_reversion: expect.closeTo(0.8, 1), long_term_rate: expect.closeTo(0.025, 3) };
    expect(snapshot.real_world.rates).toMatchObject({ ...truth, initial_rate: 0.02 });
  });

  test("leaves unread a series that is only compared", async () => {
    const { inputs, warnings } = await read({
      "history.hedge_funds": { ...EQUITY, file: "absent.csv" },
      "history.dependence": undefined,
    });
    expect(inputs.map(({ file }) => file)).not.toContain("absent.csv");
    expect(warnings.filter(({ key }) => key?.includes("hedge_funds"))).toEqual([]);
  });

  test.each([
    ["real_world gives the same", { real_world: { equity: { risk_premium: 0.04 } } }, /real_world.equity is given too/],
    ["the income is not stated", { "history.equity.income_yield": undefined }, /needs a total return/],
    ["the index is smoothed", { "history.equity.file": "smooth.csv" }, /understates.*Set step to year/],
    [
      "the model cannot be fitted",
      { "history.equity.use": "kou", "history.equity.from": "2020-01-01" },
      /kou cannot be fitted/,
    ],
    ["it is of hedge funds", { "history.hedge_funds": history.property }, /no class of hedge funds/],
    ["a copula names no series", { "history.dependence.between": ["rates", "property"] }, /no series of property/],
    ["bonds do not identify the model", fromBonds({}), /cannot tell.*price_of_risk: 0/],
    ["a bond's price is in percent", fromBonds({ file: "percent.csv" }), /row 14, column market_value/],
    ["there is no bond", fromBonds({ file: "empty.csv" }), /has no rows/],
    ["bonds and rates both have it", { ...fromBonds({}), "history.rates.use": "cir" }, /gives the rates too/],
  ])("is refused when %s", async (_, changes, words) => {
    expect(await refusal(read(changes))).toMatch(words);
  });
});

test("calibrate prints and stores the fits of a file with no fund", () => {
  const { status, stdout, stderr } = nestcap("calibrate", "examples/history/history.yaml", "--out", OUT);
  expect([status, stderr]).toEqual([0, `Written to ${OUT}\n`]);
  expect(stdout).toMatch(
    /Equity history: 782 steps of a week.*\n.*\n {2}black-scholes .* rejected by both\n {2}merton .* not rejected/,
  );
  expect(readdirSync(OUT)).toEqual(
    expect.arrayContaining(["history-parameters.csv", "fitted-curves.csv", "report.html"]),
  );
  const { history } = JSON.parse(readFileSync(join(OUT, "calibration.json"), "utf8"));
  const { chi_square: chiSquare, chart } = history.series[1].fits[1];
  expect(readFileSync(join(OUT, "history-tests.csv"), "utf8")).toContain(`,${chiSquare.statistic},`);
  const width = chart.density[1].value - chart.density[0].value;
  expect(chart.density.reduce((sum, { observed }) => sum + observed * width, 0)).toBeCloseTo(1, 9);
});

const DATA = "../shared/data/history";

describe.skipIf(!existsSync(DATA))("public files, as downloaded", () => {
  const publicFiles = (...names) => Object.fromEntries(names.map((name) => [name, readFileSync(join(DATA, name))]));

  test("the CAC 40 rejects Black-Scholes, and Merton fits markedly better, with SciPy's figures", async () => {
    const keys = { file: "cac40-daily.csv", column: "Adj Close", fit: ["black-scholes", "merton"] };
    const { series, warnings } = await calibrated({ equity: keys }, publicFiles(keys.file));
    const [normal, merton] = series[0].fits;
    expect(series[0]).toMatchObject({ step: "day", observations: 8194, steps_per_year: expect.closeTo(253.847, 3) });
    expect(normal.chi_square).toMatchObject({ statistic: expect.closeTo(533.837, 3), freedom: 11, rejected: true });
    expect(normal.kolmogorov_smirnov).toMatchObject({ statistic: expect.closeTo(5.83949, 5), rejected: true });
    expect(merton.chi_square.statistic).toBeLessThan(normal.chi_square.statistic / 10);
    expect(merton.kolmogorov_smirnov.statistic).toBeLessThan(normal.kolmogorov_smirnov.statistic / 5);
    expect(merton.log_likelihood).toBeCloseTo(24161.458, 2);
    expect(merton.year.mean).toBeCloseTo(normal.year.mean, 2);
    expect(warnings).toEqual([]);
  });

  test("Euribor admits neither rate model, and French house prices are smoothed", async () => {
    const rates = { file: "euribor-12m-monthly.csv", column: "rate", unit: "percent", date_names: "day" };
    const property = { file: "bis-house-prices.csv", column: "price", where: { country_code: "FR" }, fit: EQUITY.fit };
    const found = await calibrated(
      { rates, property, dependence: { fit: ["gaussian"] } },
      publicFiles(rates.file, property.file),
    );
    expect(found.series).toMatchObject([
      { step: "month", observations: 148, left_out: 0 },
      { step: "quarter", observations: 223, left_out: 0 },
    ]);
    expect(found.series[0].not_fitted.map(({ reason }) => reason).join()).toMatch(
      /no mean reversion.*positive rates only/,
    );
    expect(found.dependence).toMatchObject({ step: "quarter", observations: 48 });
    expect(found.warnings).toEqual([expect.stringMatching(/understates/)]);
  });
});
