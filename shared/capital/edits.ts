// A changed study as a few small differences from the original: plain JSON, which travels with a batch.

import { remembered } from "../fund/policies/policies.ts";
import { isPolicyFile, movedPolicies } from "../fund/policies/policy-file.ts";
import { Memory } from "../fund/pools/rows.ts";

type Path = readonly (string | number)[];

export type Edit =
  /** Sets what is at that path. With no value, removes it. */
  | { readonly at: Path; readonly value?: unknown }
  /** In the table at that path, x ← times·x + plus, in each row that has a number in the column. */
  | { readonly at: Path; readonly column: string; readonly times: number; readonly plus: number }
  /** A column's new cells. A null leaves its row as it is. */
  | { readonly at: Path; readonly column: string; readonly cells: readonly unknown[] };

type Block = Readonly<Record<string, unknown>>;

const isObject = (value: unknown): value is Block => typeof value === "object" && value !== null;

/** Undefined if nothing is there. */
export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce(
    (value, step) => (isObject(value) && Object.keys(value).includes(String(step)) ? value[step] : undefined),
    root,
  );
}

/** The same edit gives the same policy file again, so that its pools and their sums are found again too. */
const EDITED_FILES = new WeakMap<object, Memory<unknown>>();
const FILES_KEPT = 4;

/** `path` is what is left of the edit's, from `value`. */
function replaced(value: unknown, path: Path, edit: Edit): unknown {
  if (path.length === 0) return edited(value, edit);
  if (!isPolicyFile(value)) return replacedWithin(value, path, edit);
  const known = remembered(EDITED_FILES, value, () => new Memory(FILES_KEPT));
  return known.of([JSON.stringify({ ...edit, at: path })], () => replacedWithin(value, path, edit));
}

function replacedWithin(value: unknown, [step, ...rest]: Path, edit: Edit): unknown {
  if (Array.isArray(value)) return value.toSpliced(Number(step), 1, replaced(value[Number(step)], rest, edit));
  const { [step]: old, ...others } = isObject(value) ? value : ({} as Block);
  const next = replaced(old, rest, edit);
  return next === undefined ? others : { ...(value as Block), [step]: next };
}

function edited(old: unknown, edit: Edit): unknown {
  if (!("column" in edit)) return edit.value;
  if (isPolicyFile(old)) {
    if ("cells" in edit) throw new RangeError("A policy file cannot be edited cell by cell.");
    return movedPolicies(old, edit.column, edit.times, edit.plus);
  }
  if (!Array.isArray(old)) return old;
  return old.map((row, i) => {
    const cell = row?.[edit.column];
    const next = "cells" in edit ? edit.cells[i] : typeof cell === "number" ? edit.times * cell + edit.plus : null;
    return next === null ? row : { ...row, [edit.column]: next };
  });
}

/** A copy with the edits made in turn. What they do not touch is shared with the original. */
export function applyEdits<T>(original: T, edits: readonly Edit[]): T {
  return edits.reduce<unknown>((value, edit) => replaced(value, edit.at, edit), original) as T;
}

/** The edits that turn `before` into `after`. */
export function differences(before: unknown, after: unknown, at: Path = []): Edit[] {
  if (before === after) return [];
  const whole = [after === undefined ? { at } : { at, value: after }];
  if (!isObject(before) || !isObject(after) || Array.isArray(before) !== Array.isArray(after)) return whole;
  if (Array.isArray(before) && Array.isArray(after))
    return before.length === after.length ? listDifferences(before, after, at) : whole;
  return Object.keys({ ...before, ...after }).flatMap((key) => differences(before[key], after[key], [...at, key]));
}

function listDifferences(before: readonly unknown[], after: readonly unknown[], at: Path): Edit[] {
  const edits = after.flatMap((entry, i) => differences(before[i], entry, [...at, i]));
  if (edits.length <= 2) return edits;
  const isCell = (edit: Edit) =>
    edit.at.length === at.length + 2 && typeof edit.at.at(-1) === "string" && "value" in edit && edit.value !== null;
  if (!edits.every(isCell)) return [{ at, value: after }];
  const columns = new Map<string, unknown[]>();
  for (const edit of edits) {
    const [row, column] = edit.at.slice(-2) as [number, string];
    const cells = columns.get(column) ?? after.map(() => null);
    cells[row] = "value" in edit ? edit.value : null;
    columns.set(column, cells);
  }
  return [...columns].map(([column, cells]) => ({ at, column, cells }));
}
