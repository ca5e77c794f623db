/** Where a study's files are: a disk, or an upload. */
export interface StudyFiles {
  /** The path of the file that `from` names as `name`. */
  resolve(from: string, name: string): string;
  /** The file's bytes. Rejects with an `InputError` if it is missing, unreadable or over `maxBytes`. */
  read(path: string, maxBytes: number): Promise<Uint8Array>;
}

/** A file that was read, named relative to the study. */
export interface InputFile {
  readonly file: string;
  readonly sha256: string;
}
