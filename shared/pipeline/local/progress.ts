import type { RoundSummary, RunLedger } from "../storage.ts";

/** How far the round under way has come. `adaptive` cannot know ahead how many rounds it will need. */
export interface Progress {
  /** From 1. */
  readonly round: number;
  readonly label: string;
  readonly done: number;
  readonly tasks: number;
  /** Of this round, at its recent pace. Absent until the round has run for a second. */
  readonly secondsLeft?: number;
  /** Whether the run took up work that an earlier one left in its output folder. */
  readonly resumed?: boolean;
}

const MILLISECONDS_TO_JUDGE = 1000;

/** The ledger of a local run: it stores nothing, and tells a listener. */
export class ProgressLedger implements RunLedger {
  private readonly listener: (progress: Progress) => void;
  private progress: Progress = { round: 0, label: "", done: 0, tasks: 0 };
  /** When the round was planned, and then when each of its tasks ended. */
  private times: number[] = [];
  private readonly resumed: boolean;
  private readonly now: () => number;

  constructor(listener: (progress: Progress) => void = () => {}, resumed = false, now = () => 1000 * process.uptime()) {
    this.resumed = resumed;
    this.now = now;
    this.listener = listener;
  }

  async roundPlanned(_run: string, { round, label, tasks }: RoundSummary): Promise<void> {
    this.times = [this.now()];
    this.tell({ round: round + 1, label, done: 0, tasks, resumed: this.resumed });
  }

  async taskDone(): Promise<void> {
    const { times } = this;
    const end = this.now();
    const done = times.push(end) - 1;
    let secondsLeft: number | undefined;
    if (end - times[0] >= MILLISECONDS_TO_JUDGE) {
      // The pace is that of the round's later half: stored tasks pass at once, and workers join late.
      const from = times.findLastIndex((time) => time <= (times[0] + end) / 2);
      secondsLeft = ((this.progress.tasks - done) * (end - times[from])) / (done - from) / 1000;
    }
    this.tell({ ...this.progress, done, secondsLeft });
  }

  async published(): Promise<void> {}

  private tell(progress: Progress): void {
    this.progress = progress;
    this.listener(progress);
  }
}
