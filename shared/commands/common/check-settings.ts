import * as z from "zod";
import { Diagnostics, type Report } from "../../io/diagnostics.ts";
import { choice, flag, number } from "../../io/yaml/fields.ts";
import { validate } from "../../io/yaml/validate.ts";
import { filterSettings, type Setting, type Settings } from "./setting.ts";

const ABSENT = z.never().optional();

function fieldOf({ quantity, choices, placeholder, help }: Setting): z.ZodType | undefined {
  if (quantity) return number(quantity, help);
  if (choices) return choice(choices, help);
  return placeholder ? undefined : flag(help);
}

/** What the API's description says of each setting. */
export function describeSettings(settings: Settings): Record<string, object> {
  const describe = (one: Setting) => ({ ...fieldOf(one)?.meta(), description: one.help, default: one.default });
  return Object.fromEntries(Object.entries(settings).map(([key, one]) => [key, describe(one)]));
}

/**
 * Checks flags, options or an API's settings, and throws all their problems at once. Numbers may be given as text.
 * An undefined setting is absent, and so is a switch that is off. `name` spells a key as the user typed it.
 */
export async function checkSettings(
  settings: Settings,
  options: object,
  name: (key: string) => string,
): Promise<Record<string, unknown>> {
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  const diagnostics = new Diagnostics();
  const report: Report = ([key, index, part], fault) => {
    const entry = typeof index === "number" && settings[key]?.entries?.flag;
    const place = entry ? `${entry} ${index + 1}${part === undefined ? "" : `, ${part}`}` : name(String(key));
    // The nearest spelling of a year is no guide to which one is meant.
    const years = settings[key]?.choices?.every(Number) && settings[key].choices;
    diagnostics.add({ key: place }, years ? { ...fault, remedy: `Give ${years.join(" or ")}.` } : fault);
  };
  const apart = filterSettings(settings, (one, key) => key in given && !fieldOf(one));
  // Only a setting that is given is worth a field, but every key may be suggested.
  const shape = Object.entries(settings).map(([key, one]) => [key, (key in given && fieldOf(one)) || ABSENT]);
  // A choice such as a year may come as a number.
  const fields = Object.entries(given)
    .filter(([key]) => !Object.hasOwn(apart, key))
    .map(([key, value]) => [key, settings[key]?.choices && typeof value === "number" ? String(value) : value]);
  const checked: Record<string, unknown> = {
    ...validate(z.strictObject(Object.fromEntries(shape)), Object.fromEntries(fields), report, name),
  };
  for (const [key, { check }] of Object.entries(apart))
    checked[key] = check
      ? (await check()).check(given[key], (path, fault) => report([key, ...path], fault))
      : given[key];
  diagnostics.conclude();
  return Object.fromEntries(Object.entries(checked).filter(([key, value]) => value !== false || key in apart));
}
