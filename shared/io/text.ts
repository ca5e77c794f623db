import { type Diagnostics, refuse } from "./diagnostics.ts";
import { LIMITS } from "./limits.ts";

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9 && bytes[3] < 9;
}

export const isParquet = (bytes: Uint8Array): boolean => String.fromCharCode(...bytes.subarray(0, 4)) === "PAR1";

/** UTF-16 shows in its byte-order mark or, for Latin text, in a zero at every other byte. */
export function encodingOf([a, b, c, d]: Uint8Array): string {
  if ((a === 0xff && b === 0xfe) || (b === 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && c === 0)) return "utf-16be";
  return "utf-8";
}

function decodeUnicode(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** A UTF-8 file into which a few lines were pasted from a code page: each line in its own encoding. */
function mostlyUnicode(bytes: Uint8Array, windows: string): string | undefined {
  const unicode = new TextDecoder().decode(bytes);
  const count = (pattern: RegExp) => {
    let found = 0;
    while (pattern.test(unicode)) found++;
    return found;
  };
  if (count(/[\u0080-\ufffc]/g) <= count(/\ufffd/g)) return undefined;
  const others = windows.split("\n", LIMITS.tableRows * 2);
  const lines = unicode.split("\n", LIMITS.tableRows * 2);
  if (lines.length === LIMITS.tableRows * 2) return undefined;
  return lines.map((line, i) => (line.includes("\ufffd") ? others[i] : line)).join("\n");
}

/** Signs that Windows-1252 puts where the code pages of DOS, the Mac and central Europe have letters. */
const GARBLED = /[\u0080-\u009f]|\p{L}[‚ƒ„†‡ˆ‹˜›¡¢£¤¥¦¨©ª¬¯±³¹¼½¾¿Žž]\p{L}|\p{Ll}[‚ƒŽ]|[ÃÂ][\u00a0-\u00bf]|[À-ÿ]{4}/u;

/** No file says which code page it is in. A wrong guess can garble a name, but never a digit. */
function decodeWindows(bytes: Uint8Array, file: string, diagnostics: Diagnostics): string {
  // Without `stream`, some releases of Node decode Windows-1252 as Latin-1 and lose the euro sign.
  const whole = new TextDecoder("windows-1252").decode(bytes, { stream: true });
  const text = mostlyUnicode(bytes, whole) ?? whole;
  if (GARBLED.test(text)) {
    const message = "The file is not in UTF-8, and some names look garbled when it is read as Windows-1252.";
    diagnostics.add({ file }, { message, remedy: "Save it as UTF-8.", warning: true });
  }
  return text;
}

/** Text in UTF-8, UTF-16 or Windows-1252, with "\n" for every kind of line end. */
export function decodeText(bytes: Uint8Array, file: string, diagnostics: Diagnostics): string {
  if (isZip(bytes)) refuse({ file }, "This is a workbook or zip, not text.", "Save a table as CSV, a study as YAML.");
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11)
    refuse(
      { file },
      "This is an .xls workbook, or one locked by a password.",
      "Save it as .xlsx with no password, or as CSV.",
    );
  const text =
    decodeUnicode(bytes) ?? (encodingOf(bytes) === "utf-8" ? decodeWindows(bytes, file, diagnostics) : undefined);
  if (text === undefined || text.includes("\0")) {
    refuse({ file }, "This is not text in UTF-8, UTF-16 or Windows-1252.", "Save it as UTF-8 text.");
  }
  const lines = text.replace(/^\uFEFF+/, "").replace(/\r\r?\n|\r/g, "\n");
  // DOS programs end a file with Ctrl-Z.
  return lines.endsWith("\x1a") ? lines.slice(0, -1) : lines;
}
