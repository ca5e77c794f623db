/** A table's rows if it is a list. A policy file is held by column, and is checked as it is read. */
export function listedRows<Table>(table: Table): Extract<Table, readonly unknown[]> | undefined {
  return Array.isArray(table) ? (table as Extract<Table, readonly unknown[]>) : undefined;
}
