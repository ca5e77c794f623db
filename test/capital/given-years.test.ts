import { describe, expect, test } from "vitest";
import { nestedScr } from "../../shared/capital/sensitivity/nested-scr.ts";
import { DEFAULT_SIMULATION } from "../../shared/capital/simulation.ts";
import { capitalMethod } from "../../shared/capital/solvency/solvency.ts";
import { realWorldCsv } from "../../shared/commands/scenarios/real-world.ts";
import { mean, variance } from "../../shared/numerics/statistics.ts";
import { drive, valuing } from "../support/engine.ts";
import { problemsOf, readChanged, readText } from "../support/study.ts";

const LAWS = {
  horizon: 8,
  "real_world.lapse": { volatility: 0.25 },
  "real_world.mass_lapse": { share: 0.3 },
  "real_world.expenses": { volatility: 0.1, inflation_volatility: 0.003 },
  "real_world.dependence": { copula: "student", degrees_of_freedom: 5, correlations: { "equity/lapse": -0.3 } },
};
const { snapshot: drawn } = await readChanged(LAWS);
const written = (count, years = 1, study = drawn) =>
  [...realWorldCsv(study, { seed: 1, count, years, terms: [1, 10] })].join("");
const TABLE = written(1000);

const withTable = (text, keys = {}) =>
  readChanged({ ...LAWS, "real_world.scenarios": { file: "years.csv", ...keys } }, { "years.csv": text });
const settings = (more) => ({ ...DEFAULT_SIMULATION, inner: 64, ...more });
const scrOf = (study, more) => drive(capitalMethod(study, settings(more)), valuing(study, 1));

const cellsOf = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.split(","));
const firstRows = (count) =>
  TABLE.split("\n")
    .slice(0, count + 1)
    .join("\n");
function changed(column, change, text = firstRows(200)) {
  const [head, ...rows] = cellsOf(text);
  const at = head.indexOf(column);
  return [head, ...rows.map((row, i) => row.with(at, change(Number(row[at]), i)))].join("\n");
}

describe("a table of real-world scenarios", () => {
  test("gives back the SCR of the run that drew it, screened and from a stored snapshot", async () => {
    const expected = scrOf(drawn, { method: "nested", outer: 1000 });
    const { snapshot } = await readText(JSON.stringify((await withTable(TABLE)).snapshot));
    const found = scrOf(snapshot);
    expect(found.valued.length).toBeLessThan(200);
    for (const key of ["scr", "low", "high"]) expect(found[key] / expected[key]).toBeCloseTo(1, 6);
    expect(Math.max(...found.table.gaps.map(({ largest }) => largest))).toBeLessThan(1e-9);
    expect(found.converged).toBe(false);
    expect(found.warnings.join()).toMatch(/1000 scenarios bound the SCR to ±/);
  });

  test("says by how much the curve misses a rate that is not fitted, and that 200 rows are too few", async () => {
    const { snapshot } = await withTable(
      changed("rate_1y", (rate) => rate + 0.003),
      { fitted_terms: [10] },
    );
    const { table, warnings } = scrOf(snapshot);
    const [short, long] = table.gaps;
    expect([short.fitted, long.fitted]).toEqual([false, true]);
    for (const gap of [-short.mean, -short.mean_in_tail, short.root_mean_square]) expect(gap).toBeCloseTo(0.003, 8);
    expect(long.largest).toBeLessThan(1e-9);
    expect(warnings.join()).toMatch(/too small to bound a 0.5% quantile.*rate_1y by 30 bp/);
  });

  test.each([
    [firstRows(199), {}, { message: /199 scenarios .* too small for a 0.5% quantile/ }],
    [changed("equity_return", (value, i) => (i === 3 ? "" : value)), {}, { row: 5, column: "equity_return" }],
    [changed("equity_return", (value) => 100 * value), {}, { remedy: /%|percent/ }],
    [changed("lapse_factor", (value, i) => (i === 6 ? 0 : value)), {}, { row: 8, message: /cannot reach 0/ }],
    [changed("scenario", (value) => Math.min(value, 199)), {}, { row: 201, message: /earlier row/ }],
    [firstRows(200).replace("lapse_factor", "other"), {}, { message: /No column gives the risk factor lapse/ }],
    [firstRows(200).replace("lapse_factor", "mortality_factor"), { draw: ["lapse"] }, { message: /no random factor/ }],
    [firstRows(200), { draw: ["lapse"] }, { message: /The table gives lapse/ }],
    [firstRows(200), { fitted_terms: [5] }, { message: /no column rate_5y/ }],
  ])("is refused where it cannot be used: case %#", async (text, keys, expected) => {
    const fields = Object.entries(expected).map(([key, is]) => [
      key,
      is instanceof RegExp ? expect.stringMatching(is) : is,
    ]);
    expect(await problemsOf(withTable(text, keys))).toContainEqual(expect.objectContaining(Object.fromEntries(fields)));
  });

  test("is refused on another date, and by commands that move today's market", async () => {
    const text = firstRows(200).replace("equity_return", "Actions").replace("lapse_factor", "other");
    const { snapshot } = await withTable(text, { columns: { equity_return: "Actions" }, draw: ["lapse"] });
    expect(scrOf(snapshot).warnings.join()).toMatch(/drawn independently.*: lapse/);
    expect(() => scrOf({ ...snapshot, valuation_date: "2040-12-31" })).toThrow(/the valuation date is 2040-12-31/);
    expect(() => nestedScr(snapshot, settings()).next()).toThrow(/serves only run/);
  });
});

test("later years go on from the year before, and only year 1 is read", async () => {
  const gaussian = { ...drawn, real_world: { ...drawn.real_world, dependence: undefined } };
  const text = written(200, 2, gaussian);
  const [head, ...rows] = cellsOf(text);
  const [first, second] = ["1", "2"].map((year) =>
    rows.filter((row) => row[1] === year).map((row) => Number(row[head.indexOf("rate_10y")])),
  );
  // Hull-White's rate keeps e^(−a) of its move, and takes a new one as large as the first year's.
  const [a, b] = [mean(first), mean(second)];
  const slope = mean(first.map((rate, i) => (rate - a) * (second[i] - b))) / variance(first);
  expect(Math.abs(slope - Math.exp(-drawn.models.rates.mean_reversion))).toBeLessThan(4 / Math.sqrt(200));
  const [long, short] = await Promise.all([withTable(text), withTable(written(200, 1, gaussian))]);
  expect(long.snapshot.real_world).toEqual(short.snapshot.real_world);
});
