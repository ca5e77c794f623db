import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Projector } from "../../shared/fund/projector.ts";
import { simdRuntime } from "../../shared/fund/runtime.ts";
import { scalarRuntime } from "../../shared/fund/scalar-runtime.ts";
import { kernelWith } from "../support/planted-fault.ts";
import { randomFund, randomMixedFund, randomRealFund, randomRiskyFund } from "../support/random-fund.ts";
import { differences, drawPaths, PATHS, referencePaths } from "../support/reference/compare.ts";

/** One fund in three starts from an outer scenario. The reference's paths are worked out once. */
const casesOf = (funds, numRuns) =>
  fc.sample(funds, { seed: 1, numRuns }).map((fund, i) => ({ fund, outerYears: Number(i % 3 === 2) }));
const MIXED = casesOf(randomMixedFund, 90);

function differencesOn(each, kernel) {
  const { fund, outerYears } = each;
  const projector = new kernel.Projector(fund, fund.horizon, PATHS + 1, kernel.runtime());
  drawPaths(fund, projector, outerYears);
  each.reference ??= referencePaths(fund, projector, outerYears);
  return differences(fund, projector, outerYears, each.reference);
}

describe.each([
  ["plain funds", casesOf(randomFund, 200)],
  ["funds with linkers and rated bonds", casesOf(randomRiskyFund, 60)],
  ["funds with every feature at once", casesOf(randomRealFund, 60)],
  ["stressed funds with any mix of features", MIXED],
])("on random %s, the kernel gives the reference projection's figures", (_funds, cases) => {
  test.each([
    ["as WebAssembly", simdRuntime],
    ["as JavaScript", scalarRuntime],
  ])("%s", (_name, runtime) => {
    for (const each of cases)
      expect(differencesOn(each, { Projector, runtime }).slice(0, 3), JSON.stringify(each.fund)).toEqual([]);
  });
});

const caught = (kernel) => MIXED.some((each) => differencesOn(each, kernel).length > 0);

test("a kernel that is rebuilt with no fault is not caught", async () => {
  const kernel = await kernelWith("", "");
  expect(
    MIXED.slice(0, 20)
      .flatMap((each) => differencesOn(each, kernel))
      .slice(0, 3),
  ).toEqual([]);
});

test.each([
  ["maturities", "elapsed + 1 === life.maturity", "elapsed === life.maturity"],
  ["own tables", "return tables[life.mortality]", "return mortality"],
  ["the catastrophe", "elapsed === 0 ? catastrophe : 0", "catastrophe"],
  ["the mortality stress", "rate > 0 ? Math.max(0, 1 - factor", "true ? Math.max(0, 1 - factor"],
  ["the lapse stress", "rate - each(0.2)", "rate - each(0.3)"],
  [
    "the expense stress",
    "rules.unitLinkedExpenseRate * each(rules.expenseLevel[state.year])",
    "rules.unitLinkedExpenseRate",
  ],
  ["partial surrenders", "point.policies = policies * inForce", "point.policies = policies * persistency"],
  ["penalties", "(ONE - contract.surrenderPenalty)", "ONE"],
  ["premiums", "state.year > contract.premiumTerm", "state.year >= contract.premiumTerm"],
  ["entry loadings", "premium * contract.entryLoading", "ZERO"],
  ["annuities", "factors[elapsed + 1] / (1 + annuity.technical_rate)", "factors[elapsed + 1]"],
  ["the levy on annuities", "contract.annuity ? ZERO : rules.socialLevy", "rules.socialLevy"],
  [
    "unit-linked reserves",
    "grown * contract.unitLinkedLoading",
    "contract.unitLinkedReserve * contract.unitLinkedLoading",
  ],
  ["rows with no euro reserve", "if (contract) dynamic *=", "if (false) dynamic *="],
  ["the mass lapse's penalties", "charges += rules.massLapsePenalties", "charges += ZERO"],
  ["the mass lapse's premiums", "share * (point.premium ?? 0)", "point.premium"],
  ["target weights", "Math.min(year, weights.length) - 1", "Math.min(year, weights.length - 1)"],
  ["first in, first out", "rules.firstInFirstOut ? tradeLots", "false ? tradeLots"],
  ["realised gains", "rules.realisableShare * unrealised", "unrealised"],
  ["impairment", "(ONE - rules.impairmentThreshold) * holding.bookValue", "holding.bookValue"],
  ["the liquidity provision", "state.liquidityProvision + loss * rules.liquidityPace", "loss * rules.liquidityPace"],
  ["floors", "positive(cap.side * (", "positive(("],
  ["the interim bonus", "positive(point.creditedRate - point.guaranteedRate)", "positive(point.creditedRate)"],
  ["the carry-forward", "rules.carriesForward * positive(-balance)", "ZERO"],
  ["own shares of income", "share * positive(accounts.income) *", "positive(accounts.income) *"],
  [
    "the tax on the capitalisation reserve",
    "(ONE - rules.reserveIsNet) * state.capitalisationReserve",
    "state.capitalisationReserve",
  ],
  ["guaranteed benefits", "point.guaranteedReserve * withheld", "point.reserve * withheld"],
  ["bonds between two dates", "bookShare * (bond.book_value - cash)", "share * (bond.book_value - cash)"],
  ["total default", "uniformFrom(draw, line.bond)", "uniformFrom(draw, 0)"],
])("the comparison catches a fault planted in %s", async (_part, right, wrong) => {
  expect(caught(await kernelWith(right, wrong))).toBe(true);
});
