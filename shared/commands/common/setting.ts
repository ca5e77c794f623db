// A setting is declared once, as data. Its flag, library option, API key, check and help are all made from that.
// Nothing here may load the engine or name a library: `--help` and the published types both reach this file.

import type { Report } from "../../io/diagnostics.ts";
import type { Quantity } from "../../io/quantity.ts";

/** Under the key `max_paths`, it is the flag `--max-paths`, the option `maxPaths` and the API's `max_paths`. */
export interface Setting<Value = unknown> {
  readonly help: string;
  /** What the help calls the value, as in `--paths <n>`. Without one, the setting is a switch. */
  readonly placeholder?: string;
  /** The heading under which the help lists it. */
  readonly group?: string;

  /** The numbers allowed. With no `quantity`, `choices` or `check`, the command must check the value itself. */
  readonly quantity?: Quantity;
  readonly choices?: readonly (Value & string)[];
  /** Loads a check of its own, which reports each fault and gives the value as it is to be used. */
  readonly check?: () => Promise<{ check(given: unknown, report: Report): unknown }>;

  readonly default?: Value;
  /** A default that depends on the study. */
  defaultFor?(study: { readonly valuation_date: string }): Value;
  /** Whether the result depends on it, given the other settings. If not, it is not recorded, and giving it earns a warning. */
  usedIf?(settings: Readonly<Record<string, unknown>>, study: object): boolean;
  /** Left out of a result's `settings`, because it changes no figure or is recorded elsewhere. */
  readonly unrecorded?: true;
  /** Not offered on AWS (`locally`), or in the library either (`command line`). */
  readonly only?: "locally" | "command line";

  /** Reads the flag's text. `earlier` is what a repeated flag gave before. */
  parse?(text: string, earlier?: unknown): unknown;
  /** For a list of blocks: `--flag` starts a block and gives its `key`, and the flags of `parts` give its other keys. */
  readonly entries?: { readonly flag: string; readonly key: string; readonly parts: Settings };
}

/** By key, in the order in which a result records them. */
export type Settings = Readonly<Record<string, Setting>>;

export const setting = <Value>(declared: Setting<Value>): Setting<Value> => declared;

type ValueOf<S> = S extends Setting<infer Value> ? Value : never;
type CamelCase<Key> = Key extends `${infer Head}_${infer Tail}` ? `${Head}${Capitalize<CamelCase<Tail>>}` : Key;

/** The settings that were given, by key. */
export type Values<S> = { readonly [Key in keyof S]?: ValueOf<S[Key]> };
/** The same as the library takes them. */
export type Options<S> = { readonly [Key in keyof S as CamelCase<Key>]?: ValueOf<S[Key]> };

export const flagName = (key: string): string => `--${key.replaceAll("_", "-")}`;
export const optionName = (key: string): string => key.replace(/_(.)/g, (_, letter) => letter.toUpperCase());

/** Options or parsed flags, under their settings' keys. */
export function byKey(options: object): Record<string, unknown> {
  const keyOf = (option: string) => option.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return Object.fromEntries(Object.entries(options).map(([option, value]) => [keyOf(option), value]));
}

export function filterSettings(settings: Settings, keep: (setting: Setting, key: string) => boolean): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([key, one]) => keep(one, key)));
}

/** The same settings, used only if `test` holds too. */
export function onlyIf<S extends Settings>(test: NonNullable<Setting["usedIf"]>, settings: S, group?: string): S {
  const narrowed = (one: Setting): Setting => ({
    ...one,
    group: group ?? one.group,
    usedIf: (given, study) => test(given, study) && (one.usedIf?.(given, study) ?? true),
  });
  return Object.fromEntries(Object.entries(settings).map(([key, one]) => [key, narrowed(one)])) as S;
}

/** A flag's text as a number if it is plainly one. Any other text is left for the checks, which name every problem. */
export function numeric(text: string): number | string {
  return /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : text;
}
