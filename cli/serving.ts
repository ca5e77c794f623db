// What the commands that serve the workbench share.

import { refuse } from "../shared/io/diagnostics.ts";
import type { Address } from "../shared/pipeline/serve/links.ts";
import { print } from "./terminal.ts";

export function whole(key: string, text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  return refuse({ key }, "The value is not valid.", `Give a whole number from ${least} to ${most}.`);
}

export const portOf = (text = "0"): number => whole("--port", text, 0, 65_535);

/** Raised by Ctrl-C, or by a request to end. */
export function untilStopped(): AbortSignal {
  const stopper = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stopper.abort());
  return stopper.signal;
}

/** A browser never sends the fragment, so the token reaches the page alone. */
export const printAddress = ({ origin, token }: Address): void => print([`${origin}/#token=${token}`]);
