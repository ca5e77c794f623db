import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { describeProblem } from "../../shared/errors.ts";
import { problemsOf, readChanged } from "../support/study.ts";
import { termStructures } from "../support/study-workbook.ts";
import { formulaOf } from "./formula.ts";

async function figuresOf(changes, tables = {}, regime = "2016") {
  const { snapshot } = await readChanged({ horizon: 5, ...changes }, tables);
  return formulaOf(snapshot, { block: snapshot.standard_formula, regime });
}

test("the manual's block is read, and leaves no default to warn of", async () => {
  const manual = parse(/```yaml\n([^`]*)```/.exec(readFileSync("docs/validator/standard-formula.md", "utf8"))[1]);
  const { warnings, input_charges, parameters } = await figuresOf(manual, {}, "2027");
  expect(warnings.filter((warning) => warning.includes("standard_formula."))).toEqual([]);
  expect(input_charges).toMatchObject({ counterparty_default: 2.5e6, health: null });
  expect(parameters).toContainEqual(expect.objectContaining({ name: "cost_of_capital", status: "study" }));
});

test("an overridden parameter is used, under its own regime only", async () => {
  const changes = { "standard_formula.parameters.2016.property": "10%" };
  const fall = ({ assets, shocks }) => assets - shocks.find(({ risk }) => risk === "property").assets;
  expect(fall(await figuresOf(changes))).toBeCloseTo(7.5e6, 4);
  expect(fall(await figuresOf(changes, {}, "2027"))).toBeCloseTo(18.75e6, 4);
});

test("EIOPA's workbook gives the basic rates and the UFR itself, and a stated VA is then refused", async () => {
  const [curve, tables] = [{ eiopa: "e.xlsx", volatility_adjustment: true }, { "e.xlsx": termStructures() }];
  const bond = { "c-bonds.csv": "id,nominal,coupon,term,book_value\nZ,800000000,0,10,760000000\n" };
  const { assets, shocks, warnings } = await figuresOf({ curve }, { ...tables, ...bond }, "2027");
  const gain = shocks.find(({ risk }) => risk === "interest_down").assets - assets;
  expect(gain).toBeCloseTo(8e8 * ((((1 + 0.02 * 0.6 - 0.0061) * 1.0207) / 1.02) ** -10 - 1.0207 ** -10), 3);
  expect(warnings.filter((warning) => /UFR|volatility adjustment/.test(warning))).toEqual([]);
  const twice = figuresOf({ curve, "standard_formula.curve.volatility_adjustment": 0.0007 }, tables);
  await expect(twice).rejects.toThrow(/already comes with its basic rates/);
});

test("a curve that is known to hold no VA takes none, and one that may hold it is warned of", async () => {
  const tables = { "e.xlsx": termStructures() };
  const stated = { curve: { eiopa: "e.xlsx" }, "standard_formula.curve.volatility_adjustment": 0.0007 };
  await expect(figuresOf(stated, tables)).rejects.toThrow(/holds no adjustment/);
  const extrapolation = { method: "smith-wilson", ufr: 0.033, llp: 20 };
  const { warnings } = await figuresOf({ curve: { file: "c-curve.csv", extrapolation } });
  expect(warnings).toContainEqual(expect.stringContaining("taken to hold no volatility adjustment"));
});

test("EIOPA's curve with VA, extrapolated again, has its basic rates extrapolated alike", async () => {
  const extrapolation = { method: "smoothing-point", ufr: 0.033, fsp: 20, weights: { 20: 1 } };
  const curveOf = async (volatility_adjustment) => {
    const curve = { eiopa: "e.xlsx", volatility_adjustment, extrapolation };
    return (await readChanged({ curve }, { "e.xlsx": termStructures() })).snapshot.curve;
  };
  const [adjusted, basic] = [await curveOf(true), await curveOf(false)];
  expect(adjusted.basic_rates).toEqual(basic.rates);
  expect(adjusted.rates[9] - basic.rates[9]).toBeCloseTo(0.0007, 12);
});

test.each([
  ["equity.symmetric_adjustment", 2.9, /If you mean 2.9%/],
  ["equity.currencies", { USD: 0.7, GBP: 0.4 }, /add up to 110%/],
  ["equity.currencies", { EUR: 0.5 }, /study's own currency/],
  ["property.names", { Tower: 76e6 }, /property is worth 75000000/],
  ["currency", "euro", /three capital letters/],
  ["currency", "SEK", /mcr_floor: .* Give it in SEK/],
  ["inputs.counterparty", 1, /counterparty_default/],
  ["parameters.2016.catastrophe", 0.15, /If you mean 0.15%/],
  ["parameters.2016.interest_up", [0.7], /Give 20 numbers/],
  ["parameters.2016.ufr_shift", 0.001, /not known/],
  ["parameters.2027.module_correlations", Array(5).fill(Array(5).fill(0.5)), /not a correlation matrix/],
  ["parameters.2027.mcr_corridor", [0.45, 0.25], /least share first/],
])("%s: %j is refused, with its key and a remedy", async (key, value, message) => {
  const [problem, ...others] = await problemsOf(figuresOf({ [`standard_formula.${key}`]: value }));
  expect(others).toEqual([]);
  expect(problem.key).toMatch(/^standard_formula\./);
  expect(describeProblem(problem)).toMatch(message);
});
