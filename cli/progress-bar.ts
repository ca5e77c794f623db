import type { Progress } from "../shared/pipeline/local/progress.ts";

const WIDTH = 24;
const REDRAW_MILLISECONDS = 80;
const CLEAR_LINE = "\r\x1b[K";

function timeLeft(seconds: number | undefined): string {
  if (seconds === undefined) return "";
  const minutes = Math.round(seconds / 60);
  const time =
    seconds < 90 ? `${Math.ceil(seconds)} s` : minutes < 90 ? `${minutes} min` : `${(minutes / 60).toFixed(1)} h`;
  return `, about ${time} left in this round`;
}

/** Does some work. Says if it resumes, and shows its progress if standard error is a terminal. */
export async function withProgressBar<T>(work: (onProgress?: (progress: Progress) => void) => Promise<T>): Promise<T> {
  const { stderr } = process;
  const hasBar = stderr.isTTY && process.env.TERM !== "dumb";

  let drawn = 0;
  const draw = ({ round, label, done, tasks, secondsLeft, resumed }: Progress): void => {
    if (resumed && round === 1 && done === 0) stderr.write("Resuming the run that was interrupted in this folder.\n");
    if (!hasBar || (done > 0 && performance.now() - drawn < REDRAW_MILLISECONDS)) return;
    drawn = performance.now();
    const share = tasks > 0 ? done / tasks : 1;
    const bar = "█".repeat(Math.floor(share * WIDTH)).padEnd(WIDTH, "░");
    const line = `${bar} ${String(Math.floor(100 * share)).padStart(3)}%  round ${round}: ${label}${timeLeft(secondsLeft)}`;
    stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
  };
  try {
    return await work(draw);
  } finally {
    if (drawn > 0) stderr.write(CLEAR_LINE);
  }
}
