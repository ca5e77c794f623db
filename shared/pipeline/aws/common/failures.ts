import * as z from "zod";
import type { Failure } from "./resources.ts";

const LONGEST_MESSAGE = 4000;
const LONGEST_WARNING = 500;
const WARNINGS_KEPT = 10;

/** What a Catch passes on. */
export const caught = z.object({ Error: z.string().nullish(), Cause: z.string().nullish() });
export type Caught = z.infer<typeof caught>;

/** Items and state payloads are bounded, and users' text is not. */
export function clipped(text: string, length = LONGEST_MESSAGE): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/\p{Surrogate}$/u, "")}…` : text;
}

export function firstWarnings(warnings: readonly string[]): string[] {
  return warnings.slice(0, WARNINGS_KEPT).map((warning) => clipped(warning, LONGEST_WARNING));
}

/** The cause of a function's error is JSON, with the message inside. */
export function failureOf({ Error: error, Cause: cause }: Caught): Failure {
  let message = cause || "No cause was given.";
  try {
    message = String(JSON.parse(message).errorMessage ?? message);
  } catch {}
  return { error: clipped(error || "Unknown", 100), message: clipped(message) };
}
