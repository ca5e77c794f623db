// In the bundle of the server's threads, this file takes the place of the four in `aws/storage/` that call AWS
// (scripts/without-aws.ts). So that bundle holds the stack's handlers as they are, and no AWS client.

import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type * as Announce from "../aws/storage/announce.ts";
import type * as Bucket from "../aws/storage/bucket.ts";
import type * as Executions from "../aws/storage/executions.ts";
import { Folder } from "./folder.ts";
import type { Table } from "./folder-table.ts";
import { linkTo } from "./links.ts";
import { connect, type Functions, type Setup } from "./messages.ts";

export { LINK_SECONDS } from "./links.ts";

const setup: Setup = workerData;
const folder = new Folder(setup.root);

/** What the main thread may call. */
export const offered: Functions = {};
const call = connect(parentPort as MessagePort, offered);

const inMain =
  (name: string) =>
  (...given: unknown[]) =>
    call<never>(name, ...given);

export const log: (line: string) => Promise<void> = inMain("log");
export const announce: typeof Announce.announce = inMain("announce");
export const startExecution: typeof Executions.startExecution = inMain("startExecution");
export const stopExecution: typeof Executions.stopExecution = inMain("stopExecution");

export const table = new Proxy({} as Table, {
  get:
    (_, method) =>
    (...given: unknown[]) =>
      call("table", method, given),
});

export const bucket: typeof Bucket.bucket = {
  get: async (key) => folder.read(key)?.toString("utf8"),
  put: (key, body) => folder.write(key, body),
  // Only curves are created. If two threads create one at once, both hold the same values.
  create: async (key, body) => !folder.has(key) && folder.write(key, body).then(() => true),
  bytes: async (key) => folder.read(key),
  has: async (key) => folder.has(key),
  downloadLink: async (key) => linkTo(setup, "GET", key),
  uploadLink: async (key, sha256, bytes) => ({
    url: linkTo(setup, "PUT", key, { sha256, bytes: String(bytes) }),
    headers: { "x-amz-checksum-sha256": Buffer.from(sha256, "hex").toString("base64") },
  }),
};
