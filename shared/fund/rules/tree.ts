import type { Knots } from "./keys.ts";

/** A formula whose names are resolved. The interpreter and the emitter both work from it. */
export type Tree =
  | { readonly kind: "constant"; readonly value: number }
  /** A slot of the frame. Only a memory may be as large as a number can be. */
  | { readonly kind: "slot"; readonly name: string; readonly index: number; readonly isMemory?: boolean }
  /** A column of points. Age and seniority are stored for the valuation date, and `grow` by a year each year. */
  | { readonly kind: "column"; readonly name: string; readonly index: number; readonly grows?: boolean }
  | { readonly kind: "table"; readonly knots: Knots; readonly args: readonly [Tree] }
  /** An operator or a function, by its sign or name. A minus with one argument negates it. */
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Tree[] };

export type Read = Extract<Tree, { kind: "slot" | "column" }>;

export function readsOf(tree: Tree): Read[] {
  return tree.kind === "constant" ? [] : "args" in tree ? tree.args.flatMap(readsOf) : [tree];
}

export interface Formula {
  /** Its key under `rules`: a rule's name, or memory.NAME.next. */
  readonly key: string;
  readonly text: string;
  readonly tree: Tree;
  /** When it acts, as the kernel numbers rules. */
  readonly step: number;
  readonly ofPoints: boolean;
  /** The slot, or the column of points, that takes its value. */
  readonly output: number;
}

/** A fund's rules, ready to run. */
export interface Program {
  /** In the order in which they act. */
  readonly formulas: readonly Formula[];
  /** The terms of the zero rates read, the memories and the policy columns read, each in the order of their places. */
  readonly terms: readonly number[];
  readonly memories: readonly string[];
  readonly columns: readonly string[];
  /** The slots that the kernel and the memories take. */
  readonly slots: number;
}

/** A path's `FAULT` slot holds year·FAULT_BASE + the formula's place from 1. */
export const FAULT_BASE = 64;
