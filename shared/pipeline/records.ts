import { createHash } from "node:crypto";
import type { ObjectStore } from "./storage.ts";

const FORMAT = 1;

export function sha256(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

/** JSON with its keys in order, so that equal values have equal hashes. */
export function canonicalJson(value: unknown): string {
  const inOrder = (_key: string, item: unknown): unknown =>
    item && typeof item === "object" && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item;
  return `${JSON.stringify(value, inOrder)}\n`;
}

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
