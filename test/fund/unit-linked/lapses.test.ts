import { describe, expect, test } from "vitest";
import { tracePath } from "../../../shared/capital/trace.ts";
import { readStudy } from "../../../shared/study/read-study.ts";
import { balanceSheetOf } from "../../support/engine.ts";
import { smallFund } from "../../support/small-fund.ts";
import { problemsOf } from "../../support/study.ts";
import { fileText, mixedFund } from "./support.ts";

const readPoints = (text) => readStudy("study.yaml", mixedFund({}, { "mp.csv": text }));
/** The fund with these cells for its last row's reserve, guaranteed rate, loading and credited rate. */
const readWith = (cells) => readPoints(fileText("mp.csv").replace("0,0,0,0.024,1000000000", `${cells},1000000000`));

describe("a row with no euro reserve", () => {
  // Rates are zero and the row was credited −10%, so the dynamic lapse is at its greatest: 30%, on top of 10%.
  const yearsOf = (point, changes = {}) =>
    tracePath(
      smallFund({
        "curve.rates": Array(30).fill(0),
        "liabilities.structural_lapse": [0.1],
        "liabilities.dynamic_lapse.max": 0.3,
        "liabilities.unit_linked": { equity_share: 0, bond_term: 1, expense_rate: 0 },
        "liabilities.model_points.0": {
          ...smallFund({}).liabilities.model_points[0],
          last_credited_rate: -0.1,
          ...point,
        },
        ...changes,
      }),
      0,
      0,
    ).years;

  test("lapses at the structural rate, where a mixed row takes the dynamic one too", () => {
    expect(yearsOf({ reserve: 0, unit_linked_reserve: 1000 })[0].benefits).toBeCloseTo(100, 9);
    expect(yearsOf({ reserve: 500, unit_linked_reserve: 500 })[0].benefits).toBeCloseTo(400, 9);
  });

  test("keeps its policies, and their expenses, even with no unit-linked reserve", () => {
    expect(yearsOf({ reserve: 0 }, { "liabilities.expenses.per_policy": 1 })[1].expenses).toBeCloseTo(9, 9);
  });

  test("takes the dynamic lapse once premiums have opened a euro reserve", () => {
    const point = { reserve: 0, premium: 100, premium_term: 1, guaranteed_rate: -0.1 };
    const steady = { "management.target_rate.initial": -0.1, "management.profit_sharing.reserve_corridor": [0, 1] };
    const [first, second] = yearsOf(point, steady);
    expect([first.reserve, second.reserve]).toEqual([expect.closeTo(90, 9), expect.closeTo(90 * 0.6 * 0.9, 9)]);
  });

  test("has the same value whatever its euro rates, and may leave them empty", async () => {
    const reads = await Promise.all(["0,0,0,0.024", "0,0,0,0", "0,0.03,0.01,0.05", "0,,,"].map(readWith));
    const [first, ...others] = reads.map(({ snapshot }) => balanceSheetOf(snapshot, { paths: 64 }).own_funds.value);
    for (const value of others) expect(value).toBeCloseTo(first, 4);
    expect(reads[3].warnings).toEqual(reads[0].warnings);
  });

  test("needs no such column, unless it pays premiums", async () => {
    const header = "id,policies,sex,age,seniority,reserve,unit_linked_reserve,unit_linked_loading,premium";
    const table = (premium) =>
      `${header}\nA,1,male,40,1,0,1000,0.01,${premium}\nB,1,male,40,1,0,1000,0.01,${premium}\n`;
    expect((await readPoints(table(0))).snapshot.liabilities.model_points).toHaveLength(2);
    expect((await problemsOf(readPoints(table(10)))).map(({ message }) => message)).toEqual([
      "The column guaranteed_rate is missing, and the row has premiums in euros.",
      "The column loading is missing, and the row has premiums in euros.",
    ]);
  });
});

test("a row with a euro reserve must give its rates", async () => {
  expect(await problemsOf(readWith("1000,0,0,"))).toMatchObject([
    { file: "mp.csv", row: 5, column: "last_credited_rate", remedy: expect.stringContaining("if_empty") },
  ]);
});

test("a small euro part that drives a large unit-linked one gets a warning", async () => {
  const warned = async (cells) =>
    (await readWith(cells)).warnings.filter(({ message }) => /dynamic lapse/.test(message));
  expect(await warned("1000,0,0,0.024")).toMatchObject([{ file: "mp.csv", row: 5 }]);
  expect([await warned("0,0,0,0.024"), await warned("100000000,0,0,0.024")]).toEqual([[], []]);
});
