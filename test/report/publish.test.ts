import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { commandNamed } from "../../shared/commands/list.ts";
import { formulaSteps } from "../../shared/commands/standard-formula/sections/capital.ts";
import { publish } from "../../shared/pipeline/publish.ts";
import { commandOf } from "../../shared/report/sections/reproduction.ts";
import { nestcap, scratchFolder } from "../support/command.ts";

const { calibrate, run, standardFormula, validate, value } = createRequire(import.meta.url)("../../dist/index.js");
const scratch = scratchFolder();
const B2 = "test/cases/b2.yaml";
const SMALL = { method: "nested", outer: 80, inner: 4, threads: 1 };
const read = (out, name = "report.html") => readFileSync(join(scratch, out, name), "utf8");

let result;
beforeAll(async () => {
  result = await run(B2, { ...SMALL, out: join(scratch, "first") });
});

async function filesOf(changes) {
  const files = new Map();
  await publish(
    commandNamed("run"),
    { result: { ...result, ...changes }, tables: {}, snapshot: read("first", "snapshot.json") },
    {
      put: async (name, text) => files.set(name, text),
    },
  );
  return files;
}

test("the same result gives the same bytes, in another process and on other threads", () => {
  nestcap("run", B2, ..."--method nested --outer 80 --inner 4 --threads 2 --out".split(" "), join(scratch, "second"));
  expect(read("second")).toBe(read("first"));
  expect(read("first")).not.toContain("undrawn");
});

test("results never replace one of the study's own files", async () => {
  const out = join(scratch, "own");
  cpSync("examples/euro-fund", out, { recursive: true });
  const before = [readdirSync(out), read("own", "curve.csv")];
  await expect(calibrate(join(out, "study.yaml"), { paths: 64, out })).rejects.toMatchObject({
    problems: [{ file: join(out, "curve.csv"), remedy: "Name another folder for the results." }],
  });
  expect([readdirSync(out), read("own", "curve.csv")]).toEqual(before);
});

test("in a folder that is used again, the page names its own files, and says whether its flows are means", async () => {
  const out = join(scratch, "again");
  cpSync(join(scratch, "first"), out, { recursive: true });
  expect(read("again")).toMatch(/Cash flows in the central scenario<\/h2>.*not the mean.*outer-scenarios.csv/s);
  await value(B2, { paths: 64, threads: 1, out });
  expect(read("again")).toContain(
    "page: result.json, snapshot.json, balance-sheet.csv, yearly-accounts.csv, results.xlsx. No other",
  );
  expect(read("again")).toContain("Mean cash flows</h2>");
});

test("a failed check stands above the figures", async () => {
  const passing = result.checks.slice(0, 3).map((check) => ({ ...check, passed: true, status: "passed" }));
  expect((await filesOf({ checks: passing })).get("report.html")).not.toContain("Do not use");
  const page = (await filesOf({ checks: passing.with(2, { ...passing[2], passed: false }) })).get("report.html");
  expect(page).toMatch(
    /Do not use these figures. Failed: “Books balance on every path”.*Market-risk solvency ratio.*2 of 3 passed/s,
  );
});

test("a part that cannot be drawn says so, and the result is still stored, last", async () => {
  const files = await filesOf({ one_year: { ...result.one_year, expected_shortfall: "lost" } });
  expect([...files.keys()]).toEqual(["snapshot.json", "results.xlsx", "report.html", "result.json"]);
  expect(files.get("report.html")).toMatch(/Own funds in a year<\/h2>\s*<p class="alarm undrawn">.*Reproducing it/s);
});

test("a fund with no risk has a page with no ratio and no fan", async () => {
  const { models, ...study } = JSON.parse(read("first", "snapshot.json"));
  const file = join(scratch, "calm.json");
  writeFileSync(
    file,
    JSON.stringify({
      ...study,
      models: { ...models, equity: { ...models.equity, volatility: 0 }, rates: { ...models.rates, volatility: 0 } },
      real_world: {},
    }),
  );
  await run(file, { ...SMALL, out: join(scratch, "calm") });
  expect(read("calm")).toContain("The SCR is not positive");
  expect(read("calm")).not.toMatch(/undrawn|NaN|Scenario fans|Tail scenarios/);
});

test("each level of the waterfall is the sum of the steps before it", async () => {
  let reached = 0;
  const levels = [];
  const formula = await standardFormula(B2, { paths: 64, threads: 1 });
  for (const step of formulaSteps(formula, "en")) {
    if ("adds" in step) reached += step.adds;
    else levels.push(reached);
  }
  expect(levels).toEqual([formula.bscr.gross, formula.scr].map((level) => expect.closeTo(level, 4)));
});

test("the drivers add up to the SCR on the page", () => {
  const [, section] = /id="what-drives-the-scr"(.*?)<\/table>/s.exec(read("first"));
  const amounts = [...section.matchAll(/<\/svg><\/td><td>(.*?)</g)].map(([, text]) =>
    Number(text.replace("−", "-").replaceAll(",", "")),
  );
  expect(amounts).toHaveLength(result.drivers.factors.length + 3);
  expect(amounts.pop()).toBe(Math.round(result.scr.value));
  expect(amounts.reduce((a, b) => a + b)).toBeCloseTo(result.scr.value, -1);
});

test("the page of an imported table names that table, and draws no path of the study's models", async () => {
  const scenarios = join(scratch, "their paths.csv");
  nestcap("scenarios", B2, "--paths", "64", "--out", scenarios);
  const valued = await value(B2, { scenarios, out: join(scratch, "valued") });
  expect(commandOf(valued)).toMatch(/^nestcap value snapshot.json --scenarios '.*their paths.csv' --paths 64$/);
  expect(read("valued")).toContain(valued.scenario_table.sha256);
  expect(read("valued")).not.toMatch(/undrawn|Scenario fans|>Seed</);

  const tested = await validate(B2, { scenarios, out: join(scratch, "tested") });
  expect(JSON.parse(read("tested", "validation.json"))).toEqual(tested);
  expect(read("tested")).toContain("Quantiles by year of the first 64 paths");
  const comparisons = tested.tests.flatMap((one) => one.comparisons);
  expect(read("tested", "comparisons.csv").trimEnd().split("\n")).toHaveLength(1 + comparisons.length);
});
