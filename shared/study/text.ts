import { refuse } from "./findings.ts";

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9 && bytes[3] < 9;
}

/** UTF-16 shows in its byte-order mark or, for Latin text, in a zero at every other byte. */
function encodingOf([a, b, c, d]: Uint8Array): string {
  if ((a === 0xff && b === 0xfe) || (b === 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && c === 0)) return "utf-16be";
  return "utf-8";
}

function decode(bytes: Uint8Array): string | undefined {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    // Without `stream`, some releases of Node decode Windows-1252 as Latin-1 and lose the euro sign.
    return encoding === "utf-8" ? new TextDecoder("windows-1252").decode(bytes, { stream: true }) : undefined;
  }
}

/** Text in UTF-8, UTF-16 or Windows-1252, with "\n" for every kind of line end. */
export function decodeText(bytes: Uint8Array, file: string): string {
  if (isZip(bytes)) refuse({ file }, "This is a workbook or zip, not text.", "Save a table as CSV, a study as YAML.");
  const text = decode(bytes);
  if (text === undefined || text.includes("\0")) {
    refuse({ file }, "This is not text in UTF-8, UTF-16 or Windows-1252.", "Save it as UTF-8 text.");
  }
  const lines = text.replace(/^\uFEFF+/, "").replace(/\r\r?\n|\r/g, "\n");
  // DOS programs end a file with Ctrl-Z.
  return lines.endsWith("\x1a") ? lines.slice(0, -1) : lines;
}
