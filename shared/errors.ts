/** One thing wrong with the user's input: where it is, what it is and what to do about it. */
export interface Problem {
  /** The file as the user would name it. Absent for a flag or an argument. */
  readonly file?: string;
  readonly sheet?: string;
  /** Line of a text file or row of a sheet, from 1, as an editor shows it. */
  readonly row?: number;
  /** Column of a table. */
  readonly column?: string;
  /** Study key (`models.rates.volatility`), flag or option. */
  readonly key?: string;
  readonly message: string;
  readonly remedy: string;
}

export function describeProblem({ file, sheet, row, column, key, message, remedy }: Problem): string {
  const place = [file, sheet && `sheet ${sheet}`, row && `row ${row}`, column && `column ${column}`, key];
  const where = place.filter(Boolean).join(", ");
  return `${where ? `${where}: ` : ""}${message} ${remedy}`;
}

/** Codes are stable: programs may test them, while messages may be reworded. docs/actuary/commands.md explains each. */
export type InputErrorCode = "invalid-input" | "folder-in-use";
export type RunErrorCode =
  | "run-failed"
  | "aborted"
  | "not-finite"
  | "calibration-failed"
  | "worker-failed"
  | "write-failed"
  | "engine-changed"
  | "format-too-new"
  | "record-lost"
  | "run-incomplete"
  | "not-under-way"
  | "limit-exceeded";

/** Input that cannot be used. Nothing was computed, and trying again unchanged cannot help. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly problems: readonly Problem[];
  readonly code: InputErrorCode;

  constructor(problems: readonly Problem[], code: InputErrorCode = "invalid-input") {
    super(problems.map(describeProblem).join("\n"));
    this.code = code;
    this.problems = problems;
  }
}

/** A run that started on valid input and could not give a trustworthy figure. */
export class RunError extends Error {
  override readonly name = "RunError";
  readonly code: RunErrorCode;

  constructor(message?: string, options?: { readonly cause?: unknown; readonly code?: RunErrorCode }) {
    super(message, options);
    this.code = options?.code ?? "run-failed";
  }
}
