import { createHash, randomUUID } from "node:crypto";
import { createWriteStream, lstatSync, mkdirSync, realpathSync, renameSync, rmSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { pipeline } from "node:stream/promises";
import { RunError } from "../../errors.ts";
import { FolderStore } from "../local/stores.ts";

export interface Received {
  readonly bytes: number;
  readonly sha256: string;
}

const DRAFTS = ".uploads";

/** The server's folder, in place of the bucket. Neither a key nor a symbolic link leads out of it. */
export class Folder {
  readonly root: string;
  private readonly store: FolderStore;

  constructor(root: string) {
    this.root = realpathSync(root);
    this.store = new FolderStore(this.root, true);
  }

  path(key: string): string {
    const path = join(this.root, key);
    const steps = relative(this.root, path).split(sep);
    let reached = this.root;
    for (const step of steps) {
      reached = join(reached, step);
      if (step === ".." || lstatSync(reached, { throwIfNoEntry: false })?.isSymbolicLink())
        throw new RunError(`${reached} is a link, or is outside the served folder. Put the thing itself there.`);
    }
    return path;
  }

  read(key: string): Buffer | undefined {
    this.path(key);
    return this.store.held(key)?.bytes;
  }

  has(key: string): boolean {
    return lstatSync(this.path(key), { throwIfNoEntry: false }) !== undefined;
  }

  /** Atomic, and on the disk before it resolves. */
  async write(key: string, contents: string | Uint8Array): Promise<void> {
    this.path(key);
    await this.store.put(key, contents);
  }

  remove(key: string): void {
    rmSync(this.path(key), { recursive: true, force: true });
  }

  /** Stores an upload unless it breaks off or `check` throws. What comes after `most` bytes is only counted. */
  async receive(key: string, body: AsyncIterable<Buffer>, most: number, check: (got: Received) => void): Promise<void> {
    const [path, draft] = [this.path(key), this.path(`${DRAFTS}/${randomUUID()}`)];
    const hash = createHash("sha256");
    let bytes = 0;
    async function* kept() {
      for await (const chunk of body) {
        bytes += chunk.length;
        if (bytes > most) continue;
        hash.update(chunk);
        yield chunk;
      }
    }
    try {
      mkdirSync(dirname(draft), { recursive: true });
      await pipeline(kept, createWriteStream(draft, { flags: "wx", flush: true }));
      check({ bytes, sha256: hash.digest("hex") });
      mkdirSync(dirname(path), { recursive: true });
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  }

  /** Removes the uploads that a kill cut short. */
  dropDrafts(): void {
    this.remove(DRAFTS);
  }
}
