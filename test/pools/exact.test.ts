import fc from "fast-check";
import { expect, test } from "vitest";
import { bestEstimateByPolicy } from "../../shared/capital/by-policy.ts";
import { columnsOf } from "../../shared/capital/method.ts";
import { applyVariant } from "../../shared/capital/variant.ts";
import { packPolicies } from "../../shared/fund/policies/policy-file.ts";
import { poolCounts } from "../../shared/fund/pools/levels.ts";
import { PooledFund } from "../../shared/fund/pools/pooled-fund.ts";
import { scalarRuntime } from "../../shared/fund/scalar-runtime.ts";
import { caseSubject, valuing } from "../support/engine.ts";
import { manyPolicies, withPolicies } from "../support/many-policies.ts";
import { randomMixedFund } from "../support/random-fund.ts";

/** One path a valuation, so that every figure is a single path's. */
const today = { starts: { kind: "today", count: 3 }, purpose: "a", sharedPaths: false, paths: 1, yearly: true };
const outer = { starts: { kind: "sample", count: 3 }, purpose: "b", sharedPaths: false, paths: 1 };

const STRESSES = [
  { mortality: 1.15 },
  { mortality: 0.8 },
  { catastrophe: 0.0015 },
  { lapse: 1.5 },
  { lapse: 0.5 },
  { mass_lapse: 0.4 },
];

/** The largest gap between two funds' figures, over the largest figure of its batch. */
function gapBetween(one, other, batches, runtime) {
  const [ours, theirs] = [valuing(one, 1, { runtime })(batches), valuing(other, 1)(batches)];
  return Math.max(
    ...ours.map((totals, b) => {
      // Guaranteed benefits are followed only on paths from today.
      const figures = (all) => columnsOf(batches[b].yearly ? all : { ...all, guaranteed: [] }).flat();
      const [x, y] = [figures(totals), figures(theirs[b])];
      return Math.max(...x.map((value, i) => Math.abs(value - y[i]))) / Math.max(1, ...y.map(Math.abs));
    }),
  );
}
const gapToRows = (fund, batches = [today, outer], runtime = undefined) =>
  gapBetween(fund, { ...fund, pooling: "off" }, batches, runtime);
const pointsOf = (fund) => new PooledFund(fund).fund.liabilities.model_points.length;

const ROUNDING = 1e-11;
const withRows = (fund, seed, options) =>
  withPolicies(fund, manyPolicies(fund, 400, seed, { guarantees: [0, 0.025], ...options }));
const c = await caseSubject("c");
const rich = withRows(
  {
    ...c,
    horizon: 15,
    liabilities: { ...c.liabilities, unit_linked: { equity_share: 0.5, bond_term: 4, expense_rate: 0.002 } },
  },
  5,
);

test("pools equal their rows path by path on random funds, each row under a life stress of its own", () => {
  fc.assert(
    fc.property(randomMixedFund, fc.nat(), fc.boolean(), (drawn, seed, stressed) => {
      let fund = withRows(drawn, seed);
      const stress = (point, i) => ({ ...point, stress: STRESSES[(i * seed) % 9] });
      // An interim bonus keeps last rates apart, so they must be few.
      const fewRates = (point, i) => ({ ...point, last_credited_rate: (i % 2) / 30 });
      if (fund.management.profit_sharing.interim_bonus)
        fund = withPolicies(fund, fund.liabilities.model_points.map(fewRates));
      if (stressed) fund = withPolicies(fund, fund.liabilities.model_points.map(stress));
      expect(pointsOf(fund)).toBeLessThan(400);
      expect(gapToRows(fund)).toBeLessThan(ROUNDING);
    }),
    { numRuns: 20, seed: 13, endOnFailure: true },
  );
});

test("only the guarantee and the seniority within the lapse table keep plain rows apart", () => {
  const fund = withRows(c, 1, { plain: true });
  expect(poolCounts(fund)).toEqual({ rows: 400, pools: 4, coarse_points: null, fine_points: null });
  expect(gapToRows(fund)).toBeLessThan(ROUNDING);
});

test("the scalar kernel pools alike", () => {
  expect(gapToRows(rich, [today], scalarRuntime())).toBeLessThan(ROUNDING);
});

test("a rule keeps apart what it reads, and no more", () => {
  const plain = withRows(c, 2, { plain: true });
  const rows = plain.liabilities.model_points.map((point, i) => ({
    ...point,
    age: 50 + (i % 3),
    own: { tier: i % 2 },
  }));
  const ruled = (lapse_rate) => ({ ...withPolicies(plain, rows), rules: { lapse_rate } });
  for (const [formula, pools] of [
    ["structural_lapse + 1%", 4],
    ["structural_lapse + (age - 40) / 1000", 12],
    ["structural_lapse * (1 + tier)", 8],
    ["standard", 400],
  ]) {
    expect(poolCounts(ruled(formula)).pools, formula).toBe(pools);
    expect(gapToRows(ruled(formula)), formula).toBeLessThan(ROUNDING);
  }
});

test.each([
  {
    mortality: { volatility: 0.2 },
    catastrophe: { excess_deaths: 0.01, probability: 0.05 },
    mass_lapse: { share: 0.3, probability: 0.05 },
  },
  { lapse: { volatility: 0.4 }, expenses: { volatility: 0.1 } },
])("pools follow an outer scenario's life risks: %j", (risks) => {
  const rows = rich.liabilities.model_points.map((point, i) => ({ ...point, last_credited_rate: (i % 2) / 30 }));
  const fund = { ...withPolicies(rich, rows), real_world: { ...c.real_world, ...risks } };
  const drivers = 3 + Object.keys(risks).length;
  const scenarios = [2.5, -1, 2.5, 0].map((z) => Array(drivers).fill(z));
  expect(pointsOf(fund)).toBeLessThan(200);
  expect(gapToRows(fund, [{ ...outer, starts: { kind: "given", scenarios } }, today])).toBeLessThan(ROUNDING);
});

test("a policy file gives each row the kernel's own best estimate, under any stress", () => {
  fc.assert(
    fc.property(randomMixedFund, fc.nat(), (drawn, seed) => {
      const { rules: _, ...fund } = drawn;
      const rows = manyPolicies(fund, 60, seed, { guarantees: [0, 0.025] });
      const stress = STRESSES[seed % 7];
      const byPolicy = (points, modelPoints) => {
        const subject = withPolicies(fund, points);
        return bestEstimateByPolicy(
          stress ? applyVariant(subject, { policies: { stress, modelPoints, annuities: "" } }) : subject,
        );
      };
      const [list, file] = [byPolicy(rows, "1".repeat(60)), byPolicy(packPolicies(rows), "all")];
      const [ours, theirs] = [file, list].map((values) => [...values.model_points, ...values.annuities]);
      expect(ours).toHaveLength(theirs.length);
      for (const [i, value] of theirs.entries())
        expect(Math.abs(ours[i] - value)).toBeLessThan(1e-9 * (1e6 + Math.abs(value)));
    }),
    { numRuns: 12, seed: 14, endOnFailure: true },
  );
});

test.each(STRESSES)("a shock strikes the rows of a file that it raises, with no mark for each: %j", (stress) => {
  const file = withPolicies(rich, packPolicies(rich.liabilities.model_points));
  const before = bestEstimateByPolicy(rich).model_points;
  const all = { stress, modelPoints: "1".repeat(400), annuities: "" };
  const after = bestEstimateByPolicy(applyVariant(rich, { policies: all })).model_points;
  const marks = before.map((value, i) => Number(after[i] - value > 1e-10 * Math.abs(value))).join("");
  expect(marks).toMatch(/01|10/);
  const struck = applyVariant(file, { policies: { ...all, modelPoints: "raised" } });
  const byRow = applyVariant(rich, { policies: { ...all, modelPoints: marks }, pooling: "off" });
  expect(gapBetween(struck, byRow, [today])).toBeLessThan(ROUNDING);
  expect(gapToRows(struck, [today])).toBeLessThan(ROUNDING);
});

test.each([[[]], [c.liabilities.model_points], [rich.liabilities.model_points]])(
  "annuitants at one rate are one pool, under shocks and an outer scenario's longevity (%#)",
  (model_points) => {
    const annuities = Array.from({ length: 60 }, (_, i) => ({
      id: `A${i}`,
      policies: 1 + (i % 4),
      age: 55 + ((7 * i) % 54),
      amount: 1e4 * (1 + (i % 7)),
      technical_rate: [0, 0.02][i % 2],
      ...(i % 3 === 0 && { reversion: 0.6, spouse_age: 50 + i / 3 }),
      stress: STRESSES.slice(0, 3)[i % 5],
    }));
    const real_world = { ...c.real_world, longevity: { volatility: 0.2 } };
    const fund = { ...rich, real_world, liabilities: { ...rich.liabilities, model_points, annuities } };
    expect(new PooledFund(fund).fund.liabilities.annuities).toHaveLength(2);
    expect(gapToRows(fund, [outer, today])).toBeLessThan(ROUNDING);
  },
);

test("products keep their own costs and lapses", () => {
  const rows = rich.liabilities.model_points.map((point, i) => ({
    ...point,
    product: ["a", "b"][i % 2],
    last_credited_rate: 0.02,
  }));
  const liabilities = {
    ...rich.liabilities,
    model_points: rows,
    products: {
      a: { expenses: { per_policy: 80 }, commissions: { of_reserve: 0.002, of_unit_linked: 0.003, of_premium: 0.01 } },
    },
    lapse_layout: { products: ["a", ""], seniorities: 2 },
    structural_lapse: [0.02, 0.05, 0.1, 0.03],
  };
  const fund = { ...rich, liabilities };
  expect(pointsOf(fund)).toBeLessThan(300);
  expect(gapToRows(fund)).toBeLessThan(ROUNDING);
});
