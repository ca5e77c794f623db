import { createHash } from "node:crypto";
import { type Diagnostics, keyOf, type Path, type Place, type Report } from "./diagnostics.ts";
import { type FileStream, type InputFile, type StudyFiles, streamOf } from "./files.ts";
import type { TableContext } from "./tables/table.ts";
import type { StudyDocument } from "./yaml/document.ts";

/** What the reader of a study's file needs. */
export interface Source extends TableContext {
  readonly readContext: ReadContext;
}

/** One reading of a study: the files it has opened, and where in them each value came from. */
export class ReadContext {
  readonly inputs: InputFile[] = [];
  readonly diagnostics: Diagnostics;
  /** A column of the policies' tables that the command wants kept. */
  keptColumn?: string;
  private readonly path: string;
  private readonly files: StudyFiles;
  private readonly document: StudyDocument;
  private readonly tables = new Map<string, (rest: Path) => Place>();

  constructor(path: string, files: StudyFiles, document: StudyDocument, diagnostics: Diagnostics) {
    this.path = path;
    this.files = files;
    this.document = document;
    this.diagnostics = diagnostics;
  }

  /** Reports a fault at the line of the study, or the cell of a table, that gave the value at `path`. */
  readonly report: Report = (path, fault) => {
    for (let depth = path.length; depth > 0; depth--) {
      const locate = this.tables.get(keyOf(path.slice(0, depth)));
      if (locate) return this.diagnostics.add(locate(path.slice(depth)), fault);
    }
    return this.diagnostics.add(this.document.placeOf(path), fault);
  };

  /** Says where the values under `path` come from. */
  place(path: Path, locate: (rest: Path) => Place): void {
    this.tables.set(keyOf(path), locate);
  }

  record(file: string, bytes: Uint8Array): void {
    if (this.inputs.some((input) => input.file === file)) return;
    this.inputs.push({ file, sha256: createHash("sha256").update(bytes).digest("hex") });
  }

  /** Parses the file that the study names at `key`. Null once whatever prevents that is reported. */
  open<T>(key: Path, name: string, maxBytes: number, parse: (bytes: Uint8Array, file: string) => T | Promise<T>) {
    return this.diagnostics.attempt(async () => {
      const file = this.files.resolve(this.path, name);
      const bytes = await this.files.read(file, maxBytes);
      this.record(name, bytes);
      return parse(bytes, file);
    }, keyOf(key));
  }

  /** As `open`, a chunk at a time. The file is recorded when `parse` has read it to its end. */
  stream<T>(key: Path, name: string, maxBytes: number, parse: (stream: FileStream, file: string) => Promise<T>) {
    return this.diagnostics.attempt(async () => {
      const file = this.files.resolve(this.path, name);
      const { inputs } = this;
      const stream = await streamOf(this.files, file, maxBytes);
      async function* chunks() {
        const hash = createHash("sha256");
        for await (const chunk of stream.chunks()) {
          hash.update(chunk);
          yield chunk;
        }
        if (!inputs.some((input) => input.file === name)) inputs.push({ file: name, sha256: hash.digest("hex") });
      }
      return parse({ size: stream.size, chunks }, file);
    }, keyOf(key));
  }
}
