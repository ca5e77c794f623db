import zlib from "node:zlib";
import type { IZipEntry } from "adm-zip";
import { InputError } from "../../errors.ts";
import { refuse } from "../diagnostics.ts";
import { describeSize, LIMITS } from "../limits.ts";
import { zipLibrary } from "./zip-library.cjs";

/** The files of a zip by name, each unpacked when it is called for. A call may give its own limit in bytes. */
export type Archive = ReadonlyMap<string, (most?: number) => Uint8Array>;

export const refuseDamaged = (file: string): never =>
  refuse({ file }, "The workbook or zip is damaged, cut short or locked.", "Copy or download it again.");

const DEFLATED = 8;

/**
 * Checks the CRC, so that a damaged download cannot yield a changed digit, and stops at the size that the zip declares.
 * adm-zip does both, but zlib's CRC, which Node has from 20.15, is many times faster on megabytes.
 */
function checkedData(entry: IZipEntry): Buffer | undefined {
  const { method, size, crc } = entry.header;
  if (method !== DEFLATED || size === 0 || !zlib.crc32) return entry.getData();
  const data = zlib.inflateRawSync(entry.getCompressedData(), { maxOutputLength: size });
  return zlib.crc32(data) === crc ? data : undefined;
}

/** No file may unpack to over `usual` bytes. */
export function openZip(bytes: Uint8Array, file: string, usual: number = LIMITS.archiveBytes): Archive {
  const Zip = zipLibrary();
  const guarded = <T>(read: () => T): T => {
    try {
      return read();
    } catch (error) {
      if (error instanceof InputError) throw error;
      return refuseDamaged(file);
    }
  };
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const entries = guarded(() => new Zip(buffer, { noSort: true }).getEntries());
  return new Map(
    entries.map((entry) => {
      const name = entry.entryName;
      const unpack = (most: number) => {
        const { size } = entry.header;
        if (size > most) {
          const message = `${name} unpacks to ${describeSize(size)}, over the limit of ${describeSize(most)}.`;
          refuse({ file }, message, "Check that it is the right file, or save the table as CSV.");
        }
        const data = checkedData(entry);
        return data?.length === size ? data : refuseDamaged(file);
      };
      return [name, (most = usual) => guarded(() => unpack(most))];
    }),
  );
}
