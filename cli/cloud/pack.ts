import { isAbsolute, relative, resolve, sep } from "node:path";
import { zipSync } from "fflate";
import { refuse } from "../../shared/io/diagnostics.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import type { StudyFiles } from "../../shared/io/files.ts";
import { sha256 } from "../../shared/io/hash.ts";
import { describeSize } from "../../shared/io/limits.ts";
import { CLOUD_LIMITS } from "../../shared/pipeline/aws/common/limits.ts";
import { openUpload } from "../../shared/pipeline/aws/common/upload.ts";
import { readFor } from "../../shared/pipeline/job.ts";
import type { Client } from "./client.ts";
import type { Order } from "./flags.ts";
import { transfer } from "./transport.ts";

/** The nearest folder that holds all these files. */
function commonFolder(files: readonly string[]): string {
  let folder = resolve(files[0], "..");
  while (files.some((file) => relative(folder, file).split(sep)[0] === "..")) folder = resolve(folder, "..");
  return folder;
}

const RUN: Order = { command: "run", settings: {} };

/** An input that keeps the bytes of each file that is read for it. */
function recorded(path: string) {
  const read = new Map<string, Uint8Array>();
  const files: StudyFiles = {
    resolve(from, name) {
      if (isAbsolute(name.replaceAll("\\", "/"))) {
        refuse(
          { file: from },
          `${name} is an absolute path, which means nothing on AWS.`,
          "Name it relative to the study.",
        );
      }
      return diskFiles.resolve(from, name);
    },
    async read(file, maxBytes) {
      const bytes = await diskFiles.read(file, maxBytes);
      read.set(resolve(file), bytes);
      return bytes;
    },
  };
  return { path, files, read };
}

function zipOf({ path, read }: ReturnType<typeof recorded>): Uint8Array {
  const root = commonFolder([...read.keys()]);
  const members = [...read].map(([file, bytes]) => [relative(root, file).replaceAll(sep, "/"), bytes]);
  // With one date on every file, the same study always has the same hash.
  const zip = zipSync(Object.fromEntries(members), { mtime: new Date(2000, 0, 1) });
  if (zip.length > CLOUD_LIMITS.uploadBytes) {
    const message = `The study zips to ${describeSize(zip.length)}, over the limit of ${describeSize(CLOUD_LIMITS.uploadBytes)}.`;
    refuse({ file: path }, message, "Leave out of its policy files the columns that are not read.");
  }
  for (const [file, { length }] of read) {
    if (length <= CLOUD_LIMITS.unpackedBytes) continue;
    const message = `The file takes ${describeSize(length)}, over the limit of ${describeSize(CLOUD_LIMITS.unpackedBytes)} in an upload.`;
    refuse({ file }, message, "Leave out the columns that are not read, or give Parquet.");
  }
  // What the stack would refuse is better refused here.
  openUpload(zip);
  return zip;
}

/** Checks a command's studies, and zips each with the very bytes that were read and no other file. */
export async function packStudies(paths: readonly string[], { command, settings } = RUN): Promise<Uint8Array[]> {
  const inputs = paths.map(recorded);
  await readFor(command, inputs, settings);
  return inputs.map(zipOf);
}

/** Uploads a command's studies, and gives their hashes. */
export async function uploadStudies(api: Client, paths: readonly string[], order = RUN): Promise<string[]> {
  const upload = async (zip: Uint8Array) => {
    const { study, url, headers } = await api("uploadStudy", { body: { sha256: sha256(zip), bytes: zip.length } });
    await transfer(url, { method: "PUT", headers, body: zip });
    return study;
  };
  return Promise.all((await packStudies(paths, order)).map(upload));
}
