import { describe, expect, test } from "vitest";
import { lossDeviation, singleNames } from "../../shared/capital/standard-formula/counterparty.ts";
import { standardFormula } from "../../shared/capital/standard-formula/method.ts";
import { Rules } from "../../shared/capital/standard-formula/rules.ts";
import { spreadStress } from "../../shared/capital/standard-formula/spread-classes.ts";
import { furtherTemplates } from "../../shared/commands/standard-formula/further-templates.ts";
import { assetsAlone } from "../assets/support.ts";
import { drive, valuing } from "../support/engine.ts";
import { problemsOf, readChanged } from "../support/study.ts";
import { formulaOf } from "./formula.ts";

const rules = (regime = "2016") => new Rules(regime, "2024-12-31");

describe("spread classes", () => {
  test.each([
    ["2016", "covered", 0, 8, 5],
    ["2016", undefined, 0, 8, 6],
    ["2016", "covered", 1, 30, 17],
    ["2016", "covered", 2, 4, 5.6],
    ["2016", "other_government", 1, 8, 0],
    ["2016", "other_government", 2, 12, 9.4],
    ["2016", "other_government", 4, 4, 10],
    ["2016", "other_government", 6, 22, 47.5],
    ["2016", "other_government", "unrated", 2, 6],
    ["2016", "senior_sts", 2, 7, 9.6],
    ["2027", "senior_sts", 2, 7, 8.4],
    ["2016", "senior_sts", "unrated", 0.5, 4.6],
    ["2016", "other_sts", 6, 2, 53.4],
    ["2027", "other_sts", 0, 3, 6],
    ["2016", "senior_non_sts", 1, 3, 40.2],
    ["2027", "senior_non_sts", 1, 3, 9.9],
    ["2027", "other_non_sts", 3, 2, 37.6],
    ["2027", "other_non_sts", "unrated", 1, 100],
    ["2027", "resecuritisation", 1, 3, 100],
  ])("%s: %s at step %s and %s years loses %s%%", (regime, spread_class, step, duration, stress) => {
    expect(100 * spreadStress({ spread_class, step, duration }, rules(regime))).toBeCloseTo(stress, 10);
  });

  const line = (id, value, others) => ({ id, nominal: value, coupon: 0.02, term: 3, book_value: value, ...others });

  test("a line past the tables states its stress, and one may lose everything", () => {
    const long = line("long", 100, { term: 9, credit_step: 1, spread_class: "other_sts" });
    expect(() => formulaOf(assetsAlone({ "assets.bonds": [long] }))).toThrow(/no stress for bond "long"/);
    const junk = line("junk", 50, { credit_step: "unrated", spread_class: "other_non_sts", market_value: 48 });
    const { charges, checks } = formulaOf(assetsAlone({ "assets.bonds": [{ ...long, spread_stress: 0.3 }, junk] }));
    expect(charges.spread.gross).toBeCloseTo(78, 7);
    expect(checks.filter(({ passed }) => !passed)).toEqual([]);
  });

  test("covered bonds are a name of their own, and other states have lower factors", () => {
    const bonds = [
      line("a", 200, { issuer: "Bank", credit_step: 0, spread_class: "covered" }),
      line("b", 100, { issuer: "Bank", credit_step: 2 }),
      line("c", 300, { issuer: "State", credit_step: 3, spread_class: "other_government" }),
      line("d", 400, { issuer: "Other", credit_step: 1, spread_class: "other_government" }),
    ];
    const { charges } = formulaOf(assetsAlone({ "assets.bonds": bonds }));
    expect(charges.concentration.gross).toBeCloseTo(Math.hypot(0.12 * 50, 0.21 * 70, 0.21 * 285), 7);
  });
});

describe("counterparty default", () => {
  const cash = (name, credit_step, value) => ({ name, kind: "cash", credit_step, value });
  const namesOf = (type_1, held = 0) =>
    singleNames([{ assets: { cash: held }, standard_formula: { counterparties: { type_1 } } }], rules());
  const EXAMPLE = {
    type_1: [cash("A", 2, 20), cash("B", 3, 10), cash("C", 3, 5)],
    overdue_from_intermediaries: 1,
    other_receivables: 4,
  };
  const chargeOn = (counterparties) => formulaOf(assetsAlone({}), { block: { counterparties } });

  test("gives the worked example", () => {
    expect(lossDeviation(namesOf(EXAMPLE.type_1))).toBeCloseTo(0.89046, 5);
    const { counterparty, charges, warnings } = chargeOn(EXAMPLE);
    expect(counterparty.type_1.gross).toBeCloseTo(2.67139, 5);
    expect(counterparty.type_2.gross).toBeCloseTo(1.5, 12);
    expect(charges.counterparty_default).toEqual({
      gross: expect.closeTo(3.92389, 5),
      net: expect.closeTo(3.92389, 5),
    });
    expect(counterparty.tied_to_policies.gross).toBeCloseTo(0.9, 12);
    expect(furtherTemplates(chargeOn(EXAMPLE))["S.26.02"]).toEqual([
      ["R0100", expect.closeTo(2.67139, 5)],
      ["R0300", expect.closeTo(1.5, 12)],
      ["R0400", expect.closeTo(3.92389, 5)],
    ]);
    expect(warnings.join()).not.toMatch(/not modelled/);
  });

  test("of one name is 3 or 5 deviations of a single default, or all of it", () => {
    const charge = (step) => chargeOn({ type_1: [cash("A", step, 100)] }).charges.counterparty_default.gross;
    expect(charge(3)).toBeCloseTo(300 * Math.sqrt(0.0024 * 0.9976), 9);
    expect(charge(4)).toBeCloseTo(500 * Math.sqrt(0.012 * 0.988), 9);
    expect([charge(5), charge("government")]).toEqual([100, 0]);
  });

  test("weighs contracts, collateral and ratios, and adds up a group", () => {
    const contract = { value: 40, risk_mitigation: 20, collateral: 10, credit_step: "unrated" };
    const names = namesOf(
      [
        { ...contract, name: "Re", kind: "reinsurance", solvency_ratio: 1.6 },
        { ...contract, name: "Dealer", kind: "derivative" },
        { ...contract, name: "Cleared", kind: "derivative", margined: true, credit_step: "unrated_bank" },
        { ...contract, name: "Covered", kind: "derivative", collateral: 99 },
        cash("Société", 2, 30),
        cash("SOCIETE", 3, undefined),
      ],
      40,
    );
    expect(names.map((name) => [name.loss_given_default, name.probability])).toEqual(
      [
        [20, 0.0008],
        [45, 0.042],
        [40.5, 0.005],
        [40, 0.000975],
      ].map((pair) => pair.map((x) => expect.closeTo(x, 12))),
    );
  });

  test("is partly absorbed by profit sharing, and enters the risk margin only if tied to policies", async () => {
    const { snapshot } = await readChanged();
    const loss = snapshot.liabilities.model_points.reduce((sum, point) => sum + point.reserve, 0) / 100;
    const on = (counterparties) => formulaOf(snapshot, { block: { counterparties }, paths: 16 });
    const [none, bank, agents] = [on({}), on({ type_1: [cash("A", 5, loss)] }), on({ policy_receivables: loss })];
    const { gross, net } = bank.charges.counterparty_default;
    expect(gross).toBe(loss);
    expect(net / gross).toBeGreaterThan(0);
    expect(net / gross).toBeLessThan(0.9);
    expect(bank.checks.filter(({ name, passed }) => name !== "leakage" && !passed)).toEqual([]);
    expect(bank.risk_margin).toBe(none.risk_margin);
    expect(agents.risk_margin).toBeGreaterThan(none.risk_margin);
  });

  test("pools names over a company's funds, unless one is ring-fenced", () => {
    const { assets, liabilities, management, ...shared } = assetsAlone({});
    const fund = (type_1) => ({ assets, liabilities, management, standard_formula: { counterparties: { type_1 } } });
    const charge = (ring_fenced) => {
      const [A, B, C] = EXAMPLE.type_1;
      const funds = { a: fund([{ ...A, value: 5 }, B]), b: { ...fund([{ ...A, value: 15 }, C]), ring_fenced } };
      const company = { valuation_date: "2024-12-31", ...shared, funds };
      const [figures] = drive(standardFormula(company, ["2016"], 2), valuing(company, 1)).regimes;
      const alone = Object.values(figures.funds).reduce((sum, one) => sum + one.counterparty.type_1.gross, 0);
      return [figures.counterparty.type_1.gross, alone];
    };
    expect(charge(false)[0]).toBeCloseTo(2.67139, 5);
    const [fenced, alone] = charge(true);
    expect(fenced).toBeCloseTo(alone, 10);
    expect(fenced).toBeGreaterThan(2.7);
  });

  test.each([
    [{ counterparties: {}, inputs: { counterparty_default: 1 } }, /also worked out/],
    [{ counterparties: { type_1: [cash("A", 1), cash("B", 1)] } }, /already holds the rest/],
    [{ counterparties: { type_1: [{ ...cash("A", 1, 5), kind: "reinsurance" }] } }, /missing/],
    [{ counterparties: { type_1: [{ ...cash("A", 1, 5), collateral: 1 }] } }, /value alone/],
  ])("refuses a doubtful block: %#", async (standard_formula, message) => {
    expect(await problemsOf(readChanged({ standard_formula }))).toMatchObject([
      { message: expect.stringMatching(message) },
    ]);
  });
});
