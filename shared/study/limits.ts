const KB = 1024;
const MB = 1024 * KB;

/** What the readers accept. docs/tables.md states the same figures. */
export const LIMITS = {
  studyBytes: 256 * KB,
  /** Values in a study once its YAML aliases are expanded. */
  studyValues: 10_000,
  snapshotBytes: 128 * MB,
  tableBytes: 32 * MB,
  tableRows: 250_000,
  tableColumns: 500,
  tableCells: 10_000_000,
  /** Lines searched for a table's header. */
  titleLines: 50,
  /** Of a transition matrix, without default. */
  ratings: 30,
  /** A workbook or zip, and each file unpacked from one. */
  archiveBytes: 32 * MB,
  /** All that is unpacked of a workbook that holds a table. */
  sheetBytes: 160 * MB,
  /** Searched for a table's header. */
  sheets: 50,
} as const;

export function describeSize(bytes: number): string {
  return bytes < MB ? `${Math.ceil(bytes / KB)} KB` : `${Math.ceil(bytes / MB)} MB`;
}
