import { describe, expect, test } from "vitest";
import { readChanged, readText } from "../support/study.ts";
import { termStructures } from "../support/study-workbook.ts";
import { POINTS, pointsOf, refusal, warningsOf, withAnnuities, withLapses, withPoints } from "./support.ts";

const DATED = POINTS.replace("age,seniority", "birth_date,issue_date");
const point = (columns, cells) => `${POINTS},${columns}\nA,1,50,0,1,0,0,0,${cells}`;

describe("a model point", () => {
  test.each([
    ["2025-12-31", "1960-12-31", "2017-12-31", 65, 8],
    ["2025-06-30", "1960-07-01", "2017-07-01", 64, 7],
    ["2025-02-28", "1960-02-29", "2025-02-28", 64, 0],
  ])(
    "at %s, born on %s and written on %s, counts completed years",
    async (valuation_date, born, issued, age, seniority) => {
      expect(await pointsOf(`${DATED}\nA,1,${born},${issued},1,0,0,0`, {}, { valuation_date })).toMatchObject([
        { age, seniority },
      ]);
    },
  );

  test.each([
    ["2026-01-15", 1],
    ["2030-05-31", 4],
    ["2030-08-31", 5],
    ["9999-12-31", undefined],
    ["", undefined],
  ])("that matures on %j does so after %s years", async (date, years) => {
    expect((await pointsOf(point("maturity_date", date)))[0].maturity).toBe(years);
  });

  test("has its loading taken off a gross guarantee", async () => {
    const rows = ["gross", "net"].map((basis) => `${basis},1,50,0,1,2.5%,0.6%,0,${basis}`);
    const points = await pointsOf([`${POINTS},guarantee_basis`, ...rows].join("\n"));
    expect(points.map((row) => row.guaranteed_rate)).toEqual([0.019, 0.025]);
  });

  test.each([
    [
      "a birth to come",
      `${DATED}\nA,1,2060-01-01,2020-01-01,1,0,0,0`,
      /column birth_date: 2060-01-01 is after the valuation date/,
    ],
    [
      "an issue to come",
      `${DATED}\nA,1,1960-01-01,2026-01-01,1,0,0,0`,
      /column issue_date: 2026-01-01 is after the valuation date/,
    ],
    ["a past maturity", point("maturity_date", "2025-12-31"), /column maturity_date: The policies matured/],
    ["a share under the law's", point("financial_share", "80%"), /column financial_share: 80% is under the legal 85%/],
    ["a share under the fund's", point("financial_share", "88%"), /88% is under the fund's 90%/],
    [
      "a premium paid for no year",
      point("premium,premium_term", "5,0"),
      /column premium_term: A premium is paid for 0 years/,
    ],
    [
      "a unit-linked reserve that nothing backs",
      point("unit_linked_reserve", 5),
      /liabilities.unit_linked: .*nothing says what backs it/,
    ],
    [
      "a guarantee that is neither net nor gross",
      point("guarantee_basis", ""),
      /column guarantee_basis: The value is missing/,
    ],
  ])("is refused for %s", async (_, table, words) => {
    const reading = withPoints(table, {}, { "management.profit_sharing.financial_share": 0.9 });
    expect(await refusal(reading)).toEqual([expect.stringMatching(words)]);
  });

  test("whose constant is at fault is pointed to that key", async () => {
    const reading = withPoints(`${POINTS}\nA,1,50,0,1,0,0,0`, {
      columns: { financial_share: { constant: "50%" } },
    });
    expect(await refusal(reading)).toEqual([
      expect.stringMatching(/^table, row 2, liabilities.model_points.columns.financial_share: 50%/),
    ]);
  });

  test("with a unit-linked reserve and no loading on it is warned about", async () => {
    const reading = withPoints(
      point("unit_linked_reserve", 5),
      {},
      { "liabilities.unit_linked": { equity_share: 0.5, bond_term: 5 } },
    );
    expect(await warningsOf(reading)).toEqual([expect.stringContaining("the insurer earns nothing")]);
  });
});

describe("annuities", () => {
  const table = "id,policies,age,amount,technical_rate\nR,3,70,900,1%";

  test("have the reserve that their table and technical rate give", async () => {
    const files = { lx: "age,lx\n70,100\n71,80\n72,40\n73,0" };
    const changes = {
      "liabilities.mortality_tables": { own: { file: "lx" } },
      control_totals: { annuity_reserve: 900 * (0.8 / 1.01 + 0.4 / 1.01 ** 2), tolerance: 0 },
    };
    const { snapshot } = await withAnnuities(table, { columns: { mortality: { constant: "own" } } }, changes, files);
    expect(snapshot.liabilities.annuities).toStrictEqual([
      { id: "R", policies: 3, age: 70, amount: 900, technical_rate: 0.01, mortality: "own" },
    ]);
  });

  test("are warned about if they fall on the fund's period table", async () => {
    expect(await warningsOf(withAnnuities(table))).toEqual([expect.stringContaining("not generational")]);
  });

  test("get a warning if the horizon cuts them off, with the horizon that they need", async () => {
    const files = { lx: "age,lx\n70,100\n71,80\n72,60\n73,40\n74,20\n75,1\n76,0" };
    const until = (horizon) =>
      warningsOf(
        withAnnuities(
          table.replace("1%", "0"),
          { columns: { mortality: { constant: "own" } } },
          { "liabilities.mortality_tables": { own: { file: "lx" } }, horizon },
          files,
        ),
      );
    // 61 of the 201 payments come after year 2, and 1 after year 4.
    expect(await until(2)).toEqual([expect.stringMatching(/horizon: 30% of the annuities' reserve .* to 4 years/)]);
    expect(await until(4)).toEqual([]);
  });

  test("make a fund without model points, which otherwise needs one", async () => {
    const none = { "liabilities.model_points": undefined };
    expect((await withAnnuities(table, {}, none)).snapshot.liabilities.model_points).toEqual([]);
    expect(await refusal(readChanged(none))).toEqual([expect.stringContaining("There is no model point")]);
  });

  test("are refused for a repeated id", async () => {
    expect(await refusal(withAnnuities(`${table}\nR,1,71,1,0`))).toEqual([
      expect.stringMatching(/row 3, column id: .*already used/),
    ]);
  });
});

describe("lapses", () => {
  const law = async (preset) =>
    (await readChanged({ "liabilities.dynamic_lapse": { reference_term: 10, preset } })).snapshot.liabilities
      .dynamic_lapse;

  test("follow the supervisor's bounds by name, and a midpoint whose every parameter is halfway", async () => {
    const [upper, lower, midpoint] = [await law("upper"), await law("lower"), await law("midpoint")];
    expect(upper).toEqual({
      reference_term: 10,
      alpha: -0.04,
      beta: 0,
      gamma: 0.01,
      delta: 0.04,
      min: -0.04,
      max: 0.4,
    });
    for (const key of Object.keys(upper)) expect(midpoint[key], key).toBeCloseTo((upper[key] + lower[key]) / 2, 12);
  });

  test("come from a table by seniority from 0 or by policy year from 1", async () => {
    for (const table of ["seniority,rate\n1,3%\n0,2%", "policy_year,rate\n1,2%\n2,3%"])
      expect((await withLapses(table)).snapshot.liabilities.structural_lapse).toEqual([0.02, 0.03]);
    expect(await refusal(withLapses("an,rate\n1,2%", { columns: { seniority: "an" } }))).toEqual([
      expect.stringMatching(/column an: There is no row for 0/),
    ]);
  });
});

describe("target weights", () => {
  const read = (target_weights, allocation = {}, changes = {}) =>
    readChanged({ "management.target_weights": target_weights, "management.allocation": allocation, ...changes });

  test("are refused in the first year that they and the other minimums pass 100%", async () => {
    expect(await refusal(read({ equity: [0.5, 0.6, 0.7], property: [0.3] }, { cash: [0.05, 0.1] }))).toEqual([
      expect.stringMatching(/In year 3, .* 105%/),
    ]);
  });

  test("are warned about beside a corridor that they override", async () => {
    expect(await warningsOf(read({ equity: [0.1] }, { equity: [0.05, 0.2] }))).toEqual([
      expect.stringMatching(/allocation.equity: The corridor has no effect/),
    ]);
  });

  test("need a model of what they buy", async () => {
    const none = {
      "models.property": undefined,
      "models.dependence": undefined,
      "assets.property": undefined,
      "real_world.property": undefined,
    };
    expect(await refusal(read({ property: [0, 0.1] }, {}, none))).toEqual([
      expect.stringContaining("property has no model"),
    ]);
  });
});

describe("a curve keeps its basic rates and its UFR", () => {
  const read = async (curve) => (await readChanged({ curve }, { eiopa: termStructures() })).snapshot;

  test("when it is EIOPA's with the volatility adjustment, in a stored snapshot too", async () => {
    const snapshot = await read({ eiopa: "eiopa", volatility_adjustment: true });
    expect(snapshot.curve).toStrictEqual({
      rates: Array(150).fill(0.0207),
      basic_rates: Array(150).fill(0.02),
      ufr: 0.033,
    });
    expect((await readText(JSON.stringify(snapshot))).snapshot).toStrictEqual(snapshot);
    expect((await read({ eiopa: "eiopa" })).curve).toStrictEqual({ rates: Array(150).fill(0.02), ufr: 0.033 });
  });

  test("when it is extrapolated with an adjustment", async () => {
    const extrapolation = { method: "smith-wilson", ufr: 0.033, llp: 20 };
    const { curve } = await read({ eiopa: "eiopa", extrapolation: { ...extrapolation, va: 0.002 } });
    expect(curve.basic_rates).toEqual((await read({ eiopa: "eiopa", extrapolation })).curve.rates);
    expect([curve.rates[9], curve.basic_rates[9], curve.ufr]).toEqual(
      [0.022, 0.02, 0.033].map((rate) => expect.closeTo(rate, 9)),
    );
  });
});
