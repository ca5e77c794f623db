// What a command is. docs/developer/contributing.md shows how to add one.

import type { Method } from "../../capital/method.ts";
import type { Simulation } from "../../capital/simulation.ts";
import type { StudyFiles } from "../../io/files.ts";
import type { FirstPage, Illustrations, View } from "../../report/source.ts";
import type { Declaration, Job, JobResult, Study } from "./job.ts";

/** All that `--help` needs. The rest is loaded only when the command is called. */
export interface Command extends Declaration {
  readonly description: string;
  /** The help of each, by its usage: `<study>`, or `[moves...]` for any number of words. */
  readonly arguments: Readonly<Record<string, string>>;
  /** Each follows `nestcap NAME` in the help. */
  readonly examples: readonly string[];
  /** Whether it has a `method`. Such a command runs on threads, resumes, and runs on AWS. */
  readonly distributed?: true;
  /** The help of `--out <dir>`, if it stores a result, and the name of the result there. */
  readonly out?: { readonly help: string; readonly file: string };
  /** The help of `--json`, if it has that flag, and what it prints beside the code of a failure. */
  readonly json?: { readonly help: string; readonly failure?: object };
  load(): Promise<Implementation>;
  /** The terminal's text, the page and the workbook all come from it. */
  view?(): Promise<{ readonly view: View<never> }>;
  /** What stands before the view, for a board. */
  firstPage?(): Promise<{ readonly firstPage: FirstPage<never> }>;
}

export const STUDY = { "<study>": "the study's YAML file, or a stored snapshot.json" };
export const JSON_RESULT = { help: "print the result as JSON" };

/** What the commands that have a `method` share. */
export const DISTRIBUTED = {
  distributed: true,
  out: {
    help: "write report.html, result.json, the snapshot and tables there; an interrupted run resumes from it",
    file: "result.json",
  },
  json: JSON_RESULT,
} as const;

/** What a command's `method.ts` exports. */
export interface Implementation {
  /** Reads one input for each argument into one study, whose snapshot holds all that `method` needs. */
  read?(inputs: readonly Input[], settings: object): Promise<Study>;
  /** Asks for valuations in rounds. It must be pure, since runners replay it. */
  method?(snapshot: object, simulation: Simulation, job: Job): Method<Outcome<JobResult>>;
  /** Works on this machine alone. By giving undefined, it leaves the request to `method`. */
  act?(request: Request<object>, study?: Study): Promise<Outcome | Answer | undefined>;
  printout?(result: object, json: boolean): Printout;
  /** The figures of the fund as it stands, for AWS's lists, unless they are at the top of the result. */
  standing?(result: JobResult): Standing;
}

/** A study's file, and where the files that it names are found: on a disk, or in an upload. */
export interface Input {
  readonly path: string;
  readonly files: StudyFiles;
}

export interface Request<Values> {
  readonly args: readonly string[];
  /** Those that were given, checked as far as they are declared. */
  readonly settings: Values;
  /** Spells a setting's key as the user typed it. */
  name(key: string): string;
  readonly out?: string;
  readonly signal?: AbortSignal;
}

/** A result that is never stored. */
export interface Answer<R = object> {
  readonly result: R;
}

export interface Outcome<R = Pick<Job, "inputs">> extends Answer<R>, Illustrations {
  /** By file name. Each is made only when it is to be stored. */
  readonly tables: Readonly<Record<string, () => string | Uint8Array>>;
  /** From `act`: the text of `snapshot.json`, if there is one. */
  readonly snapshot?: string;
}

/** Where a command departs from the usual: the view or the result, its warnings, and status 1 if a check failed. */
export interface Printout {
  readonly json?: object;
  /** Printed as it is, in place of the view. */
  readonly csv?: string;
  /** For standard error. */
  readonly note?: string;
  readonly warnings?: readonly string[];
  readonly failed?: boolean;
}

export interface Standing {
  readonly own_funds?: { readonly value: number; readonly standard_error?: number };
  /** The standard formula's, on which its ratio rests. */
  readonly eligible_own_funds?: number;
  readonly scr?: number | { readonly value: number; readonly low?: number; readonly high?: number };
  /** These two are those of `standard-formula`. */
  readonly standard_errors?: { readonly scr: number; readonly eligible_own_funds: number };
  readonly precision?: { readonly paths: number };
  readonly solvency_ratio?: number | null;
  readonly solvency_ratio_standard_error?: number | null;
  readonly one_year?: { readonly quantiles: readonly { readonly probability: number; readonly own_funds: number }[] };
}
