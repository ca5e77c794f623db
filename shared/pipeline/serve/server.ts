// The stack on one machine. This thread holds the table, the workflows and the socket, and computes nothing.

import { once } from "node:events";
import { appendFileSync } from "node:fs";
import { createServer } from "node:http";
import { userInfo } from "node:os";
import { EVENTS, FORMAT } from "../aws/storage/layout.ts";
import { withFolderLock } from "../local/folder-lock.ts";
import { Folder } from "./folder.ts";
import { FolderTable, type Table } from "./folder-table.ts";
import { route } from "./gateway.ts";
import { Incoming } from "./incoming.ts";
import type { Address } from "./links.ts";
import { answering, listen } from "./loopback.ts";
import { Threads } from "./threads.ts";
import { Workflows } from "./workflows.ts";

export interface ServerOptions {
  readonly folder: string;
  /** 0 takes any that is free. */
  readonly port: number;
  readonly threads: number;
  /** Stops the server. What was under way goes on at the next start. */
  readonly signal: AbortSignal;
  readonly ready: (address: Address) => void;
  readonly log: (line: string) => void;
}

const READERS = 2;
/** Registering a fund reads its whole study, which must not hold up a cancellation. */
const WRITERS = 4;

/** A round is cut into 16 tasks for each thread, so that progress shows and a kill costs little. Paths cost no money. */
const variablesFor = (threads: number) => ({
  NESTCAP_CONCURRENCY: String(4 * threads),
  NESTCAP_LEAST_TASK_SECONDS: "0.25",
  NESTCAP_MAX_PATHS: "Infinity",
});

function userName(): string {
  try {
    return `local:${userInfo().username}`;
  } catch {
    // A container may run as a user who has no name.
    return `local:${process.getuid?.()}`;
  }
}

/** In place of the bus and its alerts. */
function announcer(folder: Folder, log: ServerOptions["log"]) {
  return (event: keyof typeof EVENTS, detail: { id?: string; status?: string; date?: string; message?: string }) => {
    const entry = {
      time: new Date().toISOString(),
      "detail-type": EVENTS[event],
      detail: { format: FORMAT, ...detail },
    };
    appendFileSync(folder.path("events.jsonl"), `${JSON.stringify(entry)}\n`);
    log(`${EVENTS[event]}: ${detail.message ?? (detail.id ? `${detail.id}, ${detail.status}` : detail.date)}`);
  };
}

async function serveLocked({ port, threads, signal, ready, log, ...options }: ServerOptions): Promise<void> {
  const folder = new Folder(options.folder);
  const table = new FolderTable(folder);
  folder.dropDrafts();
  const server = createServer();
  const address = await listen(server, port);
  const services = {
    log,
    announce: announcer(folder, log),
    table: (method: keyof Table, given: unknown[]) => Reflect.apply(table[method], table, given),
    startExecution: (...given: Parameters<Workflows["start"]>): void => void workflows.start(...given),
    stopExecution: (_workflow: string, name: string): void => workflows.stop(name),
  };
  const crew = { setup: { ...address, root: folder.root }, env: variablesFor(threads), services };
  const pools = [READERS, WRITERS, threads].map((most) => new Threads(most, crew));
  const [readers, writers, workers] = pools;
  const means = { folder, table, writers, workers, log };
  const workflows = new Workflows(means);
  try {
    const incoming = new Incoming(means);
    const site = { ...means, user: userName(), readers, incoming };
    server.on(
      "request",
      answering(address, log, (url, request, response) => route(site, url, request, response)),
    );
    await readers.run("recover", undefined);
    void incoming.watch(signal);
    ready(address);
    if (!signal.aborted) await once(signal, "abort");
  } finally {
    server.close().closeAllConnections();
    await Promise.all(pools.map((pool) => pool.close()));
  }
}

/** Serves the API over a folder until `signal` is given. One server at a time may use a folder. */
export function serveFolder(options: ServerOptions): Promise<void> {
  return withFolderLock(options.folder, () => serveLocked(options));
}
