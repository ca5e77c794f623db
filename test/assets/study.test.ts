import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { roll, rollYears } from "../../shared/capital/plan/roll.ts";
import { risksOf } from "../../shared/capital/solvency/risks.ts";
import { afterMarketMove } from "../../shared/commands/sensitivity/cases/market-moves.ts";
import { marketValues } from "../../shared/fund/market-value.ts";
import { roundingError } from "../../shared/fund/portfolio.ts";
import { canonicalJson } from "../../shared/io/hash.ts";
import { discountFactors } from "../../shared/market/curve.ts";
import { centralOwnFunds } from "../plan/support.ts";
import { randomWideFund } from "../support/random-others.ts";
import { problemsOf, readChanged, readText } from "../support/study.ts";
import { assetsAlone, floater, named } from "./support.ts";

const SWAP = { pays: "fixed", notional: 1e8, fixed_rate: 0.023, term: 10, market_value: -1e6 };
const PUT = { underlying: 5e7, strike: 4.5e7, term: 2, dividend_yield: 0.025, book_value: 3e6, market_value: 3e6 };
const KEYS = {
  "models.indices": { unlisted: { model: "black-scholes", volatility: 0.3 } },
  "models.dependence.correlations.equity/unlisted": 0.7,
  "real_world.indices": { unlisted: { risk_premium: 0.06 } },
  "assets.indices": { unlisted: named("type_2", 2e7), offices: named("property", 1e7, { follows: "property" }) },
  "assets.swaps": [SWAP],
  "assets.puts": [PUT],
  "assets.bonds": { file: "bonds.csv", accrued_interest: "included" },
  "management.index_corridors": { unlisted: [0.01, 0.03] },
};
const BONDS =
  "id,nominal,coupon,term,book_value,frequency,floating_margin\nA,7e8,0.03,8,7e8,1,\nF,2e8,0.03,4.1,2e8,4,0.008\n";
const read = (changes = {}, bonds = BONDS) => readChanged({ ...KEYS, ...changes }, { "bonds.csv": bonds });
const { snapshot: study } = await read();
const today = marketValues(study, study);

test("a swap and a put reprice to their market values, and the snapshot reads back as it is", async () => {
  expect(today).toMatchObject({
    swaps: expect.closeTo(-1e6, 4),
    puts: expect.closeTo(3e6, 4),
    equity: 145e6,
    property: 85e6,
  });
  expect(canonicalJson((await readText(canonicalJson(study))).snapshot)).toBe(canonicalJson(study));
});

test("a floater with no margin takes its coupon less today's rate, with a warning", async () => {
  const { snapshot, warnings } = await read({}, "id,nominal,coupon,term,book_value,type\nF,9e8,0.039,5,9e8,floating\n");
  expect(snapshot.assets.bonds).toEqual([
    {
      id: "F",
      nominal: 9e8,
      coupon: 0.039,
      term: 5,
      book_value: 9e8,
      floating_margin: expect.closeTo(0.039 - snapshot.curve.rates[0], 12),
    },
  ]);
  expect(warnings.map(({ message }) => message)).toContainEqual(expect.stringContaining("valued as a floater"));
  expect(warnings.filter(({ column }) => column === "type")).toEqual([]);
});

test.each([
  [
    { "assets.indices": { other: named("type_2", 1), unlisted: named("type_2", 1) } },
    "follows other, which has no model",
  ],
  [{ "assets.indices.unlisted": { market_value: 1, book_value: 1 } }, "missing"],
  [
    { "models.indices": { ...KEYS["models.indices"], credit: { model: "black-scholes", volatility: 0.1 } } },
    "is taken",
  ],
  [{ "management.index_corridors": { listed: [0, 0.1] } }, "no such holding"],
  [{ "management.index_corridors": { unlisted: [0.9, 1] } }, "add up to 104%"],
  [{ "real_world.indices": { listed: { risk_premium: 0.1 } } }, "has no model"],
  [{ "models.dependence.correlations.property/unlisted": -0.7 }, "cannot all hold"],
  [{ "assets.swaps": [{ ...SWAP, term: 41 }] }, "past the horizon"],
  [{ "assets.swaps": [{ ...SWAP, start: 10 }] }, "before its first payment"],
  [{ "assets.swaps": [{ ...SWAP, market_value: 9e8 }] }, "No fixed rate meets"],
  [{ "assets.puts": [{ ...PUT, strike: 0.9 }] }, "far from the underlying"],
  [{ "assets.puts": [{ ...PUT, on: "constructor" }] }, "no such holding"],
  [{ "assets.puts": [{ ...PUT, market_value: 6e7 }] }, "No strike"],
])("%j is refused", async (changes, words) => {
  const problems = await problemsOf(read(structuredClone({ ...KEYS, ...changes })));
  expect(problems.filter(({ warning }) => !warning).map(({ message }) => message)).toContainEqual(
    expect.stringContaining(words),
  );
});

test("a margin of 0 among empty cells is not guessed at", async () => {
  const [problem] = await problemsOf(read({}, BONDS.replace("0.008", "0")));
  expect(problem).toMatchObject({ file: "bonds.csv", row: 3, column: "floating_margin" });
});

test("market moves strike named holdings by their type, and puts with their index", () => {
  const after = (input) => {
    const moved = afterMarketMove(study, { input, kind: "share", size: -0.2 });
    return marketValues(moved, moved);
  };
  expect(after("market.equity")).toMatchObject({ equity: 116e6, property: 85e6 });
  expect(after("market.equity").puts).toBeGreaterThan(2 * today.puts);
  expect(after("market.property")).toMatchObject({ equity: 145e6, property: 68e6, puts: today.puts });
});

test("a holding whose index is not random is a risk left out", () => {
  const calm = {
    ...study,
    models: { ...study.models, indices: { unlisted: { model: "black-scholes", volatility: 0 } } },
  };
  const equity = (list) => list.find(({ name }) => name === "equity")?.exposure;
  expect([equity(risksOf(study).covered), equity(risksOf(study).left_out)]).toEqual([145e6, undefined]);
  expect([equity(risksOf(calm).covered), equity(risksOf(calm).left_out)]).toEqual([125e6, 2e7]);
});

describe("a roll", () => {
  test("gives a snapshot that reads back, in which a fall in equity has struck the named index too", async () => {
    const [calm, crash] = [{}, { equity: -0.4 }].map((year) => roll(study, year).study);
    expect(crash.assets.indices.unlisted.market_value).toBeLessThan(0.6 * calm.assets.indices.unlisted.market_value);
    expect(crash.assets.puts[0]).toMatchObject({ term: 1, underlying: expect.closeTo(5e7 * 0.6 * 0.975, 4) });
    expect(canonicalJson((await readText(canonicalJson(crash))).snapshot)).toBe(canonicalJson(crash));
  });

  test("keeps the value of a priced floater between two coupons", () => {
    const line = floater({ floating_margin: 0.01, term: 4.6, frequency: 4, market_value: 950 });
    const fund = { ...assetsAlone({ "assets.cash": 0, "assets.bonds": [line] }), valuation_date: "2024-12-31" };
    const { study: later, accounts } = roll(fund, {});
    const { cash, bonds } = marketValues(later, later);
    expect(cash + bonds + accounts.dividend - accounts.capital_paid_in).toBeCloseTo(950 * 1.02, 8);
  });

  test("keeps central own funds on random funds, when the year brings no surprise", () => {
    const plain = (key, value) => (["stress", "expense_stress", "rating", "rules"].includes(key) ? undefined : value);
    for (const fund of fc.sample(randomWideFund, { seed: 2, numRuns: 60 }).filter(({ horizon }) => horizon > 3)) {
      const { assets, liabilities, management, models } = JSON.parse(JSON.stringify(fund, plain));
      const withIds = (rows) => rows?.map((row, i) => ({ ...row, id: `${i}` }));
      const subject = {
        ...fund,
        rules: undefined,
        valuation_date: "2024-12-31",
        real_world: {},
        models: { ...models, credit: undefined, inflation: { model: "constant", rate: 0.02 } },
        // A floater's adjustment spread is fitted again, which keeps its value but not quite the dates of its flows.
        assets: {
          ...assets,
          bonds: withIds(
            assets.bonds.map((bond) =>
              bond.floating_margin === undefined ? bond : { ...bond, market_value: undefined },
            ),
          ),
          linkers: undefined,
        },
        liabilities: { ...liabilities, model_points: withIds(liabilities.model_points) },
        management: { ...management, new_rated_bonds: undefined, new_linkers: undefined, competitor_spread: undefined },
      };
      const discount = discountFactors(subject.curve);
      let flows = -centralOwnFunds(subject);
      for (const [i, { study: later, accounts }] of rollYears(subject, Array(2).fill({ same_end: true })).entries()) {
        flows += discount[i + 1] * (accounts.dividend - accounts.capital_paid_in);
        expect(Math.abs(flows + discount[i + 1] * centralOwnFunds(later)), JSON.stringify(subject)).toBeLessThan(
          roundingError(subject),
        );
      }
    }
  });
});
