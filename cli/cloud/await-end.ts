import timers from "node:timers/promises";
import { hasEnded } from "../../shared/pipeline/aws/common/resources.ts";
import type { Progress } from "../../shared/pipeline/local/progress.ts";
import { withProgressBar } from "../progress-bar.ts";
import { say } from "../terminal.ts";
import { CloudError } from "./transport.ts";

const LONGEST_PAUSE_MILLISECONDS = 3000;
const PATIENCE_MINUTES = 30;

/** A closing may be followed for days, so a network or a stack that is away for a while is waited for. */
async function patiently<T>(look: () => Promise<T>): Promise<T> {
  for (let since: number | undefined; ; await timers.setTimeout(LONGEST_PAUSE_MILLISECONDS)) {
    try {
      return await look();
    } catch (error) {
      if (!(error instanceof CloudError && error.transient)) throw error;
      if (since === undefined) say(`${error.message} Still trying, for up to ${PATIENCE_MINUTES} minutes.`);
      since ??= Date.now();
      if (Date.now() - since > PATIENCE_MINUTES * 60_000)
        throw new CloudError(`${error.message} The work goes on: take it up with nestcap cloud follow.`);
    }
  }
}

/** Looks at a run or batch until it has ended, often at first. Interrupting this stops nothing on AWS. */
export function awaitEnd<T extends { readonly status: string }>(
  look: () => Promise<T>,
  progressOf: (seen: T) => Progress,
): Promise<T> {
  return withProgressBar(async (draw) => {
    for (let pause = 200; ; pause = Math.min(1.3 * pause, LONGEST_PAUSE_MILLISECONDS)) {
      const seen = await patiently(look);
      if (hasEnded(seen)) return seen;
      draw?.(progressOf(seen));
      await timers.setTimeout(pause);
    }
  });
}
