import { type Batch, valuationsIn } from "./method.ts";
import type { Task } from "./tasks.ts";

/** Guesses how many more paths of a batch one worker will be given, from its share so far. No result depends on it. */
export class Outlook {
  /** In paths: the batch's size, where this worker's first task in it began and its last ended, and what it has valued. */
  private size = 0;
  private first = 0;
  private end = 0;
  private done = 0;

  /** The paths of this task, and the worker's share of those that follow it. Tasks come in their order. */
  pathsAhead(batch: Batch, task: Task): number {
    const size = batch.paths * valuationsIn(batch);
    const start = task.firstValuation * batch.paths + task.firstPath;
    const paths = task.valuations * task.paths;
    if (size !== this.size || start < this.end) [this.size, this.first, this.done] = [size, start, 0];
    const share = this.done > 0 ? this.done / (start - this.first) : 0;
    this.done += paths;
    this.end = start + paths;
    return paths + share * (size - this.end);
  }
}
