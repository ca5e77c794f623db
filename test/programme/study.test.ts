import fc from "fast-check";
import { expect, test } from "vitest";
import { solveProgramme } from "../../shared/allocation/programme/solve.ts";
import { programmeOutcome } from "../../shared/commands/allocate/programme-method.ts";
import { view } from "../../shared/commands/allocate/view.ts";
import { describeProblem, InputError } from "../../shared/errors.ts";
import { canonicalJson } from "../../shared/io/hash.ts";
import { resultJson } from "../../shared/report/result.ts";
import { toText } from "../../shared/report/text.ts";
import { readProgrammeStudy } from "../../shared/study/programme/read.ts";
import { memoryFiles, problemsOf } from "../support/study.ts";
import { programmeOf, readExample } from "./studies.ts";

const JOB = { name: "Test", valuation_date: "2006-12-31", seed: 1, settings: {}, warnings: [] };
const SMALL = { scenarios: 1000, fresh_scenarios: 1000 };

test.each(["study", "benchmark", "published"])(
  "the example %s reads without warning, and so does its snapshot",
  async (name) => {
    const { snapshot, warnings } = await readExample(name);
    expect(warnings).toEqual([]);
    const stored = await readProgrammeStudy("s.json", memoryFiles({ "s.json": canonicalJson(snapshot) }));
    expect(stored.snapshot).toEqual(snapshot);
  },
);

test("outcomes are read as French Excel saves them", async () => {
  const text = "\uFEFFPassif au 31/12\r\nID;Liability\r\n1;780 000 000,5\r\n\r\n2;8,1E+08\r\n";
  expect((await programmeOf("study", {}, text)).liabilities).toEqual({ outcomes: [780_000_000.5, 810_000_000] });
});

test("outcomes take a mapping, and a column that it leaves out gets a warning", async () => {
  const text = "Fund,Run,Total\nA,1,780.5\nB,1,9\nA,2,810\n";
  const outcomes = { file: "liabilities.csv", columns: { liability: "#3" }, unit: "millions", where: { Fund: "A" } };
  const { snapshot, warnings } = await readExample("study", { "liabilities.outcomes": outcomes }, text);
  expect(snapshot.programme.liabilities).toEqual({ outcomes: [780_500_000, 810_000_000] });
  expect(warnings.map(describeProblem).join()).toMatch(/column Run: The column is not read/);
});

test.each([
  [{ "limits.equity": ["50%", "40%"] }, /limits.equity: The least share is over the greatest/],
  [{ "limits.bonds": [0, "10%"], "limits.property": [0, "10%"] }, /at most 95% of the assets could be invested/],
  [{ "limits.bonds": ["90%", 1], "limits.equity": ["20%", "30%"] }, /the least shares sum to 110%/],
  [{ "limits.equity": ["30%", "40%"], "limits.equity_and_hedge_funds": "20%" }, /take at least 30%/],
  [{ "current_mix.cash": "4%" }, /current_mix: The shares sum to 99%/],
  [{ ruin_limit: 0.5 }, /If you mean 0.5%/],
  [{ "returns.correlations.equity/bonds": 0.1 }, /not a pair among short_rate, long_rate/],
  [{ "returns.correlations.property/equity": 0.6 }, /already given as equity\/property/],
  [{ "returns.correlations.equity/property": -0.95 }, /cannot all hold/],
  [{ "returns.rates.initial_rate": "-0.5%" }, /initial_rate: A CIR rate is never negative/],
  [{ "returns.equity.model": "mertn" }, /merton/],
  [{ liabilities: { mean: 8e8 } }, /standard_deviation: The key is missing/],
  [{ solvency_1: { available_margin: 1 } }, /Add non_life or life/],
  [{}, /liabilities.csv, row 3, column liability: "n\/a" is not a number/, "liability\n8e8\nn/a\n"],
  [{}, /The table has no rows/, "liability\n"],
  [{}, /as a positive amount/, "liability\n-8e8\n"],
])("%j is refused: %s", async (changes, message, table = undefined) => {
  const problems = await problemsOf(readExample("study", changes, table));
  expect(problems.map(describeProblem)).toEqual([expect.stringMatching(message)]);
});

test("an empty cell in a single column is not dropped in silence", async () => {
  const { warnings } = await readExample("study", {}, "liability\n8e8\n\n7e8\n\n");
  expect(warnings).toMatchObject([{ row: 3, message: expect.stringContaining("The 2 that were read") }]);
});

test("liabilities in another unit, and too few scenarios, are warned about", async () => {
  const { warnings } = await readExample("study", { scenarios: 200 }, "liability\n780\n");
  expect(warnings.map(({ key }) => key)).toEqual(["programme.liabilities", "programme.scenarios"]);
});

test("any value at any key is refused, or gives finite figures", async () => {
  const keys = fc.constantFrom(
    ...[
      "assets",
      "liabilities",
      "returns",
      "limits",
      "limits.bonds",
      "limits.equity",
      "ruin_limit",
      "current_mix.cash",
    ],
    ...["volatility", "mean_reversion", "price_of_risk", "long_term_rate"].map((key) => `returns.rates.${key}`),
    ...["returns.equity.jump_intensity", "returns.equity.volatility", "returns.correlations.equity/property"],
  );
  const values = fc.constantFrom(0, 1, -1, 0.4, 10, 500, 1e18, null, "x", [], [0, 0], [1, 1], {});
  const sound = async (key, value) => {
    const read = programmeOf("study", { ...SMALL, scenarios: 100, [key]: value }, "liability\n7e8\n8e8\n");
    const programme = await read.catch((error) => expect(error).toBeInstanceOf(InputError) && undefined);
    if (!programme) return;
    const { result } = programmeOutcome(programme, JOB);
    expect(resultJson(result) + toText(view({ result }, "en"))).not.toMatch(/NaN|undefined|Infinity/);
  };
  await fc.assert(fc.asyncProperty(keys, values, sound), { seed: 1, numRuns: 40 });
});

test("an infeasible programme says so, and fails its check", async () => {
  const { result } = programmeOutcome(await programmeOf("study", { ...SMALL, assets: 8e8 }), JOB);
  expect(result.checks).toMatchObject([{ name: "feasible", passed: false }]);
  const [, , verdict, needed] = toText(view({ result }, "en"));
  expect(verdict).toBe("Infeasible: no mix within the investment limits keeps ruin under 0.5%, on 1,000 scenarios.");
  expect(needed).toMatch(/needs assets of 8\d\d,\d{3},\d{3}, against 800,000,000/);
});

test("a mix fitted to too few scenarios is found out on fresh ones", async () => {
  const programme = await programmeOf(
    "benchmark",
    { liabilities: { outcomes: "liabilities.csv" } },
    "liability\n0.95\n",
  );
  const judged = (seed) =>
    programmeOutcome({ ...programme, scenarios: 100, fresh_scenarios: 10_000 }, { ...JOB, seed });
  const normal = { ...programme, liabilities: { mean: 0.95, standard_deviation: 0 } };
  const runs = Array.from({ length: 20 }, (_, seed) => judged(seed).result).map(({ programme, warnings, checks }) => ({
    truth: solveProgramme({ ...normal, current_mix: programme.best?.weights }, 1).answer.current?.ruin_probability,
    verdict: `${/over the limit/.test(warnings[0]) ? "warned" : "silent"}, ${checks[1]?.passed ? "passed" : "failed"}`,
  }));
  const verdicts = (low, high) => [
    ...new Set(runs.filter(({ truth }) => truth > low && truth < high).map((run) => run.verdict)),
  ];
  expect(verdicts(0, 0.004)).toEqual(["silent, passed"]);
  expect(verdicts(0.01, 0.02)).toEqual(["warned, passed"]);
  expect(verdicts(0.033, 1)).toEqual(["warned, failed"]);
});

test("the tables hold the mixes, and the genetic search's generations and population", async () => {
  const programme = await programmeOf("study", { ...SMALL, genetic: { draws: 50, generations: 2 } });
  const { result, tables } = programmeOutcome(programme, { ...JOB, settings: { algorithm: "genetic" } });
  const lines = (name) => tables[name]().trimEnd().split("\n");
  expect(lines("mixes.csv").map((line) => line.split(",")[0])).toEqual(["mix", "best", "solvency_1_best", "current"]);
  expect(lines("generations.csv")).toHaveLength(1 + 3);
  expect(lines("population.csv")[1]).toContain(Object.values(result.programme.best.weights).join(","));
  expect(toText(view({ result }, "en")).join("\n")).toMatch(/not a proven optimum.*Required +35,100,000/s);
});
