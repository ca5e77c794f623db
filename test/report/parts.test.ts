import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { REPORTED_LEVELS } from "../../shared/capital/scr.ts";
import { histogram } from "../../shared/commands/run/sections/histogram.ts";
import { toCsv } from "../../shared/io/csv.ts";
import { inverseNormal, normalCdf } from "../../shared/numerics/normal.ts";
import { FanSample } from "../../shared/report/fan-sample.ts";
import { scaleOf } from "../../shared/report/html/axis.ts";
import { html } from "../../shared/report/html/markup.ts";
import { percent, spoken } from "../../shared/report/wording/english.ts";
import { blankTrial } from "../../shared/scenarios/trials.ts";

const holds = (...property) => fc.assert(fc.property(...property), { seed: 8, numRuns: 300 });
const awkward = fc.string({ unit: fc.constantFrom(..."<>&\"'=+-@;, \t\na#1é") });

test("any text comes back from the page as it went in, and opens no tag", () => {
  holds(awkward, (text) => {
    const escaped = html`${text}`.text;
    expect(escaped).not.toMatch(/[<>"']/);
    expect(escaped.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))).toBe(text);
  });
  expect(html`${"a\u202e12\u0000"}`.text).toBe("a\uFFFD12\uFFFD");
});

test("no cell of a CSV starts a formula, whether it is cut at commas or at semicolons", () => {
  holds(awkward, awkward, (first, second) => {
    const text = toCsv([{ first, second, amount: 1 }]);
    const [, cells] = parse(text, { record_delimiter: "\n" });
    for (const cell of [...cells, ...text.split(/[;\t\n]/)]) expect(cell).not.toMatch(/^[ "]*[=+\-@]/);
    expect(cells.map((cell) => cell.replaceAll("'", ""))).toEqual(
      [first, second, "1"].map((cell) => cell.replaceAll("'", "")),
    );
  });
});

test("a CSV keeps each figure under its own heading, and refuses what is not a number", () => {
  expect(toCsv([{ a: 1 }, { b: -2, a: 3 }])).toBe("a,b\n1,\n3,-2\n");
  expect(() => toCsv([{ a: Number.NaN }])).toThrow(/"a" is not a number/);
});

test("an axis holds every value, under two to six labels that read as their own values", () => {
  const units = fc.constantFrom("amount", "percent", "bp", "plain", "whole");
  const digits = fc.array(fc.integer({ min: -9999, max: 9999 }), { minLength: 1, maxLength: 4 });
  holds(units, digits, fc.integer({ min: -6, max: 8 }), fc.constantFrom(0, 1e5), (unit, numbers, power, offset) => {
    const values = numbers.map((number) => (number + offset) * 10 ** (unit === "whole" ? 0 : power));
    const { title, ticks, place } = scaleOf({ label: "", unit }, values, "x", "en");
    for (const value of [...values, ...ticks.map((tick) => tick.value)])
      expect(Math.abs(place(value) - 50)).toBeLessThan(50.001);
    expect(ticks.length).toBeGreaterThanOrEqual(2);
    expect(ticks.length).toBeLessThanOrEqual(6);
    const size =
      { ", thousands": 1e3, ", millions": 1e6, ", billions": 1e9, ", bp": 1e-4 }[title] ??
      (unit === "percent" ? 0.01 : 1);
    for (const { value, text } of ticks)
      expect(place(Number.parseFloat(text.replace("−", "-")) * size)).toBeCloseTo(place(value), 3);
  });
});

test("figures are rounded for reading, and zero has no sign", () => {
  expect([50_572_635, -1_961_178_434, 21.3e9, 999_999, 12.5].map(spoken)).toEqual([
    "50.57 million",
    "−1,961 million",
    "21.30 billion",
    "999,999",
    "12.50",
  ]);
  expect(percent(-1e-9)).toBe("0.0%");
});

test.each([
  ["normal", (z) => 100 + 20 * z, (x) => (x - 100) / 20, 1e-9],
  ["skewed to the left", (z) => 100 - 20 * Math.exp(-0.4 * z), (x) => -Math.log((100 - x) / 20) / 0.4, 0.001],
])("the histogram of a law that is %s has that law's probabilities", (_name, valueAt, scoreOf, tolerance) => {
  const quantiles = REPORTED_LEVELS.map((probability) => ({
    probability,
    own_funds: valueAt(inverseNormal(probability)),
  }));
  const edge = valueAt(inverseNormal(0.005));
  const bins = histogram(quantiles, edge);
  expect(bins.map(({ to }) => to)).toContain(edge);
  for (const { from, to, probability } of bins)
    expect(Math.abs(probability - normalCdf(scoreOf(to)) + normalCdf(scoreOf(from)))).toBeLessThan(tolerance);
});

test("a fan holds the quantiles of the first paths' rates", () => {
  const sample = new FanSample(100);
  const trial = blankTrial(1, () => 10, []);
  for (let path = 0; path < 150; path++) {
    trial.prices[1][10] = (1 + ((37 * path) % 100) / 1000) ** -10;
    sample.observe(trial);
  }
  const { paths, series } = sample.fans();
  expect(paths).toBe(100);
  expect(series.rate_10y[1]).toEqual([0.005, 0.025, 0.05, 0.075, 0.095].map((rate) => expect.closeTo(rate, 9)));
});
