import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { Moves } from "../../shared/capital/moves.ts";
import { simulationOf } from "../../shared/capital/simulation.ts";
import { capitalMethod } from "../../shared/capital/solvency/solvency.ts";
import { estimate } from "../../shared/commands/estimate/estimate.ts";
import { EconomicModel } from "../../shared/scenarios/economic-model.ts";
import { nestcap, scratchFolder } from "../support/command.ts";
import { CASES, caseSubject, drive, EXPECTED, expectAgreement, scrFigure, valuing } from "../support/engine.ts";
import { calmRates, plainFund } from "../support/plain-fund.ts";

const lsmc = (subject, settings, meansOf = valuing(subject, 1)) =>
  drive(capitalMethod(subject, simulationOf({ method: "lsmc", ...settings })), meansOf);

test.each(CASES)("lsmc is within 2%% of the independent SCR of fund %s, and within its own error", async (name) => {
  const estimate = lsmc(await caseSubject(name));
  const { scr, warnings } = estimate;
  expect(Math.abs(scr / EXPECTED[name].scr.value - 1)).toBeLessThan(0.02);
  expectAgreement(scrFigure(estimate), EXPECTED[name].scr);
  expect(warnings).toEqual([]);
});

test("validation finds an error planted in the fit, warns, and the interval still holds the truth", async () => {
  const a1 = await caseSubject("a1");
  const honest = valuing(a1, 1);
  const planted = (batches) =>
    honest(batches).map((means, i) =>
      batches[i].purpose === "fitting" ? { ...means, ownFunds: means.ownFunds.map((value) => value + 1e6) } : means,
    );
  const { proxy, warnings, scr, high } = lsmc(a1, { outer: 2048 }, planted);
  expect(warnings).toEqual([expect.stringContaining("misses the quantile")]);
  expect(proxy.validation.quantile_error.value).toBeCloseTo(1e6, -5.5);
  expect(scr).toBeLessThan(0.95 * EXPECTED.a1.scr.value);
  expect(high).toBeGreaterThan(EXPECTED.a1.scr.value);
});

test("the variables are market figures, completed where a model has more dimensions than figures", async () => {
  const c = await caseSubject("c");
  const namesWith = (models) => new Moves(new EconomicModel({ ...c, models: { ...c.models, ...models } })).names;
  expect(namesWith({})).toEqual(["rate_10y", "equity_return", "property_return"]);
  const rates = { model: "g2++", a: 0.5, sigma: 0.01, b: 0.03, eta: 0.008, rho: -0.7 };
  expect(namesWith({ rates })).toEqual(["rate_10y", "rate_1y", "equity_return", "property_return"]);
  const noRisks = { risks: { describe: () => ({}) }, risksIn() {} };
  const twoDrivers = {
    ...noRisks,
    drivers: 2,
    marketDrivers: 2,
    describe: ([x, y]) => ({ rate_10y: x + y, rate_1y: 2 * (x + y) }),
  };
  const moves = new Moves(twoDrivers);
  expect(moves.names).toEqual(["rate_10y", "other_1"]);
  expect(moves.of([1, -1])).toEqual([0, expect.closeTo(Math.SQRT2, 9)]);
});

describe("estimate, on a fund whose own funds move one for one with its equity", () => {
  const folder = scratchFolder();
  const result = join(folder, "result.json");
  beforeAll(async () => {
    const models = { rates: calmRates, equity: { model: "black-scholes", volatility: 0.2 } };
    writeFileSync(join(folder, "fund.json"), JSON.stringify(await plainFund({ models }, [0.05])));
    expect(nestcap("run", join(folder, "fund.json"), "--method", "lsmc", "--out", folder).status).toBe(0);
  });

  test("a fall of 20% takes a fifth of the median year's equity", () => {
    const { own_funds, solvency_ratio, scr } = nestcap("estimate", result, "equity_return=-20%", "--json").json();
    expect(Math.abs(own_funds.after - own_funds.before + 0.2 * 53e6 * Math.exp(0.02))).toBeLessThan(
      4 * own_funds.rms_error,
    );
    expect(solvency_ratio.after).toBe(own_funds.after / scr);
  });

  test("proxy.csv gives the same in a spreadsheet's terms", async () => {
    const [, ...rows] = readFileSync(join(folder, "proxy.csv"), "utf8").trim().split("\n");
    const terms = rows.map((row) => row.split(",").map(Number)).filter(([, power]) => power > 0);
    const { own_funds } = await estimate(result, { equity_return: 0.3 });
    const change = terms.reduce((total, [coefficient, power]) => total + coefficient * Math.log(1.3) ** power, 0);
    expect(change).toBeCloseTo(own_funds.after - own_funds.before, 2);
  });

  test.each([
    ["equity_return=-20", "outside the moves"],
    ["equity=-0.2", "It has: equity_return"],
    ["equity_return", "not a move"],
  ])("%s is refused", (move, message) => {
    expect(nestcap("estimate", result, move)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });

  test("the ratio is not named after the markets if the run covers a life risk", () => {
    const stored = JSON.parse(readFileSync(result, "utf8"));
    writeFileSync(join(folder, "life.json"), JSON.stringify({ ...stored, risks: { covered: [{ name: "lapse" }] } }));
    expect(nestcap("estimate", result).stdout).toMatch(/Market-risk solvency ratio/);
    expect(nestcap("estimate", join(folder, "life.json")).stdout).toMatch(/^(?!.*Market-risk).*Nested solvency ratio/s);
  });

  test("a result without a sound proxy is refused, and so are moves that are only too large together", async () => {
    const stored = JSON.parse(readFileSync(result, "utf8"));
    const variant = (proxy) => {
      writeFileSync(join(folder, "other.json"), JSON.stringify({ ...stored, proxy }));
      return join(folder, "other.json");
    };
    await expect(estimate(variant(undefined))).rejects.toThrow("holds no proxy");
    const failed = variant({ ...stored.proxy, validation: { ...stored.proxy.validation, passed: false } });
    await expect(estimate(failed)).rejects.toThrow("failed its validation");
    const variables = ["a", "b"].map((name) => ({ name, median: 0, scale: 1, range: [-1, 1] }));
    const disc = variant({
      ...stored.proxy,
      variables,
      terms: [{ coefficient: 7, powers: [1, 0] }],
      domain: {
        moments: [
          [1, 0],
          [0, 1],
        ],
        reach: 1,
      },
    });
    expect((await estimate(disc, { a: 0.9 })).own_funds.after).toBeCloseTo(stored.own_funds.value + 6.3, 5);
    await expect(estimate(disc, { a: 0.9, b: 0.9 })).rejects.toThrow("Together");
  });
});
