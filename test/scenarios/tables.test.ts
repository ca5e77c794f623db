import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scenariosCsv } from "../../shared/commands/scenarios/table.ts";
import { InputError } from "../../shared/errors.ts";
import { validate, value } from "../../shared/index.ts";
import { generateTrials } from "../../shared/scenarios/trials.ts";
import { readScenarios } from "../../shared/study/scenario-table/read.ts";
import { nestcap, scratchFolder } from "../support/command.ts";
import { casePath, caseSubject } from "../support/engine.ts";
import { FUND } from "./economies.ts";

const STUDY = casePath("b1");
const SUBJECT = await caseSubject("b1");
const VENDOR_FILE = "../shared/data/scenarios/vendor-layout.csv";
const folder = scratchFolder();

const trialsOf = (paths, subject = SUBJECT) =>
  Array.from(
    generateTrials(subject, () => 10, { seed: 1, paths }),
    (trial) => structuredClone(trial),
  );
const csvOf = (trials) => [...scenariosCsv(trials)].join("");

function saved(contents) {
  const file = join(folder, "table.csv");
  writeFileSync(file, contents);
  return file;
}

async function read(file, request = {}, subject = SUBJECT) {
  const trials = [];
  return { trials, ...(await readScenarios({ file, name: (key) => key, ...request }, subject, (t) => trials.push(t))) };
}

/** The trials in the vendor style, with two steps a year. What happens at the half-year cancels out. */
function vendorCsv(trials, terms = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]) {
  const halves = (levels) => [...levels].flatMap((level, year) => (year ? [0.5, level] : [level]));
  const returns = (index) => [...index].flatMap((x, year) => (year ? [0.25, x / index[year - 1] / 1.25 - 1] : [0]));
  const rows = trials.flatMap(({ deflator, prices, equity }, i) =>
    [
      ["ESG.Economies.EUR.Deflator", halves(deflator)],
      ["ESG.Assets.EquityAssets.E_EUR.TotalReturn", returns(equity)],
      ...terms.map((k) => [
        `"ESG.Economies.EUR.NominalYieldCurves.NominalYieldCurve.ZCBP(Govt, ${k}, 3)"`,
        halves(prices.map((row) => row[k])),
      ]),
    ].map(([name, steps]) => `${i + 1},${name},${steps}\n`),
  );
  return `Trial,Parameter,${[...halves(trials[0].deflator).keys()]}\n${rows.join("")}`;
}

test.each(["csv", "parquet"])(
  "a table written as %s values the fund as its own paths do, and validates",
  async (type) => {
    const scenarios = join(folder, `written.${type}`);
    expect(nestcap("scenarios", STUDY, "--paths", "1024", "--out", scenarios).status).toBe(0);
    const own = await value(STUDY, { paths: 1024, threads: 1 });
    const imported = nestcap("value", STUDY, "--scenarios", scenarios, "--json").json();
    for (const name of ["own_funds", "best_estimate", "tax", "leakage"]) {
      expect(imported[name].value).toBeCloseTo(own[name].value, 3);
      expect(imported[name].standard_error).toBeCloseTo(own[name].standard_error, 3);
    }
    expect(imported.scenario_table).toMatchObject({ layout: "nestcap", trials: 1024, replicates: 32 });
    expect((await validate(STUDY, { scenarios })).passed).toBe(true);
  },
);

test("flows are deflated by the table's own deflator: one 10 bp off leaks, and validate exits 1", async () => {
  const trials = trialsOf(1024);
  for (const { deflator } of trials) deflator.set(deflator.map((x, year) => x * Math.exp(-0.001 * year)));
  const scenarios = saved(csvOf(trials));
  expect((await value(STUDY, { scenarios })).checks[0]).toMatchObject({ name: "leakage", passed: false });
  const { status, stdout } = nestcap("validate", STUDY, "--scenarios", scenarios);
  expect(status).toBe(1);
  expect(stdout).toMatch(/deflator +FAILED/);
});

test("the vendor style in half-years gives the same best estimate, with errors taken over pairs", async () => {
  const result = await value(STUDY, { scenarios: saved(vendorCsv(trialsOf(64))), stepsPerYear: 2 });
  expect(result.best_estimate.value).toBeCloseTo(
    (await value(STUDY, { paths: 64, threads: 1 })).best_estimate.value,
    3,
  );
  expect(result.scenario_table).toMatchObject({ layout: "vendor", replicates: 32 });
});

test("missing terms are interpolated at flat forward rates, with a warning", async () => {
  const given = trialsOf(4);
  const { trials, warnings } = await read(saved(vendorCsv(given, [2, 10])), { stepsPerYear: 2 });
  const row = given[3].prices[7];
  expect(trials[3].prices[7][1]).toBeCloseTo(Math.sqrt(row[2]), 14);
  expect(trials[3].prices[7][4]).toBeCloseTo(row[2] ** 0.75 * row[10] ** 0.25, 14);
  expect(warnings.map(({ message }) => message).join()).toMatch(/interpolated for the terms 1, 3, 4/);
});

const OWN = csvOf(trialsOf(4));
const VENDOR = vendorCsv(trialsOf(4));

test("a table reads the same with semicolons, decimal commas, a title and UTF-16", async () => {
  const french = `\uFEFFScénarios\n${OWN.replaceAll(",", ";").replaceAll(".", ",")}`.replaceAll("\n", "\r\n");
  expect((await read(saved(Buffer.from(french, "utf16le")))).trials).toEqual(trialsOf(4));
});

test.each([
  [OWN.replace("\n1,0,0,0,", "\n2,0,0,0,"), {}, /row 2, column format: .*upgrade/],
  [OWN.replace(/\n1,1,1,3,[^,]*/, "\n1,1,1,3,NaN"), {}, /column deflator: "NaN" is not a number/],
  [OWN.replace(/\n1,1,1,3,[^,]*/, "\n1,1,1,3,-0.02"), {}, /column deflator: -0.02 is not positive/],
  [OWN.replace(/\n1,2,2,3,.*/, ""), {}, /column year: Year 3 is due here, not 4/],
  [OWN.replaceAll("\n1,2,2,", "\n1,0,2,"), {}, /Trial 0 has come before/],
  [OWN.replace("equity_index", "shares"), {}, /invests in equity, and the table has none/],
  [OWN.replace("zero_coupon_10", "other"), {}, /longest zero-coupon term is 9 years, and the fund needs 10/],
  [OWN, { paths: 5 }, /only 4 trials/],
  [OWN, { stepsPerYear: 2 }, /states its years/],
  [VENDOR, {}, /does not say how long a step is/],
  [VENDOR, { stepsPerYear: 4 }, /covers 10 years/],
  [VENDOR.replace(/\n4,.*\n$/, "\n"), { stepsPerYear: 2 }, /Trial 4 is incomplete: .* give paths 3/],
  ["a,b\n1,2\n", {}, /No header/],
  ["PAR1 cut short", {}, /Parquet file cannot be read/],
])("bad table %# is refused with its cause", async (text, request, cause) => {
  await expect(read(saved(text), request)).rejects.toThrow(cause);
});

test("a table made for another curve is refused", async () => {
  const scenarios = saved(csvOf(trialsOf(4, { ...SUBJECT, curve: FUND.curve })));
  await expect(value(STUDY, { scenarios })).rejects.toThrow(/Give the study the table's curve/);
});

test("wherever a table is cut inside a line, it is refused or a warning says so", async () => {
  const cut = fc.asyncProperty(
    fc.boolean(),
    fc.double({ min: 0, max: 1, noNaN: true }),
    fc.nat(300),
    async (vendor, share, back) => {
      const whole = vendor ? VENDOR : OWN;
      const text = whole.slice(0, Math.max(0, Math.floor(whole.length * (1 - share)) - back));
      fc.pre(!text.endsWith("\n"));
      const outcome = await read(saved(text), vendor ? { stepsPerYear: 2 } : {}).catch((error) => error);
      expect(outcome instanceof InputError || outcome.warnings.some(({ message }) => /cut short/.test(message))).toBe(
        true,
      );
    },
  );
  await fc.assert(cut, { seed: 1, numRuns: 150 });
});

test.skipIf(!existsSync(VENDOR_FILE))(
  "a vendor's file, cut off in trial 5, gives four trials only when asked",
  async () => {
    await expect(read(VENDOR_FILE, { stepsPerYear: 2 }, FUND)).rejects.toThrow(/row 254: Trial 5 is incomplete/);
    const { trials } = await read(VENDOR_FILE, { stepsPerYear: 2, paths: 4 }, FUND);
    const lines = readFileSync(VENDOR_FILE, "utf8").split("\n");
    const steps = (name) =>
      lines
        .find((line) => line.includes(`${name};`))
        .split(";")
        .slice(3)
        .map(Number);
    const [, first, second] = steps("E_EUR.TotalReturn");
    expect(trials).toHaveLength(4);
    expect(trials[0].deflator[10]).toBe(steps("Deflator")[20]);
    expect(trials[0].equity[1]).toBeCloseTo((1 + first) * (1 + second), 14);
  },
);
