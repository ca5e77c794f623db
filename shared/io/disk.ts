import { createReadStream } from "node:fs";
import { readdir, readFile, stat } from "node:fs/promises";
import { basename, dirname, isAbsolute, join } from "node:path";
import { InputError } from "../errors.ts";
import { refuse } from "./diagnostics.ts";
import { CHUNK_BYTES, type StudyFiles } from "./files.ts";
import { describeSize } from "./limits.ts";
import { closest } from "./suggest.ts";

async function sizeWithin(file: string, maxBytes: number): Promise<number> {
  const found = await stat(file);
  if (!found.isFile()) {
    refuse({ file }, `This is ${found.isDirectory() ? "a folder" : "a device or pipe"}, not a file.`, "Name a file.");
  }
  if (found.size > maxBytes) {
    const message = `The file takes ${describeSize(found.size)}, over the limit of ${describeSize(maxBytes)}.`;
    refuse({ file }, message, "Check that it is the right file, or group its lines.");
  }
  return found.size;
}

async function refuseUnreadable(file: string, error: unknown): Promise<never> {
  if (error instanceof InputError) throw error;
  const { code } = error as NodeJS.ErrnoException;
  if (code !== "ENOENT" && code !== "ENOTDIR") {
    refuse({ file }, `The file cannot be read (${code}).`, "Check its name and permissions.");
  }
  const neighbour = closest(basename(file), await readdir(dirname(file)).catch(() => []));
  const remedy = neighbour ? `Did you mean ${neighbour}?` : "Check the path: those in a study are relative to it.";
  return refuse({ file }, "The file does not exist.", remedy);
}

export const diskFiles: StudyFiles = {
  resolve(from, name) {
    // A study written on Windows must run elsewhere too.
    const portable = name.replaceAll("\\", "/");
    return isAbsolute(portable) ? portable : join(dirname(from), portable);
  },

  async read(file, maxBytes) {
    try {
      await sizeWithin(file, maxBytes);
      return await readFile(file);
    } catch (error) {
      return refuseUnreadable(file, error);
    }
  },

  async stream(file, maxBytes) {
    return {
      size: await sizeWithin(file, maxBytes).catch((error) => refuseUnreadable(file, error)),
      async *chunks() {
        try {
          yield* createReadStream(file, { highWaterMark: CHUNK_BYTES });
        } catch (error) {
          await refuseUnreadable(file, error);
        }
      },
    };
  },
};
