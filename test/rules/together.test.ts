// Rules beside the other features, each against a study that says the same thing without them.

import { expect, test } from "vitest";
import { roll } from "../../shared/capital/plan/roll.ts";
import { centralSubject, tracePath } from "../../shared/capital/trace.ts";
import { applyVariant } from "../../shared/capital/variant.ts";
import { EconomicModel } from "../../shared/scenarios/economic-model.ts";
import { nestcap } from "../support/command.ts";
import { balanceSheetOf, caseSubject, valuing } from "../support/engine.ts";
import { D, D_RULES } from "./support.ts";

const FIGURES = ["own_funds", "best_estimate", "guaranteed_benefits"];
const withLiabilities = (fund, changes) => ({ ...fund, liabilities: { ...fund.liabilities, ...changes } });
const withPoints = (fund, change) =>
  withLiabilities(fund, {
    model_points: fund.liabilities.model_points.map((point, i) => ({ ...point, ...change(point, i) })),
  });
const central = (fund) => tracePath(centralSubject(fund), 0, 0).years;

function expectSame(a, b) {
  const [first, second] = [a, b].map((fund) => balanceSheetOf(fund, { paths: 32 }));
  for (const figure of FIGURES) expect(first[figure].value, figure).toBeCloseTo(second[figure].value, 2);
}

/** A flat 6%, as a table and as a rule that reads nothing. */
const flat = (fund) =>
  withLiabilities(fund, {
    structural_lapse: [0.06],
    dynamic_lapse: { ...fund.liabilities.dynamic_lapse, min: 0, max: 0 },
  });
const ruled = (fund, lapse_rate = "6%") => ({ ...fund, rules: { lapse_rate } });
const UNIT_LINKED = withLiabilities(D, { unit_linked: { equity_share: 0.5, bond_term: 5, expense_rate: 0 } });

test("the standard formula's lapse shock acts on a rule's result", () => {
  const shock = { policies: { stress: { lapse: 1.5 }, modelPoints: "1".repeat(50), annuities: "" } };
  expectSame(applyVariant(ruled(D), shock), applyVariant(flat(D), shock));
});

test("the real-world lapse factor acts once, whether or not the rule reads the structural lapses", async () => {
  const life = await caseSubject("insurer/d-life");
  const scenarios = [Array(new EconomicModel(life).drivers).fill(1.5)];
  const batch = { starts: { kind: "given", scenarios }, purpose: "inner", sharedPaths: true, paths: 4 };
  const ownFunds = (fund) => valuing(fund, 1)([batch])[0].ownFunds[0];
  for (const fund of [ruled(life), ruled(flat(life), "structural_lapse"), ruled(flat(life), "standard")])
    expect(ownFunds(fund)).toBeCloseTo(ownFunds(flat(life)), 3);
});

test("a guarantee by rule is a guarantee", () => {
  const raised = withPoints(D, ({ guaranteed_rate }) => ({ guaranteed_rate: Math.max(guaranteed_rate, 0.012) }));
  expectSame({ ...D, rules: { guaranteed_rate: "1.2%" } }, raised);
});

test("gains realised by rule are those of the built-in key", () => {
  const rules = { realised_gains: "min(gains_needed, 30%*unrealised_gains)" };
  expectSame({ ...D, rules }, { ...D, management: { ...D.management, realise_equity_gains: 0.3 } });
});

test("unit-linked reserves lapse by their own rule, and switches move what they say", () => {
  const fund = withPoints(UNIT_LINKED, ({ reserve }) => ({ unit_linked_reserve: reserve }));
  const first = (rules) => central({ ...fund, rules: { lapse_rate: "0", ...rules } })[0];
  const still = first({});
  expect(first({ unit_linked_lapse_rate: "30%" }).unit_linked_reserve).toBeCloseTo(0.7 * still.unit_linked_reserve, 3);
  const [back, out] = [first({ switch_to_euro: "25%" }), first({ switch_to_unit_linked: "100%" })];
  expect(back.unit_linked_reserve).toBeCloseTo(0.75 * still.unit_linked_reserve, 3);
  expect(back.reserve - still.reserve).toBeCloseTo(0.25 * still.unit_linked_reserve, 3);
  expect(out.reserve).toBe(0);
});

test("a rolled study goes on as the projection would have", () => {
  const rules = { ...D_RULES.rules, switch_to_unit_linked: "1%*year", guaranteed_rate: "30%*last_rate(10)" };
  // With no risk premium, a year with no surprise is the central scenario's.
  const calm = { risk_premium: 0 };
  const fund = { ...UNIT_LINKED, real_world: { ...D.real_world, equity: calm, property: calm }, rules };
  const later = roll(roll(fund, { same_end: true }).study, { same_end: true }).study;
  expect(later.rules.opening.year).toBe(2);
  const [whole, rest] = [central(fund).slice(2), central(later)];
  for (const [i, { year: _, ...accounts }] of rest.entries())
    for (const [name, amount] of Object.entries(accounts)) expect(amount, name).toBeCloseTo(whole[i][name], 2);
});

test("a plan's move of lapses reaches a rule that reads nothing", () => {
  expectSame(roll(ruled(D), { lapses: 0.5 }).study, roll(flat(D), { lapses: 0.5 }).study);
});

test.each([
  D_RULES.rules,
  { lapse_rate: "2% + seniority/1000 + 3%*broker" },
  { guaranteed_rate: "if(age > 70, 1.5%, 0)" },
  { switch_to_unit_linked: "3%", unit_linked_lapse_rate: "2*standard", switch_to_euro: "age/2000" },
])("pools give what rows give, under %j", (rules) => {
  const [point] = D.liabilities.model_points;
  const model_points = Array.from({ length: 48 }, (_, i) => ({
    ...point,
    id: `P${i}`,
    age: 60 + 6 * (i % 4),
    seniority: 2 + 3 * (i % 3),
    reserve: 1e7 + 3e5 * i,
    premium: 1e4 * (i % 5),
    unit_linked_reserve: 1e5 * (i % 7),
    own: { broker: i % 5 > 2 ? 1 : 0 },
  }));
  const fund = { ...withLiabilities(UNIT_LINKED, { model_points }), rules };
  expectSame(fund, { ...fund, pooling: "off" });
});

test("in a company, a fund's rules act on that fund alone", async () => {
  const company = await caseSubject("insurer/d-company");
  const [name] = Object.keys(company.funds).filter((key) => !company.funds[key].assets_alone);
  const changed = { ...company, funds: { ...company.funds, [name]: { ...company.funds[name], rules: D_RULES.rules } } };
  const batch = { starts: { kind: "today", count: 1 }, purpose: "today", sharedPaths: false, paths: 8 };
  const [before, after] = [company, changed].map((one) =>
    valuing(one, 1)([batch])[0].funds.map(({ ownFunds }) => ownFunds[0]),
  );
  expect(after.map((value, k) => value !== before[k])).toEqual(
    Object.keys(company.funds)
      .sort()
      .map((key) => key === name),
  );
});

test("`sensitivity` moves a parameter", () => {
  const flags = [
    "--move",
    "rules.parameters.cushion",
    "--to",
    "4%",
    "--paths",
    "64",
    "--scr",
    "none",
    "--threads",
    "1",
  ];
  const { stdout } = nestcap("sensitivity", "test/cases/insurer/d-rules.yaml", ...flags, "--json");
  const rules = { ...D_RULES.rules, parameters: { ...D_RULES.rules.parameters, cushion: 0.04 } };
  const { value } = balanceSheetOf({ ...D_RULES, rules }, { paths: 64 }).own_funds;
  expect(stdout).toContain(`"value": ${Math.trunc(value)}.`);
  expect(value).not.toBeCloseTo(balanceSheetOf(D_RULES, { paths: 64 }).own_funds.value, -3);
});
