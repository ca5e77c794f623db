import { expect, test } from "vitest";
import { STRESSES } from "../../shared/capital/plan/business-plan.ts";
import { planYears, roll, rollYears, yearsLater } from "../../shared/capital/plan/roll.ts";
import { checkedRoll, scenarioNamed } from "../../shared/commands/common/rolled-study.ts";
import { marketValues } from "../../shared/fund/market-value.ts";
import { packPolicies } from "../../shared/fund/policies/policy-file.ts";
import { policyReserves, shareholderCapital } from "../../shared/fund/portfolio.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { readStudy } from "../../shared/study/read-study.ts";
import { caseSubject } from "../support/engine.ts";
import { problemsOf } from "../support/study.ts";
import { centralOwnFunds, readInsurer } from "./support.ts";

const d = await caseSubject("insurer/d");
const closing = (await readStudy("examples/closing/general-fund.yaml", diskFiles)).snapshot;
const HEAD = "year,id,policies,age,seniority,reserve,guaranteed_rate,loading,last_credited_rate";
const ROW = "N,100,50,0,9800000,0,0.007,0.02";
const withRows = (text, name = "d", keys = {}) =>
  readInsurer(name, { plan: { years: 2, new_business: "rows.csv", ...keys } }, { "rows.csv": text });

test("entry loadings and acquisition costs go to the result, after tax", async () => {
  const { snapshot } = await withRows(`${HEAD},entry_loading,acquisition_cost\n1,${ROW},0.02,500000`);
  const [plain, written] = [roll(d), roll(snapshot)];
  expect(written.accounts.new_business).toBeCloseTo(1e7, 5);
  expect(written.accounts.dividend - plain.accounts.dividend).toBeCloseTo((200_000 - 500_000) * (1 - 0.2583), 5);
  expect(written.study.assets.cash - plain.study.assets.cash).toBeCloseTo(9_800_000, 5);
  expect(roll(snapshot, { new_business: -0.5 }).accounts.acquisition_costs).toBe(250_000);
});

test("a loss is carried forward for tax, and stays in the fund unless the shareholder pays it in", async () => {
  const rows = `${HEAD},acquisition_cost\n1,${ROW},10000000`;
  const [paid, kept] = await Promise.all(["paid-in", "retained"].map((losses) => withRows(rows, "d", { losses })));
  const { net_result, tax } = roll(d).accounts;
  const loss = 1e7 - net_result - tax;
  const [first, second] = rollYears(paid.snapshot, [{}, {}]);
  expect(first.study.tax.losses).toBeCloseTo(loss, 5);
  expect(first.accounts.capital_paid_in).toBeCloseTo(loss, 5);
  expect(second.accounts.tax).toBe(0);
  expect(second.study.tax.losses).toBeCloseTo(loss - second.accounts.net_result, 5);
  expect(shareholderCapital(roll(kept.snapshot).study)).toBeCloseTo(shareholderCapital(d) - loss, 5);
});

test("retained profit and capital paid in add to the shareholder's capital", async () => {
  const scenarios = { thin: { payout: ["default", 0] } };
  const { snapshot } = await readInsurer("d", {
    plan: { years: 2, payout: ["40%", "40%"], capital: [5e6], scenarios },
  });
  const [first, second] = rollYears(snapshot, planYears(snapshot, scenarioNamed(snapshot, "thin"), 2));
  expect([first.accounts.dividend / first.accounts.net_result, second.accounts.dividend]).toEqual([
    expect.closeTo(0.4),
    0,
  ]);
  const added = 5e6 + 0.6 * first.accounts.net_result + second.accounts.net_result;
  expect(shareholderCapital(second.study)).toBeCloseTo(shareholderCapital(d) + added, 5);
});

test("a whole curve stands in for the forward one", async () => {
  const table = ["maturity,rate", ...Array.from({ length: 60 }, (_, i) => `${i + 1},0.04`)].join("\n");
  const plan = { years: 2, scenarios: { flat: { curves: { 1: "flat.csv" }, rates: [0, 0.01] } } };
  const { snapshot } = await readInsurer("d", { plan }, { "flat.csv": table });
  const path = rollYears(snapshot, planYears(snapshot, snapshot.plan.scenarios.flat, 2));
  expect(path[1].study.curve.rates).toEqual(Array(59).fill(expect.closeTo(0.05, 12)));
  const [gap] = await problemsOf(readInsurer("d", { plan }, { "flat.csv": table.replace("\n3,0.04", "") }));
  expect(gap).toMatchObject({ file: "flat.csv", message: "The maturity should be 3." });
});

test("a move of spreads takes e^(−Δτ) off a zero-coupon bond of the kind that it names", () => {
  const bond = { id: "Z", nominal: 1e8, coupon: 0, term: 6, book_value: 1e8, credit_step: 3 };
  const study = { ...d, assets: { ...d.assets, bonds: [bond] } };
  const price = (year) => {
    const later = roll(study, year).study;
    const [line] = later.assets.bonds;
    return marketValues({ ...later, assets: { ...later.assets, bonds: [line] } }, later).bonds / line.nominal;
  };
  expect(price({ spreads: 0.02 }) / price({})).toBeCloseTo(Math.exp(-0.1), 12);
  expect(price({ government_spreads: 0.02 })).toBe(price({}));
});

test("moves of inflation, lapses, mortality and expenses act in their year, and last", () => {
  const point = { ...d.liabilities.model_points[0], age: 70, seniority: 1 };
  const { lx, first_age } = d.liabilities.mortality;
  const q = (age) => 1 - lx[age + 1 - first_age] / lx[age - first_age];
  const dynamic_lapse = { ...d.liabilities.dynamic_lapse, min: 0, max: 0 };
  const study = { ...d, liabilities: { ...d.liabilities, model_points: [point], dynamic_lapse } };
  const [, { study: later }] = rollYears(study, [{ lapses: 1, mortality: 0.5, inflation: 0.03, expenses: 0.1 }, {}]);
  const left = (1 - 1.5 * q(70)) * (1 - 1.5 * q(71)) * 0.94 ** 2;
  expect(later.liabilities.model_points[0].policies).toBeCloseTo(point.policies * left, 8);
  expect(later.liabilities.expenses.per_policy).toBeCloseTo(33 * 1.05 ** 2, 10);
});

test("longer lives raise the annuities' reserve, at the shareholder's cost", () => {
  const [plain, longer] = [roll(closing), roll(closing, { mortality: -0.2 })];
  expect(policyReserves(longer.study)).toBeGreaterThan(policyReserves(plain.study) + 2e6);
  expect(longer.accounts.net_result).toBeLessThan(plain.accounts.net_result - 1.5e6);
  expect(shareholderCapital(longer.study)).toBeCloseTo(shareholderCapital(closing), 4);
});

test.each(Object.keys(STRESSES))(
  "the stress %s leaves the example closing a valid study, and moves its own funds",
  async (name) => {
    const [base, stressed] = [{}, STRESSES[name]].map((one) => rollYears(closing, planYears(closing, one, 3))[2].study);
    expect(await checkedRoll(stressed, name, 3)).toMatchObject({ valuation_date: "2028-12-31" });
    // This fund loses when rates rise, so it gains when they fall.
    expect(Math.sign(centralOwnFunds(stressed) - centralOwnFunds(base))).toBe(name === "rates-down" ? 1 : -1);
  },
);

test("a policy file rolls as its rows do, and a snapshot that holds one reads back", async () => {
  const packed = { ...d, liabilities: { ...d.liabilities, model_points: packPolicies(d.liabilities.model_points) } };
  expect(roll(packed).study).toEqual(roll(d).study);
  expect(await checkedRoll(packed, "base", 1)).toEqual(packed);
});

test("the end of February stays the end of February", () => {
  expect([yearsLater("2024-02-29", 1), yearsLater("2027-02-28", 1), yearsLater("2024-02-28", 1)]).toEqual([
    "2025-02-28",
    "2028-02-29",
    "2025-02-28",
  ]);
});

test.each([
  [`${HEAD}\n3,${ROW}`, "d", "year", /Year 3 is outside the plan, which runs from year 1 to year 2/],
  [`${HEAD}\n0,${ROW}`, "d", "year", /Year 0 is outside the plan/],
  [`${HEAD},fund\n1,${ROW},other`, "d", "fund", /There is no fund "other"/],
  [`${HEAD}\n1,${ROW}`, "d-company", undefined, /The row names no fund/],
  [`${HEAD},mortality\n1,${ROW},TGH05`, "d", "mortality", /No policy in force uses/],
  [`${HEAD},unit_linked_reserve\n1,${ROW},5`, "d", "unit_linked_reserve", /Nothing says what backs/],
])("new business is refused at its cell: %#", async (text, name, column, message) => {
  const [problem] = await problemsOf(withRows(text, name));
  expect(problem).toMatchObject({ file: "rows.csv", row: 2, message: expect.stringMatching(message) });
  if (column) expect(problem.column).toBe(column);
});

test("a curve too short for the plan, an unknown scenario and a stress that goes too far are refused", async () => {
  const short = { ...d, curve: { rates: d.curve.rates.slice(0, 40) } };
  expect(() => rollYears(short, Array(12).fill({}))).toThrow(
    /The curve is too short for the plan. At the end of year 12 it has 28 years left.* by 2 years/,
  );
  expect(() => rollYears(short, Array(20).fill({ same_end: true }))).toThrow(/no year is left after year 20/);
  expect(() => scenarioNamed(d, "rate-up")).toThrow(/rates-up/);
  const [, { study }] = rollYears(d, [{ rates: -0.15 }, { rates: -0.15 }]);
  await expect(checkedRoll(study, "deep", 2)).rejects.toThrow(
    /year 2 of the scenario "deep", the study would not be valid/,
  );
});
