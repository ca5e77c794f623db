/** Where a study's files are: a disk, or an upload. */
export interface StudyFiles {
  /** The path of the file that `from` names as `name`. */
  resolve(from: string, name: string): string;
  /** The file's bytes. Rejects with an `InputError` if it is missing, unreadable or over `maxBytes`. */
  read(path: string, maxBytes: number): Promise<Uint8Array>;
  /** As `read`, for a file that need not be in memory all at once. */
  stream?(path: string, maxBytes: number): Promise<FileStream>;
}

export const CHUNK_BYTES = 2 ** 20;

export interface FileStream {
  readonly size: number;
  /** The file from its start, each time it is called. */
  chunks(): AsyncIterable<Uint8Array>;
}

export async function streamOf(files: StudyFiles, path: string, maxBytes: number): Promise<FileStream> {
  if (files.stream) return files.stream(path, maxBytes);
  const bytes = await files.read(path, maxBytes);
  return {
    size: bytes.length,
    async *chunks() {
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
    },
  };
}

export async function bytesOf({ chunks }: FileStream): Promise<Uint8Array> {
  const parts = [];
  for await (const chunk of chunks()) parts.push(chunk);
  return Buffer.concat(parts);
}

/** A file that was read, named relative to the study. */
export interface InputFile {
  readonly file: string;
  readonly sha256: string;
}
