import { expect, test } from "vitest";
import { secondsPerPath, TaskGrid } from "../../shared/capital/tasks.ts";
import { LIMITS } from "../../shared/io/limits.ts";
import { shareWorkers, sizingFor } from "../../shared/pipeline/aws/common/limits.ts";
import { dollarsAMinute, estimate } from "../../shared/pipeline/aws/runs/cost-estimate.ts";
import { taskPathsFor } from "../../shared/pipeline/run.ts";
import { readChanged } from "../support/study.ts";

const { snapshot: small } = await readChanged();
const fundOf = (points) => ({
  ...small,
  // Identical points would pool into one.
  pooling: "off",
  liabilities: { ...small.liabilities, model_points: Array(points).fill(small.liabilities.model_points[0]) },
});
const batchOf = (count, paths) => ({ starts: { kind: "sample", count }, purpose: "inner", sharedPaths: true, paths });

test.each([
  [10_000, 5000, 500],
  [10_000, 20, 2 ** 22],
  [LIMITS.tableRows, 1000, 100_000],
])("with %i model points and %i × %i paths, no task is planned for more than a minute", (points, outer, inner) => {
  const fund = fundOf(points);
  const { valuations, paths } = new TaskGrid(
    [batchOf(outer, inner)],
    taskPathsFor(fund, outer * inner, sizingFor(1)),
  ).task(0);
  expect(valuations * paths * secondsPerPath(fund)).toBeGreaterThan(25);
  expect(valuations * paths * secondsPerPath(fund)).toBeLessThan(60.1);
});

test("the funds of a batch never have more workers than the stack", () => {
  for (const concurrency of [1, 7, 500, 10_000]) {
    for (const funds of [0, 1, 3, 20, 300]) {
      const { fundsAtOnce, workersEach } = shareWorkers(concurrency, funds);
      expect(Math.min(fundsAtOnce, workersEach)).toBeGreaterThanOrEqual(1);
      expect(fundsAtOnce * workersEach).toBeLessThanOrEqual(concurrency);
    }
  }
});

test("an estimate is never under the bare work at list prices, nor twice that when the work is large", () => {
  const workload = {
    snapshot: fundOf(10_000),
    rounds: [{ label: "", batches: [batchOf(50_000, 500)] }],
    speedOf: () => ({ loadSeconds: 0, secondsPerPath: 0.001 }),
    readSeconds: 0,
    openSeconds: 0,
  };
  const { seconds, dollars } = estimate(workload, 20, 500);
  const coreSeconds = 20 * 50_000 * 500 * 0.001;
  for (const ratio of [seconds / (coreSeconds / 500), dollars.total / (coreSeconds * (1769 / 1024) * 0.0000133334)]) {
    expect(ratio).toBeGreaterThan(1);
    expect(ratio).toBeLessThan(2);
  }
});

test("the cost of a minute counts Step Functions: 15,000 tasks of three transitions at $25 a million", () => {
  const { lambda, step_functions, total } = dollarsAMinute(500);
  expect(lambda).toBeCloseTo(0.69, 2);
  expect(step_functions).toBeCloseTo(1.125, 9);
  expect(total).toBeGreaterThan(lambda + step_functions);
});

test("a study is read once, and opened by three stages and by each worker, once", () => {
  const round = { label: "", batches: [batchOf(50_000, 500)] };
  const speedOf = () => ({ loadSeconds: 0, secondsPerPath: 0.001 });
  const cost = (readSeconds, openSeconds) =>
    estimate({ snapshot: small, rounds: [round, round], speedOf, readSeconds, openSeconds }, 1, 10).dollars.lambda;
  const megabyteSeconds = 1.5 * ((100 + 3 * 20) * 3008 + 10 * 20 * 1769);
  expect(cost(100, 20) - cost(0, 0)).toBeCloseTo((megabyteSeconds / 1024) * 0.0000133334, 9);
});
