import type { Progress } from "../shared/pipeline/local/progress.ts";

const WIDTH = 24;
const REDRAW_MILLISECONDS = 80;
const CLEAR_LINE = "\r\x1b[K";

/** Does some work, and shows its progress if standard error is a terminal. */
export async function withProgressBar<T>(work: (onProgress?: (progress: Progress) => void) => Promise<T>): Promise<T> {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === "dumb") return work();

  let drawn = 0;
  const draw = ({ round, label, done, tasks }: Progress): void => {
    if (done > 0 && performance.now() - drawn < REDRAW_MILLISECONDS) return;
    drawn = performance.now();
    const share = tasks > 0 ? done / tasks : 1;
    const bar = "█".repeat(Math.floor(share * WIDTH)).padEnd(WIDTH, "░");
    const line = `${bar} ${String(Math.floor(100 * share)).padStart(3)}%  round ${round}: ${label}`;
    stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
  };
  try {
    return await work(draw);
  } finally {
    if (drawn > 0) stderr.write(CLEAR_LINE);
  }
}
