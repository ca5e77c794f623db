import fc from "fast-check";
import { expect, test } from "vitest";
import { breakdown, valuationByGroup, withoutGroups } from "../../shared/capital/by-group.ts";
import { bestEstimateByPolicy } from "../../shared/capital/by-policy.ts";
import { valuation } from "../../shared/capital/opening.ts";
import { centralSubject, tracePath } from "../../shared/capital/trace.ts";
import { byYear } from "../../shared/fund/accounts.ts";
import { annuityReserve, survivalByYear } from "../../shared/fund/life.ts";
import { Projector } from "../../shared/fund/projector.ts";
import { simdRuntime } from "../../shared/fund/runtime.ts";
import { mean, sum } from "../../shared/numerics/statistics.ts";
import { drive, valuing } from "../support/engine.ts";
import { between, list, randomMixedFund, record } from "../support/random-fund.ts";
import { differences, drawPaths, PATHS, referencePaths } from "../support/reference/compare.ts";
import { problemsOf, readChanged } from "../support/study.ts";

const product = record({
  expenses: record({ of_reserve: between(0, 0.01), per_policy: between(0, 80) }),
  commissions: record({
    of_reserve: between(0, 0.005),
    of_unit_linked: between(0, 0.005),
    of_premium: between(0, 0.03),
  }),
});
const NAMES = ["A", "B", "C"];
const labelled = (row, i) => ({ ...row, product: NAMES[i % 3], group: NAMES[i % 3] });

/** Funds with any mix of features, and with costs by product, fixed costs and lapses by product, age and seniority. */
const FUNDS = fc
  .sample(fc.tuple(randomMixedFund, product, product, between(0, 1e4), list(between(0, 0.2), 18, 18)), {
    seed: 13,
    numRuns: 30,
  })
  .map(([fund, A, B, fixed, structural_lapse]) => ({
    ...fund,
    liabilities: {
      ...fund.liabilities,
      model_points: fund.liabilities.model_points.map(labelled),
      annuities: fund.liabilities.annuities?.map(labelled),
      products: { A, B },
      expenses: { ...fund.liabilities.expenses, fixed },
      structural_lapse,
      lapse_layout: { products: ["B", ""], ages: [0, 55, 70], seniorities: 3 },
    },
  }));

test("with assumptions by product, the kernel gives the reference projection's figures", () => {
  for (const [i, fund] of FUNDS.entries()) {
    const projector = new Projector(fund, fund.horizon, PATHS + 1, simdRuntime());
    drawPaths(fund, projector, i % 2);
    expect(differences(fund, projector, i % 2, referencePaths(fund, projector, i % 2)).slice(0, 3)).toEqual([]);
  }
});

const unstressed = ({ stress: _, ...row }) => row;

test("groups add up to every year's flows, on the paths of a plain valuation", () => {
  for (const stressed of FUNDS.slice(0, 15)) {
    const { liabilities } = stressed;
    const fund = {
      ...stressed,
      liabilities: { ...liabilities, model_points: liabilities.model_points.map(unstressed) },
    };
    const all = drive(valuationByGroup(fund, 37), valuing(fund, 1));
    expect(all.bestEstimate).toEqual(drive(valuation(37), valuing(fund, 1)).bestEstimate);
    const { groups } = breakdown(fund, all, "product");
    const scale = sum(all.years.map((column) => Math.abs(mean(column))));
    for (const [t, year] of byYear(withoutGroups(all, fund.horizon).years.map(mean)).entries()) {
      for (const item of ["benefits", "guaranteed_benefits", "expenses", "premiums"])
        expect(Math.abs(sum(groups.map(({ years }) => years[t][item].value)) - year[item])).toBeLessThan(1e-13 * scale);
    }
  }
});

const POINTS = `id,policies,age,seniority,reserve,guaranteed_rate,loading,last_credited_rate,product,network
1,1000,50,0,600000000,0.01,0.006,0.02,A,Bank
2,3000,59,1,300000000,0.025,0.006,0.025,B,Broker`;
const LAPSES = "product,age,seniority,rate\nA,40,0,0.1\nA,40,1,0.2\nA,52,0,0.3\n,40,0,0.05";
const STILL = {
  horizon: 4,
  "liabilities.mortality": { file: "m.csv" },
  "liabilities.dynamic_lapse.min": 0,
  "liabilities.dynamic_lapse.max": 0,
  "liabilities.structural_lapse": { file: "l.csv" },
};
/** One in ten dies each year. */
const MORTALITY = `age,lx\n${Array.from({ length: 90 }, (_, i) => `${30 + i},${(1e6 * 0.9 ** i).toFixed(9)}`).join("\n")}`;
const read = (keys, tables) =>
  readChanged({ ...STILL, ...keys }, { "c-model-points.csv": POINTS, "l.csv": LAPSES, "m.csv": MORTALITY, ...tables });

test("lapses follow the age and seniority reached, and fixed costs outlast a mass lapse", async () => {
  const { snapshot } = await read({
    "liabilities.expenses": { per_policy: 10, fixed: 5000 },
    "liabilities.products": { A: { expenses: { per_policy: 25 } } },
  });
  const { liabilities } = snapshot;
  const lapsed = liabilities.model_points.map((point) => ({ ...point, stress: { mass_lapse: 0.4 } }));
  for (const [model_points, staying] of [
    [liabilities.model_points, 1],
    [lapsed, 0.6],
  ]) {
    const { years } = tracePath(centralSubject({ ...snapshot, liabilities: { ...liabilities, model_points } }), 0, 0);
    for (const [t, inForce] of [1, 0.9, 0.9 * 0.8, 0.9 * 0.8 * 0.7].entries()) {
      const perPolicy = staying * 0.9 ** t * (25 * 1000 * inForce + 10 * 3000 * 0.95 ** t);
      expect(years[t].expenses).toBeCloseTo(1.02 ** (t + 1) * (5000 + perPolicy), 4);
    }
  }
});

test("a group's best estimate is that of its policies, and its share by reserve of what no policy owns", async () => {
  const { snapshot } = await read({ "liabilities.products": { B: { commissions: { of_reserve: 0.004 } } } });
  const model_points = snapshot.liabilities.model_points.map((point) => ({ ...point, group: point.product }));
  const fund = centralSubject({ ...snapshot, liabilities: { ...snapshot.liabilities, model_points } });
  const { groups } = breakdown(fund, drive(valuationByGroup(fund, 2), valuing(fund, 1)), "product");
  const own = bestEstimateByPolicy(fund).model_points;
  const projector = new Projector(fund, 4, 1, (await import("../../shared/fund/scalar-runtime.ts")).scalarRuntime());
  drawPaths(fund, projector, 0);
  projector.project(1, 0);
  const [a, b] = projector.projection.state.points;
  const [ofA, ofB] = groups.map((group, i) => group.best_estimate.value - own[i]);
  expect(ofA).toBeGreaterThan(1e6);
  expect(ofA / ofB).toBeCloseTo(a.reserve / b.reserve, 9);
});

test("a policy that the lapse table does not cover is refused at its row", async () => {
  const lapses = "product,age,seniority,rate\nA,55,0,0.1\nA,60,0,0.1\nC,55,0,0.1";
  expect(await problemsOf(read({}, { "l.csv": lapses }))).toMatchObject([
    { row: 2, column: "age" },
    { row: 3, column: "product" },
  ]);
});

test("an annuity that reverts is worth a_x + r·(a_y − a_xy), and a shock moves both lives", async () => {
  const annuities = "id,policies,age,amount,technical_rate,reversion,spouse_age\nR,1,70,1000,0.02,0.6,60";
  const { liabilities } = (await read({ "liabilities.annuities": "a.csv" }, { "a.csv": annuities })).snapshot;
  const a = (p, years) => ((p / 1.02) * (1 - (p / 1.02) ** years)) / (1 - p / 1.02);
  const [annuity] = liabilities.annuities;
  expect(annuityReserve(liabilities, annuity)).toBeCloseTo(1000 * (a(0.9, 49) + 0.6 * (a(0.9, 59) - a(0.81, 49))), 6);
  const shocked = survivalByYear(liabilities, { ...annuity, stress: { mortality: 0.8 } }, 5);
  expect(shocked.reduce((due, rate) => due * rate)).toBeCloseTo(0.92 ** 5 + 0.6 * 0.92 ** 5 * (1 - 0.92 ** 5), 12);
  const fund = centralSubject(
    (
      await read(
        {
          "liabilities.annuities": "a.csv",
          "liabilities.model_points": undefined,
          "liabilities.structural_lapse": [0],
        },
        { "a.csv": annuities },
      )
    ).snapshot,
  );
  const years = byYear(drive(valuation(2), valuing(fund, 1)).years.map(mean));
  for (const t of [1, 2, 3])
    expect(years[t - 1].guaranteed_benefits).toBeCloseTo(1000 * 0.9 ** t * (1 + 0.6 * (1 - 0.9 ** t)), 6);
});
