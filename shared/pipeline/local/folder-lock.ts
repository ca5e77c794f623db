// One run at a time in an output folder. Each run leaves a marker there, and goes on only if it sees no other.

import { randomUUID } from "node:crypto";
import {
  accessSync,
  constants,
  mkdirSync,
  readdirSync,
  rmdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../errors.ts";
import { writing } from "../../io/write-failure.ts";

/** A marker is empty. Its name gives its format, the process, when that started (ms), a nonce and the machine. */
const MARKER = /^\.nestcap-lock-1-(\d+)-(\d+)-\w+-(.*)$/;
const HOST = encodeURIComponent(hostname()).slice(0, 100);
const STARTED = Math.round(Date.now() - 1000 * process.uptime());

/** A process on another machine cannot be looked up, so a run renews its marker, and one left that long is dead. */
const RENEWAL_MS = 20_000;
const ABANDONED_MS = 600_000;
/** Two runs that mark a folder at the same instant both step back, for a random time, and try again. */
const ATTEMPTS = 4;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** The marker of another run that is alive. Those of killed runs are removed, so that their work resumes at once. */
function rivalIn(folder: string, own: string): { name: string; pid: string; host: string } | undefined {
  for (const name of readdirSync(folder)) {
    const [, pid, started, host] = MARKER.exec(name) ?? [];
    if (!pid || name === own) continue;
    const renewed = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    // A container gives the same number to each process that it starts, so our own number may be a dead run's.
    const here = Number(pid) === process.pid ? Math.abs(Number(started) - STARTED) < 1000 : isRunning(Number(pid));
    if (host === HOST ? here : Date.now() - renewed < ABANDONED_MS) return { name, pid, host };
    rmSync(join(folder, name), { force: true });
  }
}

/** Gives the first folder that had to be made, if any. */
function makeFolder(folder: string): string | undefined {
  try {
    const made = mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return made;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const message = code === "EEXIST" ? "This is a file, not a folder." : `Results cannot be written here (${code}).`;
    throw new InputError([{ file: folder, message, remedy: "Name a folder that you may write in." }]);
  }
}

async function mark(folder: string, name: string): Promise<void> {
  const marker = join(folder, name);
  for (let attempt = 1; ; attempt++) {
    writing(folder, () => writeFileSync(marker, ""));
    const rival = rivalIn(folder, name);
    if (!rival) return;
    rmSync(marker);
    if (attempt === ATTEMPTS) {
      const message = `Another run is working in this folder: process ${rival.pid} on ${rival.host}.`;
      const remedy = `Name another folder, or wait for its end. If there is no such run, remove ${rival.name} there.`;
      throw new InputError([{ file: folder, message, remedy }], "folder-in-use");
    }
    await sleep(5 * Math.random());
  }
}

/** Removes `folder` and its parents up to `top`, as far as they are empty. */
function removeEmpty(folder: string, top: string): void {
  try {
    for (let path = resolve(folder); path.startsWith(resolve(top)); path = dirname(path)) rmdirSync(path);
  } catch {
    // The folder holds results, or work to resume.
  }
}

/** Does `work` while no other run may use `folder`. A folder that was made for work that wrote nothing is removed. */
export async function withFolderLock<T>(folder: string | undefined, work: () => Promise<T>): Promise<T> {
  if (folder === undefined) return work();
  const made = makeFolder(folder);
  const name = `.nestcap-lock-1-${process.pid}-${STARTED}-${randomUUID().slice(0, 8)}-${HOST}`;
  const marker = join(folder, name);
  await mark(folder, name);
  const renewal = setInterval(() => {
    if (statSync(marker, { throwIfNoEntry: false })) utimesSync(marker, new Date(), new Date());
  }, RENEWAL_MS).unref();
  try {
    return await work();
  } finally {
    clearInterval(renewal);
    rmSync(marker, { force: true });
    if (made) removeEmpty(folder, made);
  }
}
