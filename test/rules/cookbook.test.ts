import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { openingPath } from "../../shared/capital/path-address.ts";
import { replay } from "../../shared/capital/replay.ts";
import { balanceSheetOf } from "../support/engine.ts";
import { D, readRuled } from "./support.ts";

const RECIPES = [
  ...readFileSync("docs/actuary/rules-cookbook.md", "utf8").matchAll(/^## (.+)\n[^`]*```yaml\n([^`]+)```/gm),
];
const [POINT] = D.liabilities.model_points;
const between = (x, low, high) => Math.min(Math.max(x, low), high);

/** What each recipe says, in plain code: given a year and the one before, two figures that must agree. */
const CLAIMS = {
  "A smoothed competitor rate that follows equity": (year, _last, memory) => {
    memory.rate = 0.7 * (memory.rate ?? 0.025) + 0.3 * year.market["rate(10)"];
    memory.equity = 0.8 * (memory.equity ?? 0.04) + 0.2 * year.market.equity_return;
    return [year.rates.competitor_rate, Math.max(0.9 * memory.rate + 0.1 * memory.equity, year.market["rate(1)"])];
  },
  "Logistic lapses by age": ({ year, model_point: point }, last) => {
    const age = POINT.age + year - 1;
    const most = 0.3 - 0.1 * between((age - 40) / 25, 0, 1) - 0.15 * between((age - 65) / 20, 0, 1);
    const gap = last.rates.competitor_rate - (last.model_point?.credited_rate ?? POINT.last_credited_rate);
    const usual = D.liabilities.structural_lapse[Math.min(POINT.seniority + year - 1, 9)];
    const survivors = point.opening_reserve * (1 + point.guaranteed_rate) - point.deaths;
    return [point.surrenders / survivors, usual + most / (1 + Math.exp((0.02 - gap) / 0.005))];
  },
  "De-risking when reserves run low": ({ rules: [{ used, inputs }] }, { book_liabilities: books }) => {
    const cushion = books ? books.profit_sharing_reserve / books.reserve : 1;
    return [used, Math.min(inputs.standard, between(5 * cushion, 0.05, 0.15))];
  },
  "A guarantee that follows the market": (year, last) => [
    year.model_point.guaranteed_rate,
    Math.max(POINT.guaranteed_rate, Math.min(0.6 * last.market["rate(10)"], 0.035)),
  ],
  "A reserve released on a schedule": ({ year, profit_sharing: account, rules: [{ inputs }] }) => [
    account.release / 1e6,
    Math.max(inputs.standard, ([0.3333, 0.5, 1][year - 1] ?? 0) * account.opening_reserve) / 1e6,
  ],
};

test("every recipe is tested", () => expect(RECIPES.map(([, title]) => title)).toEqual(Object.keys(CLAIMS)));

test.each(RECIPES.map(([, title, yaml]) => [title, parse(yaml).rules]))("%s", async (title, rules) => {
  const { snapshot, warnings } = await readRuled(rules);
  expect(warnings).toEqual([]);
  const [balance, builtIn] = [snapshot, D].map((fund) => balanceSheetOf(fund, { paths: 256 }));
  expect(balance.checks.filter(({ passed }) => !passed)).toEqual([]);
  expect(Math.abs(balance.own_funds.value - builtIn.own_funds.value)).toBeGreaterThan(1000);
  for (const path of [0, 1, 2]) {
    const [{ explanation }] = replay(snapshot, openingPath(1, path), { modelPoint: POINT.id });
    const memory = {};
    for (let year = 1; year <= D.horizon; year++) {
      const [found, claimed] = CLAIMS[title](explanation[year], explanation[year - 1], memory);
      expect(found).toBeCloseTo(claimed, 10);
    }
  }
});
