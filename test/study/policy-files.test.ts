import { expect, it } from "vitest";
import { madeUpPolicies } from "../../bench/made-up-policies.ts";
import { modelPointsOf } from "../../shared/fund/policies/policies.ts";
import { controlTotalsOf } from "../../shared/study/fund/totals.ts";
import { problemsOf, readChanged } from "../support/study.ts";

const ROWS = 10_400;
const day = (days) => new Date(days * 864e5).toISOString().slice(0, 10).split("-").reverse().join("/");
const csv = (rows) =>
  `${Object.keys(rows[0]).join(";")}\n${rows.map((row) => Object.values(row).join(";")).join("\n")}\n`;

/** An export with dates in place of years, and guarantees that are gross of loading on every other row. */
const EXPORT = Array.from(
  madeUpPolicies({ rows: ROWS, kind: "rich", reserve: 9e8 }),
  ({ age, seniority, maturity, ...row }, i) => ({
    ...row,
    birth_date: day(20_000 - 365 * age - (i % 365)),
    issue_date: day(20_000 - 365 * seniority),
    maturity_date: maturity && day(20_100 + 365 * maturity),
    guarantee_basis: i % 2 ? "net" : "gross",
    premium_term: row.premium_term ?? 0,
  }),
);
const KEYS = {
  "liabilities.model_points": { file: "p.csv", unread: ["product"] },
  "liabilities.mortality": "TGH/TGF05",
  "liabilities.unit_linked": { equity_share: 0.5, bond_term: 5 },
};
const read = (rows, keys = {}) => readChanged({ ...KEYS, ...keys }, { "p.csv": csv(rows) });

it("makes of a large export the model points that its parts give as small tables", async () => {
  const { snapshot, inputs } = await read(EXPORT);
  expect(snapshot.liabilities.model_points).toMatchObject({ format: 1, rows: ROWS });
  expect(inputs.map(({ file }) => file)).toContain("p.csv");
  const points = modelPointsOf(snapshot.liabilities);
  for (const first of [0, ROWS - 1000]) {
    const part = await read(EXPORT.slice(first, first + 1000));
    expect(points.slice(first, first + 1000)).toEqual(part.snapshot.liabilities.model_points);
  }
});

it("checks a large export as a small one, and names the line", async () => {
  const changed = (changes) => EXPORT.map((row, i) => ({ ...row, ...changes[i] }));
  const inCells = {
    9000: { id: "P00000001" },
    9100: { issue_date: "01/01/2030" },
    9200: { reserve: -1 },
    9300: { sex: "" },
  };
  expect(await problemsOf(read(changed(inCells)))).toMatchObject([
    { row: 9002, column: "id" },
    { row: 9102, column: "issue_date" },
    { row: 9202, column: "reserve" },
    { row: 9302, column: "sex" },
  ]);
  const unbacked = { "liabilities.unit_linked": undefined };
  expect(await problemsOf(read(changed({ 9400: { premium: 5, premium_term: 0 } }), unbacked))).toMatchObject([
    { row: 9402, column: "premium_term" },
    { key: "liabilities.unit_linked" },
  ]);
  expect(await problemsOf(read(EXPORT, { "control_totals.policies": ROWS + 100 }))).toMatchObject([
    { key: "control_totals.policies" },
  ]);
});

it("adds up a large file's annuities that are alike, and keeps their reserve", async () => {
  const annuities = Array.from({ length: 12_000 }, (_, i) => ({
    id: `Annuity ${i}`,
    policies: 1,
    age: 60 + (i % 20),
    amount: 100 + i / 8,
    technical_rate: (i % 3) / 100,
  }));
  const studyOf = async (rows) =>
    (await readChanged({ "liabilities.annuities": "a.csv" }, { "a.csv": csv(rows) })).snapshot;
  const [whole, ...halves] = await Promise.all(
    [annuities, annuities.slice(0, 6000), annuities.slice(6000)].map(studyOf),
  );
  expect([whole, ...halves].map(({ liabilities }) => liabilities.annuities.length)).toEqual([60, 6000, 6000]);
  const [all, first, second] = [whole, ...halves].map((study) => controlTotalsOf(study).annuity_reserve);
  expect(all / (first + second)).toBeCloseTo(1, 12);
});
