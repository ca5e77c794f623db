import { sha256 } from "../io/hash.ts";
import type { ObjectStore } from "./storage.ts";

const FORMAT = 1;

/** Stores a run's working record with its format and a checksum. */
export function putRecord(store: ObjectStore, key: string, body: unknown): Promise<void> {
  const text = JSON.stringify(body);
  return store.put(key, `{"format":${FORMAT},"sha256":"${sha256(text)}","body":${text}}\n`);
}

/** A damaged record counts as absent: it is made again, and never reaches a figure. */
export async function getRecord<Body>(store: ObjectStore, key: string): Promise<Body | undefined> {
  const text = await store.get(key);
  if (text === undefined) return undefined;
  try {
    const record = JSON.parse(text);
    return record.format === FORMAT && record.sha256 === sha256(JSON.stringify(record.body)) ? record.body : undefined;
  } catch {
    return undefined;
  }
}
