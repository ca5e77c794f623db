import type { Script } from "node:vm";
import { buffer, fs, path, vm, zlib } from "./node.ts";

const SEAL_BYTES = 8;

/**
 * V8 checks only its own version and flags, and the source's length. These checksums refuse the code of any other source,
 * and damaged code. A cryptographic hash would take longer to load than `--help` saves.
 */
const sealOf = (source: Buffer, code: Buffer): Buffer =>
  Buffer.from(Uint32Array.of(zlib.crc32(source), zlib.crc32(code)).buffer);

/**
 * Keeps V8's bytecode of scripts in a folder, so that the next start need not parse them. Node's own compile cache is
 * not in Node 20, and is taken before a script runs, when few of its functions are compiled.
 */
export class CodeCache {
  private readonly folder?: string;
  private readonly missing: { readonly kept: string; readonly source: Buffer; readonly script: Script }[] = [];

  /** With no folder, nothing is kept. */
  constructor(folder?: string) {
    // Node has had crc32 since 20.15.
    this.folder = "crc32" in zlib ? folder : undefined;
  }

  compile(filename: string): Script {
    const source = fs.readFileSync(filename);
    const kept = this.folder && path.join(this.folder, `${path.basename(filename)}.bin`);
    const cachedData = kept ? codeIn(kept, source) : undefined;
    const script = new vm.Script(source.toString(buffer.isAscii(source) ? "latin1" : "utf8"), { filename, cachedData });
    if (kept && (!cachedData || script.cachedDataRejected)) this.missing.push({ kept, source, script });
    return script;
  }

  /** Stores the scripts that had to be parsed, with every function of theirs that has run. */
  save(): void {
    for (const { kept, source, script } of this.missing.splice(0)) {
      const draft = `${kept}.${process.pid}.tmp`;
      try {
        fs.mkdirSync(path.dirname(kept), { recursive: true });
        fs.accessSync(path.dirname(kept), fs.constants.W_OK);
        const code = script.createCachedData();
        fs.writeFileSync(draft, Buffer.concat([sealOf(source, code), code]));
        fs.renameSync(draft, kept);
      } catch {
        // A folder that is read-only or full only makes the next start slower.
        if (fs.existsSync(draft)) fs.rmSync(draft, { force: true });
        return;
      }
    }
  }
}

function codeIn(kept: string, source: Buffer): Buffer | undefined {
  try {
    const bytes = fs.readFileSync(kept);
    const code = bytes.subarray(SEAL_BYTES);
    return sealOf(source, code).equals(bytes.subarray(0, SEAL_BYTES)) ? code : undefined;
  } catch {
    return undefined;
  }
}
