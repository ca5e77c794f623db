import type { Verdict } from "../capital/checks.ts";
import type { RulesUsed } from "../capital/rule-bounds.ts";
import type { ScenarioFigures } from "../capital/solvency/solvency.ts";
import type { Pooling } from "../fund/pools/levels.ts";
import type { InputFile } from "../io/files.ts";
import type { Snapshot } from "../study/common/snapshot.ts";
import type { Fans } from "./fan-sample.ts";
import type { Content, Document } from "./model/document.ts";
import type { WarningEffect } from "./result.ts";
import type { Language } from "./wording/language.ts";

/** What the shared sections read of any result. */
export interface Reported {
  readonly command: string;
  readonly engine_version: string;
  readonly name: string;
  readonly valuation_date?: string;
  readonly snapshot_hash?: string;
  readonly inputs: readonly InputFile[];
  readonly seed?: number;
  readonly settings?: object;
  readonly warnings: readonly string[];
  readonly warning_effects?: readonly WarningEffect[];
  readonly checks?: readonly NamedCheck[];
  readonly rules?: RulesUsed;
  readonly pooling?: Pooling;
  readonly work?: Readonly<Partial<Record<string, number>>>;
  readonly scenario_table?: InputFile & { readonly steps_per_year?: number };
}

export type NamedCheck = Verdict & { readonly name: string; readonly value: number; readonly limit: number };

/** What a command has for its report, and does not keep in its result. */
export interface Illustrations {
  /** The outer scenarios that were valued, worst first. */
  readonly scenarios?: () => readonly ScenarioFigures[];
  readonly fans?: Fans;
  /** The names of the files that are stored beside the page. */
  readonly files?: readonly string[];
}

/** All that a report depends on. The terminal is given the result alone, and a file with no fund has no snapshot. */
export interface Source<R> extends Illustrations {
  readonly result: R;
  readonly snapshot?: Snapshot;
}

export type View<R> = (source: Source<R>, language: Language) => Document;
export type FirstPage<R> = (result: R, language: Language) => Content;
