import { expect, test } from "vitest";
import { openingBatch } from "../../shared/capital/opening.ts";
import { estimateMean, variance } from "../../shared/numerics/statistics.ts";
import { caseSubject, EXPECTED, expectAgreement, valuing } from "../support/engine.ts";

test("importance-sampled paths give fund C's independent own funds, with under half the variance", async () => {
  const batch = openingBatch(64, 256);
  const [plain, wide] = valuing(await caseSubject("c"), 1)([batch, { ...batch, importanceSampled: true }]);
  const estimate = estimateMean(wide.ownFunds);
  expectAgreement({ value: estimate.value, standard_error: Math.sqrt(estimate.variance) }, EXPECTED.c.own_funds);
  expect(variance(wide.ownFunds)).toBeLessThan(variance(plain.ownFunds) / 2);
});

test("their means do not depend on the size of tasks", async () => {
  const a1 = await caseSubject("a1");
  const batches = [{ ...openingBatch(3, 700), importanceSampled: true }];
  expect(valuing(a1, 1, { taskPaths: 64 })(batches)).toEqual(valuing(a1, 1)(batches));
});
