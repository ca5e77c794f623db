import { InputError } from "../../errors.ts";
import { refuse } from "../findings.ts";
import { describeSize, LIMITS } from "../limits.ts";
import { zipLibrary } from "./zip-library.cjs";

// adm-zip checks each file's CRC, so that a damaged download cannot yield a changed digit. It also stops unpacking at
// the size that the zip declares.

/** The files of a zip by name, each unpacked when it is called for. */
export type Archive = ReadonlyMap<string, () => Uint8Array>;

export const refuseDamaged = (file: string): never =>
  refuse({ file }, "The workbook or zip is damaged, cut short or locked.", "Copy or download it again.");

/** No file may unpack to over `most` bytes. */
export function openZip(bytes: Uint8Array, file: string, most: number = LIMITS.archiveBytes): Archive {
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
      const unpack = () => {
        const { size } = entry.header;
        if (size > most) {
          const message = `${name} unpacks to ${describeSize(size)}, over the limit of ${describeSize(most)}.`;
          refuse({ file }, message, "Check that it is the right file, or save the table as CSV.");
        }
        const data = entry.getData();
        return data.length === size ? data : refuseDamaged(file);
      };
      return [name, () => guarded(unpack)];
    }),
  );
}
