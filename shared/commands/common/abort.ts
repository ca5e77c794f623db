import { setImmediate } from "node:timers/promises";
import { RunError } from "../../errors.ts";

export function stopIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new RunError("The run was aborted.", { code: "aborted", cause: signal.reason });
}

/** For a long computation: first lets the event loop turn, or nothing could ever raise the signal. */
export async function pauseForAbort(signal: AbortSignal | undefined): Promise<void> {
  if (signal) await setImmediate();
  stopIfAborted(signal);
}
