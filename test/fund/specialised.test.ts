// The general kernel is tested against the reference projection. A fund's own kernel must give its very bits.

import fc from "fast-check";
import { expect, test } from "vitest";
import { restated } from "../../bench/restated-rules.ts";
import { Outlook } from "../../shared/capital/outlook.ts";
import { TaskGrid } from "../../shared/capital/tasks.ts";
import { Valuer } from "../../shared/capital/valuer.ts";
import { BOOK_GAP, Projector } from "../../shared/fund/projector.ts";
import { simdRuntime } from "../../shared/fund/runtime.ts";
import { scalarRuntime } from "../../shared/fund/scalar-runtime.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { EconomicModel } from "../../shared/scenarios/economic-model.ts";
import { InnerPaths } from "../../shared/scenarios/inner-paths.ts";
import { readStudy } from "../../shared/study/read-study.ts";
import { caseSubject } from "../support/engine.ts";
import { randomFund, randomMixedFund, randomRiskyFund } from "../support/random-fund.ts";
import { randomWideFund } from "../support/random-others.ts";

/** More than one run of 32 groups, and the last group is not full. */
const PATHS = 71;

/** A fund whose own kernel was compiled on other paths, and from another outer scenario, than those now in its table. */
function specialised(fund, startYear, runtime = simdRuntime()) {
  const projector = new Projector(fund, fund.horizon, PATHS + 1, runtime);
  const model = new EconomicModel(fund);
  const paths = new InnerPaths(model, projector.table);
  const draw = (seed, score) => {
    paths.draw({ seed, purpose: "test", index: 0 }, 0, PATHS, startYear);
    paths.startFrom(startYear ? Array.from({ length: model.drivers }, (_, i) => score * (-1) ** i) : undefined);
  };
  draw(1, 0.3);
  projector.project(2, startYear);
  const specialiser = projector.specialisers[startYear];
  specialiser.compile(1);
  draw(2, -2.5);
  /** The sign of a zero is lost in any sum. */
  const totals = (pathsAhead?) => {
    projector.project(PATHS, startYear, pathsAhead);
    return Array.from(
      { length: PATHS * (BOOK_GAP + 1) },
      (_, i) => projector.total(i % PATHS, Math.floor(i / PATHS)) + 0,
    );
  };
  return { projector, specialiser, own: () => totals(PATHS), general: () => totals() };
}

function expectSameBits(fund, startYear) {
  const { specialiser, own, general } = specialised(fund, startYear);
  expect(own(), JSON.stringify(fund)).toEqual(general());
  // Bonds that default one by one take thousands of operations a year.
  const isTooLong = fund.models.credit?.defaults === "total" && specialiser.refusal === "A path is too long.";
  if (!isTooLong)
    expect([specialiser.refusal, specialiser.specialisedPaths], JSON.stringify(fund)).toEqual([undefined, PATHS]);
}

test.each([
  ["plain funds", randomFund, 6],
  ["funds with linkers and rated bonds", randomRiskyFund, 2],
  ["stressed funds with any mix of features", randomMixedFund, 4],
  ["funds with other assets", randomWideFund, 3],
])("on random %s, a fund's own kernel gives the general one's bits", (_name, funds, numRuns) => {
  for (const [i, fund] of fc.sample(funds, { seed: 13, numRuns }).entries()) expectSameBits(fund, i % 2);
});

const D = await caseSubject("insurer/d");
const CALLS = {
  tables: {
    f: [
      [0, 0.01],
      [0.05, 0.04],
    ],
  },
  memory: { m: { initial: 0.02, next: "0.5*m + 0.1*equity_return + rate(2)" } },
  target_rate: "f(m) + ln(1 + abs(m))/10 + exp(-year)/100",
  lapse_rate: "if(credited_rate < last_competitor_rate and not year = 3, 0.2^(1 + abs(m)), sqrt(structural_lapse))",
};

test("so it does under a study's rules", async () => {
  expectSameBits({ ...D, rules: restated(D) }, 1);
  expectSameBits(await caseSubject("insurer/d-rules"), 0);
  expectSameBits({ ...D, rules: CALLS }, 1);
});

test("a rule that fails does so on the same path, even where it is multiplied by zero", () => {
  const rules = { equity_weight: "standard + 0*(1/(year != 4 or equity_return < 35%))" };
  const { specialiser, own, general } = specialised({ ...D, rules }, 0);
  const [found, expected] = [own, general].map((project) => {
    try {
      return project();
    } catch ({ rule, year, path }) {
      return { rule, year, path };
    }
  });
  expect(expected).toMatchObject({ rule: "equity_weight", year: 4 });
  expect(found).toEqual(expected);
  expect(specialiser.specialisedPaths).toBe(PATHS);
});

test.each([
  ["a figure that was zero", (kernel, projection) => kernel.setFixedCosts(projection, 1e6)],
  ["a flag", (kernel, projection) => kernel.moveProvisions(projection, 0.2, 3)],
  ["a count", (kernel, projection) => kernel.setNewBondTerm(projection, 3)],
])("when %s changes, the general kernel takes over until the fund is compiled again", (_name, change) => {
  const runtime = simdRuntime();
  const { projector, specialiser, own, general } = specialised(D, 1, runtime);
  const before = general();
  change(runtime.kernel, projector.projection);
  const after = general();
  expect(after).not.toEqual(before);
  expect([own(), specialiser.specialisedPaths]).toEqual([after, 0]);
  specialiser.compile(1);
  expect([own(), specialiser.specialisedPaths]).toEqual([after, PATHS]);
});

test("a fund too large to compile, and the kernel as JavaScript, are left as they are", () => {
  const [point] = D.liabilities.model_points;
  const model_points = Array.from({ length: 600 }, (_, i) => ({ ...point, id: `P${i}`, guaranteed_rate: i / 60_000 }));
  const large = { ...D, liabilities: { ...D.liabilities, model_points } };
  for (const { specialiser, own, general } of [specialised(large, 0), specialised(D, 0, scalarRuntime())])
    expect([own(), specialiser.specialisedPaths]).toEqual([general(), 0]);
});

test("a large batch is specialised as it goes, under every real-world risk, and no bit changes", async () => {
  const { snapshot } = await readStudy("examples/internal-model/study.yaml", diskFiles);
  const [small, large] = [200, 10_000].map((count) => {
    const valuer = new Valuer({ ...snapshot, horizon: 6 });
    const batch = { starts: { kind: "sample", count }, purpose: "inner", sharedPaths: true, paths: 128 } as const;
    const sums = [0, 100].map((firstValuation) =>
      valuer.value(1, batch, { batch: 0, firstValuation, valuations: 100, firstPath: 0, paths: 128 }),
    );
    return { sums, paths: valuer.projectors.map(({ specialisers }) => specialisers[1].specialisedPaths) };
  });
  expect(large.sums).toEqual(small.sums);
  expect(small.paths).toEqual([0, 0, 0]);
  // The first 128 scenarios wait. In a few others a risk moves a figure that was zero, and the general kernel steps in.
  expect(Math.max(...large.paths)).toBe(72 * 128);
  expect(Math.min(...large.paths)).toBeGreaterThan(60 * 128);
});

test.each([
  ["many valuations", { starts: { kind: "sample", count: 1000 }, purpose: "inner", paths: 64 }],
  ["one long valuation", { starts: { kind: "today", count: 1 }, purpose: "opening", paths: 64_000 }],
])("a worker that gets one task in four of %s expects a quarter of what is left", (_name, batch) => {
  const [grid, outlook] = [new TaskGrid([batch], 256), new Outlook()];
  const ahead = [1, 5, 9, 1].map((index) => outlook.pathsAhead(batch, grid.task(index)));
  expect(ahead).toEqual([256, 256 + (64_000 - 6 * 256) / 4, 256 + (64_000 - 10 * 256) / 4, 256]);
});
