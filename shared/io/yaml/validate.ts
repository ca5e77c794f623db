import * as z from "zod";
import { type Path, quote, type Report } from "../diagnostics.ts";
import { judge } from "../quantity.ts";
import { suggest } from "../suggest.ts";
import { formsOf, isBlock, parse, quantityOf } from "./fields.ts";

/** As much of a T as is valid, so that the checks across keys can still run. Null stands for what is not. */
export type Draft<T> = (T extends object ? { readonly [K in keyof T]: Draft<T[K]> } : T) | null;

/** Whether a draft has no fault anywhere. */
export function isWhole<T>(draft: Draft<T> | undefined): draft is Draft<T> & T {
  const whole = (value: unknown): boolean =>
    value !== null && (typeof value !== "object" || Object.values(value).every(whole));
  return draft !== undefined && whole(draft);
}

type Schema = z.core.$ZodType;

/** The schema that `value` is read by, past defaults and choices of form. */
function unwrap(schema: Schema, value: unknown): Schema {
  const wraps = schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault;
  const inner = wraps || schema instanceof z.ZodLazy ? schema.unwrap() : formsOf.get(schema)?.choose(value);
  return inner ? unwrap(inner, value) : schema;
}

function childOf(parent: Schema, step: string | number): Schema {
  if (parent instanceof z.ZodObject) return parent.shape[step];
  if (parent instanceof z.ZodArray) return parent.element;
  if (parent instanceof z.ZodTuple) return parent.def.items[Number(step)];
  if (parent instanceof z.ZodRecord) return parent.valueType;
  throw new TypeError(`No schema is known under ${step}: teach childOf this kind of schema.`);
}

function keysAt(root: Schema, value: unknown, [step, ...rest]: Path): string[] {
  const schema = unwrap(root, value);
  if (step !== undefined) return keysAt(childOf(schema, step), Object(value)[step], rest);
  return schema instanceof z.ZodObject ? Object.keys(schema.shape) : [];
}

const EXPECTED: Partial<Record<string, string>> = {
  array: "a list in square brackets",
  tuple: "a list in square brackets",
  object: "a block of keys",
  record: "a block of keys",
  nonoptional: "a value",
  string: "a text",
  int: "a whole number",
  boolean: "true or false",
};

function reportIssue(
  issue: z.core.$ZodIssue,
  keysOf: (path: Path) => string[],
  report: Report,
  name: (key: string) => string,
): void {
  const path = issue.path as Path;
  const keys = keysOf(path);
  if (issue.code === "custom") {
    report(path, { message: issue.message, remedy: issue.params?.remedy });
  } else if (issue.code === "unrecognized_keys") {
    for (const key of issue.keys)
      report([...path, key], { message: "The key is not known.", remedy: suggest(name(key), keys) });
  } else if (issue.code === "invalid_type" && issue.expected === "never") {
    const siblings = keysOf(path.slice(0, -1)).filter((key) => key !== path.at(-1));
    const remedy = issue.message || `Remove it. The keys here are: ${siblings.join(", ")}.`;
    const message = `This ${siblings.includes("model") ? "model" : "block"} takes no ${path.at(-1)}.`;
    report(path, { message, remedy });
  } else if (issue.code === "invalid_type") {
    const expected = EXPECTED[issue.expected] ?? `a ${issue.expected}`;
    const found = issue.input === null ? "The key has no value." : `${quote(issue.input)} is not ${expected}.`;
    const remedy = issue.message || `Give ${expected}${keys.length > 0 ? `: ${keys.join(", ")}` : ""}.`;
    report(path, { message: issue.input === undefined ? "The key is missing." : found, remedy });
  } else if (Array.isArray(issue.input) && (issue.code === "too_small" || issue.code === "too_big")) {
    const size = issue.input.length;
    const bound = issue.code === "too_small" ? `at least ${issue.minimum}` : `at most ${issue.maximum}`;
    const remedy = issue.message || `Give ${bound}.`;
    report(path, { message: `The list has ${size} ${size === 1 ? "entry" : "entries"}.`, remedy });
  } else {
    const allowed =
      issue.code === "invalid_value" ? `Give ${issue.values.join(" or ")}.` : "Check it against the study reference.";
    const message = issue.input === undefined ? "The key is missing." : `${quote(issue.input)} is not allowed here.`;
    report(path, { message, remedy: issue.message || allowed });
  }
}

function salvage(schema: Schema, input: unknown): unknown {
  const result = z.safeParse(schema, input);
  if (result.success) return result.data;
  const inner = unwrap(schema, input);
  if (inner instanceof z.ZodArray && Array.isArray(input)) return input.map((entry) => salvage(inner.element, entry));
  // A block whose form is not known has no valid part.
  if (inner instanceof z.ZodObject && inner.def.catchall instanceof z.ZodUnknown) return null;
  if (!isBlock(input) || !(inner instanceof z.ZodObject || inner instanceof z.ZodRecord)) return null;
  const keys = inner instanceof z.ZodObject ? Object.keys(inner.shape) : Object.keys(input);
  return Object.fromEntries(keys.map((key) => [key, salvage(childOf(inner, key), input[key])]));
}

function reportDoubts(schema: Schema, value: unknown, path: Path, report: Report): void {
  if (typeof value === "number") {
    const quantity = quantityOf.get(unwrap(schema, value));
    const warning = quantity && judge(value, quantity);
    if (warning) report(path, warning);
  } else if (typeof value === "object" && value !== null) {
    const parent = unwrap(schema, value);
    for (const step of Array.isArray(value) ? value.keys() : Object.keys(value))
      reportDoubts(childOf(parent, step), Object(value)[step], [...path, step], report);
  }
}

/** Reports every error and doubt in `input`, and returns its valid part with the defaults filled in. */
export function validate<T>(
  schema: z.ZodType<T>,
  input: unknown,
  report: Report,
  name = (key: string) => key,
): Draft<T> {
  const result = parse(schema, input);
  for (const issue of result.error?.issues ?? [])
    reportIssue(issue, (path) => keysAt(schema, input, path).map(name), report, name);
  const draft = result.success ? result.data : salvage(schema, input);
  reportDoubts(schema, draft, [], report);
  return draft as Draft<T>;
}
