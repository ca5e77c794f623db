import { posix } from "node:path";
import { InputError } from "../../../errors.ts";
import { refuse } from "../../../io/diagnostics.ts";
import type { StudyFiles } from "../../../io/files.ts";
import { describeSize, LIMITS } from "../../../io/limits.ts";
import { closest } from "../../../io/suggest.ts";
import { openZip } from "../../../io/zip/read.ts";
import { CLOUD_LIMITS } from "./limits.ts";

/** A study, and the only files that it can name. */
export interface Upload {
  readonly path: string;
  readonly files: StudyFiles;
}

const ZIP = "the upload";

/** Windows writes `\`, and macOS writes accents apart from their letters. */
const portable = (name: string): string => posix.normalize(name.replaceAll("\\", "/")).normalize("NFC");
const isAbsolute = (name: string): boolean => /^(\/|[a-z]:)/i.test(name);
/** Folders, and what archivers and editors leave behind. */
const isLitter = (name: string): boolean => /\/$|(^|\/)(__MACOSX\/|\._|~\$)/.test(name);

/** The zip reader's own remedies speak of EIOPA's files. */
function unzipping<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return refuse({ file: ZIP }, error.problems[0].message, "Zip the study again, within the limits of an upload.");
  }
}

function studyAmong(names: readonly string[]): string {
  const yaml = names.filter((name) => /\.ya?ml$/i.test(name));
  const found = yaml.length > 0 ? yaml : names.filter((name) => /\.json$/i.test(name));
  if (found.length === 1) return found[0];
  // A stored result goes with its snapshot.
  if (found.length === 2 && found.includes("snapshot.json") && found.includes("result.json")) return "result.json";
  const message = found.length > 1 ? `The zip holds both ${found[0]} and ${found[1]}.` : "The zip holds no study.";
  return refuse({ file: ZIP }, message, "Zip one .yaml study with the files that it names, or one snapshot.json.");
}

/** Opens the zip of a study. Nothing is unpacked before it is named, and nothing is written to a disk. */
export function openUpload(zip: Uint8Array): Upload {
  const archive = unzipping(() => openZip(zip, ZIP));
  if (archive.size > CLOUD_LIMITS.uploadFiles) {
    const message = `The zip holds ${archive.size} files, over the limit of ${CLOUD_LIMITS.uploadFiles}.`;
    refuse({ file: ZIP }, message, "Zip only the study and the files that it names.");
  }
  const members = new Map([...archive].map(([name, unpack]) => [portable(name), unpack]));
  if (members.size < archive.size)
    refuse({ file: ZIP }, "The zip holds two files of one name.", "Zip the study again.");
  const names = [...members.keys()].filter((name) => !isLitter(name));

  const files: StudyFiles = {
    resolve: (from, name) => portable(isAbsolute(portable(name)) ? name : `${posix.dirname(from)}/${name}`),

    async read(file, maxBytes) {
      if (isAbsolute(file) || file.split("/")[0] === "..") {
        refuse(
          { file },
          "The file is outside the upload.",
          "Name it relative to the study, and zip it with the study.",
        );
      }
      // Only a policy file or a snapshot may be larger than a table.
      const isLarge = maxBytes > LIMITS.archiveBytes && !/\.ya?ml$/i.test(file);
      const most = isLarge ? Math.min(maxBytes, CLOUD_LIMITS.unpackedBytes) : undefined;
      const bytes = unzipping(() => members.get(file)?.(most));
      if (!bytes) {
        const neighbour = closest(file, names);
        const remedy = neighbour ? `Did you mean ${neighbour}?` : "Zip it with the study.";
        return refuse({ file }, "The upload holds no such file.", remedy);
      }
      if (bytes.length > maxBytes) {
        const message = `The file takes ${describeSize(bytes.length)}, over the limit of ${describeSize(maxBytes)}.`;
        refuse({ file }, message, "Check that it is the right file, or group its lines.");
      }
      return bytes;
    },
  };
  return { path: studyAmong(names), files };
}
