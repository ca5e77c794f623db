// Takes in EIOPA's files from `incoming/`, as the bucket's events do on AWS.

import { lstatSync, mkdirSync, readdirSync, type Stats } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { objects } from "../aws/storage/layout.ts";
import type { Means } from "./workflows.ts";

export type Landing = { readonly date: string; readonly hash: string; readonly batch?: string } | { rejected: string };

/** A file is read once two looks have found it the same, so that a copy under way is left alone. */
const LOOK_MILLISECONDS = 500;
const RETRY_MILLISECONDS = 10_000;

/** Hidden files, Excel's locks and a browser's unfinished downloads. */
export const isLitter = (name: string): boolean => /^(\.|~\$)|\.(part|crdownload|tmp)$|^thumbs\.db$/i.test(name);

const markOf = ({ size, mtimeMs }: Stats): string => `${size} ${mtimeMs}`;
const keyOf = (name: string) => ({ pk: "INCOMING", sk: name });

export class Incoming {
  private readonly means: Means;
  private seen = new Map<string, string>();
  private turn: Promise<unknown> = Promise.resolve();

  constructor(means: Means) {
    this.means = means;
    mkdirSync(means.folder.path(objects.incoming("")), { recursive: true });
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.turn.then(work);
    this.turn = done.catch(() => {});
    return done;
  }

  /** The file is noted last, so one that a kill interrupted is taken in again. */
  private async ingest(name: string): Promise<Landing> {
    const { folder, table, writers } = this.means;
    const key = objects.incoming(name);
    const stats = lstatSync(folder.path(key));
    const detail = { object: { key, size: stats.size } };
    const landing = await writers.run("ingest", { time: new Date().toISOString(), detail });
    await table.put(keyOf(name), { mark: markOf(stats) });
    return landing as Landing;
  }

  put(name: string, bytes: Uint8Array): Promise<Landing> {
    return this.inTurn(async () => {
      await this.means.folder.write(objects.incoming(name), bytes);
      return this.ingest(name);
    });
  }

  /** Takes in the new files, oldest first. One that cannot be read does not hold up the others. */
  private async look(): Promise<void> {
    const { folder, table, log } = this.means;
    const path = folder.path(objects.incoming(""));
    mkdirSync(path, { recursive: true });
    const found = readdirSync(path).flatMap((name) => {
      const stats = isLitter(name) ? undefined : lstatSync(join(path, name), { throwIfNoEntry: false });
      return stats ? [{ name, stats, mark: markOf(stats) }] : [];
    });
    const before = this.seen;
    this.seen = new Map(found.map(({ name, mark }) => [name, mark]));
    const faults: string[] = [];
    for (const { name, stats, mark } of found.sort((a, b) => a.stats.mtimeMs - b.stats.mtimeMs)) {
      if (!stats.isFile()) {
        if (!before.has(name))
          log(`${objects.incoming(name)} is not read: it is a link or a folder. Copy the file there.`);
      } else if (before.get(name) === mark && (await table.get<{ mark: string }>(keyOf(name)))?.mark !== mark) {
        await this.ingest(name).then(
          (landing) => "date" in landing && log(`${objects.incoming(name)} holds a curve of ${landing.date}.`),
          (error: Error) => faults.push(error.message),
        );
      }
    }
    if (faults.length > 0) throw new Error(faults.join(" "));
  }

  async watch(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      let pause = LOOK_MILLISECONDS;
      await this.inTurn(() => this.look()).catch((error: Error) => {
        this.means.log(`A file in ${objects.incoming("")} is not taken in yet. ${error.message}`);
        pause = RETRY_MILLISECONDS;
      });
      await sleep(pause, undefined, { ref: false });
    }
  }
}
