import { describe, expect, test } from "vitest";
import { allocate } from "../../shared/allocation/fund/method.ts";
import { applyEdits } from "../../shared/capital/edits.ts";
import { simulationOf } from "../../shared/capital/simulation.ts";
import { companySolvency } from "../../shared/capital/solvency/company.ts";
import { capitalMethod } from "../../shared/capital/solvency/solvency.ts";
import { standardFormula } from "../../shared/capital/standard-formula/method.ts";
import { ringFenced } from "../../shared/capital/standard-formula/ring-fencing.ts";
import { fundsOf } from "../../shared/fund/company.ts";
import { readCompany } from "../support/company.ts";
import { drive, expectAgreement, valuing } from "../support/engine.ts";
import { caseText } from "../support/study.ts";

const { snapshot: company } = await readCompany();
const own = ({ assets, liabilities, management, standard_formula }) => ({
  assets,
  liabilities,
  management,
  standard_formula,
});
const companyOf = (funds) => ({ ...company, funds });
const formula = (subject) => drive(standardFormula(subject, ["2016"], 32), valuing(subject, 1)).regimes[0];
const nested = (subject, given) => {
  const settings = simulationOf(given);
  return drive(companySolvency(subject, settings, capitalMethod(subject, settings)), valuing(subject, settings.seed));
};
const expectSame = (ours, theirs) => expect(Math.abs(ours - theirs)).toBeLessThanOrEqual(1e-8 * Math.abs(theirs));

/** The general fund, with a large issuer, a foreign line, and amounts for operational risk and default. */
const [general, second] = fundsOf(company);
const rich = {
  ...general,
  assets: {
    ...general.assets,
    bonds: general.assets.bonds.map((bond, i) => ({
      ...bond,
      ...(i < 8 ? { credit_step: 3, issuer: "Large" } : { credit_step: "government" }),
      ...(i === 9 && { currency: "USD" }),
    })),
  },
  standard_formula: { earned_premiums: { last_year: 2e8, year_before: 1e8 }, inputs: { counterparty_default: 4e6 } },
};

const AMOUNTS =
  /^(cash|nominal|book_value|market_value|policies|reserve|\w+_reserve|last_year|year_before|counterparty_default)$/;
function scaled(value, factor, key = "") {
  if (typeof value === "number") return AMOUNTS.test(key) && key !== "of_reserve" ? factor * value : value;
  if (Array.isArray(value)) return value.map((entry) => scaled(entry, factor, key));
  if (typeof value !== "object" || key === "management") return value;
  return Object.fromEntries(Object.entries(value).map(([name, entry]) => [name, scaled(entry, factor, name)]));
}

describe("the nested SCR", () => {
  test("company D and its funds alone have their independent SCRs, and the shares add up", () => {
    const expected = JSON.parse(caseText("insurer/expected.json"))["d-company"];
    const { scr, errors, funds } = nested(company, { tolerance: 0.02 });
    expectAgreement({ value: scr, standard_error: Math.hypot(...Object.values(errors)) }, expected.scr);
    expectAgreement(funds.general.scr, expected.stand_alone_scr[0]);
    expectAgreement(funds.second.scr, expected.stand_alone_scr[1]);
    expectSame(funds.general.scr_share.value + funds.second.scr_share.value, scr);
  });

  test("a fund cut in a quarter and three quarters keeps its SCR, and shares it in that proportion", () => {
    const settings = { method: "nested", outer: 400, inner: 4 };
    const whole = nested(companyOf({ general: own(general) }), settings);
    const cut = nested(companyOf({ a: scaled(own(general), 0.25), b: scaled(own(general), 0.75) }), settings);
    expectSame(cut.scr, whole.scr);
    expectSame(cut.funds.a.scr_share.value, whole.scr / 4);
    expectSame(cut.funds.b.scr.value, (3 * whole.scr) / 4);
  });
});

describe("the standard formula", () => {
  const alone = formula(rich);
  const FIGURES = ["scr", "mcr", "risk_margin", "operational", "eligible_own_funds", "solvency_ratio"];

  test.each([1, 2])("a fund cut in %i equal parts gives the same total", (count) => {
    const parts = Array.from({ length: count }, (_, i) => [`part ${i}`, scaled(own(rich), 1 / count)]);
    const cut = formula(companyOf(Object.fromEntries(parts)));
    for (const name of FIGURES) expectSame(cut[name], alone[name]);
    for (const name of ["concentration", "currency", "spread"])
      expectSame(cut.charges[name].net, alone.charges[name].net);
    expectSame(cut.standard_errors.scr, alone.standard_errors.scr);
    expect(cut.funds["part 0"].scr_share.value / alone.scr).toBeCloseTo(1 / count, 6);
  });

  const both = companyOf({ general: own(rich), second: own(second) });
  const together = formula(both);

  test("each fund's stand-alone figures are those of its own study, and each shock's losses add up", () => {
    const other = formula(second);
    for (const name of FIGURES) expect(together.funds.general[name]).toBe(alone[name]);
    for (const name of ["interest_up", "interest_down", "equity", "spread", "lapse_mass"])
      expectSame(together.losses[name], alone.losses[name] + other.losses[name]);
    // The issuer is measured against the assets of both funds.
    expect(together.charges.concentration.gross).toBeLessThan(alone.charges.concentration.gross);
    expect(together.charges.concentration.gross).toBeGreaterThan(0);
  });

  test("a fund's share is what the SCR gains as that fund grows", () => {
    const plain = companyOf({ general: own(general), second: own(second) });
    const [before, after] = [1, 1.001].map((size) =>
      formula(applyEdits(plain, [{ at: ["funds", "second"], value: scaled(own(second), size) }])),
    );
    expect((after.scr - before.scr) / 0.001 / before.funds.second.scr_share.value).toBeCloseTo(1, 1);
  });

  test("restricted own funds of 30 on a notional SCR of 18, beside 100 on 50, give 118/68", () => {
    const { scr, ownFunds } = ringFenced([
      { fund: "fenced", notional_scr: 18, own_funds: 30, restricted_own_funds: 30 },
      { fund: null, notional_scr: 50, own_funds: 100, restricted_own_funds: 0 },
    ]);
    expect([ownFunds, scr]).toEqual([118, 68]);
  });

  test("a ring-fenced fund takes the company's two-way scenarios, diversifies with nothing and loses its excess", () => {
    const fenced = formula(applyEdits(both, [{ at: ["funds", "second", "ring_fenced"], value: true }]));
    const { general: first, second: other } = fenced.funds;
    for (const [charge, risk] of [
      ["interest", `interest_${fenced.binding.interest}`],
      ["lapse", `lapse_${fenced.binding.lapse}`],
    ]) {
      const net = ({ shocks }) => Math.max(shocks.find((shock) => shock.risk === risk)?.net ?? 0, 0);
      expectSame(fenced.charges[charge].net, net(first) + net(other));
    }
    const [remainder, part] = fenced.ring_fencing.parts;
    expectSame(fenced.scr, remainder.notional_scr + part.notional_scr);
    expect(part.notional_scr).toBeLessThanOrEqual(other.scr * (1 + 1e-12));
    expect(part.restricted_own_funds).toBe(46e6);
    expectSame(fenced.eligible_own_funds, remainder.own_funds + part.own_funds - (46e6 - part.notional_scr));
    expect(other.scr_share.value / part.notional_scr).toBeCloseTo(1, 4);
  });
});

test("allocating the one fund of a company finds what that fund's own study does", () => {
  const settings = { ...simulationOf({ paths: 16 }), scr: "standard-formula", regime: "2016" };
  const problem = { ...settings, objective: "expected_return", ratio: 1, frontier: 0 };
  const [limits, one] = [{ equity: [0.08, 0.08] }, companyOf({ second: own(second) })];
  const within = drive(allocate(second, limits, problem, { company: one, name: "second" }), valuing(one, 1));
  const alone = drive(allocate(second, limits, problem), valuing(second, 1));
  expect(within.allocation).toEqual(alone.allocation);
});
