// What a fund's closings may run. The workbench bundles this file, so it imports only types.

import type { ScrBasis } from "../../../capital/sensitivity/figures.ts";

export const CLOSING_COMMANDS = ["run", "standard-formula"] as const;
export type ClosingCommand = (typeof CLOSING_COMMANDS)[number];

export const scrOf = (command: string): ScrBasis => (command === "standard-formula" ? command : "nested");

interface ClosingRun {
  readonly command: string;
  readonly settings: Readonly<Record<string, unknown>>;
  readonly figures: { readonly paths?: number } | null;
}

/** The settings with which a movement ends on a closing's own figures. */
export function movementSettings({ command, settings, figures }: ClosingRun): Record<string, unknown> {
  const scr = scrOf(command);
  if (scr === "nested") return { ...settings, scr };
  // A movement has no precision, so it takes the paths with which the closing reached its own.
  const all = { ...settings, ...(figures?.paths && { paths: figures.paths }), scr };
  const shared = ["scr", "paths", "regime", "pooling", "seed", "lang"];
  return Object.fromEntries(Object.entries(all).filter(([key]) => shared.includes(key)));
}
