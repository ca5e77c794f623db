import { quote, refuse } from "../../shared/io/diagnostics.ts";
import { checkRunSettings } from "../../shared/study/standard-formula/settings.ts";
import { settingsOf } from "../flags.ts";

export interface CloudFlags {
  readonly api?: string;
  readonly json?: boolean;
  readonly out?: string;
  readonly key?: string;
  readonly detach?: boolean;
}

/** Checks the flags that stand for keys of a `simulation` block. */
export function simulationFlags({ api: _api, key: _key, detach: _detach, ...others }: CloudFlags) {
  const { given, name } = settingsOf(others);
  return checkRunSettings(given, name);
}

export function count(value: unknown, key: string, most: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 1 && value <= most) return value;
  return refuse({ key }, `${quote(value)} is out of range.`, `Give a whole number from 1 to ${most}.`);
}
