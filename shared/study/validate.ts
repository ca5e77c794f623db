import * as z from "zod";
import { quantityOf } from "./fields.ts";
import { type Path, quote, type Report } from "./findings.ts";
import { judge } from "./quantities.ts";
import { suggest } from "./suggest.ts";

/** As much of a T as is valid, so that the checks across keys can still run. Null stands for what is not. */
export type Draft<T> = (T extends object ? { readonly [K in keyof T]: Draft<T[K]> } : T) | null;

type Schema = z.core.$ZodType;

export function isBlock(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function unwrap(schema: Schema): Schema {
  const wraps = schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault;
  return wraps ? unwrap(schema.unwrap()) : schema;
}

function childOf(schema: Schema, step: string | number): Schema {
  const parent = unwrap(schema);
  if (parent instanceof z.ZodObject) return parent.shape[step];
  if (parent instanceof z.ZodArray) return parent.element;
  if (parent instanceof z.ZodTuple) return parent.def.items[Number(step)];
  if (parent instanceof z.ZodRecord) return parent.valueType;
  throw new TypeError(`No schema is known under ${step}: teach childOf this kind of schema.`);
}

function keysOf(schema: Schema): string[] {
  const inner = unwrap(schema);
  return inner instanceof z.ZodObject ? Object.keys(inner.shape) : [];
}

function reportIssue(issue: z.core.$ZodIssue, root: Schema, report: Report, name: (key: string) => string): void {
  const path = issue.path as Path;
  const keys = keysOf(path.reduce(childOf, root)).map(name);
  if (issue.code === "custom") {
    report(path, { message: issue.message, remedy: issue.params?.remedy });
  } else if (issue.code === "unrecognized_keys") {
    for (const key of issue.keys)
      report([...path, key], { message: "The key is not known.", remedy: suggest(name(key), keys) });
  } else if (issue.code === "invalid_type") {
    const list = issue.expected === "array" || issue.expected === "tuple";
    const expected = list ? "a list in square brackets" : "a block of keys";
    const found = issue.input === null ? "The key has no value." : `${quote(issue.input)} is not ${expected}.`;
    const remedy = issue.message || `Give ${expected}${keys.length > 0 ? `: ${keys.join(", ")}` : ""}.`;
    report(path, { message: issue.input === undefined ? "The key is missing." : found, remedy });
  } else {
    const size = Array.isArray(issue.input) ? issue.input.length : 0;
    report(path, { message: `The list has ${size} ${size === 1 ? "entry" : "entries"}.`, remedy: issue.message });
  }
}

function salvage(schema: Schema, input: unknown): unknown {
  const result = z.safeParse(schema, input);
  if (result.success) return result.data;
  const inner = unwrap(schema);
  if (inner instanceof z.ZodArray && Array.isArray(input)) return input.map((entry) => salvage(inner.element, entry));
  if (!isBlock(input) || !(inner instanceof z.ZodObject || inner instanceof z.ZodRecord)) return null;
  const keys = inner instanceof z.ZodObject ? keysOf(inner) : Object.keys(input);
  return Object.fromEntries(keys.map((key) => [key, salvage(childOf(inner, key), input[key])]));
}

function reportDoubts(schema: Schema, value: unknown, path: Path, report: Report): void {
  if (typeof value === "number") {
    const quantity = quantityOf.get(unwrap(schema));
    const doubt = quantity && judge(value, quantity);
    if (doubt) report(path, doubt);
  } else if (typeof value === "object" && value !== null) {
    const entries = Array.isArray(value) ? value.entries() : Object.entries(value);
    for (const [step, entry] of entries) reportDoubts(childOf(schema, step), entry, [...path, step], report);
  }
}

/** Reports every error and doubt in `input`, and returns its valid part with the defaults filled in. */
export function validate<T>(
  schema: z.ZodType<T>,
  input: unknown,
  report: Report,
  name = (key: string) => key,
): Draft<T> {
  // An empty default message leaves only those that the schema words itself.
  const result = schema.safeParse(input, { reportInput: true, error: () => ({ message: "" }) });
  for (const issue of result.error?.issues ?? []) reportIssue(issue, schema, report, name);
  const draft = result.success ? result.data : salvage(schema, input);
  reportDoubts(schema, draft, [], report);
  return draft as Draft<T>;
}
