import { expect, test } from "vitest";
import { importFaults } from "../../scripts/imports.ts";

const faults = (...pairs) =>
  importFaults(pairs.map(([from, to]) => ({ from: `shared/${from}.ts`, to: `shared/${to}.ts` })));

test("the linter finds imports that point up, and cycles of files and of folders", () => {
  expect(faults(["study/a/x", "study/b/x"], ["study/b/x", "io/x"], ["study/top", "study/a/x"])).toEqual([]);
  expect(faults(["market/x", "fund/x"])).toEqual([expect.stringMatching(/may not import/)]);
  expect(faults(["io/x", "market/x"])).toEqual([expect.stringMatching(/may not import/)]);
  expect(faults(["io/x", "io/y"], ["io/y", "io/x"])).toEqual([expect.stringMatching(/cycle through shared\/io\/x.ts/)]);
  expect(faults(["study/a/x", "study/b/x"], ["study/b/y", "study/a/y"])).toEqual([
    expect.stringMatching(/cycle through shared\/study\/a:/),
  ]);
});
