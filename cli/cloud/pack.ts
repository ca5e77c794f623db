import { isAbsolute, relative, resolve, sep } from "node:path";
import { zipSync } from "fflate";
import { refuse } from "../../shared/io/diagnostics.ts";
import { diskFiles } from "../../shared/io/disk.ts";
import type { StudyFiles } from "../../shared/io/files.ts";
import { describeSize } from "../../shared/io/limits.ts";
import { CLOUD_LIMITS } from "../../shared/pipeline/aws/common/limits.ts";
import { openUpload } from "../../shared/pipeline/aws/common/upload.ts";
import { type Command, submission } from "../../shared/pipeline/job.ts";
import { readFor } from "../../shared/pipeline/read-for.ts";
import { sha256 } from "../../shared/pipeline/records.ts";
import type { RunSettings } from "../../shared/study/standard-formula/settings.ts";
import type { Client } from "./client.ts";
import { transfer } from "./transport.ts";

/** The nearest folder that holds all these files. */
function commonFolder(files: readonly string[]): string {
  let folder = resolve(files[0], "..");
  while (files.some((file) => relative(folder, file).split(sep)[0] === "..")) folder = resolve(folder, "..");
  return folder;
}

/** What is to be done with a study. */
export interface Order {
  readonly command: Command;
  readonly settings: RunSettings;
}

const RUN: Order = { command: "run", settings: {} };

/** Checks a study, and zips it with the very bytes that were read and no other file. */
export async function packStudy(path: string, { command, settings } = RUN): Promise<Uint8Array> {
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
  submission(await readFor(command, path, files, settings), command, settings);

  const root = commonFolder([...read.keys()]);
  const members = [...read].map(([file, bytes]) => [relative(root, file).replaceAll(sep, "/"), bytes]);
  // With one date on every file, the same study always has the same hash.
  const zip = zipSync(Object.fromEntries(members), { mtime: new Date(2000, 0, 1) });
  if (zip.length > CLOUD_LIMITS.uploadBytes) {
    const message = `The study zips to ${describeSize(zip.length)}, over the limit of ${describeSize(CLOUD_LIMITS.uploadBytes)}.`;
    refuse({ file: path }, message, "Group its model points.");
  }
  // What the stack would refuse is better refused here.
  openUpload(zip);
  return zip;
}

/** Uploads a study, and gives its hash. */
export async function uploadStudy(api: Client, path: string, order = RUN): Promise<string> {
  const zip = await packStudy(path, order);
  const { study, url, headers } = await api("uploadStudy", { body: { sha256: sha256(zip), bytes: zip.length } });
  await transfer(url, { method: "PUT", headers, body: zip });
  return study;
}
