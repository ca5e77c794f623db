const KB = 1024;
const MB = 1024 * KB;

/** What the readers accept. docs/actuary/tables.md states the same figures. */
export const LIMITS = {
  studyBytes: 256 * KB,
  /** Values in a study once its YAML aliases are expanded. */
  studyValues: 10_000,
  snapshotBytes: 400 * MB,
  /** Its values, and the lists and blocks among them. */
  snapshotValues: 10_000_000,
  snapshotBlocks: 1_500_000,
  tableBytes: 32 * MB,
  tableRows: 250_000,
  tableColumns: 500,
  tableCells: 7_500_000,
  /** Of model points or annuities, which are streamed if their text is over `unstreamedBytes`. */
  largeRows: 5_000_000,
  largeBytes: 2048 * MB,
  parquetBytes: 512 * MB,
  unstreamedBytes: 256 * KB,
  /** Of one trial of a scenario table, which is read a trial at a time. */
  trialCells: 2_000_000,
  /** Of a Parquet row group, which is read whole: its cells, and its size unpacked. */
  groupCells: 20_000_000,
  groupBytes: 256 * MB,
  /** Lines searched for a table's header. */
  titleLines: 50,
  /** A workbook or zip, and each file unpacked from one. */
  archiveBytes: 32 * MB,
  /** All that is unpacked of a workbook that holds a table. */
  sheetBytes: 160 * MB,
  /** Of a workbook: its distinct texts, and its styles or parts. */
  workbookTexts: 2_000_000,
  workbookStyles: 100_000,
  /** Searched for a table's header. */
  sheets: 50,
} as const;

export function describeSize(bytes: number): string {
  return bytes < MB ? `${Math.ceil(bytes / KB)} KB` : `${Math.ceil(bytes / MB)} MB`;
}

/** Whether a global pattern occurs over `most` times, which is told without building anything. */
export function occursOver(text: string, pattern: RegExp, most: number): boolean {
  let count = 0;
  while (count <= most && pattern.test(text)) count++;
  return count > most;
}
