// The inputs in which two studies differ, as a reader would name them.

import { isPolicyFile } from "../../fund/policies/policy-file.ts";
import { valueAt } from "../edits.ts";
import type { Bridge } from "./bridge.ts";
import type { DifferingInput } from "./figures.ts";
import { alike, entryOf, isBlock, keysOf, type MovedInput, movedInputs } from "./inputs.ts";

const isTable = (value: unknown): boolean => Array.isArray(value) || isPolicyFile(value);

function shown(value: unknown): DifferingInput["from"] {
  if (Array.isArray(value)) return value.length;
  if (isPolicyFile(value)) return value.rows;
  return typeof value === "object" || value === undefined ? null : (value as number | string | boolean);
}

function leaves(before: unknown, after: unknown, at: readonly string[]): Omit<DifferingInput, "cause">[] {
  if (alike(before, after)) return [];
  if (keysOf(before, after).length > 0 && [before, after].every((value) => value === undefined || isBlock(value)))
    return keysOf(before, after).flatMap((key) => leaves(entryOf(before, key), entryOf(after, key), [...at, key]));
  return [{ input: at.join("."), table: isTable(before) || isTable(after), from: shown(before), to: shown(after) }];
}

/** `inputs` are those of the movement, whose causes stand where they are not the usual ones. */
export function differingInputs(bridge: Bridge, inputs: readonly MovedInput[]): DifferingInput[] {
  const { opening, closing } = bridge;
  const placed = (at: readonly string[]) => inputs.find((input) => alike(input.at, at));
  const named = (cause: MovedInput["cause"]): DifferingInput["cause"] =>
    cause === "assets" || cause === "liabilities" ? "portfolio" : cause;
  const keys = movedInputs(opening, closing, bridge.gap > 0).flatMap(({ at, cause: usual }) => {
    if (at[0] === "period") return [];
    const own = placed(at);
    // On one date, lines that differ only in price are brought to the closing by their spreads, or by the curve alone.
    const repriced = !own && bridge.gap === 0 && at.at(-1) === "bonds";
    const cause = repriced ? (placed(["bond_spreads"]) ?? placed(["curve"]))?.cause : own?.cause;
    return leaves(valueAt(opening, at), valueAt(closing, at), at).map((leaf) => ({
      ...leaf,
      cause: named(cause ?? usual),
    }));
  });
  const events = inputs
    .filter(({ at }) => at[0] === "period")
    .flatMap(({ at, cause }) =>
      leaves(undefined, valueAt(bridge, at), at).map((leaf) => ({ ...leaf, cause: named(cause) })),
    );
  return [...keys, ...events];
}
