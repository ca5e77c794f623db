// A published contract whose SCR has a closed form, and the references that bench/coverage.ts relies on.

import { expect, test } from "vitest";
import { byRays } from "../../bench/by-rays.ts";
import { drive } from "../../bench/in-process.ts";
import { PUBLISHED, publishedProblem } from "../../bench/published-problem.ts";
import { adaptive } from "../../shared/capital/adaptive/adaptive.ts";
import { scrStandardError } from "../../shared/capital/scr.ts";
import { DEFAULT_SIMULATION } from "../../shared/capital/simulation.ts";
import { inverseNormal } from "../../shared/numerics/normal.ts";
import { binomialQuantile, estimateMean, mean } from "../../shared/numerics/statistics.ts";
import { expectAgreement } from "../support/engine.ts";

const exactly = (value) => ({ value, standard_error: 0 });
const meanOf = (values) => ({ value: mean(values), standard_error: Math.sqrt(estimateMean(values).variance) });

test("adaptive finds the published SCR, with errors of the size that it reports", () => {
  const contract = publishedProblem();
  const runs = Array.from({ length: 16 }, (_, seed) =>
    drive(adaptive(1, 1e-9, { ...DEFAULT_SIMULATION, seed }), contract, seed),
  );
  expectAgreement(meanOf(runs.map((run) => mean(run.opening.ownFunds))), exactly(PUBLISHED.ownFunds));
  expectAgreement(meanOf(runs.map((run) => run.scr)), exactly(PUBLISHED.scr));
  const held = runs.filter((run) => run.low <= PUBLISHED.scr && PUBLISHED.scr <= run.high);
  expect(held.length).toBeGreaterThanOrEqual(binomialQuantile(0.005, runs.length, 0.95));
  // The 0.05% and 99.95% points of χ² with 16 degrees of freedom.
  const chiSquare = runs.reduce((sum, run) => sum + ((run.scr - PUBLISHED.scr) / scrStandardError(run)) ** 2, 0);
  expect(chiSquare).toBeGreaterThan(3.54);
  expect(chiSquare).toBeLessThan(41.3);
});

test.each([2, 3])("rays give the SCR of the worst of %d independent risks", (drivers) => {
  const ownFunds = (_, { starts }) => (starts.kind === "today" ? [0] : starts.scenarios.map((z) => Math.min(...z)));
  const reference = byRays(ownFunds, drivers, 1024, [1, 2, 3, 4, 5, 6]);
  expectAgreement(reference, exactly(inverseNormal(0.995 ** (1 / drivers))));
  expect(reference.standard_error / reference.value).toBeLessThan(0.001);
});
