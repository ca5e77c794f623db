import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { adjustmentSpreads } from "../../shared/fund/rated-bonds.ts";
import { bondProbe } from "../../shared/scenarios/credit/bond-probe.ts";
import { creditShape } from "../../shared/scenarios/credit/trial.ts";
import { generateTrials } from "../../shared/scenarios/trials.ts";
import { verdicts } from "../../shared/scenarios/validation/verdict.ts";
import { nestcap, scratchFolder } from "../support/command.ts";

const CREDIT_TESTS = ["credit_premium", "migration", "credit_index", "rated_bonds"];
const folder = scratchFolder();
const calibrated = nestcap("calibrate", "examples/credit/study.yaml", "--out", folder);
const written = (name) => readFileSync(join(folder, name), "utf8");
const snapshot = JSON.parse(written("snapshot.json"));

describe("calibrate", () => {
  test("prints the fit, the deterministic premiums and the adjustments", () => {
    expect(calibrated).toMatchObject({ status: 0, stderr: `Written to ${folder}\n` });
    expect(calibrated.stdout).toContain("RMS error: 34.29 bp, on 60 quotes");
    expect(calibrated.stdout).toMatch(/kijima-komoribayashi +fails in year 9/);
    expect(calibrated.stdout).toMatch(/Adjustment spreads.*\n +AAA +4 /);
    expect(written("credit-spreads.csv").trim().split("\n")).toHaveLength(61);
  });

  test("adjusts a one-year bond by the gap between its own spread and the model's", () => {
    const { adjustments, curves } = JSON.parse(written("calibration.json")).credit;
    const { id, nominal, coupon, market_value } = snapshot.assets.bonds.find(({ id }) => id === "CORP-2026");
    const own = Math.log((nominal * (1 + coupon)) / (1 + snapshot.curve.rates[0]) / market_value);
    expect(adjustments.find((line) => line.id === id).adjustment).toBeCloseTo(own - curves[0].spreads[2], 12);
  });
});

describe("validate", () => {
  /** Whether each test of credit passes. */
  function validate(credit) {
    const file = join(folder, "changed.json");
    const models = { ...snapshot.models, credit: { ...snapshot.models.credit, ...credit } };
    writeFileSync(file, JSON.stringify({ ...snapshot, horizon: 12, models }));
    const { tests } = nestcap("validate", file, "--paths", "8192", "--json").json();
    return CREDIT_TESTS.map((name) => tests.find((found) => found.name === name)?.passed);
  }

  test.each([
    ["the published premium", {}],
    ["Feller's condition failing", { sigma: 1.6 }],
    ["a premium that sticks at 0, and total default", { sigma: 2.5, defaults: "total" }],
  ])("passes with %s", (_, credit) => {
    expect(validate(credit)).toEqual([true, true, true, true]);
  });

  test("passes deterministic defaults, whose premium it has no need to test", () => {
    expect(validate({ defaults: "deterministic" })).toEqual([undefined, true, true, true]);
  });

  test("finds the leak of the expected matrix", () => {
    expect(validate({ migration: "expected" })).toEqual([true, false, false, false]);
  });
});

test("the test of bonds follows broken terms and half-yearly coupons, and finds a wrong adjustment", () => {
  const bond = { id: "X", nominal: 100, coupon: 0.05, term: 4.3, frequency: 2, book_value: 100 };
  const bonds = [{ ...bond, rating: "BBB", market_value: 103 }];
  const study = { ...snapshot, horizon: 6, assets: { ...snapshot.assets, bonds } };
  const [line] = adjustmentSpreads(study, study);
  const { credit } = study.models;
  const probes = [0, 0.0005].map((slip) =>
    bondProbe(credit, study.curve, 6, [{ ...line, adjustment: line.adjustment + slip }]),
  );
  const extras = { credit: creditShape(credit, () => 5) };
  for (const trial of generateTrials(study, () => 5, { seed: 1, paths: 4096 }, extras))
    for (const probe of probes) probe.observe(trial);
  expect(verdicts(probes).map(({ passed }) => passed)).toEqual([true, false]);
});
