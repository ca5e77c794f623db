import { expect, test } from "vitest";
import { Validation } from "../../shared/capital/validation.ts";
import { generateTrials } from "../../shared/scenarios/trials.ts";
import { modelPrices } from "../support/prices.ts";
import { FUND, fundWith, HESTON, RATES, rateOption } from "./economies.ts";

const TERMS = Array.from({ length: 20 }, (_, i) => i + 1);

/** The tests that `subject` fails on the trials of `source`, once `spoil` has had each. */
function failed(subject, { source = subject, spoil, paths = 2048, quotes = [], imported = false } = {}) {
  let validation;
  let number = 0;
  for (const trial of generateTrials(source, () => TERMS.length, { seed: 1, paths })) {
    spoil?.(trial, number++);
    validation ??= new Validation(subject, trial, { quotes, terms: TERMS, imported });
    validation.observe(trial);
  }
  return validation.conclude().tests.flatMap(({ name, passed }) => (passed ? [] : [name]));
}

const drift = (series, rate) => (trial) => trial[series].set(trial[series].map((x, year) => x * Math.exp(rate * year)));

test.each(Object.entries(RATES))("%s passes to 50 years, and fails with a drift error of 10 bp", (_, rates) => {
  const fund = fundWith({ rates }, { horizon: 50 });
  expect(failed(fund, { paths: 4096 })).toEqual([]);
  expect(failed(fund, { paths: 512, spoil: drift("deflator", 0.001) })).toContain("deflator");
});

test("Heston equity passes to 50 years", () => {
  expect(failed(fundWith({ equity: HESTON }, { horizon: 50 }), { paths: 4096 })).toEqual([]);
});

test.each(["equity", "property"])("a drift error of 10 bp in %s alone is found", (name) => {
  expect(failed(FUND, { spoil: drift(name, -0.001) })).toContain(name);
});

test("scenarios with other correlations fail that test", () => {
  const source = fundWith({ dependence: { correlations: { "rates/equity": 0.15, "equity/property": 0.4 } } });
  expect(failed(FUND, { source })).toEqual(["correlations"]);
});

test("scenarios with a quarter too little volatility miss the market", () => {
  const source = fundWith({ rates: { ...FUND.models.rates, volatility: 0.006 } });
  const options = [rateOption("payer", 5, 10), rateOption("receiver", 10, 5, -0.01)];
  const quotes = modelPrices(FUND, options).map((price, i) => ({ ...options[i], price }));
  expect(failed(FUND, { source, imported: true })).toEqual(["market_prices"]);
  expect(failed(FUND, { source, quotes })).toEqual(["model_prices", "market_prices"]);
});

test("a set that is too small, or changes part of the way through, has not converged", () => {
  expect(failed(FUND, { paths: 128 })).toContain("convergence");
  const spoil = (trial, number) => number >= 1024 && drift("deflator", 0.002)(trial);
  expect(failed(FUND, { spoil })).toEqual(expect.arrayContaining(["convergence", "leakage"]));
});
