export interface Line {
  /** From 1, as an editor shows it. */
  readonly row: number;
  readonly cells: readonly string[];
  /** In a wide table turned into a long one, the column that the last cell came from. */
  readonly column?: string;
}

/** A table cut into trimmed cells, without its title, margin, comments, notes and empty rows. */
export interface Grid {
  readonly file: string;
  /** Absent for a text file, as `dayZero` is. */
  readonly sheet?: string;
  /** The day from which the workbook counts its dates. */
  readonly dayZero?: string;
  readonly delimiter: string;
  /** The lines above the header, comments included, for a reader to check against the study. */
  readonly titles?: readonly Line[];
  readonly header: Line;
  /** The rows of units and metadata under the header, once `withLabels` has taken them out of `lines`. */
  readonly units?: readonly Line[];
  readonly lines: readonly Line[];
  /** The empty columns cut from the left of all rows but the titles. */
  readonly margin?: number;
}

/** The header that a reader looks for. */
export interface Heading {
  recognises(name: string): boolean;
  /** The first line with this many known names is the header. Otherwise it is the line with the most. */
  readonly enough?: number;
  /** Whether the study counts columns, so that the header may have no known name, or be absent. */
  readonly byPosition?: boolean;
  /** Ends the sentence "Start the table with…". */
  readonly expected: string;
}

/** A row of a table that is read in batches. Parquet gives numbers, and text files text. */
export interface StreamedLine {
  /** From 1, as an editor shows it. In Parquet the first row of figures is row 1. */
  readonly row: number;
  readonly cells: readonly (string | number)[];
}
