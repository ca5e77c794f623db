// A release's fixtures: `NAME.json` lists what it offered, and `NAME.zip` holds what it stored.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";

export const FIXTURES = "test/release/fixtures";

export const RELEASES = readdirSync(FIXTURES)
  .filter((name) => name.endsWith(".zip"))
  .map((name) => name.slice(0, -4));

export const offeredBy = (release) => JSON.parse(readFileSync(join(FIXTURES, `${release}.json`), "utf8"));

export function storedBy(release) {
  const files = unzipSync(readFileSync(join(FIXTURES, `${release}.zip`)));
  return {
    files,
    json: (name) => JSON.parse(Buffer.from(files[name]).toString()),
    unpack(folder) {
      for (const [name, bytes] of Object.entries(files)) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(join(folder, name), bytes);
      }
    },
  };
}

/** Each key of a JSON value with the type that it holds, as `scr.value: number`. A null says nothing of its type. */
export function keysIn(value, path = "") {
  if (value === null) return [path];
  if (typeof value !== "object") return [path, `${path}: ${typeof value}`];
  const entries = Object.entries(value);
  const below = entries.flatMap(([key, item]) => keysIn(item, Array.isArray(value) ? `${path}[]` : `${path}.${key}`));
  return [...new Set([path, ...below])];
}

/** The entries of `before` that `now` lacks. */
export function lost(before, now) {
  const kept = new Set(now);
  return before.filter((entry) => !kept.has(entry));
}
