// Reads one end of a movement: a study, a snapshot, or the snapshot of a stored result.

import { InputError } from "../../errors.ts";
import { refuse } from "../../io/diagnostics.ts";
import { sha256 } from "../../io/hash.ts";
import { LIMITS } from "../../io/limits.ts";
import type { PreparedStudy } from "../../study/common/snapshot.ts";
import { readStudy } from "../../study/read-study.ts";
import type { Input } from "../common/command.ts";

interface StoredResult {
  readonly kind?: unknown;
  readonly command?: unknown;
  readonly snapshot_hash?: unknown;
  readonly scenario_table?: unknown;
}

const bytesIfAny = ({ path, files }: Input): Promise<Uint8Array | undefined> =>
  files.read(path, LIMITS.snapshotBytes).catch((error) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });

/** Undefined for any other file, of which the study's reader says what is wrong. */
async function resultIn(input: Input): Promise<StoredResult | undefined> {
  const bytes = await bytesIfAny(input);
  if (!bytes || !Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes('"nestcap-result"'))
    return undefined;
  try {
    const parsed: StoredResult | null = JSON.parse(new TextDecoder().decode(bytes));
    return parsed?.kind === "nestcap-result" ? parsed : undefined;
  } catch {
    return undefined;
  }
}

export async function readClosing({ path, files }: Input): Promise<PreparedStudy & { result?: StoredResult }> {
  if (/\.ya?ml$/i.test(path)) return readStudy(path, files);
  const inside = (name: string) => ({ path: files.resolve(`${path}/.`, name), files });
  const isFolder = !/\.json$/i.test(path) && (await bytesIfAny({ path, files })) === undefined;
  const stored = isFolder ? inside("result.json") : { path, files };
  const result = await resultIn(stored);
  const snapshot = { path: files.resolve(stored.path, "snapshot.json"), files };
  const bytes = (result || isFolder) && (await bytesIfAny(snapshot));
  if (!result) return readStudy(bytes ? snapshot.path : path, files);

  const place = { file: stored.path };
  if (!bytes)
    refuse(place, "The result has no snapshot.json beside it.", "Give the folder that --out wrote, or the study.");
  if (sha256(bytes) !== result.snapshot_hash) {
    const remedy = "Put back the snapshot that was stored with it. To use this one, name snapshot.json itself.";
    refuse(place, "The snapshot.json beside this result is not the one that it was made from.", remedy);
  }
  return { ...(await readStudy(snapshot.path, files)), result };
}
