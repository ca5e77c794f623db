import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { value } from "../../shared/index.ts";
import { generateTrials } from "../../shared/scenarios/trials.ts";
import { readScenarios } from "../../shared/study/scenario-table/read.ts";
import { scratchFolder } from "../support/command.ts";
import { casePath, caseSubject } from "../support/engine.ts";

const FUND = await caseSubject("a1");
const SHORT = { ...FUND, horizon: 3 };
const TERMS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const trialsOf = (fund, paths) =>
  Array.from(
    generateTrials(fund, () => 10, { seed: 1, paths }),
    (trial) => structuredClone(trial),
  );
const TRIALS = trialsOf(SHORT, 4);
const scratch = scratchFolder();
let folders = 0;

/** A new folder. A mapping is written as JSON, which is YAML too. */
function saved(files) {
  const folder = join(scratch, String(folders++));
  mkdirSync(folder);
  for (const [name, contents] of Object.entries(files)) {
    if (contents === undefined) continue;
    writeFileSync(
      join(folder, name),
      typeof contents === "string" ? contents : JSON.stringify({ format: 1, ...contents }),
    );
  }
  return folder;
}

async function read(file, request = {}) {
  const trials = [];
  return { trials, ...(await readScenarios({ file, name: (key) => key, ...request }, SHORT, (t) => trials.push(t))) };
}

function expectTrials({ trials }) {
  const figures = (all) =>
    all.flatMap(({ deflator, equity, prices }) => [deflator, equity, ...prices].flatMap((row) => [...row]));
  expect(figures(trials)).toEqual(figures(TRIALS).map((figure) => expect.closeTo(figure, 11)));
}

const csv = (rows) => rows.map((row) => `${row.join(",")}\n`).join("");
const returns = (index) => [...index].map((level, year) => (year ? level / index[year - 1] - 1 : 0));
const annual = (price, term) => price ** (-1 / term) - 1;

const VENDOR = csv([
  ["CODE", "TRIAL", "PARAMETER", 0, 1, 2, 3],
  ...[0, 1].flatMap((code) =>
    TRIALS.flatMap(({ deflator, equity, prices }, i) =>
      [
        ["DEFLATOR", ...deflator],
        ["EQ", ...equity.map((level) => level ** (1 + code))],
        ["EQ_RET", ...returns(equity).map((change) => 100 * change)],
        ...TERMS.map((k) => [`ZC_${k}`, ...prices.map((row) => row[k])]),
        ...TERMS.map((k) => [`SPOT (${k}Y)`, ...prices.map((row) => (-1e4 * Math.log(row[k])) / k)]),
      ].map((row) => [code, 10 * code + i, ...row]),
    ),
  ),
]);
const PRICES = { zero_coupon: "ZC_{term}", equity_index: "EQ" };
const mapped = (keys, table = VENDOR) =>
  read(
    join(
      saved({ "t.csv": table, "m.yaml": { file: "t.csv", steps_per_year: 1, where: { CODE: 0 }, ...keys } }),
      "m.yaml",
    ),
  );

test("series with unknown names are listed, with a mapping to start from", async () => {
  const reading = read(join(saved({ "t.csv": VENDOR }), "t.csv"), { stepsPerYear: 1 });
  await expect(reading).rejects.toThrow(
    /It has "DEFLATOR", "EQ", "EQ_RET", "ZC_1" to "ZC_10", .*zero_coupon: "ZC_\{term\}"/,
  );
});

test("a mapping names the series, and its files are recorded", async () => {
  const found = await mapped({ columns: PRICES });
  expectTrials(found);
  expect(found.table).toMatchObject({ file: "m.yaml", files: [{ file: "m.yaml" }, { file: "t.csv" }] });
  expect(found.table.series).toEqual({ deflator: "DEFLATOR", equity: "EQ" });
});

test("rates and returns are read in their units", async () => {
  const columns = {
    zero_rate: { column: "spot ({term}y)", unit: "bp" },
    equity_return: { column: "EQ_RET", unit: "percent" },
  };
  expectTrials(await mapped({ columns, compounding: "continuous" }));
});

test("a mapping's unit is that of the rates and returns that have none, and not of the deflator", async () => {
  const columns = {
    zero_rate: "spot ({term}y)",
    equity_return: { column: "EQ_RET", unit: "percent" },
    deflator: "deflator",
  };
  expectTrials(await mapped({ columns, unit: "bp", compounding: "continuous" }));
  await expect(mapped({ columns: { zero_coupon: "ZC_{term}" }, unit: "bp" })).rejects.toThrow(/no rate or return/);
});

test("a row for each year takes other names, and positions", async () => {
  const rows = TRIALS.flatMap(({ deflator, equity, prices }, i) =>
    prices.map((row, t) => [i, t, deflator[t], returns(equity)[t], ...TERMS.map((k) => `${100 * annual(row[k], k)}%`)]),
  );
  const columns = {
    trial: "Sim",
    year: "#2",
    deflator: "#3",
    equity_return: "Eq",
    zero_rate: { column: "R{term}", unit: "percent" },
  };
  const table = csv([["Sim", "T", "D", "Eq", ...TERMS.map((k) => `R${k}`)], ...rows]);
  expectTrials(await mapped({ columns, compounding: "annual", where: undefined, steps_per_year: undefined }, table));
});

test.each([
  [/has no series "EQT".*Did you mean/, { columns: { ...PRICES, equity_index: "EQT" } }],
  [/not read: "EQ", "EQ_RET"/, { columns: { zero_coupon: "ZC_{term}" } }],
  [/Did you mean equity_index/, { columns: { ...PRICES, equity_indx: "EQ" } }],
  [/starts at 1, like an index/, { columns: { zero_coupon: "ZC_{term}", equity_return: "EQ" } }],
  [/0 is not positive/, { columns: { ...PRICES, equity_index: "EQ_RET" } }],
  [/Both EQ and EQ_RET/, { columns: { ...PRICES, equity_return: "EQ_RET" } }],
  [/how its zero rates compound/, { columns: { zero_rate: "SPOT ({term}Y)" } }],
  [/would be a zero rate of/, { columns: { equity_index: "EQ", zero_rate: "SPOT ({term}Y)" }, compounding: "annual" }],
  [/would be a zero rate of 9/, { columns: { equity_index: "EQ", zero_rate: "ZC_{term}" }, compounding: "annual" }],
  [/No row holds 2.*"0", "1"/, { columns: PRICES, where: { CODE: 2 } }],
  [/no column "KODE"/, { columns: PRICES, where: { KODE: 0 } }],
  [/not a workbook/, { columns: PRICES, sheet: "A" }],
  [/in format 2/, { columns: PRICES, format: 2 }],
])("a wrong mapping is refused: %s", (words, keys) => expect(mapped(keys)).rejects.toThrow(words));

/** One file for each variable, and one of zero rates for each year from 1. */
function filesOf(trials, { french = true, labels = false, padded = false } = {}) {
  const table = (heads, rowOf) => {
    const text = csv([heads, ...trials.map(rowOf)].map((row, i) => [...(labels ? [i || "trial"] : []), ...row]));
    return french ? text.replaceAll(",", ";").replaceAll(".", ",") : text;
  };
  const years = [...trials[0].deflator.keys()];
  const curves = years
    .slice(1)
    .map((year) => [
      `rates-year-${String(year).padStart(padded ? 2 : 1, "0")}.csv`,
      table(TERMS, ({ prices }) => TERMS.map((k) => annual(prices[year][k], k))),
    ]);
  return {
    "deflator.csv": table(years, ({ deflator }) => deflator),
    "equity_index.csv": table(years, ({ equity }) => equity.map((level) => 100 * level)),
    ...Object.fromEntries(curves),
  };
}

test("a folder is read by its files' names, however they are written", () =>
  fc.assert(
    fc.asyncProperty(fc.record({ french: fc.boolean(), labels: fc.boolean(), padded: fc.boolean() }), async (style) =>
      expectTrials(await read(saved(filesOf(TRIALS, style)))),
    ),
    { seed: 1, numRuns: 10 },
  ));

test("a header may have exponents", async () => {
  const files = filesOf(TRIALS, { french: false });
  files["deflator.csv"] = files["deflator.csv"].replace("0,1,2,3", "0.0e+00,1.0e+00,2.0e+00,3.0e+00");
  expectTrials(await read(saved(files)));
});

test("or by its mapping", async () => {
  const eq = csv([
    [1, 2, 3],
    ...TRIALS.map(({ equity }) =>
      returns(equity)
        .slice(1)
        .map((change) => 100 * change),
    ),
  ]);
  const files = {
    deflator: "deflator.csv",
    equity_return: { file: "eq.csv", unit: "percent" },
    zero_rate: "rates-year-{year}.csv",
  };
  expectTrials(
    await read(saved({ ...filesOf(TRIALS), "eq.csv": eq, "scenarios.yaml": { files, compounding: "annual" } })),
  );
});

test("a folder of the study's own paths gives the study's own balance sheet", async () => {
  const own = await value(casePath("a1"), { paths: 64, seed: 1, threads: 1 });
  const imported = await value(casePath("a1"), { scenarios: saved(filesOf(trialsOf(FUND, 64))) });
  expect(imported.own_funds.value).toBeCloseTo(own.own_funds.value, 2);
  expect(imported.warnings.join()).toMatch(/compound annually.*No curve is given for year 0/);
});

const FILES = filesOf(TRIALS, { labels: true });
const edited = (name, from, to) => ({ [name]: FILES[name].replace(from, to) });

test.each([
  [/rates-year-2.csv: .*no curve is given for year 2/, { "rates-year-2.csv": undefined }],
  [/has 3 trials, and deflator.csv has 4/, edited("equity_index.csv", /^4;.*\n/m, "")],
  [/Trial "5" stands where deflator.csv has "4"/, edited("rates-year-3.csv", /^4;/m, "5;")],
  [/terms are not those/, edited("rates-year-2.csv", ";10\n", ";15\n")],
  [/this may be today/, edited("deflator.csv", "0;1;2;3", "1;2;3;4")],
  [/needs its level in year 0/, edited("equity_index.csv", "0;1;2;3", "1;2;3;4")],
  [/12 is out of order/, edited("deflator.csv", "0;1;2;3", "0;12;24;36")],
  [/would be a zero rate of 4/, edited("rates-year-1.csv", /^1;[^;]*/m, "1;4,1")],
  [/could be 1.025 or 1025/, { "equity_index.csv": `0;1;2;3\n${"1;1,025;1,051;1,077\n".repeat(4)}` }],
])("a wrong folder is refused: %s", (words, changes) =>
  expect(read(saved({ ...FILES, ...changes }))).rejects.toThrow(words),
);

test("one variable's file points to its folder", () =>
  expect(read(join(saved(filesOf(TRIALS)), "deflator.csv"))).rejects.toThrow(
    /Row 1 has "0" to "3".*name their folder/,
  ));
