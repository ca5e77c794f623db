import type { RoundSummary, RunLedger } from "../storage.ts";

/** How far the round under way has come. `adaptive` cannot know ahead how many rounds it will need. */
export interface Progress {
  /** From 1. */
  readonly round: number;
  readonly label: string;
  readonly done: number;
  readonly tasks: number;
}

/** The ledger of a local run: it stores nothing, and tells a listener. */
export class ProgressLedger implements RunLedger {
  private readonly listener: (progress: Progress) => void;
  private progress: Progress = { round: 0, label: "", done: 0, tasks: 0 };

  constructor(listener: (progress: Progress) => void = () => {}) {
    this.listener = listener;
  }

  async roundPlanned(_run: string, { round, label, tasks }: RoundSummary): Promise<void> {
    this.tell({ round: round + 1, label, done: 0, tasks });
  }

  async taskDone(): Promise<void> {
    this.tell({ ...this.progress, done: this.progress.done + 1 });
  }

  async published(): Promise<void> {}

  private tell(progress: Progress): void {
    this.progress = progress;
    this.listener(progress);
  }
}
