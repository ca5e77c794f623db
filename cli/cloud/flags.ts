import { byKey, flagName } from "../../shared/commands/common/setting.ts";
import { quote, refuse } from "../../shared/io/diagnostics.ts";
import { checkCommand, checkRunSettings, checkStudyCount } from "../../shared/pipeline/aws/runs/settings.ts";

export interface CloudFlags {
  readonly api?: string;
  readonly json?: boolean;
  readonly out?: string;
  readonly key?: string;
  readonly detach?: boolean;
}

/** What is to be done with some studies. */
export interface Order {
  readonly command: string;
  readonly settings: Record<string, unknown>;
}

/** Checks the command, the number of its studies, and the flags that are its settings. */
export async function orderOf(name: string, studies: number, flags: CloudFlags): Promise<Order> {
  const { api: _api, key: _key, detach: _detach, out: _out, json: _json, ...settings } = flags;
  const command = checkCommand(name, "--command");
  checkStudyCount(command, studies, "--command");
  return { command: name, settings: await checkRunSettings(command, byKey(settings), flagName) };
}

export function count(value: unknown, key: string, most: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 1 && value <= most) return value;
  return refuse({ key }, `${quote(value)} is out of range.`, `Give a whole number from 1 to ${most}.`);
}
