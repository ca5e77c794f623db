import { refuse } from "../findings.ts";
import { describeSize, LIMITS, occursOver } from "../limits.ts";
import { fold } from "../suggest.ts";
import type { Archive } from "./zip.ts";

// The stored values of an .xlsx file. Only the sheets asked for are unpacked: EIOPA's others are many times larger.

/** Cells that hold a value, by address (`C11`). */
export type Sheet = ReadonlyMap<string, string | number>;

export interface Cell {
  /** Both from 1. */
  readonly row: number;
  readonly column: number;
  readonly value: string | number;
  /** A position in the workbook's `formats`. */
  readonly style: number;
}

export interface Workbook {
  /** The day from which dates are counted. */
  readonly dayZero: string;
  /** Each style's number format: its code, or the number of a built-in one. */
  formats(): readonly (string | number)[];
  /** Those that hold a value, row by row. */
  cells(name: string): Iterable<Cell>;
  readonly names: readonly string[];
  has(name: string): boolean;
  sheet(name: string): Sheet;
}

const WORKBOOK = "xl/workbook.xml";
/** With its formatting. Excel holds 32,767 characters in a cell. */
const LONGEST_TEXT = 2 ** 20;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** The elements of a part that are counted before it is read. */
interface Contents {
  readonly tag: string;
  readonly what: string;
  readonly most: number;
}

const PARTS = { tag: "(?:Relationship|sheet)", what: "parts", most: LIMITS.workbookStyles };
const STYLES = { tag: "(?:xf|numFmt)", what: "styles", most: LIMITS.workbookStyles };
const TEXTS = { tag: "(?:si|r)", what: "texts", most: LIMITS.workbookTexts };
const CELLS = { tag: "(?:c|row)", what: "cells in a sheet", most: LIMITS.tableCells };

export const isWorkbook = (archive: Archive) => archive.has(WORKBOOK);

function unescapeXml(text: string): string {
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(x[\da-f]{1,4}|\d{1,5}));/gi, (_, name, code) =>
    name ? ENTITIES[name.toLowerCase()] : String.fromCharCode(Number(`0${code}`)),
  );
}

const opening = (tag: string) => new RegExp(`<(?:\\w{1,20}:)?${tag}(?=[\\s/>])`, "g");

/** For each element named `tag`, the XML from its attributes up to the next such element. */
function* elements(xml: string, tag: string): Generator<string> {
  let start = -1;
  for (const match of xml.matchAll(opening(tag))) {
    if (start >= 0) yield xml.slice(start, match.index);
    start = match.index + match[0].length;
  }
  if (start >= 0) yield xml.slice(start);
}

function attribute(name: string): (element: string) => string | undefined {
  const pattern = new RegExp(`^[^>]*?\\s(?:\\w{1,20}:)?${name}=(?:"([^"]*)|'([^']*))`);
  return (element) => {
    const match = pattern.exec(element);
    return match?.[1] ?? match?.[2];
  };
}

const [addressOf, typeOf, nameOf, linkOf, idOf, targetOf] = ["r", "t", "name", "id", "Id", "Target"].map(attribute);
const [styleOf, formatOf, codeOf] = ["s", "numFmtId", "formatCode"].map(attribute);
const contentOf = (element: string) => /^[^>]*(?<!\/)>([^<]*)/.exec(element)?.[1] ?? "";
/** Formatted text comes in several runs. */
const textOf = (element: string) =>
  unescapeXml(Array.from(elements(element.slice(0, LONGEST_TEXT), "t"), contentOf).join(""));

function valueIn(cell: string, strings: readonly string[]): string | number {
  const type = typeOf(cell) ?? "n";
  if (type === "inlineStr") return textOf(cell).trim();
  const stored = /<(?:\w{1,20}:)?v(?:\s[^>]{0,40})?(?<!\/)>([^<]*)/.exec(cell)?.[1].trim();
  // A program that writes a formula may leave it to the spreadsheet to work out. The cell is not empty.
  if (!stored) return type !== "str" && /<(?:\w{1,20}:)?f[\s>]/.test(cell) ? "=formula without a stored value" : "";
  if (type === "n") return Number(stored);
  if (type === "b") return stored === "0" ? "FALSE" : "TRUE";
  return (type === "s" ? (strings[Number(stored)] ?? "#REF!") : unescapeXml(stored)).trim();
}

/** A row or cell that does not give its address follows the one before. */
function* cellsIn(xml: string, strings: readonly string[]): Generator<Cell> {
  let row = 0;
  for (const line of elements(xml, "row")) {
    row = Number(addressOf(line) ?? row + 1);
    let column = 0;
    for (const cell of elements(line, "c")) {
      const [, letters, digits] = /^([A-Z]{1,3})(\d+)$/.exec(addressOf(cell) ?? "") ?? [];
      column = letters ? [...letters].reduce((index, letter) => 26 * index + letter.charCodeAt(0) - 64, 0) : column + 1;
      const value = valueIn(cell, strings);
      if (value !== "") yield { row: digits ? Number(digits) : row, column, value, style: Number(styleOf(cell) ?? 0) };
    }
  }
}

function byAddress(xml: string, strings: readonly string[]): Sheet {
  const cells = new Map<string, string | number>();
  for (const cell of elements(xml, "c")) {
    const value = valueIn(cell, strings);
    const address = value !== "" && addressOf(cell);
    if (address) cells.set(address, value);
  }
  return cells;
}

function formatsIn(styles: string): (string | number)[] {
  const within = (tag: string) => styles.split(new RegExp(`</?(?:\\w{1,20}:)?${tag}(?=[\\s/>])`), 2)[1] ?? "";
  const codes = new Map(
    Array.from(elements(within("numFmts"), "numFmt"), (format) => [
      formatOf(format),
      unescapeXml(codeOf(format) ?? ""),
    ]),
  );
  return Array.from(
    elements(within("cellXfs"), "xf"),
    (style) => codes.get(formatOf(style)) ?? Number(formatOf(style) ?? 0),
  );
}

export function openWorkbook(archive: Archive, file: string): Workbook {
  const sizes = new Map<string, number>();
  const part = (name: string, { tag, what, most }: Contents, key = name) => {
    const bytes = archive.get(name)?.();
    sizes.set(key, bytes?.length ?? 0);
    if ([...sizes.values()].reduce((sum, size) => sum + size) > LIMITS.sheetBytes)
      refuse(
        { file },
        `The workbook unpacks to over ${describeSize(LIMITS.sheetBytes)}.`,
        "Save the table alone, as CSV.",
      );
    const xml = new TextDecoder().decode(bytes);
    if (occursOver(xml, opening(tag), most))
      refuse({ file }, `The workbook has over ${most} ${what}.`, "Save the table alone, as CSV.");
    return xml;
  };
  const relations = elements(part("xl/_rels/workbook.xml.rels", PARTS), "Relationship");
  const targets = new Map(Array.from(relations, (relation) => [idOf(relation), targetOf(relation)]));
  const settings = part(WORKBOOK, PARTS);
  const sheets = [...elements(settings, "sheet")];
  const names = sheets.map((sheet) => unescapeXml(nameOf(sheet) ?? ""));
  const parts = new Map(sheets.map((sheet, i) => [fold(names[i]), targets.get(linkOf(sheet))]));
  const strings = Array.from(elements(part("xl/sharedStrings.xml", TEXTS), "si"), textOf);
  const xmlOf = (name: string) => {
    const target = parts.get(fold(name));
    if (!target) refuse({ file }, `The workbook has no sheet ${name}.`, "Give the workbook as it was published.");
    return part(target.startsWith("/") ? target.slice(1) : `xl/${target}`, CELLS, `sheet ${fold(name)}`);
  };
  let formats: (string | number)[] | undefined;
  return {
    names,
    dayZero: /\sdate1904=["'](1|true)/.test(settings) ? "1904-01-01" : "1899-12-30",
    formats() {
      formats ??= formatsIn(part("xl/styles.xml", STYLES));
      return formats;
    },
    has: (name) => parts.has(fold(name)),
    sheet: (name) => byAddress(xmlOf(name), strings),
    cells: (name) => cellsIn(xmlOf(name), strings),
  };
}
