import fc from "fast-check";
import { expect, test } from "vitest";
import * as slot from "../../shared/fund/kernel/formulas/slots.ts";
import { roundingError } from "../../shared/fund/portfolio.ts";
import { BOOK_GAP, Projector } from "../../shared/fund/projector.ts";
import { evaluate } from "../../shared/fund/rules/interpret.ts";
import { RULE_NAMES, UNIT_LINKED_RULES } from "../../shared/fund/rules/keys.ts";
import { link } from "../../shared/fund/rules/link.ts";
import { RULES } from "../../shared/fund/rules/names.ts";
import { namesKnownTo, programOf } from "../../shared/fund/rules/program.ts";
import { simdRuntime } from "../../shared/fund/runtime.ts";
import { scalarRuntime } from "../../shared/fund/scalar-runtime.ts";
import { SharedArray } from "../../shared/numerics/workspace.ts";
import { balanceSheetOf, caseSubject } from "../support/engine.ts";
import { randomMixedFund } from "../support/random-fund.ts";
import { drawPaths, PATHS } from "../support/reference/compare.ts";
import { D, restated } from "./support.ts";

const TABLES = {
  f: [
    [-1, 2],
    [0, 0],
    [0.5, 1],
    [3, -4],
    [7, 1],
  ],
  flat: [[1, 0.5]],
};
const EXACT = [
  "abs(#)",
  "sqrt(#)",
  "(-#)",
  "(not #)",
  "f(#)",
  "flat(#)",
  "min(#, #, #)",
  "max(#, #)",
  "clamp(#, #, #)",
];
const OPERATORS = ["+", "-", "*", "/", "<", "<=", ">", ">=", "=", "!=", "and", "or"].map((sign) => `(# ${sign} #)`);
const FORMS = [...EXACT, ...OPERATORS, "if(#, #, #)", "if(#, #, #)", "ramp(#, #, #)"];

/** Each # of a form takes a leaf, or another form. */
function randomFormula(leaves, forms, depth) {
  const leaf = fc.constantFrom(...leaves);
  if (depth === 0) return leaf;
  const inner = randomFormula(leaves, forms, depth - 1);
  const filled = fc.tuple(fc.constantFrom(...forms), inner, inner, inner);
  return fc.oneof(leaf, {
    weight: 4,
    arbitrary: filled.map(([form, ...args]) => form.replaceAll("#", () => args.pop())),
  });
}

/** Runs a lapse rule on two paths and three model points. Returns what the compiled code and the interpreter give. */
function bothWays(runtime, text, inputs) {
  const program = programOf({ tables: TABLES, memory: { m: { initial: 0, next: "m" } }, lapse_rate: text });
  const { hook, constants } = link(runtime, program, 3);
  const frame = new SharedArray(runtime, "lanes", program.slots + constants.length);
  const points = new SharedArray(runtime, "lanes", 3 * (slot.POLICY_COLUMNS + 2));
  for (const [a, { values }] of [frame, points].entries())
    values.set(values.map((_, i) => inputs[(i + 5 * a) % inputs.length]));
  frame.values.set(
    constants.flatMap((value) => [value, value]),
    2 * program.slots,
  );
  frame.values.fill(0, 2 * slot.FAULT, 2 * slot.FAULT + 2).fill(2, 2 * slot.ELAPSED, 2 * slot.ELAPSED + 2);
  runtime.kernel.table.get(hook + slot.LAPSE_RATE)(frame.handle, points.handle);
  return [0, 1].map((lane) => {
    const cell = (column, point) => points.values[2 * (3 * column + point) + lane];
    const interpreted = [0, 1, 2].map((point) =>
      evaluate(program.formulas[1].tree, ({ kind, index, grows }) =>
        kind === "slot" ? frame.values[2 * index + lane] : cell(index, point) + (grows ? 2 : 0),
      ),
    );
    const fault = frame.values[2 * slot.FAULT + lane];
    return { interpreted, fault, compiled: [0, 1, 2].map((point) => cell(slot.LAPSE_RATE, point)) };
  });
}

const INPUTS = fc.array(fc.constantFrom(0, 0, 1, -1, 0.03, -0.2, 0.5, 3, 7, 1e9), { minLength: 7, maxLength: 7 });

test("on random formulas the compiled code gives the interpreter's bits, and fails on the same paths", () => {
  const leaves = ["0", "1", "2.5%", "1e300", "m", "year", "rate(3)", "reserve", "age", "credited_rate", "standard"];
  const runtime = simdRuntime();
  const seen = { failed: 0, finite: 0 };
  const property = fc.property(randomFormula(leaves, FORMS, 4), INPUTS, (text, inputs) => {
    for (const { interpreted, compiled, fault } of bothWays(runtime, text, inputs)) {
      const fails = interpreted.some(Number.isNaN);
      seen[fails ? "failed" : "finite"]++;
      // Year 3, and the second formula.
      expect(fault).toBe(fails ? 3 * 64 + 2 : 0);
      for (const [i, value] of interpreted.entries()) if (!Number.isNaN(value)) expect(compiled[i] + 0).toBe(value + 0);
    }
  });
  fc.assert(property, { seed: 14, numRuns: 600 });
  expect(Math.min(seen.failed, seen.finite)).toBeGreaterThan(100);
});

test.each(["exp(m)", "ln(m)", "m^year", "m^2", "2^m", "m^-1", "m^0.5", "1/exp(m)", "exp(ln(m))", "ln(m*1e-310)"])(
  "%s agrees with the interpreter to rounding",
  (text) => {
    const runtime = simdRuntime();
    for (const inputs of fc.sample(INPUTS, { seed: 14, numRuns: 20 }))
      for (const {
        interpreted: [value],
        compiled,
        fault,
      } of bothWays(runtime, text, inputs)) {
        expect(fault !== 0).toBe(Number.isNaN(value));
        if (fault === 0) expect(Math.abs(compiled[0] - value)).toBeLessThanOrEqual(1e-14 * Math.abs(value));
      }
  },
);

test.each(["a1", "b2", "c", "insurer/d"])(
  "the built-in rules of fund %s, restated, give the same results",
  async (name) => {
    const fund = await caseSubject(name);
    const [builtIn, ruled] = [fund, { ...fund, rules: restated(fund) }].map((one) =>
      balanceSheetOf(one, { paths: 128 }),
    );
    for (const figure of ["own_funds", "best_estimate", "guaranteed_benefits", "tax"])
      expect(Math.abs(ruled[figure].value - builtIn[figure].value)).toBeLessThan(1e-13 * builtIn.assets);
  },
);

function totalsOf(fund, runtime, outerYears) {
  const projector = new Projector(fund, fund.horizon, PATHS + 1, runtime);
  drawPaths(fund, projector, outerYears);
  projector.project(PATHS, outerYears);
  return Array.from({ length: PATHS }, (_, path) =>
    [0, 1, 2, 3, BOOK_GAP].map((column) => projector.total(path, column)),
  );
}

const rulesOf = (fund) =>
  RULE_NAMES.filter((rule) => fund.liabilities.unit_linked || !UNIT_LINKED_RULES.includes(rule));

function expectSame(fund, found, expected) {
  for (const [i, total] of found.flat().entries())
    expect(Math.abs(total - expected.flat()[i])).toBeLessThan(roundingError(fund));
}

test("on any fund, `standard` for every rule changes nothing", () => {
  const property = fc.property(randomMixedFund, fc.nat(1), (fund, outerYears) => {
    const rules = Object.fromEntries(rulesOf(fund).map((rule) => [rule, "standard"]));
    expectSame(
      fund,
      totalsOf({ ...fund, rules }, simdRuntime(), outerYears),
      totalsOf(fund, simdRuntime(), outerYears),
    );
  });
  fc.assert(property, { seed: 14, numRuns: 25 });
});

/** Continuous, so that rounding cannot send the two runtimes down different branches, and often out of bounds. */
const randomRules = fc.record(
  Object.fromEntries(
    RULE_NAMES.map((rule) => {
      const { unit } = RULES[rule];
      const scaled = (name) => `${name}/(1 + abs(reserve))`;
      const names = namesKnownTo({ memory: { m: {} } }, rule).map((name) =>
        /rate|lapse|return|weight|^m$/.test(name) ? name : scaled(name),
      );
      const forms = ["(# + #)", "(# - #)", "(# * #)", "min(#, #)", "max(#, #)", "f(#)", "if(year > 3, #, #)"];
      const size = { rate: "clamp(#, -2%, 8%)", share: "clamp(#, -1, 1.5)/3", amount: "reserve*clamp(#, -1, 1)/10" }[
        unit
      ];
      const formula = randomFormula([...names, "rate(2)", "last_rate(1)", "0.1"], forms, 2);
      return [
        rule,
        fc.option(
          formula.map((text) => size.replace("#", text)),
          { nil: undefined, freq: 3 },
        ),
      ];
    }),
  ),
);
const MEMORY = { m: { initial: 0.02, next: "0.5*m + 0.1*equity_return + rate(2)" } };

const withRules = (fund, rules) => ({
  ...fund,
  rules: { tables: TABLES, memory: MEMORY, ...Object.fromEntries(rulesOf(fund).map((rule) => [rule, rules[rule]])) },
});

test("under random rules, any fund balances its books, and both runtimes agree", () => {
  const property = fc.property(randomMixedFund, randomRules, fc.nat(1), (plain, rules, outerYears) => {
    const fund = withRules(plain, rules);
    const compiled = totalsOf(fund, simdRuntime(), outerYears);
    for (const totals of compiled) expect(totals[4]).toBeLessThan(roundingError(fund));
    expectSame(fund, compiled, totalsOf(fund, scalarRuntime(), outerYears));
  });
  fc.assert(property, { seed: 14, numRuns: 40 });
});

test("under random rules nothing leaks, in the central scenario or over the paths", () => {
  const model_points = D.liabilities.model_points.map((point) => ({
    ...point,
    unit_linked_reserve: point.reserve / 3,
  }));
  const unit_linked = { equity_share: 0.5, bond_term: 5, expense_rate: 0.002 };
  const fund = { ...D, liabilities: { ...D.liabilities, model_points, unit_linked } };
  for (const rules of fc.sample(randomRules, { seed: 14, numRuns: 12 }))
    expect(balanceSheetOf(withRules(fund, rules), { paths: 512 }).checks.filter(({ passed }) => !passed)).toEqual([]);
});
