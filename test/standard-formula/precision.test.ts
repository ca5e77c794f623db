import { expect, test } from "vitest";
import { standardFormula } from "../../shared/index.ts";
import { ProgressLedger } from "../../shared/pipeline/local/progress.ts";

// Student's 97.5% point for the 31 degrees of freedom of 32 replicates.
const halfWidth = ({ scr, standard_errors }) => (2.0395 * standard_errors.scr) / scr;

test.each([
  ["test/cases/b2.yaml", 0.005],
  ["test/cases/insurer/d-company.yaml", 0.01],
])("%s stops at the first doubling that is precise enough, and values no path twice", async (study, precision) => {
  const found = await standardFormula(study, { precision, threads: 1 });
  const { paths, reached } = found.precision;
  expect(paths).toBeGreaterThan(512);
  expect(reached).toBeCloseTo(halfWidth(found), 4);
  expect(reached).toBeLessThanOrEqual(precision);

  const same = await standardFormula(study, { paths, threads: 1 });
  expect(found.scr / same.scr).toBeCloseTo(1, 10);
  expect(found.risk_margin / same.risk_margin).toBeCloseTo(1, 10);
  expect(found.work.inner_paths).toBe(same.work.inner_paths);
  expect(halfWidth(await standardFormula(study, { paths: paths / 2, threads: 1 }))).toBeGreaterThan(precision);
});

test("a precision that max_paths forbids is said to be missed", async () => {
  const { precision, warnings, work } = await standardFormula("test/cases/b2.yaml", {
    precision: 0.0001,
    maxPaths: 20_000,
    threads: 1,
  });
  expect(work.inner_paths).toBeLessThanOrEqual(20_000);
  expect(precision.reached).toBeGreaterThan(0.0001);
  expect(warnings).toContainEqual(expect.stringMatching(/stopped at max_paths before the SCR was known to ±0.01%/));
});

test("the time left ignores the stored tasks that a resumed run passes at once", async () => {
  let [clock, last] = [0, undefined];
  const ledger = new ProgressLedger(
    (progress) => {
      last = progress;
    },
    true,
    () => clock,
  );
  await ledger.roundPlanned("run", { round: 0, label: "shocks", tasks: 100, paths: 100 });
  for (let task = 0; task < 50; task++) await ledger.taskDone();
  expect(last).toMatchObject({ resumed: true, secondsLeft: undefined });
  for (let task = 0; task < 10; task++) {
    clock += 500;
    await ledger.taskDone();
  }
  expect(last.secondsLeft).toBeCloseTo(20, 9);
});
