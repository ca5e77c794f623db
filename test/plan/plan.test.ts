import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { figureOf } from "../../shared/capital/paired-estimate.ts";
import { minimumFor } from "../../shared/capital/plan/minimum.ts";
import { withCapital } from "../../shared/capital/plan/roll.ts";
import { standardFormula as formulaMethod } from "../../shared/capital/standard-formula/method.ts";
import { roll, standardFormula } from "../../shared/index.ts";
import { submission } from "../../shared/pipeline/job.ts";
import { runLocally } from "../../shared/pipeline/local/runner.ts";
import { scratchFolder } from "../support/command.ts";
import { drive, expectAgreement, readCase, valuing } from "../support/engine.ts";
import { EXPECTED, readInsurer } from "./support.ts";

const PATH = "test/cases/insurer/d-plan.yaml";
const study = await readCase("insurer/d-plan");
const scratch = scratchFolder();
const planned = (read, settings, options = {}) =>
  runLocally(submission(read, "plan", settings), { threads: 1, ...options });

test("fund D's plan has the independent dividends and own funds, and no SCR unless asked", async () => {
  const { scenarios, breaches } = await planned(study, { scr: "none", paths: 1024 });
  expect(Object.keys(scenarios)).toEqual(["base", "rising-rates"]);
  for (const [name, years] of Object.entries(EXPECTED)) {
    for (const [i, { year, shareholder, central_own_funds }] of years.entries()) {
      expect(scenarios[name][i].year).toBe(year);
      expect(scenarios[name][i].shareholder).toBeCloseTo(shareholder, 1);
      expect(scenarios[name][i].central_own_funds).toBeCloseTo(central_own_funds, 1);
    }
    expectAgreement(scenarios[name][2].own_funds, years[2].own_funds, name);
  }
  expect([scenarios.base[0].scr, breaches]).toEqual([undefined, undefined]);
});

test("its nested SCR in the last year is the independent one", async () => {
  const out = join(scratch, "nested");
  await roll(PATH, { scenario: "base", years: 2, out });
  const snapshot = JSON.parse(readFileSync(join(out, "snapshot.json"), "utf8"));
  const { scenarios } = await planned(
    { ...study, snapshot },
    { scr: "nested", scenario: "base", tolerance: 0.03, paths: 256 },
  );
  expect(scenarios.base).toHaveLength(1);
  expectAgreement(scenarios.base[0].scr, EXPECTED.base[2].scr);
});

test("a year of the plan is the standard formula on the rolled snapshot, under the regime of its date", async () => {
  const out = join(scratch, "formula");
  const { scenarios } = await planned(study, { scenario: "base", paths: 64, threshold: 0.5 });
  await roll(PATH, { years: 3, out });
  const alone = await standardFormula(join(out, "snapshot.json"), { paths: 64, threads: 1 });
  expect(scenarios.base.map(({ regime }) => regime)).toEqual(["2016", "2016", "2027"]);
  expect(alone).toMatchObject({ regime: "2027", valuation_date: "2027-12-31" });
  for (const key of ["solvency_ratio", "mcr", "risk_margin"])
    expect(scenarios.base[2][key] / alone[key]).toBeCloseTo(1, 10);
  await expect(roll(join(out, "snapshot.json"), { out })).rejects.toThrow(/The study reads this file/);
});

test("the capital that prevents a breach takes the lowest ratio to the threshold", async () => {
  const short = await readInsurer("d", {
    horizon: 6,
    thresholds: { limit: "250%" },
    plan: { years: 2, stresses: ["equity-crash"] },
  });
  const settings = { scenario: "equity-crash", paths: 64 };
  const { breaches, opening, scenarios } = await planned(short, settings);
  const ratios = [opening, ...scenarios["equity-crash"]].map((end) => end.solvency_ratio);
  const { year, capital } = breaches["equity-crash"];
  expect(year).toBe(ratios.findIndex((ratio) => ratio < 2.5));
  const funded = await planned(
    { ...short, snapshot: withCapital(short.snapshot, capital.value) },
    { ...settings, threshold: 1 },
  );
  const lowest = Math.min(...[funded.opening, ...funded.scenarios["equity-crash"]].map((end) => end.solvency_ratio));
  expect(Math.min(...ratios)).toBeLessThan(2);
  expect(lowest).toBeCloseTo(2.5, 2);
  expect(funded.breaches).toEqual({ "equity-crash": null });
});

test("a company's plan with random futures is the same to the bit on any threads, and after an interruption", async () => {
  const company = await readInsurer("d-company", { horizon: 2, plan: { years: 1, scenarios: { base: {} } } });
  const settings = { paths: 32, futures: 20, threshold: 0.2 };
  const whole = await planned(company, settings);
  const [out, stop] = [join(scratch, "resumed"), new AbortController()];
  const sizing = { count: 1, leastSeconds: 1e-3, mostSeconds: 1e-3 };
  const onProgress = ({ label, done }) => label === "20 futures" && done > 3 && stop.abort();
  await expect(planned(company, settings, { out, sizing, signal: stop.signal, onProgress })).rejects.toThrow();
  expect(await planned(company, settings, { out, sizing, threads: 2 })).toEqual(whole);

  const [{ funds, shareholder }] = whole.scenarios.base;
  expect(Object.values(funds).reduce((sum, fund) => sum + fund.shareholder, 0)).toBeCloseTo(shareholder, 6);
  const page = readFileSync(join(out, "report.html"), "utf8");
  expect(page).toContain("9 futures in 10");
  expect(page).not.toMatch(/could not be drawn|NaN/);
});

test.each(["d-life", "d-company"])(
  "with a nested SCR, the MCR is the formula's linear one in its corridor: %s",
  async (name) => {
    const { snapshot } = await readInsurer(name, { horizon: 5 });
    const [{ mcr_parts }] = drive(formulaMethod(snapshot, ["2016"], 64), valuing(snapshot, 1)).regimes;
    const { linear } = mcr_parts;
    const mcrFor = drive(minimumFor(snapshot, "2016", 64), valuing(snapshot, 1));
    const found = (scr) => figureOf(mcrFor({ value: scr, errors: { outer: [scr / 100] } }));
    expect(found(3 * linear).value / linear).toBeCloseTo(1, 12);
    expect(found(10 * linear).value / linear).toBeCloseTo(2.5, 12);
    expect(found(linear).value / linear).toBeCloseTo(0.45, 12);
    expect(found(linear).standard_error / linear).toBeCloseTo(0.0045, 12);
    expect(found(1)).toEqual({ value: mcr_parts.absolute_floor, standard_error: 0 });
  },
);

test("a breach of that MCR alone is found, with the capital that prevents it", async () => {
  const standard_formula = { parameters: { 2016: { mcr_floor: 2e8 } } };
  const read = await readInsurer("d", { horizon: 3, standard_formula, plan: { years: 1, scenarios: { base: {} } } });
  const settings = { scr: "nested", tolerance: 0.1, paths: 64, threshold: 0.1 };
  const { breaches, opening } = await planned(read, settings);
  expect(opening.mcr_ratio).toBeCloseTo(opening.own_funds.value / 2e8, 12);
  expect(breaches.base).toMatchObject({ year: 0, mcr_year: 0 });
  const funded = await planned(
    { ...read, snapshot: withCapital(read.snapshot, breaches.base.capital.value) },
    settings,
  );
  expect(Math.min(funded.opening.mcr_ratio, funded.scenarios.base[0].mcr_ratio)).toBeCloseTo(1, 2);
});
