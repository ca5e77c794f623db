import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { simulatedPrices } from "../../shared/scenarios/validation/simulated-prices.ts";
import { euroCurve } from "../market/curves.ts";
import { modelPrices } from "../support/prices.ts";

const EXAMPLE = "examples/euro-fund/study.yaml";
const calibrate = (...args) => spawnSync(process.execPath, ["dist/cli.js", "calibrate", ...args], { encoding: "utf8" });

test("calibrate prints each quote beside its model and simulated values, and its snapshot repeats the result", () => {
  const out = mkdtempSync(join(tmpdir(), "nestcap-"));
  onTestFinished(() => rmSync(out, { recursive: true }));
  const { status, stdout, stderr } = calibrate(EXAMPLE, "--paths", "4096", "--seed", "5", "--out", out);
  expect(status).toBe(0);
  expect(stdout).toMatch(/1y × 1y payer at 2.39% +73.40( +\d+\.\d\d){5} ± \d+\.\d\d\n/);
  expect(stdout).toMatch(/Flag: The quotes are dated 2025-02-10/);
  expect(stderr).toBe(`Written to ${out}\n`);
  expect(readdirSync(out).sort()).toEqual([
    "calibration.json",
    "curve.csv",
    "instruments.csv",
    "report.html",
    "results.xlsx",
    "snapshot.json",
  ]);

  const stored = JSON.parse(readFileSync(join(out, "calibration.json"), "utf8"));
  for (const { simulated_price, model_price } of [...stored.rates.instruments, ...stored.equity.instruments])
    expect(Math.abs(simulated_price.value - model_price)).toBeLessThan(5 * simulated_price.standard_error);
  const again = JSON.parse(calibrate(join(out, "snapshot.json"), "--paths", "4096", "--seed", "5", "--json").stdout);
  expect(again).toMatchObject({ snapshot_hash: stored.snapshot_hash, models: stored.models, rates: stored.rates });
}, 30_000);

test("calibrate refuses a bad flag with status 2", () => {
  expect(calibrate(EXAMPLE, "--paths", "1")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--paths: 1"),
  });
});

const TERM_STRUCTURE = { model: "black-scholes", volatility: [0.12, 0.15, 0.1] };

test.each([
  ["Hull-White", { model: "hull-white", mean_reversion: 0.03, volatility: 0.012 }, TERM_STRUCTURE, -0.4],
  ["G2++", { model: "g2++", a: 0.5, sigma: 0.02, b: 0.04, eta: 0.012, rho: -0.7 }, TERM_STRUCTURE, 0.4],
  [
    "Hull-White and Heston",
    { model: "hull-white", mean_reversion: 0.03, volatility: 0.012 },
    { model: "heston", v0: 0.03, kappa: 1.2, theta: 0.04, nu: 0.3, rho: -0.6 },
    0,
  ],
])(
  "calls under %s have the price that simulation gives",
  (_, rates, equity, correlation) => {
    const dependence = { copula: "gaussian", correlations: { "rates/equity": correlation } };
    const economy = { curve: euroCurve(2024), models: { rates, equity, dependence } };
    const calls = [2, 15].flatMap((expiry) => [0.9, 1.3].map((strike) => ({ kind: "call", expiry, tenor: 0, strike })));
    const simulated = simulatedPrices(economy, calls, { seed: 1, paths: 32_768 });
    modelPrices(economy, calls).forEach((price, i) => {
      expect(Math.abs(price - simulated[i].value)).toBeLessThan(4 * simulated[i].standard_error);
    });
  },
  30_000,
);
