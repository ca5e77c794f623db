import { readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { parse, stringify } from "yaml";
import { applyEdits } from "../../shared/capital/edits.ts";
import { valuation } from "../../shared/capital/opening.ts";
import { simulationOf } from "../../shared/capital/simulation.ts";
import { capitalMethod, solvency } from "../../shared/capital/solvency/solvency.ts";
import { secondsPerPath } from "../../shared/capital/tasks.ts";
import { centralSubject, tracePath } from "../../shared/capital/trace.ts";
import { applyVariant } from "../../shared/capital/variant.ts";
import { scalarRuntime } from "../../shared/fund/scalar-runtime.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import { InnerPaths } from "../../shared/scenarios/inner-paths.ts";
import { readStudy } from "../../shared/study/read-study.ts";
import { balanceSheetOf, drive, expectAgreement, scrFigure, valuing } from "../support/engine.ts";
import { caseText, readText } from "../support/study.ts";

/** Snapshots of one economy, as a company. */
function companyOf(snapshots) {
  const { assets, liabilities, management, ...shared } = Object.values(snapshots)[0];
  const own = ({ assets, liabilities, management }) => ({ assets, liabilities, management });
  return { ...shared, funds: Object.fromEntries(Object.entries(snapshots).map(([name, fund]) => [name, own(fund)])) };
}

const { funds: stated, ...economy } = parse(caseText("insurer/d-company.yaml"));
const FILES = ["curve", "bonds", "model-points", "second-bonds", "second-model-points", "th00-02"];
const tables = Object.fromEntries(FILES.map((name) => [`${name}.csv`, caseText(`insurer/${name}.csv`)]));
const alone = async (name) => (await readText(stringify({ ...economy, ...stated[name] }), tables)).snapshot;
const [general, second] = [await alone("general"), await alone("second")];
const company = companyOf({ general, second });

const today = { starts: { kind: "today", count: 2 }, purpose: "a", sharedPaths: false, paths: 5, yearly: true };
const outer = { starts: { kind: "sample", count: 3 }, purpose: "b", sharedPaths: true, paths: 7 };
const BATCHES = [today, outer, { ...outer, importanceSampled: true }, { ...today, paths: 1, firstPath: 9 }];

test("a company of one fund equals that fund to the bit", () => {
  const one = companyOf({ general });
  const batches = [...BATCHES, { ...outer, variant: { equity: 0.7, rates: general.curve.rates.map((r) => r + 0.01) } }];
  expect(valuing(one, 1)(batches)).toStrictEqual(valuing(general, 1)(batches));
  expect(balanceSheetOf(one, { paths: 70 })).toStrictEqual(balanceSheetOf(general, { paths: 70 }));
  expect(tracePath(one, 1, 3)).toStrictEqual(tracePath(general, 1, 3));
  expect(secondsPerPath(one)).toBe(secondsPerPath(general));
});

/** The same policies, with fewer and shorter bonds, no hedge, and competitors who follow another rate. */
function ofShortReach(fund) {
  const { assets, liabilities, management } = fund;
  const short = (lines) => lines?.slice(0, 3).map((line) => ({ ...line, term: 2, market_value: undefined }));
  return {
    ...fund,
    assets: { ...assets, bonds: short(assets.bonds), linkers: short(assets.linkers), caps: [], floors: [] },
    liabilities: { ...liabilities, dynamic_lapse: { ...liabilities.dynamic_lapse, reference_term: 3 } },
    management: {
      ...management,
      new_bond_term: 3,
      new_linkers: undefined,
      new_rated_bonds: "opening",
      competitor_spread: undefined,
    },
  };
}

test.each([
  ["cir/study"],
  ["g2/study"],
  ["heston/study"],
  ["credit/study", "deterministic"],
  ["credit/study", "total"],
  ["inflation/study"],
  ["inflation/market-model"],
  ["lmm-constant-shift/study"],
  ["hull-white-caps/study"],
])("funds of unlike reach have the figures that they have alone: %s %s", async (name, defaults) => {
  const { snapshot } = await readStudy(`examples/${name}.yaml`, diskFiles);
  const long = defaults ? applyEdits(snapshot, [{ at: ["models", "credit", "defaults"], value: defaults }]) : snapshot;
  const short = ofShortReach(long);
  const both = valuing(companyOf({ b: long, a: short }), 1)(BATCHES);
  const [first, last] = [short, long].map((fund) => valuing(fund, 1)(BATCHES));
  for (const [i, { funds, ownFunds }] of both.entries()) {
    expect(funds).toStrictEqual([first[i], last[i]]);
    expect(ownFunds).toEqual(first[i].ownFunds.map((own, k) => own + last[i].ownFunds[k]));
  }
});

test("neither the split into tasks nor the order of the names changes a bit", () => {
  const batches = BATCHES.slice(0, 3).map((batch) => ({ ...batch, paths: 200 }));
  expect(valuing(companyOf({ second, general }), 1, { taskPaths: 64 })(batches)).toStrictEqual(
    valuing(company, 1)(batches),
  );
});

test("a valuation in several batches keeps each fund's means", () => {
  const means = (subject) => drive(valuation(101), valuing(subject, 1));
  expect(means(company).funds).toStrictEqual([means(general), means(second)]);
});

test("ten funds draw no more scenarios than one", () => {
  const draw = vi.spyOn(InnerPaths.prototype, "draw");
  const draws = (subject) => {
    draw.mockClear();
    valuing(subject, 1)(BATCHES);
    return draw.mock.calls.map((call) => JSON.stringify(call));
  };
  const ten = companyOf(Object.fromEntries(Array.from({ length: 10 }, (_, i) => [`fund ${i}`, general])));
  expect(draws(ten)).toEqual(draws(general));
  draw.mockRestore();
});

test("the trace and the balance sheet's exact items are sums over the funds", () => {
  const [all, a, b] = [company, general, second].map((subject) => tracePath(centralSubject(subject), 0, 0).years);
  expect(all.map((year) => year.benefits)).toEqual(a.map((year, t) => year.benefits + b[t].benefits));
  expect(all.map(({ year }) => year)).toEqual(a.map(({ year }) => year));
  const [whole, ...parts] = [company, general, second].map((subject) => balanceSheetOf(subject, { paths: 32 }));
  for (const key of ["assets", "shareholder_capital"]) expect(whole[key]).toBeCloseTo(parts[0][key] + parts[1][key], 4);
});

describe("a variant", () => {
  const valued = (subject, variant, options) => valuing(subject, 1, options)([{ ...outer, variant }])[0];
  const lines = {
    bondPrices: second.assets.bonds.map(() => 0.9),
    policies: { stress: { mass_lapse: 0.4 }, modelPoints: "1", annuities: "" },
  };

  test("moves markets for all funds, and the lines and policies of the fund that it names", () => {
    const markets = { equity: 0.6, rates: general.curve.rates.map((rate) => rate + 0.01) };
    expect(valued(company, { ...markets, funds: { second: lines } }).funds).toStrictEqual([
      valued(general, markets),
      valued(second, { ...markets, ...lines }),
    ]);
  });

  test("is refused if it names no fund for its lines, or an unknown one", () => {
    expect(() => applyVariant(company, lines)).toThrow(/must name the fund/);
    expect(() => applyVariant(company, { funds: { third: lines } })).toThrow(/third/);
    expect(() => applyVariant(general, { funds: { general: lines } })).toThrow(/general/);
  });

  test("is projected by the kernel that the valuer was given", () => {
    const scalar = scalarRuntime();
    const projectPaths = vi.fn(scalar.kernel.projectPaths);
    const watched = () => ({ ...scalar, kernel: { ...scalar.kernel, projectPaths }, fresh: watched });
    valued(general, { equity: 0.6 }, { runtime: watched() });
    expect(projectPaths).toHaveBeenCalledTimes(outer.starts.count);
  });
});

describe("the case d-company agrees with a separate implementation", () => {
  const expected = JSON.parse(readFileSync("test/cases/insurer/expected.json", "utf8"))["d-company"];
  const scrOf = (subject, settings) => drive(capitalMethod(subject, simulationOf(settings)), valuing(subject, 1));

  test("on its balance sheet", () => {
    const balance = balanceSheetOf(company, { paths: 16_384 });
    for (const key of ["own_funds", "best_estimate", "tax"]) expectAgreement(balance[key], expected[key], key);
    expect(balance.central_own_funds).toBeCloseTo(expected.central_own_funds, 1);
    expect(balance.checks.filter((check) => !check.passed)).toEqual([]);
  });

  test.each([
    { method: "adaptive", tolerance: 0.01 },
    { method: "accelerated", outer: 2000, inner: 32 },
    { method: "lsmc", outer: 1024, inner: 16 },
  ])("on its SCR by $method", (settings) => {
    expectAgreement(scrFigure(solvency(company, scrOf(company, settings)).figures.scr), expected.scr, "scr");
  });

  test("on the second fund's stand-alone SCR", () => {
    expectAgreement(scrFigure(scrOf(second, { tolerance: 0.02 })), expected.stand_alone_scr[1], "scr");
  });
});
