// The inputs in which two studies differ, each with its cause. Every key has one: a block's `*` takes those not named.

import { isPolicyFile } from "../../fund/policies/policy-file.ts";
import { RULE_NAMES, type UserRules } from "../../fund/rules/keys.ts";
import { applyEdits, valueAt } from "../edits.ts";
import type { Cause, Side } from "./figures.ts";

/** An input that is replaced as a whole. With a null cause it changes no figure. */
export interface MovedInput {
  readonly at: readonly string[];
  readonly cause: Cause | Side | null;
}

type Block = Readonly<Record<string, unknown>>;
type Owner = MovedInput["cause"] | Owners | ((before: Block | undefined, after: Block | undefined) => Owner);
interface Owners {
  readonly [key: string]: Owner;
}

export const isBlock = (value: unknown): value is Block =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !isPolicyFile(value);

export const entryOf = (block: unknown, key: string): unknown => valueAt(block, [key]);
export const keysOf = (...blocks: unknown[]): string[] =>
  [...new Set(blocks.flatMap((block) => (isBlock(block) ? Object.keys(block) : [])))].sort();

/** Numbers are alike within `tolerance`, which is relative. */
export function alike(a: unknown, b: unknown, tolerance = 0): boolean {
  if (a === b) return true;
  if (typeof a === "number" && typeof b === "number") return Math.abs(a - b) <= tolerance * Math.abs(a);
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (Array.isArray(a) || Array.isArray(b))
    return (
      Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((x, i) => alike(x, b[i], tolerance))
    );
  return Object.keys({ ...a, ...b }).every((key) => alike(entryOf(a, key), entryOf(b, key), tolerance));
}

/** A block that only one study has is not taken apart. */
const inBoth =
  (owners: Owners): Owner =>
  (before, after) =>
    before && after ? owners : owners["*"];

const LAPSE_RULES: readonly string[] = [
  "lapse_rate",
  "unit_linked_lapse_rate",
  "switch_to_unit_linked",
  "switch_to_euro",
];

/** A parameter, table or memory goes with lapses if only their rules read it, directly or through a memory. */
function ruleOwners(state: (cause: Cause) => Owner): Owner {
  return (before, after) => {
    const both = [before, after] as (UserRules | undefined)[];
    const namesRead = (byLapses: boolean): Set<string> => {
      const rules = RULE_NAMES.filter((rule) => LAPSE_RULES.includes(rule) === byLapses);
      const wordsOf = (formula: unknown) => String(formula ?? "").match(/\w+/g) ?? [];
      const names = new Set(both.flatMap((block) => rules.flatMap((rule) => wordsOf(block?.[rule]))));
      for (const name of names)
        for (const word of both.flatMap((block) => wordsOf(valueAt(block, ["memory", name, "next"])))) names.add(word);
      return names;
    };
    const [byLapses, byOthers] = [namesRead(true), namesRead(false)];
    const byName = (key: string, owner: (cause: Cause) => Owner): Owners => {
      const names = keysOf(entryOf(before, key), entryOf(after, key));
      const causeOf = (name: string) => (byLapses.has(name) && !byOthers.has(name) ? "lapses" : "management");
      return Object.fromEntries([["*", "management"], ...names.map((name) => [name, owner(causeOf(name))])]);
    };
    return {
      "*": "management",
      ...Object.fromEntries([...LAPSE_RULES, "lapse_level"].map((key) => [key, "lapses"])),
      opening: state("management"),
      parameters: byName("parameters", (cause) => cause),
      tables: byName("tables", (cause) => cause),
      memory: byName("memory", (cause) => inBoth({ "*": cause, initial: state(cause) })),
    };
  };
}

/** What a year's projection carries forward is a position between two dates, and an assumption on one date. */
function ownersOf(acrossTime: boolean): Owners {
  const state = (cause: Cause): Owner => (acrossTime ? "liabilities" : cause);
  const fund: Owners = {
    "*": "other",
    assets: { "*": "assets" },
    liabilities: {
      "*": "liabilities",
      structural_lapse: "lapses",
      lapse_layout: "lapses",
      dynamic_lapse: "lapses",
      inflation_lapse: inBoth({ "*": "lapses", initial: state("lapses") }),
      mortality: "mortality",
      mortality_tables: { "*": "mortality" },
      expenses: "expenses",
      products: { "*": "expenses" },
      unit_linked: inBoth({ "*": "liabilities", expense_rate: "expenses" }),
    },
    management: { "*": "management", target_rate: inBoth({ "*": "management", initial: state("management") }) },
    rules: ruleOwners(state),
    tax: { "*": "tax", losses: state("tax") },
    ring_fenced: "standard_formula",
    standard_formula: {
      "*": "standard_formula",
      curve: "rates",
      equity: { "*": "assets", symmetric_adjustment: "equity" },
      property: "assets",
      earned_premiums: "liabilities",
      unit_linked_expenses: "liabilities",
      own_funds: "own_fund_items",
      surplus_funds: "own_fund_items",
      restricted_own_funds: "own_fund_items",
    },
    allocation: null,
    valuation_date: null,
  };
  const inflation: Owners = { "*": "volatilities", rate: "inflation", swaps: "inflation" };
  return {
    ...fund,
    funds: { "*": fund },
    curve: "rates",
    calibration: { "*": null, curve: "rates" },
    models: {
      "*": "volatilities",
      credit: "spreads",
      inflation: (before, after) => (before?.model === after?.model ? inflation : "inflation"),
    },
    real_world: { "*": "volatilities" },
    ...Object.fromEntries(UNVALUED.map((key) => [key, null])),
  };
}

/** Keys that describe a study, or steer other commands. */
export const UNVALUED = [
  "name",
  "simulation",
  "sensitivity",
  "allocation",
  "plan",
  "years_elapsed",
  "period",
  "thresholds",
  "reported_unit",
];

function walk(given: Owner, before: unknown, after: unknown, at: string[], tolerance: number): MovedInput[] {
  if (alike(before, after, tolerance)) return [];
  let owner = given;
  while (typeof owner === "function") owner = owner(before as Block, after as Block);
  if (owner === null || typeof owner === "string") return [{ at, cause: owner }];
  const owners = owner;
  return keysOf(before, after).flatMap((key) => {
    const own = owners[Object.hasOwn(owners, key) ? key : "*"];
    return walk(own, entryOf(before, key), entryOf(after, key), [...at, key], tolerance);
  });
}

export function movedInputs(before: object, after: object, acrossTime: boolean, tolerance = 0): MovedInput[] {
  return walk(ownersOf(acrossTime), before, after, [], tolerance);
}

/** `study` with these inputs as `source` has them. A block that this leaves empty goes too, if `source` lacks it. */
export function withInputs<Study>(study: Study, source: unknown, inputs: readonly MovedInput[]): Study {
  let moved = study;
  for (const { at } of inputs) {
    const value = valueAt(source, at);
    if (value === undefined && valueAt(moved, at) === undefined) continue;
    moved = applyEdits(moved, [{ at, value }]);
    for (let length = at.length - 1; length > 0; length--) {
      const block = at.slice(0, length);
      if (valueAt(source, block) !== undefined || keysOf(valueAt(moved, block)).length > 0) break;
      moved = applyEdits(moved, [{ at: block }]);
    }
  }
  return moved;
}
