import { expect, test } from "vitest";
import { applyEdits } from "../../shared/capital/edits.ts";
import { centralSubject, tracePath } from "../../shared/capital/trace.ts";
import { readWithCases } from "../../shared/commands/sensitivity/cases/read.ts";
import { fundsOf } from "../../shared/fund/company.ts";
import { canonicalJson } from "../../shared/io/hash.ts";
import {
  aloneKeys,
  companyFiles,
  companyKeys,
  D_COMPANY,
  D_TABLES,
  readCompany,
  readKeys,
} from "../support/company.ts";
import { balanceSheetOf } from "../support/engine.ts";
import { problemsOf, readText } from "../support/study.ts";

const { general, second } = D_COMPANY.funds;

test("each fund is read as it would be alone, and the stored snapshot reads back unchanged", async () => {
  const { snapshot } = await readCompany();
  const alone = await Promise.all(["general", "second"].map((name) => readKeys(aloneKeys(D_COMPANY, name))));
  expect(fundsOf(snapshot).map(canonicalJson)).toEqual(alone.map((one) => canonicalJson(one.snapshot)));
  expect(canonicalJson((await readText(canonicalJson(snapshot))).snapshot)).toBe(canonicalJson(snapshot));
});

test.each([
  [{ "funds.second.valuation_date": "2025-06-30" }, "funds.second.valuation_date", /dated 2025-06-30.*2024-12-31/],
  [{ assets: general.assets }, "assets", /under the fund/],
  [{ funds: {} }, "funds", /no fund/],
  [{ "standard_formula.equity.type_2_share": 0.1 }, "standard_formula.equity.type_2_share", /under the fund/],
  [{ "funds.second.standard_formula.currency": "EUR" }, "funds.second.standard_formula.currency", /every fund/],
  [
    { "funds.second.standard_formula.equity.names": { A: 6e7 } },
    "funds.second.standard_formula.equity.names",
    /53000000/,
  ],
  [{ "funds.second.management": undefined }, "funds.second.management", /missing/],
  [{ "funds.second.management.new_bond_term": 150 }, "curve", /For the fund "second"/],
  [{ "funds.second.control_totals.reserve": 1 }, "funds.second.control_totals.reserve", /adds up to/],
])("%o is refused at %s", async (changes, key, said) => {
  const problems = await problemsOf(readCompany(changes));
  expect(problems.map((problem) => problem.key)).toEqual([key]);
  expect(`${problems[0].message} ${problems[0].remedy}`).toMatch(said);
});

test("a fund whose table is of another date is refused at its row", async () => {
  const dated = D_TABLES["second-bonds.csv"].replace(
    /^.+$/gm,
    (row, at) => `${row},${at ? "2025-03-31" : "valuation_date"}`,
  );
  const [problem] = await problemsOf(readCompany({}, { "second-bonds.csv": dated }));
  expect(problem).toMatchObject({ file: "second-bonds.csv", row: 2, message: expect.stringMatching(/2025-03-31/) });
});

test("a fault of the economy is reported once, and a remedy names the fund's key", async () => {
  const problems = await problemsOf(readCompany({ "standard_formula.currency": "euro" }));
  expect(problems.filter(({ key }) => key === "standard_formula.currency")).toHaveLength(1);
  const { warnings } = await readCompany({ "funds.second.assets.bonds": undefined });
  expect(warnings.map(({ remedy }) => remedy).join()).toContain("funds.second.control_totals.shareholder_capital");
});

test("a fund of assets alone owes nothing, and its shareholder and the tax authority share its assets", async () => {
  const { snapshot, warnings } = await readKeys(companyKeys({ funds: { own: { assets: general.assets } } }));
  expect(warnings).toEqual([]);
  const balance = balanceSheetOf(snapshot, { paths: 256 });
  expect(balance.best_estimate).toEqual({ value: 0, standard_error: 0 });
  expect(balance.checks.map(({ passed }) => passed)).toEqual([true, true, true]);
  expect(canonicalJson((await readText(canonicalJson(snapshot))).snapshot)).toBe(canonicalJson(snapshot));
  const untaxed = balanceSheetOf({ ...snapshot, tax: { ...snapshot.tax, corporate_rate: 0 } }, { paths: 16 });
  expect(untaxed.central_own_funds / untaxed.assets).toBeCloseTo(1, 10);
});

test("a sensitivity moves a market in every fund, a named fund's key in that fund, and a bare key in all", async () => {
  const files = companyFiles(companyKeys({ funds: { "no. 1": general, constructor: second } }));
  const moves = [
    { input: "market.equity", share: -0.5 },
    { input: "funds.no. 1.assets.cash", share: [1] },
    { input: "liabilities.expenses.per_policy", share: [1] },
  ];
  const { snapshot } = await readWithCases("study.yaml", files, moves);
  const figures = snapshot.sensitivity_cases.map(({ edits }) =>
    fundsOf(applyEdits(snapshot, edits)).flatMap(({ assets, liabilities }) => [
      assets.equity.market_value / 1e6,
      assets.cash / 1e6,
      liabilities.expenses.per_policy,
    ]),
  );
  expect(figures).toEqual([
    [26.5, 11, 15, 62.5, 30, 30],
    [53, 11, 15, 125, 60, 30],
    [53, 11, 30, 125, 30, 60],
  ]);
  const [unknown] = await problemsOf(readWithCases("study.yaml", files, [{ input: "funds.x.assets.cash", by: 1 }]));
  expect(unknown.message).toContain("funds has no x");
});

test.each([8, 15])("a vintage that nothing else releases is paid out in year %i", async (years) => {
  const { snapshot } = await readCompany({
    "funds.general": undefined,
    "funds.second.liabilities.profit_sharing_reserve": [...Array(years - 1).fill(0), 1e6],
    "funds.second.management.target_rate": { initial: 0, smoothing: 1, margin: 0 },
    "funds.second.management.profit_sharing": {
      financial_share: 0,
      technical_share: 0,
      reserve_corridor: [0, 1],
      shareholder_support: 0,
    },
  });
  const held = tracePath(centralSubject(snapshot), 1, 0).years.map((year) => year.profit_sharing_reserve);
  expect(held.slice(0, years)).toEqual([...Array(years - 1).fill(1e6), 0]);
});

test("a reserve of neither eight nor fifteen vintages is refused", async () => {
  const [problem] = await problemsOf(
    readCompany({ "funds.second.liabilities.profit_sharing_reserve": Array(9).fill(0) }),
  );
  expect(problem).toMatchObject({
    message: "The list has 9 entries.",
    remedy: expect.stringMatching(/eight.*fifteen/),
  });
});
