import { InputError, type Problem } from "../errors.ts";

export type Place = Omit<Problem, "message" | "remedy">;

/** What is wrong with a value, wherever it stands. A `warning` marks what is allowed but probably not meant. */
export interface Fault {
  readonly message: string;
  readonly remedy: string;
  readonly warning?: boolean;
}

/** Keys and list positions that lead to a value of a study. */
export type Path = readonly (string | number)[];
export type Report = (path: Path, fault: Fault) => void;

export const LISTED_PER_COLUMN = 10;
const LISTED_IN_ALL = 200;

/** A list that counts, instead of repeating, what goes wrong all the way down a column. */
class ProblemList {
  private readonly listed: Problem[] = [];
  private readonly counts = new Map<string, number>();
  private readonly unlisted = new Map<string, { place: Place; count: number }>();

  add(problem: Problem, times = 1): void {
    const { file, sheet, column } = problem;
    const key = problem.key?.replace(/\[\d+\]/g, "");
    const group = this.listed.length < LISTED_IN_ALL ? { file, sheet, column, key } : { file };
    const id = Object.values(group).join("\n");
    const seen = this.counts.get(id) ?? 0;
    this.counts.set(id, seen + times);
    if (seen < LISTED_PER_COLUMN) this.listed.push(problem);
    if (seen + times > LISTED_PER_COLUMN)
      this.unlisted.set(id, { place: group, count: seen + times - LISTED_PER_COLUMN });
  }

  all(): Problem[] {
    const summaries = [...this.unlisted.values()].map(({ place, count }) => ({
      ...place,
      message: `${count} more ${count === 1 ? "is" : "are"} not listed.`,
      remedy: "Correct those above, then check again.",
    }));
    const problems = [...this.listed, ...summaries];
    const files = [...new Set(problems.map((problem) => problem.file))];
    const line = (problem: Problem) => problem.row ?? Number.MAX_SAFE_INTEGER;
    return problems.sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || line(a) - line(b));
  }
}

/** Collects the errors and warnings of one reading, so that the user sees them all at once. */
export class Diagnostics {
  private readonly errors = new ProblemList();
  private readonly warnings = new ProblemList();

  /** A fault that stands for several, once a column has had its `LISTED_PER_COLUMN`, is counted `times`. */
  add(place: Place, { message, remedy, warning }: Fault, times = 1): void {
    (warning ? this.warnings : this.errors).add({ ...place, message, remedy }, times);
  }

  /** The result of `read`, or null once the problems that stopped it are noted. */
  async attempt<T>(read: () => T | Promise<T>, key?: string): Promise<T | null> {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const problem of error.problems) this.errors.add(key ? { key, ...problem } : problem);
      return null;
    }
  }

  /** Throws every error, or returns the warnings if there is none. */
  conclude(): Problem[] {
    const errors = this.errors.all();
    if (errors.length > 0) throw new InputError(errors);
    return this.warnings.all();
  }
}

/** Stops reading a file of which nothing more can be made. */
export function refuse(place: Place, message: string, remedy: string): never {
  throw new InputError([{ ...place, message, remedy }]);
}

/** `assets.caps[0].strike` */
export function keyOf(path: Path): string {
  return path.map((step, i) => (typeof step === "number" ? `[${step}]` : i === 0 ? step : `.${step}`)).join("");
}

/** The user's value, short and printable, for a message. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return "A list";
  if (typeof value === "object" && value !== null) return "A block of keys";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
}
