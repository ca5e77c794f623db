import { gunzipSync } from "node:zlib";
import { InputError } from "../../errors.ts";
import { refuse } from "../findings.ts";
import { describeSize, LIMITS } from "../limits.ts";

// Offsets are those of PKWARE's APPNOTE.TXT. zlib does the unpacking because, unlike the JavaScript zip libraries,
// it checks each file's CRC: a damaged download must not yield a changed digit.

/** The files of a zip by name, each unpacked when it is called for. */
export type Archive = ReadonlyMap<string, () => Uint8Array>;

const END_OF_DIRECTORY = Buffer.from("PK\x05\x06", "latin1");
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64 = 0xffffffff;
const GZIP_HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0]);
const STORED = 0;

/** Stored bytes as deflate's own stored blocks, so that they go through the same CRC check. */
function asDeflate(data: Buffer): Buffer[] {
  const blocks: Buffer[] = [];
  for (let at = 0; at <= data.length; at += 0xffff) {
    const block = data.subarray(at, at + 0xffff);
    const [last, n] = [Number(at + 0xffff > data.length), block.length];
    blocks.push(Buffer.from([last, n, n >> 8, ~n, ~n >> 8]), block);
  }
  return blocks;
}

/** The unpacked size, packed size and offset of a directory entry. */
function extentOf(entry: Buffer): number[] {
  let at = 46 + entry.readUInt16LE(28);
  const fields = [24, 20, 42].map((offset) => entry.readUInt32LE(offset));
  if (!fields.includes(IN_ZIP64)) return fields;
  while (entry.readUInt16LE(at) !== 1) at += 4 + entry.readUInt16LE(at + 2);
  let wide = 0;
  return fields.map((field) => (field === IN_ZIP64 ? Number(entry.readBigUInt64LE(at + 4 + 8 * wide++)) : field));
}

function unpack(zip: Buffer, entry: Buffer, name: string, file: string, most: number): Buffer {
  const [size, packedSize, offset] = extentOf(entry);
  if (size > most) {
    const message = `${name} unpacks to ${describeSize(size)}, over the limit of ${describeSize(most)}.`;
    refuse({ file }, message, "Check that it is the right file, or save the table as CSV.");
  }
  const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28);
  const data = zip.subarray(start, start + packedSize);
  const trailer = Buffer.alloc(8);
  entry.copy(trailer, 0, 16, 20);
  trailer.writeUInt32LE(size, 4);
  const deflated = entry.readUInt16LE(10) === STORED ? asDeflate(data) : [data];
  return gunzipSync(Buffer.concat([GZIP_HEADER, ...deflated, trailer]), { maxOutputLength: size + 1 });
}

/** No file may unpack to over `most` bytes. */
export function openZip(bytes: Uint8Array, file: string, most: number = LIMITS.archiveBytes): Archive {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const guarded = <T>(read: () => T): T => {
    try {
      return read();
    } catch (error) {
      if (error instanceof InputError) throw error;
      return refuse({ file }, "The workbook or zip is damaged, cut short or locked.", "Copy or download it again.");
    }
  };
  return guarded(() => {
    const archive = new Map<string, () => Buffer>();
    const end = zip.lastIndexOf(END_OF_DIRECTORY);
    if (end < 0) throw new RangeError("The zip has no directory.");
    let at = zip.readUInt32LE(end + 16);
    if (at === IN_ZIP64) at = Number(zip.readBigUInt64LE(Number(zip.readBigUInt64LE(end - 12)) + 48));
    for (let left = zip.readUInt16LE(end + 10); left > 0 && zip.readUInt32LE(at) === DIRECTORY_ENTRY; left--) {
      const entry = zip.subarray(at);
      const name = entry.toString("utf8", 46, 46 + entry.readUInt16LE(28));
      archive.set(name, () => guarded(() => unpack(zip, entry, name, file, most)));
      at += 46 + entry.readUInt16LE(28) + entry.readUInt16LE(30) + entry.readUInt16LE(32);
    }
    return archive;
  });
}
