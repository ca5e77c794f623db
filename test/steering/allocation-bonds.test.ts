import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { classReturns } from "../../shared/allocation/fund/returns.ts";
import { Space } from "../../shared/allocation/fund/space.ts";
import { Trader } from "../../shared/allocation/fund/trades.ts";
import { applyEdits } from "../../shared/capital/edits.ts";
import { figureOf } from "../../shared/capital/paired-estimate.ts";
import { standardFormula } from "../../shared/capital/standard-formula/method.ts";
import { allocationTables } from "../../shared/commands/allocate/tables.ts";
import { flatteredJunk } from "../../shared/commands/allocate/warnings.ts";
import { marketValues } from "../../shared/fund/market-value.ts";
import { shareholderCapital } from "../../shared/fund/portfolio.ts";
import { toCsv } from "../../shared/io/csv.ts";
import { sum } from "../../shared/numerics/statistics.ts";
import { balanceSheetOf, drive, valuing } from "../support/engine.ts";
import { problemsOf } from "../support/study.ts";
import { carryOut, read, smallStudy } from "./support.ts";

const RECOVERY = 0.4;
const CREDIT = { model: "jlt", transitions: "t.csv", recovery: RECOVERY, alpha: 0.2, mu: 2, sigma: 0.3, pi0: 2 };
const TABLES = { "t.csv": "from,A,B,D\nA,0.97,0.025,0.005\nB,0.05,0.9,0.05\n" };
const bond = (id, nominal, own = {}) => ({ id, nominal, coupon: 0.03, term: 5, book_value: 0.97 * nominal, ...own });
const LINKER = { ...bond("L", 5e7), coupon: 0.01, index_ratio: 1.1 };
const BONDS = [bond("G", 6e8, { credit_step: "government" }), bond("A", 2e8, { rating: "A", market_value: 1.9e8 })];
const rated = (rating, most, term = 5) => ({ rating, share: [0, most], term });
const OTHERS = {
  "assets.bonds": [...BONDS, bond("F", 8e7, { floating_margin: 0.002, credit_step: "government" })],
  "assets.indices": { own: { type: "type_2", follows: "equity", market_value: 4e7, book_value: 3e7, income_yield: 0 } },
  "assets.swaps": [{ pays: "fixed", notional: 5e7, fixed_rate: 0.05, term: 4 }],
  "assets.puts": [{ underlying: 3e7, strike: 3e7, term: 2, dividend_yield: 0, book_value: 1e6 }],
};

const COLUMNS = {
  id: "",
  nominal: "",
  coupon: "",
  term: "",
  book_value: "",
  market_value: "",
  rating: "",
  credit_step: "",
  floating_margin: "",
};

function study(limits, { "assets.bonds": bonds = BONDS, ...changes } = {}) {
  const keys = {
    "models.credit": CREDIT,
    "models.inflation": { model: "constant", rate: 0.02 },
    "assets.bonds": "b.csv",
    "assets.linkers": "l.csv",
    allocation: { limits },
  };
  const tables = { "b.csv": toCsv(bonds.map((line) => ({ ...COLUMNS, ...line }))), "l.csv": toCsv([LINKER]) };
  return smallStudy({ ...keys, ...changes }, { ...TABLES, ...tables });
}
const fundOf = async (limits, changes) => (await read("allocate", study(limits, changes))).snapshot;
const worth = (fund) => sum(Object.values(marketValues(fund, fund)));
const bondsValue = (fund, bonds, linkers) =>
  marketValues({ ...fund, assets: { ...fund.assets, bonds, linkers } }, fund).bonds;

function movedTo(fund, choices) {
  const trader = new Trader(fund, fund.allocation.limits, 0);
  const deal = trader.deal(choices);
  return { ...deal, fund: applyEdits(fund, trader.edits(deal)) };
}

describe("linkers and ratings", () => {
  const LIMITS = {
    equity: [0, 0.3],
    linkers: { share: [0, 1], term: 7 },
    rated_bonds: [rated("A", 1), rated("B", 1, 3)],
  };

  test("are traded to their shares at no gain or loss of value, and leave other assets alone", async () => {
    const fund = await fundOf(LIMITS, OTHERS);
    const share = fc.oneof(
      fc.constant(0),
      fc.integer({ min: 1, max: 33 }).map((points) => points / 100),
    );
    fc.assert(
      fc.property(fc.record({ equity: share, linkers: share, rated_A: share, rated_B: share }), (chosen) => {
        const { trades, mix, fund: traded } = movedTo(fund, chosen);
        const { bonds, linkers, indices, swaps, puts, equity, cash } = traded.assets;
        const fixedRate = bonds.filter(({ id }) => id !== "F");
        const all = bondsValue(traded, fixedRate, linkers);
        const ofRating = (name) =>
          bondsValue(
            traded,
            bonds.filter(({ rating }) => rating === name),
            [],
          ) / all;
        expect([bondsValue(traded, [], linkers) / all, ofRating("A"), ofRating("B")]).toEqual(
          [chosen.linkers, chosen.rated_A, chosen.rated_B].map((wanted) => expect.closeTo(wanted, 11)),
        );
        const size = cash + equity.market_value + bondsValue(traded, bonds, linkers) + indices.own.market_value;
        expect(equity.market_value / size).toBeCloseTo(chosen.equity, 11);
        expect(mix.equity + mix.property + mix.cash + mix.bonds + mix.other_assets).toBeCloseTo(1, 11);
        expect(fund.assets).toMatchObject({ indices, swaps, puts });
        expect(bonds).toContainEqual(fund.assets.bonds[2]);
        expect((worth(traded) + trades.tax) / worth(fund)).toBeCloseTo(1, 11);
        expect(shareholderCapital(traded) - shareholderCapital(fund)).toBeCloseTo(trades.to_shareholder_capital, 3);
        expect(balanceSheetOf(traded, { paths: 2 }).checks.slice(1)).toMatchObject([
          { passed: true },
          { passed: true },
        ]);
      }),
      { seed: 3, numRuns: 6 },
    );
  });

  test("take the same shares of later purchases, and what else the study buys shares the rest", async () => {
    const fund = await fundOf(
      { rated_bonds: [rated("B", 1, 3)] },
      {
        "management.new_linkers": { share: 0.1, term: 4 },
        "management.new_rated_bonds": ["A", "B"].map((rating) => ({ rating, share: 0.2, term: 5, coupon: 0.03 })),
      },
    );
    // What is not B goes from 80% of purchases to 40%.
    expect(movedTo(fund, { rated_B: 0.6 }).fund.management).toMatchObject({
      new_linkers: { share: expect.closeTo(0.05, 12), term: 4 },
      new_rated_bonds: [
        { rating: "A", share: expect.closeTo(0.1, 12), term: 5 },
        { rating: "B", share: 0.6, term: 3 },
      ],
    });
  });

  test("never add up to more than the bonds", async () => {
    const mixes = new Space(LIMITS, new Trader(await fundOf(LIMITS), LIMITS, 0)).sample(60);
    expect(mixes).toHaveLength(60);
    expect(Math.max(...mixes.map(({ deal }) => sum(Object.values(deal.mix.bond_shares))))).toBeCloseTo(1, 11);
  });

  test("are expected to earn their closed forms, as other assets are", async () => {
    const limits = { linkers: LIMITS.linkers, rated_bonds: [rated("B", 1, 1)] };
    // With a certain premium of 2, a year is priced at the matrix squared and lived at the matrix itself.
    const fund = await fundOf(limits, { ...OTHERS, "models.credit": { ...CREDIT, sigma: 0 } });
    const trader = new Trader(fund, limits, 0);
    const { parts, others } = drive(classReturns(fund, trader, [5]), valuing(fund, 1));
    const [rate] = fund.curve.rates;
    const paid = (defaults) => 1 - (1 - RECOVERY) * defaults;
    const expected = [
      [parts[0].held, 1],
      [parts[0].bought, 1],
      [parts[1].bought, paid(0.05) / paid(0.05 * 0.005 + 0.9 * 0.05 + 0.05)],
      [others, 1 + (4e7 / trader.others) * Math.expm1(0.04)],
    ];
    for (const [found, growth] of expected) {
      const { value, standard_error } = figureOf(found);
      expect(standard_error).toBeLessThan(2e-4);
      expect(Math.abs(value - ((1 + rate) * growth - 1))).toBeLessThan(4 * standard_error + 1e-9);
    }
  });

  test("are chosen as well as on a grid, with a warning if junk is among them", async () => {
    const limits = { linkers: { share: [0, 0.4], term: 4 }, rated_bonds: [rated("B", 0.4)] };
    const fund = await fundOf(limits);
    const ratioAt = (choices) => {
      const traded = movedTo(fund, choices).fund;
      return drive(standardFormula(traded, ["2016"], 64), valuing(traded, 1)).regimes[0].solvency_ratio;
    };
    const grid = Array.from({ length: 5 * 2 }, (_, i) => ({ rated_B: 0.1 * (i >> 1), linkers: 0.4 * (i % 2) }));
    const ratios = grid.map(ratioAt);
    const settings = { scr: "standard-formula", paths: 64, ratio: 4.5, frontier: 0 };
    const { allocation, warnings } = await carryOut("allocate", study(limits), settings);
    const { mix, solvency_ratio: ratio, purchases, expected_return } = allocation.best;

    // Only the rating earns more than the one-year rate. The search keeps a margin of 2√2 standard errors.
    const most = (least) => Math.max(...grid.filter((_, i) => ratios[i] >= least).map((point) => point.rated_B));
    const aim = 4.5 * (1 + (4 * ratio.standard_error) / ratio.value);
    expect([most(aim) > 0, most(4.5) < 0.39]).toEqual([true, true]);
    expect(mix.bond_shares.rated_B).toBeGreaterThanOrEqual(most(aim));
    expect(ratioAt(mix.bond_shares)).toBeGreaterThan(4.5);
    expect(expected_return.value).toBeGreaterThan(allocation.today.expected_return.value);
    expect(purchases.new_linkers).toEqual({ share: mix.bond_shares.linkers, term: 4 });
    for (const table of Object.values(allocationTables(allocation))) expect(table()).toMatch(/,linkers,rated_B,/);

    expect(warnings).toContainEqual(expect.stringMatching(/^The best mix buys B bonds.*can flatter own funds/));
    expect(flatteredJunk({ ...allocation, best: allocation.today }, fund)).toEqual([]);
    expect(flatteredJunk({ ...allocation, best: allocation.today, frontier: [allocation.best] }, fund)).toHaveLength(1);
  });

  const NO_MODELS = { "models.credit": undefined, "models.inflation": undefined, "assets.linkers": undefined };
  test.each([
    [{ linkers: LIMITS.linkers }, /inflation, which has no model/, { ...NO_MODELS, "assets.bonds": [BONDS[0]] }],
    [{ rated_bonds: [rated("A", 1)] }, /Credit has no model/, { ...NO_MODELS, "assets.bonds": [BONDS[0]] }],
    [{ rated_bonds: [rated("BBB", 1)] }, /not a rating of the credit model/],
    [{ rated_bonds: [rated("A", 1), rated("A", 0.5)] }, /already has limits/],
    [{ rated_bonds: [rated("A", 1, 150)] }, /curve stops/],
    [{ rated_bonds: [] }, /Nothing may change/],
    [{ linkers: { share: [0.5, 0.1], term: 5 } }, /minimum, 0.5, is over/],
    [{ linkers: { share: [0.6, 1], term: 5 }, rated_bonds: [{ ...rated("A"), share: [0.6, 1] }] }, /infeasible.*120%/],
  ])("are refused as %j", async (limits, cause, changes = {}) => {
    const [{ message }] = await problemsOf(read("allocate", study(limits, changes)));
    expect(message).toMatch(cause);
  });
});
