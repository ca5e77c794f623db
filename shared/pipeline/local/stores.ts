import { randomUUID } from "node:crypto";
import { closeSync, fsyncSync, mkdirSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { writing } from "../../io/write-failure.ts";
import type { ObjectStore } from "../storage.ts";

export class MemoryStore implements ObjectStore {
  private readonly objects = new Map<string, string>();

  async get(key: string): Promise<string | undefined> {
    return this.objects.get(key);
  }

  async put(key: string, text: string): Promise<void> {
    this.objects.set(key, text);
  }
}

/** A folder. Its calls block: they are brief, and the calling thread has nothing better to do meanwhile. */
export class FolderStore implements ObjectStore {
  private readonly folder: string;
  private readonly durable: boolean;

  /** A `durable` store waits for the disk, so that a power cut cannot leave a file half written. */
  constructor(folder: string, durable: boolean) {
    this.folder = folder;
    this.durable = durable;
  }

  async get(key: string): Promise<string | undefined> {
    return this.held(key)?.bytes.toString();
  }

  held(key: string): { path: string; bytes: Buffer } | undefined {
    const path = join(this.folder, key);
    try {
      return { path, bytes: readFileSync(path) };
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
      throw error;
    }
  }

  put(key: string, contents: string | Uint8Array): Promise<void> {
    return this.putAll([[key, contents]]);
  }

  /** Replaces no file until all are written, so that a full disk leaves the earlier results whole. */
  async putAll(files: Iterable<readonly [key: string, contents: string | Uint8Array]>): Promise<void> {
    const drafts = new Map<string, string>();
    try {
      for (const [key, contents] of files) {
        const path = join(this.folder, key);
        const draft = join(dirname(path), `.${randomUUID()}.tmp`);
        drafts.set(path, draft);
        writing(path, () => this.write(draft, contents));
      }
      for (const [path, draft] of drafts) writing(path, () => renameSync(draft, path));
    } catch (error) {
      for (const draft of drafts.values()) rmSync(draft, { force: true });
      throw error;
    }
  }

  private write(path: string, contents: string | Uint8Array): void {
    mkdirSync(dirname(path), { recursive: true });
    const file = openSync(path, "wx");
    try {
      writeFileSync(file, contents);
      if (this.durable) fsyncSync(file);
    } finally {
      closeSync(file);
    }
  }
}
