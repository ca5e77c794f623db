import { readdirSync, rmdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { FolderStore } from "./stores.ts";

const WORK = ".nestcap-work";

/** Where a local run publishes. Until then it keeps its finished tasks there, so that it can be resumed. */
export class OutFolder {
  readonly work: FolderStore;
  readonly published: FolderStore;
  private readonly folder: string;
  private readonly run: string;

  constructor(folder: string, run: string) {
    this.folder = folder;
    this.run = run;
    // Working records carry a checksum and can be made again, so they need not wait for the disk.
    this.work = new FolderStore(join(folder, WORK, run), false);
    this.published = new FolderStore(folder, true);
  }

  /** Removes this run's working records, and leaves those of other unfinished runs. */
  tidy(): void {
    const work = join(this.folder, WORK);
    rmSync(join(work, this.run), { recursive: true, force: true });
    if (readdirSync(work).length === 0) rmdirSync(work);
  }
}
