import { setTimeout as sleep } from "node:timers/promises";
import { hasEnded } from "../../shared/pipeline/aws/common/resources.ts";
import type { Progress } from "../../shared/pipeline/local/progress.ts";
import { withProgressBar } from "../progress-bar.ts";

const LONGEST_PAUSE_MILLISECONDS = 3000;

/** Looks at a run or batch until it has ended, often at first. Interrupting this stops nothing on AWS. */
export function awaitEnd<T extends { readonly status: string }>(
  look: () => Promise<T>,
  progressOf: (seen: T) => Progress,
): Promise<T> {
  return withProgressBar(async (draw) => {
    for (let pause = 200; ; pause = Math.min(1.3 * pause, LONGEST_PAUSE_MILLISECONDS)) {
      const seen = await look();
      if (hasEnded(seen)) return seen;
      draw?.(progressOf(seen));
      await sleep(pause);
    }
  });
}
