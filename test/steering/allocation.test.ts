import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { allocate } from "../../shared/allocation/fund/method.ts";
import { Space } from "../../shared/allocation/fund/space.ts";
import { Trader } from "../../shared/allocation/fund/trades.ts";
import { applyEdits } from "../../shared/capital/edits.ts";
import { DEFAULT_SIMULATION } from "../../shared/capital/simulation.ts";
import { standardFormula } from "../../shared/capital/standard-formula/method.ts";
import { shortfalls } from "../../shared/commands/allocate/warnings.ts";
import { marketValues } from "../../shared/fund/market-value.ts";
import { ratedPurchases, shareholderCapital } from "../../shared/fund/portfolio.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { sum } from "../../shared/numerics/statistics.ts";
import { readStudy } from "../../shared/study/read-study.ts";
import { balanceSheetOf, caseSubject, drive, valuing } from "../support/engine.ts";
import { smallFund } from "../support/small-fund.ts";
import { memoryFiles, problemsOf } from "../support/study.ts";
import { carryOut, read, smallStudy } from "./support.ts";

const CAPS = { notional: [0, 3e8], strike: 0.04, term: 5, reference_term: 5 };
const LIMITS = { equity: [0, 0.4], property: [0, 0.3], cash: [0, 0.3], bond_term: [2, 15], caps: CAPS };
const worth = (fund) => sum(Object.values(marketValues(fund, fund)));

function movedTo(fund, limits, choices) {
  const trader = new Trader(fund, limits, 0);
  const deal = trader.deal(choices);
  return { ...deal, fund: applyEdits(fund, trader.edits(deal)) };
}

describe("today's trades", () => {
  const equity = { market_value: 400, book_value: 200, income_yield: 0 };

  test("share a realised gain as the year's income would be", () => {
    // Reserves are 1,000 of 1,250, so policyholders take 85% of 80% of the gain.
    const fund = smallFund({ "assets.cash": 1050, "assets.equity": equity, "tax.corporate_rate": 0.25 });
    const { trades, fund: traded } = movedTo(fund, { equity: [0, 1] }, { equity: 0, cash: 1 });
    expect(trades).toMatchObject({ realised_gains: 200, to_capitalisation_reserve: 0 });
    expect([trades.to_profit_sharing_reserve, trades.tax, trades.to_shareholder_capital, traded.assets.cash]).toEqual(
      [136, 16, 48, 1434].map((amount) => expect.closeTo(amount, 9)),
    );
    expect(traded.liabilities.profit_sharing_reserve[7]).toBeCloseTo(136, 9);
  });

  test("sell the oldest lot first if the fund does, and free a share of the impairment", () => {
    const lots = [
      { market_value: 100, book_value: 10 },
      { market_value: 300, book_value: 390 },
    ];
    const holding = { ...equity, book_value: 400, impairment: 40, lots };
    const fund = smallFund({ "assets.cash": 600, "assets.equity": holding, "management.equity_cost": "fifo" });
    const { trades, fund: traded } = movedTo(fund, { equity: [0, 1] }, { equity: 0.3 });
    expect(trades.realised_gains).toBeCloseTo(90 + 10, 9);
    expect(traded.assets.equity).toMatchObject({ book_value: expect.closeTo(390), impairment: expect.closeTo(30) });
  });

  test("take a loss on bonds from the capitalisation reserve, and then from the shareholder", () => {
    const bonds = [{ id: "B", nominal: 1000, coupon: 0.02, term: 5, book_value: 1100 }];
    const fund = smallFund({ "assets.cash": 0, "assets.bonds": bonds, "liabilities.capitalisation_reserve": 20 });
    expect(movedTo(fund, { cash: [0, 1] }, { cash: 0.5 }).trades).toMatchObject({
      to_capitalisation_reserve: -20,
      to_shareholder_capital: expect.closeTo(-30, 9),
      to_profit_sharing_reserve: 0,
      tax: 0,
    });
  });

  test("conserve value and balance the books on the way to any mix", async () => {
    const others = ["credit", "inflation"].map(
      async (name) => (await readStudy(`examples/${name}/study.yaml`, diskFiles)).snapshot,
    );
    const funds = [await caseSubject("c"), ...(await Promise.all(others))];
    const share = (most) => fc.double({ min: 0, max: most, noNaN: true });
    const choices = fc.record({
      equity: share(0.4),
      property: share(0.3),
      cash: share(0.3),
      bond_term: fc.integer({ min: 2, max: 15 }),
      cap_notional: share(3e8),
    });
    fc.assert(
      fc.property(fc.nat(2), choices, (which, chosen) => {
        const fund = funds[which];
        const { trades, mix, fund: traded } = movedTo(fund, LIMITS, chosen);
        const { caps, unit_linked: _, ...values } = marketValues(traded, traded);
        const scale = worth(fund);
        expect((worth(traded) + trades.tax) / scale).toBeCloseTo(1, 11);
        for (const [name, value] of Object.entries(values))
          expect(value / sum(Object.values(values))).toBeCloseTo(chosen[name] ?? mix.bonds, 11);
        expect((shareholderCapital(traded) - shareholderCapital(fund)) / scale).toBeCloseTo(
          trades.to_shareholder_capital / scale,
          11,
        );
        expect(sum(ratedPurchases(traded).map((line) => line.share))).toBeCloseTo(
          sum(ratedPurchases(fund).map((line) => line.share)),
          11,
        );
        expect(balanceSheetOf(traded, { paths: 2 }).checks.slice(1)).toMatchObject([
          { passed: true },
          { passed: true },
        ]);
      }),
      { seed: 2, numRuns: 12 },
    );
  });
});

test("every mix that the search may try meets the joint limits", async () => {
  const fund = await caseSubject("c");
  const limits = { ...LIMITS, bonds: [0.7, 0.7], equity_and_property: [0.1, 0.25] };
  const mixes = new Space(limits, new Trader(fund, limits, 0)).sample(100).map(({ deal }) => deal.mix);
  expect(mixes).toHaveLength(100);
  for (const { equity, property, bonds, bond_term } of mixes) {
    expect(bonds).toBeCloseTo(0.7, 11);
    expect(Math.abs(equity + property - 0.175)).toBeLessThan(0.075 + 1e-11);
    expect(bond_term % 1).toBe(0);
  }
});

describe("allocate", () => {
  const FORMULA = { scr: "standard-formula", paths: 128 };
  const SMALL = { scr: "nested", method: "nested", outer: 1000, inner: 2, paths: 128 };
  const study = (allocation) => smallStudy({ "assets.cash": 41e6, allocation });

  test("finds a mix as good as the best of a grid, for each ratio", async () => {
    const limits = { equity: [0, 0.3], caps: CAPS };
    const { snapshot } = await read("allocate", study({ limits }));
    // The standard formula, on the search's own paths. Bonds and cash earn the one-year rate, and equity more.
    const truth = ({ equity, cap_notional }) => {
      const { fund } = movedTo(snapshot, limits, { equity, cap_notional });
      const { regimes } = drive(standardFormula(fund, ["2016"], FORMULA.paths), valuing(fund, 1));
      return { equity, ratio: regimes[0].solvency_ratio };
    };
    const grid = Array.from({ length: 13 * 2 }, (_, i) =>
      truth({ equity: 0.025 * (i >> 1), cap_notional: 3e8 * (i % 2) }),
    );
    const mostEquity = (ratio) =>
      Math.max(...grid.filter((point) => point.ratio >= ratio).map((point) => point.equity));
    // The search keeps a margin of 2√2 standard errors, each of which is itself known to about an eighth.
    const aim = ({ required_ratio, solvency_ratio: { value, standard_error } }) =>
      required_ratio * (1 + (4 * standard_error) / value);

    const { allocation } = await carryOut("allocate", study({ limits }), { ...FORMULA, ratio: 2, frontier: 3 });
    expect(allocation.frontier).toHaveLength(3);
    for (const point of [allocation.best, ...allocation.frontier]) {
      expect(truth(point.mix).ratio).toBeGreaterThan(point.required_ratio);
      expect(point.mix.equity).toBeGreaterThanOrEqual(mostEquity(aim(point)) - 1e-9);
    }
    expect(mostEquity(aim(allocation.best))).toBeGreaterThan(0);
    expect(mostEquity(2)).toBeLessThan(0.29);
  });

  test("for value in force, finds the most own funds of a grid", async () => {
    const limits = { equity: [0, 0.1] };
    const files = study({ limits, objective: "value_in_force" });
    const { snapshot } = await read("allocate", files);
    const { allocation, warnings } = await carryOut("allocate", files, { ...SMALL, ratio: 1, frontier: 0 });
    const { best } = allocation;
    expect(warnings).toEqual(
      [/leakage test is inconclusive/, /too noisy to use/, /kept a margin of about/].map((words) =>
        expect.stringMatching(words),
      ),
    );
    const ownFunds = (equity) =>
      balanceSheetOf(movedTo(snapshot, limits, { equity }).fund, { paths: SMALL.paths }).own_funds.value;
    const grid = Array.from({ length: 11 }, (_, i) => ownFunds(i / 100));
    const [least, most] = [Math.min(...grid), Math.max(...grid)];
    expect(ownFunds(best.mix.equity)).toBeGreaterThan(most - (most - least) / 100);
    expect(best.value_in_force.value).toBeCloseTo(best.own_funds.value - shareholderCapital(snapshot), 6);
  });

  test("under the nested SCR, stops where a plain run of the traded fund does, and rechecks on other scenarios", async () => {
    const [limits, method] = [{ equity: [0, 0.3] }, { tolerance: 0.02 }];
    const { allocation, checks } = await carryOut("allocate", study({ limits }), {
      ...method,
      paths: 1024,
      ratio: 2,
      frontier: 0,
    });
    const { best, today } = allocation;
    expect(checks.filter(({ passed }) => !passed)).toEqual([]);
    const { snapshot } = await read("allocate", study({ limits }));
    const runAt = (equity) =>
      carryOut("run", memoryFiles({ "study.yaml": JSON.stringify(movedTo(snapshot, limits, { equity }).fund) }), {
        ...method,
        seed: 7,
      });
    const [at, beyond] = [await runAt(best.mix.equity), await runAt(best.mix.equity + 0.02)];
    expect(Math.abs(at.solvency_ratio - best.solvency_ratio.value)).toBeLessThan(
      4 * Math.SQRT2 * best.solvency_ratio.standard_error,
    );
    expect(beyond.solvency_ratio).toBeLessThan(2);
    expect(today.own_funds.value).not.toBe(
      (await carryOut("value", study({ limits }), { paths: 1024 })).own_funds.value,
    );

    // With no drift of rates, bonds are expected to earn the one-year rate, and equity e^premium times as much.
    const [rate] = snapshot.curve.rates;
    const expected = (1 + rate) * (1 + best.mix.equity * Math.expm1(0.04)) - 1;
    expect(Math.abs(best.expected_return.value - expected)).toBeLessThan(4 * best.expected_return.standard_error);
    expect(best.expected_return.standard_error).toBeLessThan(1e-4);
  });

  test("says so when fresh scenarios put the winner under its ratio", async () => {
    const limits = { equity: [0, 0.3] };
    const { snapshot } = await read("allocate", study({ limits }));
    const settings = {
      ...DEFAULT_SIMULATION,
      ...SMALL,
      regime: "2016",
      objective: "expected_return",
      ratio: 2,
      frontier: 0,
    };
    const value = valuing(snapshot, 1);
    const worse = (totals) => ({ ...totals, ownFunds: totals.ownFunds.map((amount) => amount - 2e7) });
    const { allocation } = drive(allocate(snapshot, limits, settings), (batches) =>
      batches[0].seed ? value(batches).map(worse) : value(batches),
    );
    expect(allocation).toMatchObject({ feasible: true, best: { meets_ratio: false } });
    expect(allocation.best.search.solvency_ratio).toBeGreaterThan(2);
    expect(shortfalls(allocation)).toEqual([expect.stringMatching(/the best mix misses its ratio of 200%/)]);
  });

  test("says that a ratio out of reach is infeasible, and gives the safest mix", async () => {
    const { allocation, checks } = await carryOut("allocate", study({ limits: { equity: [0.2, 0.3] } }), {
      ...SMALL,
      ratio: 9,
      frontier: 0,
    });
    expect(allocation).toMatchObject({
      feasible: false,
      best: null,
      safest: { meets_ratio: false, mix: { equity: 0.2 } },
    });
    expect(checks.filter(({ passed }) => !passed)).toMatchObject([{ name: "feasible", limit: 9 }]);
  });

  test.each([
    [{ limits: { equity: [0.3, 0.1] } }, /minimum, 0.3, is over/],
    [{ limits: { equity: [0.5, 0.6], bonds: [0.6, 1] } }, /infeasible.*110%/],
    [{ limits: { equity: [0, 0.1], bonds: [0, 0.5] } }, /infeasible: no mix/],
    [{ limits: { bonds: [0.5, 1] } }, /Nothing may change/],
    [{ limits: { property: [0, 0.1] } }, /no model of property/],
    [{ limits: { bond_term: [5, 150] } }, /curve stops/],
    [{ limits: { caps: { ...CAPS, term: 6 } } }, /past the horizon/],
    [{ ratio: 180 }, /write 1.8 or 180%/],
    [{ scr: "none" }, /not known/],
  ])("refuses %j", async (allocation, cause) => {
    const [{ message, remedy }] = await problemsOf(carryOut("allocate", study(allocation), SMALL));
    expect(`${message} ${remedy}`).toMatch(cause);
  });
});
