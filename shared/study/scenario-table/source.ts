// What the user named as scenarios: a table, a folder, or a mapping of either.

import { createHash } from "node:crypto";
import { constants, createReadStream } from "node:fs";
import { access, stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import type { Diagnostics } from "../../io/diagnostics.ts";
import { diskFiles } from "../../io/disk.ts";
import type { InputFile } from "../../io/files.ts";
import { readMapping } from "./mapping.ts";
import type { ScenarioMapping } from "./schema.ts";
import { mappingByNames } from "./variable-files.ts";

export interface Source {
  /** The one table, or else the file to which the mapping's `files` are relative. */
  readonly file: string;
  readonly mapping: ScenarioMapping;
  /** The mapping's own file, if it has one. */
  readonly mappedBy?: string;
}

const found = (path: string) => stat(path).catch(() => undefined);

export async function openSource(path: string, diagnostics: Diagnostics): Promise<Source> {
  const isFolder = (await found(path))?.isDirectory();
  const named = isFolder ? join(path, "scenarios.yaml") : path;
  if (isFolder && !(await found(named))) return { file: named, mapping: await mappingByNames(path, diagnostics) };
  const mappedBy = /\.ya?ml$/i.test(named) ? named : undefined;
  const mapping = mappedBy ? await readMapping(mappedBy, diagnostics) : {};
  const file = mapping.file === undefined ? named : diskFiles.resolve(named, mapping.file);
  await checkReadable(file);
  return { file, mapping, mappedBy };
}

async function checkReadable(file: string): Promise<void> {
  const isFile = async () => (await stat(file)).isFile();
  const readable = await access(file, constants.R_OK).then(isFile, () => false);
  // The study's own reader has the words for what is wrong.
  if (!readable) await diskFiles.read(file, Number.POSITIVE_INFINITY);
}

async function hashed(path: string): Promise<InputFile> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return { file: basename(path), sha256: hash.digest("hex") };
}

/** The hash of several files is the hash of their hashes, one to a line. */
export async function provenanceOf(
  path: string,
  { file, mappedBy }: Source,
  variables?: readonly InputFile[],
): Promise<InputFile & { files?: readonly InputFile[] }> {
  if (!mappedBy && !variables) return hashed(file);
  const files = [...(mappedBy ? [await hashed(mappedBy)] : []), ...(variables ?? [await hashed(file)])];
  const hashes = files.map(({ sha256 }) => `${sha256}\n`).join("");
  return { file: basename(resolve(path)), sha256: createHash("sha256").update(hashes).digest("hex"), files };
}
