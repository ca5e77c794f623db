import * as z from "zod";
import { readDate } from "../dates.ts";
import { type Fault, quote } from "../diagnostics.ts";
import { spell } from "../numbers.ts";
import { describeRange, judge, type Quantity, resolve, SHARE } from "../quantity.ts";
import { fold, suggest } from "../suggest.ts";

// The leaves of the study's schema. Each reads what people type, and tells editors what to expect.

/** The quantity behind each numeric field, from which `validate` draws its warnings. */
export const quantityOf = new WeakMap<z.core.$ZodType, Quantity>();

/** Shared, and annotated in place, because each schema that zod makes or copies slows every start. */
const ANYTHING = z.unknown();

function annotated<Schema extends z.ZodType>(schema: Schema, annotations: z.GlobalMeta): Schema {
  z.globalRegistry.add(schema, annotations);
  return schema;
}

function field<T extends string | number | boolean>(
  read: (input: unknown) => T | Fault,
  expected: string,
  jsonSchema: Record<string, unknown>,
) {
  const schema = ANYTHING.transform((input, context): T => {
    const missing = input === null ? "The key has no value." : "The key is missing.";
    const result =
      input === undefined || input === null ? { message: missing, remedy: `Give ${expected}.` } : read(input);
    if (typeof result !== "object") return result;
    context.issues.push({ code: "custom", input, message: result.message, params: { remedy: result.remedy } });
    return z.NEVER;
  });
  return annotated(schema, jsonSchema);
}

function readNumber(input: unknown, quantity: Quantity): number | Fault {
  if (typeof input !== "number" && typeof input !== "string") {
    return { message: `${quote(input)} is not a number.`, remedy: `Give ${describeRange(quantity)}.` };
  }
  const settle = "Write it as a plain number, with no thousands separator.";
  const value = typeof input === "number" ? input + 0 : resolve(input, spell(input), quantity, undefined, settle);
  if (typeof value !== "number") return value;
  const fault = judge(value, quantity);
  return fault && !fault.warning ? fault : value;
}

function numberSchema({ unit, allowed: [minimum, maximum] }: Quantity) {
  if (unit === "whole") return { type: "integer", minimum, maximum };
  const pattern = unit === "decimal" ? "^[-+]?[0-9.,]+ ?%$" : "^[-+]?[0-9][0-9 _'.,]*( ?€)?$";
  return { type: ["number", "string"], minimum, maximum, pattern };
}

export function number(quantity: Quantity, description?: string) {
  const read = (input: unknown) => readNumber(input, quantity);
  const schema = field<number>(read, describeRange(quantity), { description, ...numberSchema(quantity) });
  quantityOf.set(schema, quantity);
  return schema;
}

/** A number, or one word in its place. */
export function numberOr<const Word extends string>(word: Word, quantity: Quantity, description?: string) {
  const expected = `${describeRange(quantity)}, or ${word}`;
  const read = (input: unknown) => {
    if (typeof input === "string" && fold(input) === word) return word;
    const value = readNumber(input, quantity);
    return typeof value === "number" ? value : { ...value, remedy: `${value.remedy.slice(0, -1)}, or ${word}.` };
  };
  const schema = field<number | Word>(read, expected, {
    description,
    anyOf: [numberSchema(quantity), { const: word }],
  });
  quantityOf.set(schema, quantity);
  return schema;
}

export function choice<const T extends string>(names: readonly T[], description: string) {
  const read = (input: unknown) =>
    names.find((name) => typeof input === "string" && fold(name) === fold(input)) ?? {
      message: `${quote(input)} is not known.`,
      remedy: suggest(typeof input === "string" ? input : "", names),
    };
  return field<T>(read, names.join(" or "), { description, enum: names });
}

export function text(expected: string, description?: string) {
  const read = (input: unknown) =>
    (typeof input === "string" || Number.isFinite(input)) && String(input).trim() !== ""
      ? String(input).trim()
      : { message: `${quote(input)} is not ${expected}.`, remedy: `Give ${expected}.` };
  return field<string>(read, expected, { description, type: "string" });
}

export function date(description: string) {
  const read = (input: unknown) => readDate(typeof input === "object" ? quote(input) : String(input));
  return field<string>(read, "a date as YYYY-MM-DD", { description, type: "string" });
}

export function flag(description: string) {
  const read = (input: unknown) => {
    const word = typeof input === "object" ? "" : fold(String(input));
    if (word === "true" || word === "yes") return true;
    if (word === "false" || word === "no") return false;
    return { message: `${quote(input)} is neither true nor false.`, remedy: "Give true or false." };
  };
  return field<boolean>(read, "true or false", { description, type: "boolean" });
}

/** zod builds an optional lazy schema even when its key is absent, to ask whether it has a default. None has. */
function keepLazy(schema: unknown): void {
  const inner = schema instanceof z.ZodOptional && schema.unwrap();
  if (inner instanceof z.ZodLazy) Object.defineProperty(inner._zod, "optin", { value: undefined, configurable: true });
}

export function block<Shape extends z.core.$ZodLooseShape>(description: string, shape: Shape) {
  Object.values(shape).forEach(keepLazy);
  return annotated(z.strictObject(shape), { description });
}

export const file = (description: string) => text("a file name", `${description} The path is relative to the study.`);

/** For a value of several forms: those that editors may offer, and the one that an input is read by. */
export const formsOf = new WeakMap<
  z.core.$ZodType,
  { forms: readonly z.ZodType[]; choose(input: unknown): z.ZodType }
>();

/** Parsing settings that leave only the messages that the schema words itself. */
const OWN_MESSAGES = { reportInput: true, error: () => ({ message: "" }) };

const LONG_LIST = 200;

const holdsLongList = (value: unknown, depth = 6): boolean =>
  depth > 0 &&
  typeof value === "object" &&
  value !== null &&
  ((Array.isArray(value) && value.length > LONG_LIST) ||
    Object.values(value).some((inner) => holdsLongList(inner, depth - 1)));

/** zod can compile a block's parser, which pays only for the rows of a long list. */
export const parse = <T>(schema: z.ZodType<T>, input: unknown) =>
  schema.safeParse(input, { ...OWN_MESSAGES, jitless: !holdsLongList(input) });

/** Unlike a union, which fails as a whole, this reports the faults of the form that the user meant. */
export function oneOf<const Form extends z.ZodType>(
  description: string,
  forms: readonly Form[],
  choose: (input: unknown) => z.ZodType,
) {
  const schema = ANYTHING.transform((input, context) => {
    const result = parse(choose(input), input);
    if (result.success) return result.data as z.output<Form>;
    context.issues.push(...(result.error.issues as z.core.$ZodRawIssue[]));
    return z.NEVER;
  });
  formsOf.set(schema, { forms, choose });
  return annotated(schema, { description });
}

export function isBlock(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Blocks told apart by the name at `key`. Until that name is known, no other key can be judged. */
export function byName<const Forms extends Record<string, z.ZodType>>(description: string, key: string, forms: Forms) {
  const names = Object.keys(forms);
  const unnamed = z.looseObject({ [key]: choice(names, description) });
  return oneOf(description, Object.values(forms) as Forms[keyof Forms][], (input) => {
    const typed = isBlock(input) ? input[key] : undefined;
    const name = names.find((known) => typeof typed === "string" && fold(known) === fold(typed));
    return name ? forms[name] : unnamed;
  });
}

export function corridor(description: string) {
  const error = "Give the least and the greatest share, as in [0.05, 0.10].";
  return z.tuple([number(SHARE), number(SHARE)], { error }).describe(description);
}
