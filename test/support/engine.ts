import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { balanceSheet } from "../../shared/capital/balance-sheet.ts";
import { valuation } from "../../shared/capital/opening.ts";
import { scrStandardError } from "../../shared/capital/scr.ts";
import { TaskGrid } from "../../shared/capital/tasks.ts";
import { Valuer } from "../../shared/capital/valuer.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { readStudy } from "../../shared/study/read-study.ts";

export const CASES = ["a1", "a2", "b1", "b2", "c"];
export const EXPECTED = JSON.parse(readFileSync("test/cases/expected.json", "utf8"));

export const casePath = (name) => `test/cases/${name}.yaml`;
export const readCase = (name) => readStudy(casePath(name), diskFiles);
export const caseSubject = async (name) => (await readCase(name)).snapshot;

/** Runs a method to its answer; `meansOf` values a round's batches. */
export function drive(method, meansOf) {
  let step = method.next();
  while (!step.done) step = method.next(meansOf(step.value.batches));
  return step.value;
}

/** Values batches on this thread. */
export function valuing(subject, seed, { runtime, taskPaths = 1e6 } = {}) {
  const valuer = new Valuer(subject, runtime);
  return (batches) => {
    const grid = new TaskGrid(batches, taskPaths);
    const tasks = Array.from({ length: grid.count }, (_, index) => grid.task(index));
    return grid.reduce(tasks.map((task) => valuer.value(seed, batches[task.batch], task)));
  };
}

export function balanceSheetOf(subject, { seed = 1, paths = 4096, runtime } = {}) {
  const opening = drive(valuation(paths), valuing(subject, seed, { runtime }));
  return balanceSheet(subject, opening, opening.bookGap);
}

/** The two figures agree within four of their combined standard errors. */
export function expectAgreement(ours, theirs, name) {
  expect(Math.abs(ours.value - theirs.value), name).toBeLessThanOrEqual(
    4 * Math.hypot(ours.standard_error, theirs.standard_error),
  );
}

/** A method's estimate, or a result's `scr`, as a figure with its measured standard error. */
export const scrFigure = (scr) => ({ value: scr.value ?? scr.scr, standard_error: scrStandardError(scr) });
