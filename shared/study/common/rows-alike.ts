import { cellOf, holdsText } from "../../fund/policies/columns.ts";
import { policiesIn } from "../../fund/policies/policies.ts";
import { isPolicyFile, type PolicyFile } from "../../fund/policies/policy-file.ts";
import { kindsOf } from "../../io/tables/large/alike.ts";
import type { Draft } from "../../io/yaml/validate.ts";

type Table<Row> = readonly Row[] | Draft<PolicyFile> | undefined;

/**
 * The rows that a check must see, each with its index: all those of a list, and of a policy file the first row of each
 * kind, where kinds differ in `fields`. Only those fields are filled then.
 */
export function rowsAlike<Row>(given: Table<Row>, fields: readonly string[]): [number, Row][] {
  const table = given as readonly Row[] | PolicyFile | null | undefined;
  if (!isPolicyFile(table)) return [...(table ?? []).entries()];
  const policies = policiesIn({ model_points: table });
  const columns = fields.flatMap((name) => {
    if (!Object.hasOwn(table.columns, name)) return [];
    const column = holdsText(table.columns[name]) ? policies.texts(name) : policies.numbers(name);
    if (!column) return [];
    const cell = (row: number) => {
      const value = cellOf<number | string | undefined>(column, row);
      return Number.isNaN(value) ? undefined : value;
    };
    const { codes, values } = column;
    return { name, cell, shared: codes && { count: values.length, of: (row: number) => codes[row] } };
  });
  const rowAt = (row: number) => Object.fromEntries(columns.map(({ name, cell }) => [name, cell(row)])) as Row;
  return kindsOf(table.rows, columns).firstRows.map((row) => [row, rowAt(row)]);
}

/** A field's number in each row of either form, undefined or null where there is none, and a search of the rows. */
export function numbersIn<Row>(given: Table<Row>, field: string) {
  const table = given as readonly Row[] | PolicyFile | null | undefined;
  const rows = isPolicyFile(table) ? table.rows : (table?.length ?? 0);
  const column = isPolicyFile(table) ? policiesIn({ model_points: table }).numbers(field) : undefined;
  const at = (i: number): number | null | undefined => {
    if (Array.isArray(table)) return table[i] === null ? null : table[i][field];
    return column && !Number.isNaN(cellOf(column, i)) ? cellOf(column, i) : undefined;
  };
  const first = (test: (i: number) => unknown) => {
    for (let i = 0; i < rows; i++) if (test(i)) return i;
    return undefined;
  };
  return { rows, at, first };
}
