import { refuse } from "../diagnostics.ts";
import { describeSize, LIMITS } from "../limits.ts";
import { fold } from "../suggest.ts";
import { type Archive, refuseDamaged } from "../zip/read.ts";
import { plainSheet } from "./plain-cells.ts";
import { type Attributes, localName, parseInPieces, parseXml, unescaped } from "./xml.ts";

// The stored values of an .xlsx file. Only the sheets asked for are unpacked: the others may be many times larger.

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
const ALONE = "Save the table alone, as CSV.";

export const isWorkbook = (archive: Archive) => archive.has(WORKBOOK);

/** Counts one element at each call, and refuses the workbook past `most`. */
function counter(file: string, most: number, what: string): () => void {
  let count = 0;
  return () => {
    if (++count > most) refuse({ file }, `The workbook has over ${most} ${what}.`, ALONE);
  };
}

/** From 1, for an address such as `AB12`. */
function positionOf(address: string): { row: number; column: number } {
  let [column, at] = [0, 0];
  for (; address.charCodeAt(at) > 64; at++) column = 26 * column + (address.charCodeAt(at) & 31);
  return { row: Number(address.slice(at)), column };
}

const lettersOf = (column: number): string =>
  column === 0 ? "" : lettersOf(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));

/** Excel writes a control character, such as a carriage return, as _x000D_. */
const withControls = (text: string) =>
  text.includes("_x")
    ? text.replace(/_x(00[01][\dA-F]|005F)_/g, (_, code) => String.fromCharCode(Number(`0x${code}`)))
    : text;

/** Formatted text comes in several runs. Its phonetic guide, rPh, is no part of it. */
function sharedStrings(bytes: Uint8Array, file: string): string[] {
  const count = counter(file, LIMITS.workbookTexts, "texts");
  const strings: string[] = [];
  let [text, inText, phonetic] = ["", false, false];
  parseXml(bytes, file, {
    open(name) {
      if (name === "si" || name === "r") count();
      if (name === "si") text = "";
      else if (name === "rPh") phonetic = true;
      inText = name === "t" && !phonetic;
    },
    text(piece) {
      if (inText) text += piece;
    },
    close(name) {
      inText = false;
      if (name === "si") strings.push(withControls(text));
      else if (name === "rPh") phonetic = false;
    },
  });
  return strings;
}

function valueIn(type: string, stored: string, isFormula: boolean, strings: readonly string[]): string | number {
  // A program that writes a formula may leave it to the spreadsheet to work out. The cell is not empty.
  if (stored === "") return isFormula && type !== "str" ? "=formula without a stored value" : "";
  if (type === "n") return Number(stored);
  if (type === "b") return stored === "0" ? "FALSE" : "TRUE";
  return (type === "s" ? (strings[Number(stored)] ?? "#REF!") : withControls(stored)).trim();
}

/** A row or cell that does not give its address follows the one before. */
function* cellsIn(bytes: Uint8Array, file: string, strings: readonly string[]): Generator<Cell> {
  const count = counter(file, LIMITS.tableCells, "cells in a sheet");
  const found: Cell[] = [];
  let [row, column, stored] = [0, 0, ""];
  let [inValue, phonetic, isFormula] = [false, false, false];
  let cell: ReturnType<Attributes> = {};
  const pieces = parseInPieces(bytes, file, {
    open(name, attributes) {
      if (name === "c") {
        count();
        cell = attributes();
        stored = "";
        isFormula = false;
      } else if (name === "v") inValue = cell.t !== "inlineStr";
      else if (name === "t") inValue = cell.t === "inlineStr" && !phonetic;
      else if (name === "f") isFormula = true;
      else if (name === "rPh") phonetic = true;
      else if (name === "row") {
        count();
        row = Number(attributes().r ?? row + 1);
        column = 0;
      }
    },
    text(piece) {
      if (inValue) stored += piece;
    },
    close(name) {
      inValue = false;
      if (name === "c") {
        const at = cell.r === undefined ? { row, column: column + 1 } : positionOf(cell.r);
        if (!(at.row >= 1 && at.column >= 1)) refuseDamaged(file);
        column = at.column;
        const value = valueIn(cell.t ?? "n", stored.trim(), isFormula, strings);
        if (value !== "") found.push({ row: at.row, column, value, style: Number(cell.s ?? 0) });
      } else if (name === "rPh") phonetic = false;
    },
  });
  for (const _ of pieces) yield* found.splice(0);
}

function sheetIn(bytes: Uint8Array, file: string, strings: readonly string[]): Sheet {
  const values = new Map<string, string | number>();
  const plain = plainSheet(bytes);
  for (const cell of plain?.cells ?? []) {
    const value = valueIn(cell.type, cell.stored.trim(), false, strings);
    if (value !== "") values.set(cell.address, value);
  }
  for (const { row, column, value } of cellsIn(plain?.rest ?? bytes, file, strings))
    values.set(lettersOf(column) + row, value);
  return values;
}

function formatsIn(bytes: Uint8Array, file: string): (string | number)[] {
  const count = counter(file, LIMITS.workbookStyles, "styles");
  const codes = new Map<number, string>();
  const styles: number[] = [];
  // Conditional formats and named styles have elements of the same names, in other lists.
  let list = "";
  parseXml(bytes, file, {
    open(name, attributes) {
      if (name === "numFmts" || name === "cellXfs") list = name;
      if (name !== "xf" && name !== "numFmt") return;
      count();
      const { numFmtId = 0, formatCode } = attributes();
      if (list === "numFmts") codes.set(Number(numFmtId), unescaped(formatCode));
      else if (list === "cellXfs") styles.push(Number(numFmtId));
    },
    close(name) {
      if (name === list) list = "";
    },
  });
  return styles.map((id) => codes.get(id) ?? id);
}

export function openWorkbook(archive: Archive, file: string): Workbook {
  const sizes = new Map<string, number>();
  const part = (name: string, key = name) => {
    const bytes = archive.get(name)?.() ?? new Uint8Array();
    sizes.set(key, bytes.length);
    if ([...sizes.values()].reduce((sum, size) => sum + size) > LIMITS.sheetBytes)
      refuse({ file }, `The workbook unpacks to over ${describeSize(LIMITS.sheetBytes)}.`, ALONE);
    return bytes;
  };
  /** The attributes of a part's elements that have one of these names. */
  const elementsOf = (path: string, ...wanted: string[]) => {
    const count = counter(file, LIMITS.workbookStyles, "parts");
    const lists = wanted.map((): Record<string, string | undefined>[] => []);
    parseXml(part(path), file, {
      open(name, attributes) {
        if (!wanted.includes(name)) return;
        count();
        const entries = Object.entries(attributes()).map(([key, value]) => [localName(key), unescaped(value)]);
        lists[wanted.indexOf(name)].push(Object.fromEntries(entries));
      },
    });
    return lists;
  };
  const [relations] = elementsOf("xl/_rels/workbook.xml.rels", "Relationship");
  const targets = new Map(relations.map(({ Id, Target }) => [Id, Target]));
  const [sheets, settings] = elementsOf(WORKBOOK, "sheet", "workbookPr");
  const names = sheets.map(({ name = "" }) => name);
  // Two names may differ by a sign alone, as +100 bp and -100 bp do.
  const indexOf = (name: string) =>
    names.includes(name) ? names.indexOf(name) : names.findIndex((known) => fold(known) === fold(name));
  const strings = sharedStrings(part("xl/sharedStrings.xml"), file);
  const sheetPart = (name: string) => {
    const at = indexOf(name);
    const target = at >= 0 && targets.get(sheets[at].id);
    if (!target) refuse({ file }, `The workbook has no sheet ${name}.`, "Give the workbook as it was published.");
    return part(target.startsWith("/") ? target.slice(1) : `xl/${target}`, `sheet ${at}`);
  };
  let formats: (string | number)[] | undefined;
  return {
    names,
    dayZero: settings.some(({ date1904 }) => date1904 === "1" || date1904 === "true") ? "1904-01-01" : "1899-12-30",
    formats() {
      formats ??= formatsIn(part("xl/styles.xml"), file);
      return formats;
    },
    has: (name) => indexOf(name) >= 0,
    sheet: (name) => sheetIn(sheetPart(name), file, strings),
    cells: (name) => cellsIn(sheetPart(name), file, strings),
  };
}
