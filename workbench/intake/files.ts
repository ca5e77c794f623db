// From what was dropped or chosen to what is uploaded: one study's zip, or EIOPA's files as they are.

import { type UnzipFileInfo, unzipSync, Zip, ZipDeflate } from "fflate";
import { CLOUD_LIMITS } from "../../shared/pipeline/aws/common/limits.ts";
import type { Words } from "../wording/index.ts";

/** By path, with / between folders. */
export type Files = ReadonlyMap<string, Blob>;

export class Refusal extends Error {
  readonly reason: keyof Words["studies"]["refusals"];

  constructor(reason: Refusal["reason"]) {
    super(reason);
    this.reason = reason;
  }
}

const isLitter = (path: string) => /\/$|(^|\/)(\.[^./]|~\$|__MACOSX\/|node_modules(\/|$))/.test(path);
const isYaml = (path: string) => /\.ya?ml$/i.test(path);
const isStudy = (path: string) => isYaml(path) || /\.json$/i.test(path);

export const chosenFiles = (files: Iterable<File>): Files =>
  new Map([...files].map((file) => [file.webkitRelativePath || file.name, file]));

/** Walks dropped folders. It must be called within the drop's event, after which the browser hides the items. */
export async function droppedFiles({ items, files: plain }: DataTransfer): Promise<Files> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (entries.length === 0) return chosenFiles(plain);
  const files = new Map<string, Blob>();
  // A folder adds its entries to the list, and so to this loop.
  for (const entry of entries) {
    if (isLitter(entry.name)) continue;
    if (files.size > CLOUD_LIMITS.uploadFiles) throw new Refusal("tooMany");
    if (entry.isFile) {
      const file = await new Promise<File>((done, fail) => (entry as FileSystemFileEntry).file(done, fail));
      files.set(entry.fullPath.slice(1), file);
      continue;
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const next = () => new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail));
    for (let some = await next(); some.length > 0; some = await next()) entries.push(...some);
  }
  return files;
}

function checkSize(sizes: readonly number[]): void {
  if (sizes.length > CLOUD_LIMITS.uploadFiles) throw new Refusal("tooMany");
  if (sizes.reduce((sum, size) => sum + size, 0) > 2 * CLOUD_LIMITS.unpackedBytes) throw new Refusal("tooLarge");
}

/** Without litter, and without the one folder that holds them all. */
function tidied(given: Files): Files {
  const files = [...given].filter(([path]) => !isLitter(path));
  const top = /^[^/]+\//.exec(files[0]?.[0] ?? "")?.[0] ?? "";
  const cut = files.every(([path]) => path.startsWith(top)) ? top.length : 0;
  return new Map(files.map(([path, file]) => [path.slice(cut), file]));
}

/** The sizes of a zip's files, by name. A damaged zip has none, and the server then says what is wrong with it. */
function membersOf(zip: Uint8Array): Map<string, number> {
  const members = new Map<string, number>();
  const note = ({ name, originalSize }: UnzipFileInfo) => {
    if (!isLitter(name)) members.set(name, originalSize);
    return false;
  };
  try {
    unzipSync(zip, { filter: note });
  } catch {}
  return members;
}

export type Delivery =
  | { readonly kind: "curves"; readonly files: Files }
  | { readonly kind: "zip"; readonly zip: Blob }
  /** `studies` are the YAML files, the likeliest first. A stored snapshot has none. */
  | { readonly kind: "files"; readonly files: Files; readonly studies: readonly string[] };

export async function sorted(given: Files): Promise<Delivery> {
  const files = tidied(given);
  const paths = [...files.keys()];
  if (paths.length === 0) throw new Refusal("empty");
  checkSize([...files.values()].map(({ size }) => size));

  if (paths.length === 1 && /\.zip$/i.test(paths[0])) {
    const [zip] = files.values();
    const bytes = new Uint8Array(await zip.arrayBuffer());
    const members = membersOf(bytes);
    const names = [...members.keys()];
    if (names.filter(isYaml).length > 1) {
      checkSize([...members.values()]);
      const unpacked = Object.entries(unzipSync(bytes, { filter: ({ name }) => members.has(name) }));
      return sorted(new Map(unpacked.map(([name, data]) => [name, new Blob([data as Uint8Array<ArrayBuffer>])])));
    }
    if (names.some(isStudy) || !names.some((name) => /\.(xlsx|zip)$/i.test(name))) return { kind: "zip", zip };
  }
  if (paths.every((path) => /\.(xlsx|zip)$/i.test(path))) return { kind: "curves", files };
  if (!paths.some(isStudy)) throw new Refusal("noStudy");
  const rank = (path: string) => 2 * path.split("/").length - Number(/(^|\/)study\.ya?ml$/i.test(path));
  return { kind: "files", files, studies: paths.filter(isYaml).sort((a, b) => rank(a) - rank(b) || (a < b ? -1 : 1)) };
}

const SLICE_BYTES = 2 ** 21;

/** Zips one study with every file that is not another study. The same files give the same bytes, and so one hash. */
export async function zipped(files: Files, study: string | undefined): Promise<Blob> {
  const parts: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, part) => {
    if (error) throw error;
    parts.push(part as Uint8Array<ArrayBuffer>);
  });
  for (const [path, file] of [...files].sort(([a], [b]) => (a < b ? -1 : 1))) {
    if (isYaml(path) && path !== study) continue;
    const member = Object.assign(new ZipDeflate(path, { level: 3 }), { mtime: new Date(2000, 0, 1) });
    zip.add(member);
    // In slices, so that the page answers while a large policy file is packed.
    for (let at = 0; at < file.size; at += SLICE_BYTES)
      member.push(new Uint8Array(await file.slice(at, at + SLICE_BYTES).arrayBuffer()));
    member.push(new Uint8Array(), true);
  }
  zip.end();
  return new Blob(parts);
}
