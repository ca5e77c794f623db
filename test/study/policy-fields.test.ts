import { expect, test } from "vitest";
import { ANNUITY_FIELDS, MODEL_POINT_FIELDS } from "../../shared/fund/policy-fields.ts";
import { balanceSheetOf, caseSubject } from "../support/engine.ts";

const study = await caseSubject("c");
const survivors = (fall) => ({ first_age: 0, lx: Array.from({ length: 121 }, (_, age) => 1e5 * (1 - fall) ** age) });

/** Two values of each kind of field. A required field starts at the first, and every field is tried at the second. */
const VALUES = {
  text: ["first", "second"],
  count: [10, 1000],
  age: [1, 40],
  amount: [1e5, 2e5],
  rate: [0, 0.03],
  charge: [0, 0.01],
  fee: [0, 0.05],
  share: [0.9, 1],
  term: [1, 3],
  "term-or-zero": [1, 3],
  "withdrawal-rate": [0, 0.1],
};

/** The fields that act only beside another. Any other must act on a row that is otherwise plain. */
const BESIDE = {
  reversion: { spouse_age: 1 },
  spouse_age: { reversion: 0.6, spouse_age: 1 },
  spouse_mortality: { reversion: 0.6, spouse_age: 1 },
  premium_term: { premium: 1e4 },
  entry_loading: { premium: 1e4 },
  death_floor_age: { death_floor: 1e5, age: 38 },
  unit_linked_loading: { unit_linked_reserve: 1e5 },
};

function bestEstimate(table, row) {
  const liabilities = {
    ...study.liabilities,
    structural_lapse: [0.02, 0.02, 0.08],
    expenses: { of_reserve: 0, per_policy: 10 },
    products: { second: { expenses: { per_policy: 50 } } },
    mortality_tables: { second: survivors(0.05) },
    unit_linked: { equity_share: 0, bond_term: 5, expense_rate: 0 },
    [table]: [...(study.liabilities[table] ?? []), row],
  };
  return balanceSheetOf({ ...study, horizon: 6, liabilities }, { paths: 32 }).best_estimate.value;
}

const cases = Object.entries({ model_points: MODEL_POINT_FIELDS, annuities: ANNUITY_FIELDS }).flatMap(
  ([table, fields]) =>
    Object.keys(fields)
      .filter((name) => name !== "id" && name !== "group")
      .map((name) => ({ table, fields, name })),
);

test.each(cases)("$name of $table reaches the projection", ({ table, fields, name }) => {
  const required = Object.entries(fields).filter(([, field]) => field.required);
  const row = { ...Object.fromEntries(required.map(([key, { kind }]) => [key, VALUES[kind][0]])), ...BESIDE[name] };
  const change = bestEstimate(table, { ...row, [name]: VALUES[fields[name].kind][1] }) - bestEstimate(table, row);
  // Well over rounding, which alone changes when a plain policy becomes a contract.
  expect(Math.abs(change)).toBeGreaterThan(1e-3);
});
