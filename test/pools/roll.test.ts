import fc from "fast-check";
import { expect, test } from "vitest";
import { roll } from "../../shared/capital/plan/roll.ts";
import { fundsOf } from "../../shared/fund/company.ts";
import { modelPointsOf } from "../../shared/fund/policies/policies.ts";
import { packPolicies } from "../../shared/fund/policies/policy-file.ts";
import { rewrittenPolicies } from "../../shared/fund/policies/rewrite.ts";
import { roundingError } from "../../shared/fund/portfolio.ts";
import { canonicalJson } from "../../shared/io/hash.ts";
import { EconomicModel } from "../../shared/scenarios/economic-model.ts";
import { centralOwnFunds, randomStudy } from "../plan/support.ts";
import { caseSubject, valuing } from "../support/engine.ts";
import { manyPolicies, withPolicies } from "../support/many-policies.ts";
import { readText } from "../support/study.ts";

const year = { rates: 0.015, equity: -0.3, inflation: 0.02, lapses: 0.2, mortality: 0.1 };

test("a policy file rolls in pools to the rows that a list rolls to one by one", () => {
  const agrees = (study, seed) => {
    const [fund] = fundsOf(study);
    const rows = manyPolicies(fund, 200, seed, { guarantees: [0, 0.025] });
    const [list, file] = [rows, packPolicies(rows)].map((points) => roll(withPolicies(fund, points), year));
    const [theirs, ours] = [list, file].map((rolled) => modelPointsOf(rolled.study.liabilities));
    expect(ours.map((row) => Object.keys(row).sort())).toEqual(theirs.map((row) => Object.keys(row).sort()));
    const differs = (x, y) => x !== y && !(Math.abs(x - y) <= 1e-11 * (1 + Math.abs(y)));
    expect(ours.filter((row, i) => Object.keys(row).some((key) => differs(row[key], theirs[i][key])))).toEqual([]);
    expect(Math.abs(file.accounts.net_result - list.accounts.net_result)).toBeLessThan(roundingError(list.study));
  };
  fc.assert(fc.property(randomStudy, fc.nat(), agrees), {
    seed: 13,
    numRuns: Number(process.env.ROLLS ?? 8),
    endOnFailure: true,
  });
});

test("rows are dropped, changed and added by column", () => {
  const rows = [
    { id: "a", reserve: 1, own: { tier: 2 } },
    { id: "b", reserve: 2, product: "x" },
    { id: "c", reserve: 3 },
  ];
  const added = [{ id: "d", reserve: 4, premium: 5 }];
  const model_points = rewrittenPolicies(packPolicies(rows), {
    kept: [0, 2],
    changed: { reserve: (row) => 10 * row },
    added,
  });
  expect(modelPointsOf({ model_points })).toEqual([{ ...rows[0], reserve: 0 }, { id: "c", reserve: 20 }, ...added]);
});

const c = await caseSubject("c");
const couple = { id: "A", policies: 100, age: 85, amount: 2e6, technical_rate: 0.01, reversion: 0.6, spouse_age: 80 };
const withAnnuities = (annuities, keys) => ({ ...c, ...keys, liabilities: { ...c.liabilities, annuities } });

test("an annuity on two lives rolls to couples, annuitants alone and surviving spouses", async () => {
  const { study } = roll(withAnnuities([couple]), {});
  const { first_age, lx } = c.liabilities.mortality;
  const [own, spouse] = [85, 80].map((age) => lx[age + 1 - first_age] / lx[age - first_age]);
  const shares = [own * spouse, own * (1 - spouse), 0.6 * (1 - own) * spouse];
  const lines = (await readText(canonicalJson(study))).snapshot.liabilities.annuities;
  expect(lines.map(({ age, spouse_age }) => [age, spouse_age])).toEqual([
    [86, 81],
    [86, undefined],
    [81, undefined],
  ]);
  const raise = lines[0].amount / (2e6 * shares[0]);
  expect(raise).toBeGreaterThanOrEqual(1);
  expect(raise).toBeLessThan(1.05);
  for (const [i, share] of shares.entries()) {
    expect(lines[i].policies).toBeCloseTo(100 * share, 9);
    expect(lines[i].amount).toBeCloseTo(2e6 * share * raise, 5);
  }
});

test("and central own funds are still the year's flow and those of the rolled study", () => {
  const fund = withAnnuities([couple], { real_world: {} });
  const { study, accounts } = roll(fund, { same_end: true });
  const later = accounts.dividend - accounts.capital_paid_in + centralOwnFunds(study);
  expect(later / (1 + c.curve.rates[0])).toBeCloseTo(centralOwnFunds(fund), 2);
});

test.each([1, 20])("an outer scenario's longevity strikes both lives, as a shock does (%i annuities)", (count) => {
  const keys = { real_world: { ...c.real_world, longevity: { volatility: 0.2 } } };
  const model = new EconomicModel({ ...c, ...keys });
  const [calm, tail] = [0, 2.5].map((z) => [0, 0, 0, z]);
  const mortality = model.risksIn(tail).longevity / model.risksIn(calm).longevity;
  const ownFunds = (scenario, stress) => {
    const batch = { starts: { kind: "given", scenarios: [scenario] }, purpose: "a", sharedPaths: false, paths: 2 };
    return valuing(
      withAnnuities(Array(count).fill({ ...couple, age: 60, spouse_age: 55, stress }), { ...keys, horizon: 15 }),
      1,
    )([batch])[0].ownFunds[0];
  };
  expect(Math.abs(ownFunds(tail) - ownFunds(calm))).toBeGreaterThan(1e4);
  expect(ownFunds(tail)).toBeCloseTo(ownFunds(calm, { mortality }), 3);
});
