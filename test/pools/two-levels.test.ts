import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { CompanyTrials } from "../../shared/capital/company-trials.ts";
import { applyEdits } from "../../shared/capital/edits.ts";
import { valuation } from "../../shared/capital/opening.ts";
import { inTwoLevels, stepsToExact } from "../../shared/capital/two-levels.ts";
import { packPolicies } from "../../shared/fund/policies/policy-file.ts";
import { poolingOf } from "../../shared/fund/pools/levels.ts";
import { bondReach } from "../../shared/fund/portfolio.ts";
import { estimateMean } from "../../shared/numerics/statistics.ts";
import { methodOf, submission } from "../../shared/pipeline/job.ts";
import { generateTrials } from "../../shared/scenarios/trials.ts";
import { caseSubject, drive, valuing } from "../support/engine.ts";
import { manyPolicies, withPolicies } from "../support/many-policies.ts";

const c = await caseSubject("c");
const ownGuarantees = (rows, options) => {
  const points = manyPolicies(c, rows, 3, options).map((point) => ({ ...point, reserve: 18 * point.reserve }));
  return withPolicies({ ...c, horizon: 8 }, packPolicies(points));
};
const [few, many] = [ownGuarantees(300, { plain: true }), ownGuarantees(1500, { plain: true })];

function* once(batch) {
  const [totals] = yield { label: "", batches: [batch] };
  return totals;
}
const inLevels = (subject, method, options) => drive(inTwoLevels(subject, 1, method), valuing(subject, 1, options));
const rowByRow = (subject, method) => inLevels({ ...subject, pooling: "off" }, method);

test("the counts say which levels a fund has", () => {
  expect(poolingOf(few)).toEqual({ rows: 300, pools: 300, coarse_points: 24, fine_points: null });
  expect(poolingOf(many)).toEqual({ rows: 1500, pools: 1500, coarse_points: 24, fine_points: 1024 });
  expect(poolingOf({ ...many, pooling: "off" })).toEqual({
    rows: 1500,
    pools: 1500,
    coarse_points: null,
    fine_points: null,
  });
});

describe.each([
  ["today", { kind: "today", count: 64 }],
  ["in outer scenarios", { kind: "sample", count: 64 }],
  ["in a regression's scenarios", { kind: "spread", count: 256 }],
])("a coarse fund of one point is far off %s", (_, starts) => {
  test.each([few, many])("and its correction leaves no bias (%#)", (fund) => {
    const bad = { ...fund, coarse_clusters: 1 };
    const batch = { starts, purpose: "a", sharedPaths: false, paths: starts.kind === "spread" ? 2 : 16 };
    const exact = rowByRow(bad, once(batch)).ownFunds;
    const gap = ({ ownFunds }) => estimateMean(ownFunds.map((value, i) => value - exact[i]));
    const [coarse] = valuing({ ...bad, pooling: "coarse" }, 1)([batch]);
    const [raw, corrected] = [gap(coarse), gap(inLevels(bad, once(batch)))];
    expect(Math.abs(raw.value)).toBeGreaterThan(4 * Math.sqrt(raw.variance));
    expect(Math.abs(corrected.value)).toBeLessThan(4 * Math.sqrt(corrected.variance));
  });
});

test.each([few, many])("trials that come one at a time are corrected too (%#)", (fund) => {
  const on = (keys) => {
    const trials = new CompanyTrials({ ...fund, ...keys });
    for (const trial of generateTrials(fund, bondReach(fund), { seed: 1, paths: 128 })) trials.add(trial);
    return trials.totals().ownFunds;
  };
  const exact = on({ pooling: "off" });
  const gap = (keys) => estimateMean(on(keys).map((value, i) => value - exact[i]));
  const [usual, bad] = [gap({}), gap({ coarse_clusters: 1 })];
  for (const { value, variance } of [usual, bad]) expect(Math.abs(value)).toBeLessThan(4 * Math.sqrt(variance));
  expect(bad.variance).toBeGreaterThan(10 * usual.variance);
});

test("the slices' differences add up to that of the whole fund", () => {
  const batch = { starts: { kind: "today", count: 1 }, purpose: "a", sharedPaths: false, paths: 2 };
  const at = (pooling) => valuing({ ...many, pooling }, 1)([batch])[0].ownFunds[0];
  const [fine, exact] = [at("fine"), at(undefined)];
  const bySlices = [0, 1, 2, 3].reduce((sum, slice) => sum + at({ slice, of: 4 }) - fine, 0);
  expect(Math.abs(exact - fine)).toBeGreaterThan(0.01);
  expect(Math.abs(bySlices / (exact - fine) - 1)).toBeLessThan(0.01);
});

test("over all its draws, the last correction has the mean of the whole difference, however slices act on one another", () => {
  const sizes = [3, -1, 4, 1, -5, 9, 2, 6];
  const refined = (level) => (level === "fine" ? [] : sizes.filter((_, i) => !level || i % level.of === level.slice));
  const f = (level) => Math.exp(refined(level).reduce((sum, size) => sum + size / 10, 0));
  let [mean, firstOrder] = [0, 0];
  for (let slice = 0.5; slice < 8; slice++)
    for (let term = 0.5; term < 512; term++)
      for (const [k, { finer, rougher, weight }] of stepsToExact(8, slice / 8, term / 512).entries()) {
        const share = (weight * (f(finer) - f(rougher))) / (8 * 512);
        mean += share;
        if (k === 0) firstOrder += share;
      }
  expect(mean).toBeCloseTo(f(undefined) - f("fine"), 10);
  expect(Math.abs(firstOrder - mean)).toBeGreaterThan(1);
});

test("no split of the work changes a bit, and each fund of a company is corrected", () => {
  const { assets, liabilities, management, ...shared } = many;
  const company = {
    ...shared,
    funds: { a: { assets, liabilities, management }, b: { assets, liabilities: c.liabilities, management } },
  };
  const together = inLevels(company, valuation(256));
  expect(inLevels(company, valuation(256), { taskPaths: 8 })).toStrictEqual(together);
  expect(together.funds[0]).toStrictEqual(inLevels(many, valuation(256)));
  expect(together.funds[1].ownFunds).toEqual(inLevels({ ...c, horizon: 8 }, valuation(256)).ownFunds);
});

test("the standard formula on a policy file agrees with pooling off, and no batch grows with the rows", async () => {
  const run = async (settings) => {
    const { job } = submission({ snapshot: few, inputs: [], warnings: [] }, "standard-formula", {
      paths: 128,
      ...settings,
    });
    const value = valuing(few, job.seed);
    const { result } = drive(await methodOf(job, few), (batches) => {
      for (const batch of batches) expect(stringify(batch.variant?.policies ?? "").length).toBeLessThan(100);
      return value(batches);
    });
    return result;
  };
  const [pooled, off] = [await run({}), await run({ pooling: "off" })];
  expect([pooled.pooling.coarse_points, off.pooling.coarse_points]).toEqual([24, null]);
  expect(pooled.scr).not.toBe(off.scr);
  // Both runs meet the same paths, so they are closer than the error of either.
  expect(Math.abs(pooled.scr - off.scr)).toBeLessThan(off.standard_errors.scr);
});

test("a cluster's death floors are exact while they are all in the money", () => {
  const unit_linked = { equity_share: 0.3, bond_term: 4, expense_rate: 0.002 };
  const fund = { ...c, horizon: 8, liabilities: { ...c.liabilities, unit_linked } };
  const rows = (times) =>
    manyPolicies(fund, 200, 4, { plain: true, guarantees: [0.01] }).map((point, i) => ({
      ...point,
      seniority: 30,
      unit_linked_reserve: (i % 5) * 1e4,
      unit_linked_loading: (i % 3) / 100,
      death_floor: times * (1 + (i % 5)) * 1e4,
      ...(i % 4 === 0 && { maturity: 1 + (i % 7) }),
      ...(i % 3 === 0 && { death_floor_age: 70 }),
    }));
  const batch = { starts: { kind: "today", count: 2 }, purpose: "a", sharedPaths: false, paths: 1 };
  const at = (pooling, times) =>
    valuing({ ...withPolicies(fund, packPolicies(rows(times))), pooling }, 1)([batch])[0].bestEstimate[1];
  expect(at("off", 10) - at("off", 0)).toBeGreaterThan(1e6);
  expect(at("coarse", 10)).toBeCloseTo(at("off", 10), 3);
});

test("a shock to unit-linked reserves gives the coarse and the fine fund of a file that had those reserves", () => {
  const unit_linked = { equity_share: 0.3, bond_term: 4, expense_rate: 0.002 };
  const fund = { ...c, horizon: 8, fine_clusters: 40, liabilities: { ...c.liabilities, unit_linked } };
  const points = manyPolicies(fund, 400, 5, { plain: true });
  const fileOf = (times) =>
    packPolicies(
      points.map((point, i) => ({
        ...point,
        unit_linked_reserve: times * (1 + (i % 5)) * 1e4,
        unit_linked_loading: (i % 3) / 100,
      })),
    );
  const batch = { starts: { kind: "today", count: 1 }, purpose: "a", sharedPaths: false, paths: 2 };
  const at = (times, variant) => valuing(withPolicies(fund, fileOf(times)), 1)([{ ...batch, variant }])[0].ownFunds[0];
  expect(poolingOf(withPolicies(fund, fileOf(1))).fine_points).toBe(40);
  for (const pooling of ["coarse", "fine"]) {
    const shocked = at(1, { pooling, unitLinked: 0.6 });
    expect(shocked).toBeCloseTo(at(0.6, { pooling }), 3);
    expect(Math.abs(shocked - at(1, { pooling }))).toBeGreaterThan(1e3);
  }
});

test("the same edit gives the same policy file, so that it is pooled once", () => {
  const edit = (value) => [{ at: ["liabilities", "model_points", "columns", "reserve", "values", 0], value }];
  const fileAfter = (value) => applyEdits(few, edit(value)).liabilities.model_points;
  expect(fileAfter(7)).toBe(fileAfter(7));
  expect([7, 8].map((value) => fileAfter(value).columns.reserve.values[0])).toEqual([7, 8]);
});
