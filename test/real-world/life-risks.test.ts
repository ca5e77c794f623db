import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { capitalMethod } from "../../shared/capital/solvency/solvency.ts";
import { applyVariant } from "../../shared/capital/variant.ts";
import { roundingError } from "../../shared/fund/portfolio.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { ONE_IN_200, USUAL_DEFAULTS } from "../../shared/scenarios/real-world/risk-laws.ts";
import { readStudy } from "../../shared/study/read-study.ts";
import { caseSubject, drive, expectAgreement, scrFigure, valuing } from "../support/engine.ts";
import { calmRates, plainFund } from "../support/plain-fund.ts";
import { randomMixedFund } from "../support/random-fund.ts";
import { given, scenarioOf, valuedIn, withRisks } from "./struck.ts";

const EXPECTED = JSON.parse(readFileSync("test/cases/insurer/expected.json", "utf8"));
const factor = (volatility, score) => Math.exp(volatility * score - volatility ** 2 / 2);
const score = fc.double({ min: -3, max: 3, noNaN: true });
const probability = 0.05;

test("the SCR with lapse, mortality and expense factors is the reference's", async () => {
  const { snapshot } = await readStudy("test/cases/insurer/d-life.yaml", diskFiles);
  const simulation = { method: "adaptive", seed: 1, tolerance: 0.01, max_paths: 1e6 };
  const estimate = drive(capitalMethod(snapshot, simulation), valuing(snapshot, 1));
  expectAgreement(scrFigure(estimate), EXPECTED["d-life"].scr, "SCR");
});

test("a scenario's life factors give what a fund loaded with those assumptions gives", () => {
  const laws = {
    lapse: { volatility: 0.2 },
    mortality: { volatility: 0.1 },
    longevity: { volatility: 0.15 },
    catastrophe: { excess_deaths: 0.01, probability },
    expenses: { volatility: 0.1, inflation_volatility: 0.004 },
  };
  const agrees = (fund, lapse, mortality, longevity, expenses) => {
    const { liabilities } = fund;
    const stressed = (rows, q) => rows?.map((row) => ({ ...row, stress: { mortality: q, catastrophe: 0.01 } }));
    const reloaded = {
      ...fund,
      liabilities: {
        ...liabilities,
        structural_lapse: liabilities.structural_lapse.map((rate) => rate * factor(0.2, lapse)),
        model_points: stressed(liabilities.model_points, factor(0.1, mortality)),
        annuities: stressed(liabilities.annuities, factor(0.15, longevity)),
        expense_stress: { level: factor(0.1, expenses), inflation: Math.expm1(0.004 * expenses) },
      },
    };
    const subject = withRisks(fund, laws);
    const scores = { lapse, mortality, longevity, expenses, catastrophe: ONE_IN_200 };
    // The scenario before it must leave nothing behind.
    const ours = valuedIn(subject, [scenarioOf(subject, { lapse: 2, expenses: 2 }), scenarioOf(subject, scores, 0.5)]);
    const theirs = valuedIn(reloaded, [scenarioOf(reloaded, {}, 0.5)]);
    for (const measure of ["ownFunds", "bestEstimate", "tax"])
      expect(Math.abs(ours[measure][1] - theirs[measure][0])).toBeLessThanOrEqual(roundingError(fund));
  };
  const unstressed = randomMixedFund.map((fund) => {
    const model_points = fund.liabilities.model_points.map(({ stress: _, ...point }) => point);
    const annuities = fund.liabilities.annuities?.map(({ stress: _, ...annuity }) => annuity);
    return { ...fund, liabilities: { ...fund.liabilities, model_points, annuities, expense_stress: undefined } };
  });
  fc.assert(fc.property(unstressed, score, score, score, score, agrees), { numRuns: 12, seed: 1 });
});

test("the books balance under every risk, and today's valuation is untouched by the scenarios before it", () => {
  const laws = {
    lapse: { volatility: 0.2 },
    mass_lapse: { share: 0.4, probability },
    mortality: { volatility: 0.1 },
    expenses: { volatility: 0.1 },
    spread: { volatility: { 3: 0.01 } },
    government_spread: { volatility: [0.004, 0.002] },
    default: { ...USUAL_DEFAULTS, probabilities: { ...USUAL_DEFAULTS.probabilities, 3: 0.3 } },
    currencies: { USD: { volatility: 0.1 } },
  };
  const today = { starts: { kind: "today", count: 1 }, purpose: "test", sharedPaths: true, paths: 2 };
  const holds = (fund, issuers, others) => {
    const bonds = fund.assets.bonds.map((bond, i) => ({
      ...bond,
      ...(i % 4 > 0 && { credit_step: 3 }),
      ...(i % 3 > 0 && { issuer: `Issuer ${i % 5}` }),
      ...(i % 2 > 0 && { currency: "USD" }),
    }));
    const subject = withRisks({ ...fund, assets: { ...fund.assets, bonds } }, laws);
    const scores = { ...Object.fromEntries(Object.keys(laws).map((name) => [name, others])), USD: others };
    const scenario = scenarioOf(subject, { ...scores, issuers, mass_lapse: 2.5 });
    const [struck, after] = valuing(subject, 1)([given([scenario]), today]);
    expect(struck.bookGap).toBeLessThanOrEqual(roundingError(fund));
    expect(after).toEqual(valuing(fund, 1)([today])[0]);
  };
  fc.assert(fc.property(randomMixedFund, score, score, holds), { numRuns: 12, seed: 1 });
});

test("with certain markets, a mass lapse costs what the standard formula's does", async () => {
  const fund = await plainFund({ models: { rates: calmRates }, real_world: {} }, [0.05]);
  const { model_points: points } = fund.liabilities;
  const subject = withRisks(fund, { mass_lapse: { share: 0.4, probability } });
  const { ownFunds, bestEstimate } = valuedIn(subject, [[1.6], [ONE_IN_200]]);
  const policies = { stress: { mass_lapse: 0.4 }, modelPoints: "1".repeat(points.length), annuities: "" };
  const [base, lapsed] = [fund, applyVariant(fund, { policies })].map((one) => valuedIn(one, [[]]));
  expect(ownFunds[0]).toBe(base.ownFunds[0]);
  expect(Math.abs(base.ownFunds[0] - lapsed.ownFunds[0])).toBeGreaterThan(1e6);
  expect(ownFunds[1]).toBeCloseTo(lapsed.ownFunds[0], 2);
  expect(bestEstimate[1]).toBeCloseTo(lapsed.bestEstimate[0], 2);
});

test("the shareholder alone bears an operational loss, at the year's end", async () => {
  const fund = await caseSubject("c");
  const subject = withRisks(fund, { operational: { of_reserves: 0.01, probability } });
  const { ownFunds, tax } = valuedIn(subject, [
    scenarioOf(subject, {}),
    scenarioOf(subject, { operational: ONE_IN_200 }),
  ]);
  const reserves = fund.liabilities.model_points.reduce((sum, point) => sum + point.reserve, 0);
  expect(ownFunds[0] - ownFunds[1]).toBeCloseTo((0.01 * reserves) / (1 + fund.curve.rates[0]), 3);
  expect(tax[1]).toBe(tax[0]);
});
