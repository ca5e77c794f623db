import { refuse } from "../findings.ts";
import { fold } from "../suggest.ts";
import type { Archive } from "./zip.ts";

// The stored values of an .xlsx file. Only the sheets asked for are unpacked: EIOPA's others are many times larger.

/** Cells that hold a value, by address (`C11`). */
export type Sheet = ReadonlyMap<string, string | number>;

export interface Workbook {
  readonly names: readonly string[];
  has(name: string): boolean;
  sheet(name: string): Sheet;
}

const WORKBOOK = "xl/workbook.xml";
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export const isWorkbook = (archive: Archive) => archive.has(WORKBOOK);

function unescapeXml(text: string): string {
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(x[\da-f]{1,4}|\d{1,5}));/gi, (_, name, code) =>
    name ? ENTITIES[name] : String.fromCharCode(Number(`0${code}`)),
  );
}

/** For each element named `tag`, the XML from its attributes up to the next such element. */
function* elements(xml: string, tag: string): Generator<string> {
  let start = -1;
  for (const match of xml.matchAll(new RegExp(`<(?:\\w{1,20}:)?${tag}(?=[\\s/>])`, "g"))) {
    if (start >= 0) yield xml.slice(start, match.index);
    start = match.index + match[0].length;
  }
  if (start >= 0) yield xml.slice(start);
}

function attribute(name: string): (element: string) => string | undefined {
  const pattern = new RegExp(`^[^>]*?\\s(?:\\w{1,20}:)?${name}=["']([^"']*)`);
  return (element) => pattern.exec(element)?.[1];
}

const [addressOf, typeOf, nameOf, linkOf, idOf, targetOf] = ["r", "t", "name", "id", "Id", "Target"].map(attribute);
const contentOf = (element: string) => /^[^>]*(?<!\/)>([^<]*)/.exec(element)?.[1] ?? "";
/** Formatted text comes in several runs. */
const textOf = (element: string) => unescapeXml(Array.from(elements(element, "t"), contentOf).join(""));

function readCells(xml: string, strings: readonly string[]): Sheet {
  const cells = new Map<string, string | number>();
  for (const cell of elements(xml, "c")) {
    const type = typeOf(cell) ?? "n";
    const stored = type === "inlineStr" ? textOf(cell) : /<(?:\w{1,20}:)?v>([^<]*)/.exec(cell)?.[1].trim();
    const address = stored && addressOf(cell);
    if (!address) continue;
    if (type === "n") cells.set(address, Number(stored));
    else cells.set(address, (type === "s" ? (strings[Number(stored)] ?? "") : stored).trim());
  }
  return cells;
}

export function openWorkbook(archive: Archive, file: string): Workbook {
  const part = (name: string) => archive.get(name)?.().toString("utf8") ?? "";
  const relations = elements(part("xl/_rels/workbook.xml.rels"), "Relationship");
  const targets = new Map(Array.from(relations, (relation) => [idOf(relation), targetOf(relation)]));
  const sheets = [...elements(part(WORKBOOK), "sheet")];
  const names = sheets.map((sheet) => unescapeXml(nameOf(sheet) ?? ""));
  const parts = new Map(sheets.map((sheet, i) => [fold(names[i]), targets.get(linkOf(sheet))]));
  const strings = Array.from(elements(part("xl/sharedStrings.xml"), "si"), textOf);
  return {
    names,
    has: (name) => parts.has(fold(name)),
    sheet(name) {
      const target = parts.get(fold(name));
      if (!target) refuse({ file }, `The workbook has no sheet ${name}.`, "Give EIOPA's Term_Structures workbook.");
      return readCells(part(target.startsWith("/") ? target.slice(1) : `xl/${target}`), strings);
    },
  };
}
