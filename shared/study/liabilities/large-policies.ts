// Model points and annuities from a table of millions of rows. Each step of `policies.ts` runs once for the rows that are alike.

import type { Annuity } from "../../fund/fund.ts";
import { NumberWriter, TextWriter } from "../../fund/policies/column-writers.ts";
import { type PolicyFile, policyFile } from "../../fund/policies/policy-file.ts";
import { LIMITS } from "../../io/limits.ts";
import { alike, columnsIn, kindsOf, listOf, presence, rowByRow } from "../../io/tables/large/alike.ts";
import type { FieldColumn, LargeExtract } from "../../io/tables/large/columns.ts";
import type { Cell } from "../../io/tables/mapping/bind.ts";
import type { Fields } from "../../io/tables/mapping/layout.ts";
import type { Extract } from "../../io/tables/rows.ts";
import { checkIds } from "../common/check.ts";
import type { Closing } from "../common/extract.ts";
import { MISSING_OWN } from "../common/own-columns.ts";
import type { Mortality } from "../mortality/read.ts";
import { labelOf } from "./labels.ts";
import { LIFE_FIELDS, readLives } from "./lives.ts";
import { EURO_TERMS, euroTerms, maturityOf, netGuarantee, seniorityOf } from "./policy-terms.ts";
import { type ANNUITIES, MODEL_POINT, type MODEL_POINTS } from "./schema.ts";

type PointFields = typeof MODEL_POINTS.fields;

/** The ids, once each has been checked against those above it. The table of their hashes holds no string. */
function checkedIds(table: LargeExtract): (row: number) => Cell {
  const { cell } = table.fields.get("id") as FieldColumn;
  const mask = 2 ** Math.ceil(Math.log2(1.5 * table.count)) - 1;
  // Each slot has a hash, then 1 + its row.
  const slots = new Int32Array(2 * (mask + 1));
  return (row) => {
    const id = cell(row);
    if (typeof id !== "string") return id;
    let hash = 0x811c9dc5;
    for (let at = 0; at < id.length; at++) hash = Math.imul(hash ^ id.charCodeAt(at), 0x01000193);
    let slot = (hash ^ (hash >>> 16)) & mask;
    while (slots[2 * slot + 1] !== 0 && !(slots[2 * slot] === hash && cell(slots[2 * slot + 1] - 1) === id))
      slot = (slot + 1) & mask;
    const isUsed = slots[2 * slot + 1] !== 0;
    slots[2 * slot] = hash;
    slots[2 * slot + 1] = row + 1;
    if (isUsed || id[0] === "#") {
      const rows = isUsed ? [{ id }, { id }] : [{ id }];
      checkIds(rows, [], ([i], fault) => i === rows.length - 1 && table.report(row, "id", fault));
    }
    return id;
  };
}

function written(rows: number, isText: boolean, cell: (row: number) => Cell): NumberWriter | TextWriter {
  if (isText) {
    const texts = new TextWriter();
    for (let row = 0; row < rows; row++) texts.push((cell(row) ?? "") as string);
    return texts;
  }
  const numbers = new NumberWriter();
  for (let row = 0; row < rows; row++) numbers.push((cell(row) ?? NaN) as number);
  return numbers;
}

/** The snapshot's columns: its model points' fields, then those of `own`. Null once a fault is reported. */
export async function policyFileOf(
  { valuationDate: today }: Closing,
  table: LargeExtract,
  mortality: Mortality,
  unitLinked: boolean,
  own: readonly string[],
  groupFrom?: string,
): Promise<PolicyFile | null> {
  const cells = new Map([...table.fields].map(([name, { cell }]) => [name, cell]));
  const given = (name: string) => table.fields.get(name)?.cell ?? (() => undefined);
  cells.set("id", checkedIds(table));
  if (unitLinked) {
    const names = [...EURO_TERMS, "reserve", "premium"];
    euroTerms(alike<PointFields>(table, names, columnsIn(table, names).map(presence)).list);
  }

  const lives = alike<PointFields>(table, LIFE_FIELDS);
  const insured = await readLives(lives.list, mortality, today);
  cells.set("age", (row) => insured[lives.of[row]].age);
  if (insured.some((life) => life.mortality)) cells.set("mortality", (row) => insured[lives.of[row]].mortality);
  else cells.delete("mortality");
  if (cells.has("issue_date"))
    cells.set(
      "seniority",
      rowByRow<PointFields, Cell>(table, ["issue_date", "birth_date"], (one) => seniorityOf(one, 0, today)),
    );
  if (cells.has("maturity_date")) {
    const { of, list } = alike<PointFields>(table, ["maturity_date"]);
    const years = list.rows.map((_, i) => maturityOf(list, i, today));
    cells.set("maturity", (row) => years[of[row]]);
  }
  if (cells.has("guarantee_basis")) {
    const names = ["guaranteed_rate", "loading", "guarantee_basis", "reserve", "premium"];
    const net = (one: Extract<PointFields>) => {
      const [row] = one.rows;
      if (row.guaranteed_rate === undefined) row.guaranteed_rate = 0;
      if (row.loading === undefined) row.loading = 0;
      return netGuarantee(one, 0);
    };
    cells.set("guaranteed_rate", rowByRow(table, names, net));
  }
  for (const name of unitLinked ? EURO_TERMS : []) {
    const cell = cells.get(name);
    cells.set(name, (row) => cell?.(row) ?? 0);
  }
  if (cells.has("premium_term")) {
    const [term, premium] = [given("premium_term"), given("premium")];
    cells.set("premium_term", (row) => (term(row) === 0 && !premium(row) ? undefined : term(row)));
  }

  for (const name of own) {
    const cell = table.fields.get(name)?.cell;
    const stated = (value: Cell, row: number) => (value === undefined ? table.report(row, name, MISSING_OWN) : value);
    if (cell) cells.set(`own.${name}`, (row) => stated(cell(row), row));
  }

  const label = groupFrom ? cells.get(groupFrom) : undefined;
  // An id is checked each time that it is asked for.
  if (label) cells.set("group", groupFrom === "id" ? given("id") : (row) => labelOf(label(row)));

  const fields: Fields = MODEL_POINT.fields;
  const names = [...Object.keys(fields), ...[...cells.keys()].filter((name) => name.startsWith("own."))];
  // One column is written and packed at a time.
  function* writers() {
    for (const name of names) {
      const cell = cells.get(name);
      if (cell) yield [name, written(table.count, fields[name] === "text", cell)] as const;
    }
  }
  const file = policyFile(table.count, writers());
  return table.hasFault() || insured.some((life) => life.age === null || life.mortality === null) ? null : file;
}

const ADDED_UP = ["policies", "amount"] as const satisfies readonly (keyof Annuity)[];

/**
 * Annuities that differ only in their counts and amounts, added up under the id of the first: all that they pay is
 * in proportion to those two. Dates of birth count as the ages and tables that they give. Null once a fault is reported.
 */
export async function annuitiesAddedUp(
  { valuationDate: today }: Closing,
  table: LargeExtract,
  mortality: Mortality,
  groupFrom?: string,
) {
  const checkId = checkedIds(table);
  for (let row = 0; row < table.count; row++) checkId(row);
  const lifeColumn = async (names: readonly string[]): Promise<FieldColumn> => {
    const { of, list } = alike<typeof ANNUITIES.fields>(table, names);
    // Warnings come when the lines are read, and not twice.
    const errorsOnly: typeof list.report = (i, field, fault) => (fault.warning ? null : list.report(i, field, fault));
    const insured = await readLives({ ...list, report: errorsOnly }, mortality, today);
    const keys = insured.map(({ age, mortality: name }) => `${age} ${name}`);
    return { cell: (row) => keys[of[row]] };
  };
  const isOwn = (name: string) =>
    name === groupFrom || ![...ADDED_UP, ...LIFE_FIELDS, "id", "valuation_date"].includes(name);
  const others = columnsIn(table, [...table.fields.keys()].filter(isOwn));
  const { of, firstRows } = kindsOf(table.count, [await lifeColumn(LIFE_FIELDS), ...others]);
  if (firstRows.length > LIMITS.tableRows) {
    return table.report(firstRows[LIMITS.tableRows], "", {
      message: `Over ${LIMITS.tableRows} annuities differ in more than their counts and amounts.`,
      remedy: "Round their technical rates, or leave out a column that tells them apart.",
    });
  }
  if (table.hasFault()) return null;
  const lines = listOf<typeof ANNUITIES.fields>(table, firstRows);
  for (const name of ADDED_UP) {
    const { cell } = table.fields.get(name) as FieldColumn;
    const sums = new Float64Array(firstRows.length);
    for (let row = 0; row < table.count; row++) sums[of[row]] += Number(cell(row));
    for (const [k, line] of lines.rows.entries()) line[name] = sums[k];
  }
  return lines;
}
