// The reader of large tables, which is loaded only when one is met.

export { alike, listOf } from "./alike.ts";
export { readColumns } from "./columns.ts";
export { openLargeTable } from "./open.ts";
