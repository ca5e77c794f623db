import { describe, expect, test } from "vitest";
import { loadStatutory } from "../../shared/study/mortality/statutory.ts";
import { readChanged, readText } from "../support/study.ts";
import { POINTS, refusal, warningsOf, withMortality, withPoints } from "./support.ts";

const lives = (columns, ...rows) =>
  [`${POINTS.replace("age,", "")},${columns}`, ...rows.map((row, i) => `P${i},1,0,1,0,0,0,${row}`)].join("\n");
const on = (mortality) => ({ "liabilities.mortality": mortality });

describe("the statutory tables", () => {
  test("TH and TF 00-02 have the survivors printed in the Code des assurances", async () => {
    const [men, women] = (await loadStatutory("TH/TF00-02")).map(({ table }) => table.lx);
    expect([1, 10, 20, 30, 40].map((age) => men[age])).toEqual([99511, 99338, 98921, 97870, 96369]);
    expect([1, 20, 40, 60, 80, 100, 112, 113].map((age) => women[age])).toEqual([
      99616, 99274, 98242, 93329, 71088, 3185, 1, 0,
    ]);
  });

  test("TH 00-02 by name is the table of the reference cases", async () => {
    expect((await readChanged(on("th 00-02"))).snapshot).toStrictEqual((await readChanged()).snapshot);
  });

  test("TGF05 explains a published tariff of annuities at 0%, with one loading at every age", async () => {
    // Prices of 1 a year on 1 January 2025, by age, from guide-de-la-taxe.fr. The loading is not published.
    const prices = { 40: 59.2642, 50: 47.5189, 60: 36.1189, 65: 30.4984, 70: 24.9895 };
    const generations = await loadStatutory("TGF05");
    const loadings = Object.entries(prices).map(([age, price]) => {
      const { first_age, lx } = generations.find(({ birth_year }) => birth_year === 2024 - age).table;
      const [now, ...later] = lx.slice(age - first_age);
      return price / (0.5 + later.reduce((sum, alive) => sum + alive) / now);
    });
    expect(Math.max(...loadings) - Math.min(...loadings)).toBeLessThan(0.0005);
  });

  test("every generation of TGH and TGF05 dies out, and women outlive men", async () => {
    const tables = await loadStatutory("TGH/TGF05");
    const years = ({ table }) => table.lx.reduce((sum, alive) => sum + alive);
    expect(tables.map(({ table }) => table.lx.at(-1))).toEqual(Array(212).fill(0));
    for (let i = 0; i < 106; i++) expect(years(tables[106 + i])).toBeGreaterThan(years(tables[i]));
  });
});

describe("each life", () => {
  test("gets the table of its sex and year of birth, and the snapshot keeps no other", async () => {
    const table = lives("sex,birth_date", "male,1950-03-01", "female,1950-11-30", "male,1950-12-31");
    const { liabilities } = (await withPoints(table, {}, on("TGHTGF05"))).snapshot;
    expect(liabilities.model_points.map((point) => point.mortality)).toEqual(
      ["male", "female", "male"].map((sex) => `TGH/TGF05 ${sex} 1950`),
    );
    expect(Object.values(liabilities.mortality_tables).map(({ first_age, lx }) => [first_age, lx[1]])).toEqual([
      [46, 99851],
      [46, 99894],
    ]);
  });

  test("given by its age is taken to be born in the middle of that year of age", async () => {
    const generation = async (valuation_date) =>
      Object.keys(
        (await withPoints(lives("age", 60), {}, { ...on("TGF05"), valuation_date })).snapshot.liabilities
          .mortality_tables,
      );
    expect([await generation("2025-12-31"), await generation("2025-03-31")]).toEqual([["TGF05 1965"], ["TGF05 1964"]]);
  });

  test("may name a shipped table or one of the study's, whatever its name", async () => {
    const changes = { "liabilities.mortality_tables": { constructor: { file: "own" } } };
    const reading = withPoints(lives("age,mortality", "50,", "50,TF00-02", "50,constructor"), {}, changes, {
      own: "age,qx\n50,50%\n51,100%",
    });
    const { snapshot } = await reading;
    expect(snapshot.liabilities.model_points.map((point) => point.mortality)).toEqual([
      undefined,
      "TF00-02",
      "constructor",
    ]);
    expect(snapshot.liabilities.mortality_tables.constructor).toEqual({ first_age: 50, lx: [100000, 50000, 0] });
    expect(JSON.stringify((await readText(JSON.stringify(snapshot))).snapshot.liabilities.mortality_tables)).toBe(
      JSON.stringify(snapshot.liabilities.mortality_tables),
    );
  });

  test.each([
    ["without a sex", "TH/TF00-02", lives("age", 50), /row 2: The table TH\/TF00-02 is by sex/],
    [
      "born before the first generation",
      "TGH05",
      lives("birth_year", 1890),
      /column birth_year: The table TGH05 has no generation 1890\./,
    ],
    [
      "naming no known table",
      "TH00-02",
      lives("age,mortality", "50,TGH06"),
      /column mortality: There is no mortality table "TGH06". Did you mean TGH05\?/,
    ],
    [
      "naming a property of every object",
      "TH00-02",
      lives("age,mortality", "50,toString"),
      /There is no mortality table "toString"/,
    ],
    [
      "under a misspelt table",
      "TH00-03",
      lives("age", 50),
      /liabilities.mortality: "TH00-03" is not a table that nestcap ships. Did you mean TH00-02\?/,
    ],
  ])("is refused %s", async (_, name, table, words) => {
    expect(await refusal(withPoints(table, {}, on(name)))).toEqual([expect.stringMatching(words)]);
  });

  test.each([
    [
      "born after the last generation",
      "TGH05",
      lives("birth_year", 2015),
      /no generation 2015: its last, 2005, is used/,
    ],
    [
      "past its own table",
      "TGH05",
      lives("birth_date", "1905-01-01"),
      /column birth_date: The mortality table TGH05 1905 has no survivor at age 120/,
    ],
  ])("is warned about if %s", async (_, name, table, words) => {
    expect(await warningsOf(withPoints(table, {}, on(name)))).toEqual([expect.stringMatching(words)]);
  });

  test("of a stored snapshot must name a table that it holds", async () => {
    const { snapshot } = await withPoints(lives("age", 60), {}, on("TGF05"));
    snapshot.liabilities.model_points[0].mortality = "valueOf";
    expect(await refusal(readText(JSON.stringify(snapshot)))).toEqual([
      expect.stringContaining('no mortality table "valueOf"'),
    ]);
  });
});

describe("a table of the study's own", () => {
  test("may give qx in per mille", async () => {
    const columns = { qx: { column: "q", unit: "per_mille" } };
    const { snapshot } = await withMortality("age;q\n51;250\n50;100\n52;1000\n53;0", { columns });
    expect(snapshot.liabilities.mortality).toEqual({ first_age: 50, lx: [100000, 90000, 67500, 0] });
  });

  test.each([
    [
      "a gap in one generation's ages",
      "birth_year,age,lx\n1974,50,9\n1974,52,0\n1975,50,9\n1975,51,0",
      /row 3, column age: There is no row for 51/,
    ],
    ["a row without its sex", "sex,age,lx\nmale,50,9\n,51,0", /row 3, column sex: The value is missing/],
    ["having no rows", "age,qx", /The table has no rows/],
  ])("is refused for %s", async (_, table, words) => {
    expect(await refusal(withMortality(table))).toEqual([expect.stringMatching(words)]);
  });

  test("is warned about if nobody uses it", async () => {
    const reading = readChanged({ "liabilities.mortality_tables": { spare: "TF00-02" } });
    expect(await warningsOf(reading)).toEqual([
      expect.stringMatching(/mortality_tables.spare: No policy uses this table/),
    ]);
  });
});
