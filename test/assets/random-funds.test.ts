import fc from "fast-check";
import { expect, test } from "vitest";
import { Projector } from "../../shared/fund/projector.ts";
import { simdRuntime } from "../../shared/fund/runtime.ts";
import { balanceSheetOf } from "../support/engine.ts";
import { kernelWith } from "../support/planted-fault.ts";
import { randomWideFund } from "../support/random-others.ts";
import { differences, drawPaths, PATHS, referencePaths } from "../support/reference/compare.ts";

const CASES = fc
  .sample(randomWideFund, { seed: 1, numRuns: 45 })
  .map((fund, i) => ({ fund, outerYears: Number(i % 3 === 2) }));

function differencesOn(each, kernel) {
  const { fund, outerYears } = each;
  const projector = new kernel.Projector(fund, fund.horizon, PATHS + 1, kernel.runtime());
  drawPaths(fund, projector, outerYears);
  each.reference ??= referencePaths(fund, projector, outerYears);
  return differences(fund, projector, outerYears, each.reference);
}

test("with named indices, floaters, swaps, puts, death floors and a PAF, the kernel gives the reference projection's figures", () => {
  for (const each of CASES)
    expect(differencesOn(each, { Projector, runtime: simdRuntime }).slice(0, 3), JSON.stringify(each.fund)).toEqual([]);
});

test.each([
  ["an index's corridor", "index.high * positive(total)", "positive(total)"],
  ["a floater's gain", "sold * (fixedRate - accounts.bondsBookValue)", "sold * (bonds - accounts.bondsBookValue)"],
  ["a floater's defaults", "shares[mode] * credit.shrink[mode]", "shares[mode]"],
  ["a swap's start", "year > swap.start", "year >= swap.start"],
  ["the death floor's end", "state.year > contract.floorTerm", "state.year >= contract.floorTerm"],
  ["the PAF's trigger", "isBelow(prudentYield, guaranteed)", "ONE"],
  ["a put's dividends", " * put.retained", ""],
])("the comparison catches a fault planted in %s", async (_part, right, wrong) => {
  const kernel = await kernelWith(right, wrong);
  expect(CASES.some((each) => differencesOn(each, kernel).length > 0)).toBe(true);
});

test("nothing leaks and the books balance, with floaters between two coupons too", () => {
  for (const [seed, { fund }] of CASES.entries()) {
    const early = (bond) =>
      bond.floating_margin !== undefined && seed % 2
        ? { ...bond, term: bond.term + 0.37, frequency: [1, 4, 12][seed % 3] }
        : bond;
    const broken = { ...fund, assets: { ...fund.assets, bonds: fund.assets.bonds.map(early) } };
    const failed = balanceSheetOf(broken, { seed, paths: 1024 }).checks.filter((check) => !check.passed);
    expect(failed, JSON.stringify(broken)).toEqual([]);
  }
});
