import fc from "fast-check";
import { expect, test } from "vitest";
import { planYears, roll, rollYears } from "../../shared/capital/plan/roll.ts";
import { fundsOf } from "../../shared/fund/company.ts";
import { Contract } from "../../shared/fund/kernel/contracts/state.ts";
import { ModelPoint, State } from "../../shared/fund/kernel/state.ts";
import { roundingError } from "../../shared/fund/portfolio.ts";
import { OF_CONTRACT, OF_POINT, OF_STATE } from "../../shared/fund/roll/carried.ts";
import { loadForYear, projectOneYear } from "../../shared/fund/roll/fund.ts";
import { marketYear } from "../../shared/fund/roll/market.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { canonicalJson } from "../../shared/io/hash.ts";
import { discountFactors } from "../../shared/market/curve.ts";
import { readStudy } from "../../shared/study/read-study.ts";
import { caseSubject } from "../support/engine.ts";
import { readText } from "../support/study.ts";
import { centralOwnFunds, EXPECTED, randomStudy } from "./support.ts";

const plan = await caseSubject("insurer/d-plan");
const stored = async (study) => (await readText(canonicalJson(study))).snapshot;

test.each(Object.keys(EXPECTED))("fund D's dividends and central own funds under %s, to the euro", (name) => {
  const path = rollYears(plan, planYears(plan, plan.plan.scenarios[name], 3));
  for (const [i, { study, accounts }] of path.entries()) {
    expect(accounts.dividend).toBeCloseTo(EXPECTED[name][i].shareholder, 1);
    expect(centralOwnFunds(study)).toBeCloseTo(EXPECTED[name][i].central_own_funds, 1);
  }
});

test("two years are one year twice, through a stored snapshot", async () => {
  const scenario = plan.plan.scenarios["rising-rates"];
  const [first, second] = rollYears(plan, planYears(plan, scenario, 2));
  const reread = await stored(first.study);
  const [year] = planYears(reread, scenario, 1);
  expect(canonicalJson(roll(reread, year).study)).toBe(canonicalJson(second.study));
  expect(second.study).toMatchObject({ valuation_date: "2026-12-31", horizon: 20, years_elapsed: 2 });
});

test("central own funds are the discounted flows of k years, and those of the study rolled k years", () => {
  const identity = (study) => {
    const [today, discount] = [centralOwnFunds(study), discountFactors(study.curve)];
    let flows = 0;
    for (const [i, { study: later, accounts }] of rollYears(study, Array(3).fill({ same_end: true })).entries()) {
      flows += discount[i + 1] * (accounts.dividend - accounts.capital_paid_in);
      const gap = flows + discount[i + 1] * centralOwnFunds(later) - today;
      expect(Math.abs(gap)).toBeLessThan(roundingError(...fundsOf(study)) / 100);
    }
  };
  fc.assert(fc.property(randomStudy, identity), {
    seed: 17,
    numRuns: Number(process.env.ROLLS ?? 14),
    endOnFailure: true,
  });
});

test("on random companies with own-fund items and a plan, two years are one year twice", () => {
  const own_funds = {
    subordinated_debt: [{ id: "T2", tier: "2", amount: 1e6, coupon: 0.05, maturity_date: "2026-06-30" }],
    foreseeable_dividends: 1e5,
  };
  const scenario = { rates: [0.01, -0.005], spreads: [0.01], equity: [-0.2], lapses: [0, 0.5], payout: [0.5, 0.2] };
  const twice = (random) => {
    const study = { ...random, standard_formula: { own_funds }, plan: { years: 2, spread_earned: 0.6 } };
    const [first, second] = rollYears(study, planYears(study, scenario, 2));
    const reread = JSON.parse(canonicalJson(first.study));
    expect(canonicalJson(roll(reread, planYears(reread, scenario, 1)[0]).study)).toBe(canonicalJson(second.study));
    const coupon = 5e4 * (1 - study.tax.corporate_rate);
    expect(first.accounts.debt_service).toBeCloseTo(coupon, 6);
    expect(second.accounts.debt_service).toBeCloseTo(1e6 + coupon / 2, 6);
  };
  fc.assert(fc.property(randomStudy, twice), { seed: 20, numRuns: Number(process.env.ROLLS ?? 8), endOnFailure: true });
});

test("a bond that earns its whole spread pays what its contract says, through a widening too", () => {
  const bond = { id: "B", nominal: 1e6, coupon: 0.04, term: 4, book_value: 1e6, market_value: 0.95e6, credit_step: 3 };
  const holding = (spread_earned) => ({
    ...plan,
    assets: { ...plan.assets, bonds: [...plan.assets.bonds, bond] },
    plan: { years: 3, spread_earned },
  });
  const lastFlow = (study) => {
    const { flows, flows_spread = 0 } = rollYears(study, [{ spreads: 0.02 }, {}, {}])[2].study.assets.bonds.find(
      ({ id }) => id === "B",
    );
    return { due: flows[0], spread: flows_spread };
  };
  const [all, half, none] = [1, 0.5, undefined].map((share) => lastFlow(holding(share)));
  expect(all.due * Math.exp(all.spread)).toBeCloseTo(1.04, 12);
  const opening = all.spread - 0.02;
  const discount = discountFactors(plan.curve);
  const price = [1, 2, 3, 4].reduce((sum, t) => sum + (t < 4 ? 0.04 : 1.04) * discount[t] * Math.exp(-opening * t), 0);
  expect(price).toBeCloseTo(0.95, 12);
  expect(none.due).toBeCloseTo(1.04 * Math.exp(-4 * opening - 3 * 0.02), 12);
  expect(half.due).toBeCloseTo(Math.sqrt(all.due * none.due), 12);
});

test("rated lines that earn their whole spread do not migrate, and others keep a bounded number of lines", async () => {
  const { snapshot } = await readStudy("examples/credit/study.yaml", diskFiles);
  const rated = snapshot.assets.bonds.find(({ rating }) => rating);
  const floater = { ...rated, id: "F", term: 7.3, frequency: 4, floating_margin: 0.01, market_value: rated.nominal };
  const study = { ...snapshot, assets: { ...snapshot.assets, bonds: [...snapshot.assets.bonds, floater] } };
  const parts = ({ assets }) => assets.bonds.filter(({ id, nominal }) => /^F( →|$)/.test(id) && nominal > 1e-3);
  expect(parts(roll({ ...study, plan: { years: 1, spread_earned: 1 } }).study)).toHaveLength(1);
  const { study: later } = rollYears(study, [{ spreads: 0.01 }, { spreads: 0.01 }, {}])[2];
  expect(parts(await stored(later))).toHaveLength(snapshot.models.credit.ratings.length + 1);
});

test("the roll names every field of the kernel's state", () => {
  const fields = (value) => Object.keys(value).sort();
  expect(fields(OF_STATE)).toEqual(fields(new State(1, 1)));
  expect(fields(OF_POINT)).toEqual(fields(new ModelPoint()));
  expect(fields(OF_CONTRACT)).toEqual(fields(new Contract()));
});

test("after a shocked year, a rolled fund loads with every carried field as the kernel left it", () => {
  const numbers = (value) => (typeof value === "object" ? Object.values(value ?? {}).flatMap(numbers) : [value]);
  const expectCarried = (treatments, left, loaded) => {
    for (const name of Object.keys(treatments).filter((key) => treatments[key] === "carried")) {
      const [before, after] = [numbers(left[name]), numbers(loaded[name])];
      expect(after.length, name).toBe(before.length);
      for (const [i, value] of before.entries())
        expect(Math.abs(after[i] - value), name).toBeLessThanOrEqual(1e-7 + 1e-11 * Math.abs(value));
    }
  };
  const year = { rates: 0.015, equity: -0.4, property: -0.3, inflation: 0.02 };
  const reloads = (study) => {
    const [fund] = fundsOf(study);
    const left = projectOneYear(fund, marketYear(fund, year)).start;
    const { study: later } = roll(fund, year);
    const loaded = loadForYear(later, marketYear(later, {})).start;
    expectCarried(OF_STATE, left, loaded);
    for (const [i, point] of later.liabilities.model_points.entries()) {
      const own = left.points[Number(point.id.slice(1))];
      expectCarried(OF_POINT, own, loaded.points[i]);
      expectCarried(OF_CONTRACT, own.contract, loaded.points[i].contract);
    }
  };
  fc.assert(fc.property(randomStudy, reloads), {
    seed: 18,
    numRuns: Number(process.env.ROLLS ?? 10),
    endOnFailure: true,
  });
});
