import { describe, expect, test } from "vitest";
import { figureCells } from "../../cli/cloud/show.ts";
import { judged, materialLeak, overallStatus, ratioPrecision, statusOf } from "../../shared/capital/checks.ts";
import { ratioStandardError } from "../../shared/capital/ratio-error.ts";
import { worstChecks } from "../../shared/capital/sensitivity/assessment.ts";
import { Validation } from "../../shared/capital/validation.ts";
import { view as runView } from "../../shared/commands/run/view.ts";
import { view as sensitivityView } from "../../shared/commands/sensitivity/view.ts";
import { inconclusiveTests } from "../../shared/commands/validate/warnings.ts";
import { methodOf, submission } from "../../shared/pipeline/job.ts";
import { toPage } from "../../shared/report/html/page.ts";
import { written } from "../../shared/report/model/written.ts";
import { toText } from "../../shared/report/text.ts";
import { inconclusiveWarnings } from "../../shared/report/verdicts.ts";
import { generateTrials } from "../../shared/scenarios/trials.ts";
import { drive, readCase, valuing } from "../support/engine.ts";

const study = await readCase("a1");

async function outcome(command, settings) {
  const { job } = submission(study, command, settings);
  return drive(await methodOf(job, study.snapshot), valuing(study.snapshot, job.seed));
}
const pageOf = (result) => toPage(runView({ result, files: [], snapshot: study.snapshot }, "en"));
const leak = (value, limit) => judged({ name: "leakage", value, limit, conclusive_limit: 10 });

describe("the three states of a check", () => {
  test("a loose test is inconclusive unless it fails, and keeps `passed` for scripts", () => {
    expect(leak(1, 10)).toMatchObject({ passed: true, status: "passed" });
    expect(leak(1, 30)).toMatchObject({ passed: true, status: "inconclusive", paths_factor: 9 });
    expect(leak(-31, 30)).toMatchObject({ passed: false, status: "failed" });
    expect(overallStatus([leak(1, 10), leak(1, 30)])).toBe("inconclusive");
    expect(overallStatus([leak(1, 30), leak(6, 5)])).toBe("failed");
    expect([true, false].map((passed) => statusOf({ passed }))).toEqual(["passed", "failed"]);
  });

  test("a leak matters at a tenth of own funds, or a thousandth of the assets if own funds are near zero", () => {
    const of = (value) => materialLeak({ assets: 1000, own_funds: { value, standard_error: 0 } });
    expect([50, -50, 0].map(of)).toEqual([5, 5, 1]);
  });

  test("among several funds, a failure goes before a loose test, and that before a pass", () => {
    const worst = (...checks) => worstChecks(checks.map((check) => ({ checks: [check] })))[0].status;
    expect(worst(leak(4.9, 5), leak(0, 30))).toBe("inconclusive");
    expect(worst(leak(0, 30), leak(9, 5))).toBe("failed");
  });

  test("a noisy ratio is told the paths that it needs", () => {
    expect(ratioPrecision([{ value: 0.891, standard_error: 0.02 }, null])).toEqual([]);
    const checks = ratioPrecision([
      { value: 2, standard_error: 0.11 },
      { value: 0.518, standard_error: 0.25 },
    ]);
    // 64·(25/2.59)² = 5,963
    expect(inconclusiveWarnings(checks, { paths: 64 })).toEqual([expect.stringMatching(/25.0 points.*8,192 paths/)]);
    expect(inconclusiveWarnings(checks, { paths: 64, method: "adaptive", tolerance: 0.2 })[0]).toMatch(
      /--tolerance 1%/,
    );
  });
});

test("a ratio's error is that of OF/(OF − Q) under small independent moves of each", () => {
  const ratio = (funds, quantile, added = 0) => (funds + added) / (funds - quantile);
  const h = 1e-6;
  const slopes = [ratio(150 + h, 90), ratio(150, 90 + h), ratio(150, 90, h)].map((moved) => (moved - 2.5) / h);
  const expected = Math.hypot(2 * slopes[0], 5 * slopes[1], 7 * slopes[2]);
  expect(ratioStandardError(2.5, 60, { opening: 2, outer: 3, inner: 4 }, 7)).toBeCloseTo(expected, 6);
});

describe("what is shown", () => {
  test("run names its ratio, gives its error, lists what it leaves out, and does not pass on noise", async () => {
    const { result, tables } = await outcome("run", { method: "nested", outer: 200, inner: 4 });
    expect(result.solvency_ratio_basis).toBe("nested");
    expect(result.solvency_ratio_standard_error).toBeGreaterThan(0.05 * result.solvency_ratio);
    expect(result.checks.at(-1)).toMatchObject({ name: "ratio_precision", passed: true, status: "inconclusive" });
    expect(result.warnings.join()).toMatch(/market-risk solvency ratio is too noisy to use.*--outer \d+/);
    expect(toText(runView({ result }, "en")).join("\n")).toMatch(
      /Market-risk solvency ratio +[\d.]+% +± [\d.]+ points: own funds before the risk margin.*leaves out.*Lapse.*INCONCLUSIVE/s,
    );
    const page = pageOf(result);
    expect(page).toMatch(
      /Market-risk solvency ratio.*Checks<\/dt><dd class="big"><span class="inconclusive">.*Risks left out/s,
    );
    expect(page).not.toMatch(/class="undrawn"/);
    expect(tables["risks-covered.csv"]()).toMatch(/\noperational,false,/);
  });

  test("sensitivity on 64 paths names the standard formula's ratio, and claims no absence of leaks", async () => {
    const { result, tables } = await outcome("sensitivity", { scr: "standard-formula", paths: 64 });
    expect(result.checks[0]).toMatchObject({ name: "leakage", passed: true, status: "inconclusive" });
    expect(result.warnings.join()).toMatch(/leakage test is inconclusive.*paths are needed, against 64 here/);
    const text = toText(sensitivityView({ result }, "en")).join("\n");
    expect(text).toMatch(/Standard-formula ratio.*INCONCLUSIVE: leakage/s);
    expect(text).not.toMatch(/No value leaks/);
    expect(tables["sensitivities.csv"]()).toMatch(/solvency_ratio_basis\n.*,standard-formula\n/);
    expect(result.risks).toBeUndefined();
  });

  test("sensitivity names the ratio that is too noisy", async () => {
    const { result } = await outcome("sensitivity", { method: "nested", outer: 200, inner: 4, paths: 64 });
    expect(result.warnings.join()).toMatch(/least precise market-risk solvency ratio is too noisy/);
  });

  test("a list of cloud runs says which ratio each has, or that the record does not", () => {
    const stored = { own_funds: 200, scr: { value: 100 }, solvency_ratio: 2 };
    const shown = (...run) => figureCells(...run).map((cell) => written(cell, "en"));
    const named = {
      solvency_ratio_standard_error: 0.2,
      solvency_ratio_basis: "nested",
      inconclusive_checks: ["leakage"],
    };
    expect(shown({ ...stored, ...named }).slice(2)).toEqual([
      "200.0%",
      "± 20.0 points",
      "Market-risk solvency ratio (INCONCLUSIVE)",
    ]);
    expect(shown(stored, "standard-formula").slice(3)).toEqual(["-", "Standard-formula ratio"]);
    expect(shown(stored, "allocate").at(-1)).toBe("not recorded");
  });

  test("scenario tests on 64 paths are inconclusive where they are loose, and not where they are exact", () => {
    const { snapshot } = study;
    const trials = generateTrials(snapshot, () => 30, { seed: 1, paths: 64 });
    let validation;
    for (const trial of trials) {
      validation ??= new Validation(snapshot, trial, { quotes: [], terms: [1, 5, 10], imported: false });
      validation.observe(trial);
    }
    const found = validation.conclude();
    const status = Object.fromEntries(found.tests.map((one) => [one.name, one.status]));
    expect(status).toMatchObject({ opening_curve: "passed", leakage: "inconclusive", model_prices: "inconclusive" });
    expect(inconclusiveTests(found)).toEqual([expect.stringMatching(/Leakage.*paths are needed, against 64 here/)]);
  });
});
