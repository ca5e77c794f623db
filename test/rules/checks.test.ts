import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { modelPointsOf } from "../../shared/fund/policies/policies.ts";
import { evaluate } from "../../shared/fund/rules/interpret.ts";
import { FormulaError, parseFormula } from "../../shared/fund/rules/parse.ts";
import { columnsReadByRules, programOf } from "../../shared/fund/rules/program.ts";
import { rulesAreSound } from "../../shared/study/rules/checks.ts";
import { balanceSheetOf } from "../support/engine.ts";
import { edits, mistype } from "../support/fuzz.ts";
import { caseText, problemsOf, readText } from "../support/study.ts";
import { D, D_RULES, readRuled, restated, withColumn } from "./support.ts";

const worked = (text, rules = {}) => evaluate(programOf({ ...rules, target_rate: text }).formulas[0].tree, () => 7);

function faultsOf(rules, study = D) {
  const found = [];
  rulesAreSound({ ...study, rules }, (path, fault) => {
    found.push(`${fault.warning ? "warning " : ""}${path.join(".")}: ${fault.message} ${fault.remedy}`);
  });
  return found;
}

test.each([
  ["2^3^2", 512],
  ["-2^2", -4],
  ["2^-1", 0.5],
  ["1 - 2 - 3", -4],
  ["12/2/3", 2],
  ["2 + 3*4", 14],
  ["0.7%", 0.007],
  ["not 1 > 2 and 0 or 3 = 3", 1],
  ["not 0 and 0", 0],
  ["min(3, 1, 2) + max(3, 5, 4)", 6],
  ["ramp(year, 5, 13)", 0.25],
  ["ramp(year, 9, 1)", 0.25],
  ["if(year > 0, 1, 1/0)", 1],
  ["year < 0 and 1/0 > 1", 0],
  ["min(1/0, 5)", Number.NaN],
  ["1/(1/0)", Number.NaN],
  ["0*ln(0)", Number.NaN],
  ["(-8)^0.5", Number.NaN],
])("%s is %s", (text, value) => expect(worked(text)).toBe(value));

test("a table is linear between its points, and flat outside them", () => {
  const tables = { f: [1, 3, 7].map((x) => [x, x * x]) };
  expect([0, 1, 2, 3, 4, 9].map((x) => worked(`f(${x})`, { tables }))).toEqual([1, 1, 5, 9, 19, 49]);
});

describe("the checks", () => {
  test.each([
    [{ target_rate: "competiter_rate - 1%" }, /column 1 .* not known\. Did you mean competitor_rate\?/],
    [{ lapse_rate: "2*structural_laps" }, /column 3 .* not known\. Did you mean structural_lapse\?/],
    [{ target_rate: "maxx(1%, 2%)" }, /function or table maxx .* Did you mean max\?/],
    [{ competitor_rate: "target_rate" }, /target_rate is not known yet .* Read last_target_rate/],
    [{ reserve_release: "profit" }, /profit is not known yet .* Read it in shareholder_support/],
    [{ target_rate: "target_rate" }, /Read standard/],
    [{ equity_weight: "age/1000" }, /age belongs to a model point/],
    [{ target_rate: "rate(10) + * 2" }, /column 12 .*"\*" is not expected/],
    [{ target_rate: "max(1%, 2%" }, /column 11 .*ends too soon/],
    [{ target_rate: "0,5%" }, /column 2 .*decimals with a point/],
    [{ target_rate: "if(1 < year < 3, 0, 0)" }, /column 13 .*chained/],
    [{ target_rate: "clamp(1%, 2%)" }, /Write clamp\(x, low, high\)/],
    [{ target_rate: "rate(year)" }, /known beforehand/],
    [{ target_rate: "rate(150)" }, /The curve stops at/],
    [{ target_rate: `${"(".repeat(41)}0${")".repeat(41)}` }, /nested more than 40/],
    [{ target_rate: `${"0+".repeat(1000)}0` }, /limit is 2000/],
    [{ target_rate: "constructor" }, /not known/],
    [{ target_rate: "process.exit(1)" }, /column 8/],
    [{ lapse_rate: "toString" }, /not known/],
    [{ lapse_rate: "premium" }, /map it to another name/],
    [{ parameters: { year: 1 } }, /already has a meaning/],
    [{ parameters: Object.fromEntries(Array.from({ length: 201 }, (_, i) => [`p${i}`, 1])) }, /at most 200/],
    [{ memory: { m: { initial: 0, next: "m + standard" } } }, /rules.memory.m.next: .*no built-in rule/],
    [{ tables: { f: [2, 1].map((x) => [x, 0]) } }, /x rising/],
    [{ switch_to_euro: "1%" }, /no unit-linked assets/],
  ])("refuse %j", (rules, fault) => {
    expect(faultsOf(rules)).toEqual([expect.stringMatching(fault)]);
    expect(faultsOf(rules)[0]).toMatch(/^rules/);
  });

  test("refuse to buy or follow what has no model", () => {
    const bare = { ...D, models: { rates: D.models.rates } };
    expect(faultsOf({ equity_weight: "5%", target_rate: "inflation" }, bare)).toHaveLength(2);
  });

  test.each([
    { competitor_rate: "rate(10) - 1" },
    { competitor_rate: "rate(10) + 1" },
    { target_rate: "max(competitor_rate, 2.5)" },
    { target_rate: "standard - margin", parameters: { margin: 1.5 } },
    { equity_weight: "if(rate(10) > 4, 5%, 10%)" },
    { equity_weight: "10" },
    { equity_weight: "10%*assets" },
    { equity_weight: "if(profit_sharing_reserve < 2%, 5%, standard)" },
    { reserve_release: "12.5%" },
    { lapse_rate: "structural_lapse + 5" },
    { competitor_rate: "m", memory: { m: { initial: 2.6, next: "0.7*m + 0.3*rate(10)" } } },
  ])("warn of the slip of unit in %j", (rules) => {
    expect(faultsOf(rules)).toEqual([expect.stringMatching(/^warning /)]);
  });

  test.each([
    D_RULES.rules,
    restated(D),
    { target_rate: "(1 + rate(10))/(1 + inflation) - 1" },
    { target_rate: "(1 + rate(10)) - 1" },
    { target_rate: "if(100*rate(10) > 3, 2%, 1%)" },
    { lapse_rate: "min(1, 1 - (1 - structural_lapse)*(1 - dynamic_lapse))" },
    { equity_weight: "if(equity_return < -0.3, 0.05, 0.5)" },
    { shareholder_support: "min(standard, 1000000)" },
  ])("say nothing of %j", (rules) => expect(faultsOf(rules)).toEqual([]));
});

test("a mistyped formula is refused at one of its columns, or else runs", () => {
  const formulas = Object.entries({ ...restated(D), ...D_RULES.rules }).filter(([, text]) => typeof text === "string");
  const noise = fc.array(fc.constantFrom(..."()+-*/^%<>=!,. 1e", "if", "rate", "not", "and", "year", "\ud83d"));
  const mistyped = fc.tuple(fc.constantFrom(...formulas), edits).map(([[rule, text], at]) => [rule, mistype(text, at)]);
  let accepted = 0;
  const property = fc.property(
    fc.oneof(
      mistyped,
      noise.map((signs) => ["target_rate", signs.join("")]),
    ),
    ([rule, text]) => {
      try {
        parseFormula(text);
      } catch (error) {
        expect(error).toBeInstanceOf(FormulaError);
        expect(error.at >= 1 && error.at <= text.length + 1).toBe(true);
      }
      const rules = { parameters: D_RULES.rules.parameters, memory: D_RULES.rules.memory, [rule]: text };
      if (faultsOf(rules).every((fault) => fault.startsWith("warning")))
        accepted += programOf(rules).formulas.length - 1;
    },
  );
  fc.assert(property, { seed: 14, numRuns: 1500 });
  expect(accepted).toBeGreaterThan(20);
});

describe("a column of the user's own", () => {
  const rules = { lapse_rate: "structural_lapse*if(broker, 2, 1)" };
  const read = (table, change) => readRuled(rules, change, { "model-points.csv": table });
  const ownFunds = ({ snapshot }) => balanceSheetOf(snapshot, { paths: 32 }).own_funds.value;

  test("acts as the age does that it was made from, also in a stored snapshot", async () => {
    const age = caseText("insurer/model-points.csv").split(",").indexOf("age");
    const study = await read(withColumn("Broker", (_, cells) => Number(cells[age] >= 60)));
    const byAge = await readRuled({ lapse_rate: "structural_lapse*if(age - (year - 1) >= 60, 2, 1)" });
    expect(study.warnings).toEqual([]);
    expect(columnsReadByRules(study.snapshot)).toContain("own.broker");
    expect(ownFunds(study)).toBe(ownFunds(byAge));
    expect(ownFunds(study)).not.toBe(ownFunds(await readRuled({ lapse_rate: "structural_lapse" })));
    expect(ownFunds(await readText(JSON.stringify(study.snapshot)))).toBe(ownFunds(study));
  });

  test("can be mapped from codes", async () => {
    const columns = { broker: { column: "canal", values: { courtier: 1, agence: 0 } } };
    const table = withColumn("canal", (i) => (i === 1 ? "courtier" : "agence"));
    const { snapshot } = await read(table, ({ liabilities }) => {
      liabilities.model_points = { file: "model-points.csv", columns };
    });
    expect(snapshot.liabilities.model_points.slice(0, 2).map(({ own }) => own)).toEqual([{ broker: 0 }, { broker: 1 }]);
  });

  test.each(["", "yes"])("is refused at a cell that holds %j", async (cell) => {
    const problems = await problemsOf(read(withColumn("broker", (i) => (i === 1 ? cell : 0))));
    expect(problems).toMatchObject([{ file: "model-points.csv", row: 3, column: "broker" }]);
  });

  test("is read from a policy file too", async () => {
    const [header, row] = withColumn("broker", () => "").split("\n");
    const rows = Array.from({ length: 10_001 }, (_, i) => `${i}${row.replace(/,[^,]*,/, ",1,")}${i % 2}`);
    const table = [header, ...rows].join("\n");
    const { snapshot } = await read(table);
    expect(
      modelPointsOf(snapshot.liabilities)
        .slice(-2)
        .map(({ own }) => own),
    ).toEqual([{ broker: 1 }, { broker: 0 }]);
    expect(await problemsOf(read(table.slice(0, -1)))).toMatchObject([{ row: 10_002, column: "broker" }]);
  });
});
