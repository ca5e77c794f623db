// A document as a workbook: a summary, then a sheet for each section. Figures are stored as numbers, unrounded.

import { type Cell as Stored, toXlsx, type Worksheet } from "../io/xlsx/write.ts";
import { finite } from "./format.ts";
import { type Cell, isQuantity, type Quantity } from "./model/cells.ts";
import { attempt, blocksOf, type Content, cellsOf, type Document, sectionsOf, type Table } from "./model/document.ts";
import { SCALES, written } from "./model/written.ts";
import { BOARD } from "./wording/board.ts";
import { COMMON } from "./wording/common.ts";
import type { Language } from "./wording/language.ts";

type Rows = Worksheet["rows"];

const WIDTHS = { label: 40, figure: 22 };
/** Excel's limit. */
const LONGEST_NAME = 31;

function numberOf({ kind }: Quantity, value: number | null | undefined): Stored {
  if (value === null || value === undefined) return null;
  finite(value);
  if (kind === "amount" || kind === "large" || kind === "grouped") return value;
  if (kind === "percent" || kind === "chance") return { ratio: value };
  return { exact: kind === "points" || kind === "bp" ? value * SCALES[kind] : value };
}

function stored(cell: Cell, language: Language): Stored {
  if (typeof cell === "object" && "code" in cell) return cell;
  return isQuantity(cell) ? numberOf(cell, cell.value) : written(cell, language) || null;
}

/** A column that holds estimates is followed by one of their standard errors. */
function tableRows({ head, rows }: Table, language: Language): Rows {
  const body = rows.map(cellsOf);
  const estimated = new Set(
    body.flatMap((cells) => cells.flatMap((cell, i) => (isQuantity(cell) && cell.error !== undefined ? i : []))),
  );
  const heading = head.flatMap((title, i) => (estimated.has(i) ? [title, COMMON[language].standardError] : title));
  const lines = body.map((cells) =>
    cells.flatMap((cell, i) => [
      stored(cell, language),
      ...(estimated.has(i) ? [isQuantity(cell) ? numberOf(cell, cell.error) : null] : []),
    ]),
  );
  return [...(head.length > 0 ? [{ heading }] : []), ...lines, []];
}

function rowsOf(content: Content, language: Language): Rows {
  return blocksOf(content, "workbook").flatMap((block): Rows => {
    switch (block.type) {
      case "table":
        return tableRows(block, language);
      case "headlines":
        return tableRows({ type: "table", head: [], rows: block.items }, language);
      case "list":
        return block.items.map((item, i) => [(block.numbered ? `${i + 1}. ` : "") + written(item, language)]);
      case "banner":
        return [{ heading: [block.title] }, [block.text], []];
      case "command":
        return [[{ code: block.text }]];
      case "gauge":
        return [];
      case "columns":
        return rowsOf(block.contents, language);
      case "folded":
        return [
          typeof block.title === "string"
            ? { heading: [block.title] }
            : [block.title].flat().map((cell) => stored(cell, language)),
          ...rowsOf(block.content, language),
        ];
      case "figure":
        return [...rowsOf(block.content, language), [block.caption]];
      default:
        return [block.type === "heading" || block.type === "alert" ? { heading: [block.text] } : [block.text]];
    }
  });
}

/** Excel refuses a name that is long, is taken, or holds certain signs. */
function sheetName(title: string, taken: readonly Worksheet[]): string {
  const clean = title.replace(/[\s[\]:*?/\\']+/g, " ").trim();
  for (let copy = 1; ; copy++) {
    const suffix = copy > 1 ? ` ${copy}` : "";
    const room = LONGEST_NAME - suffix.length;
    const name = (clean.length > room ? `${clean.slice(0, room - 1)}…` : clean) + suffix;
    if (!taken.some((sheet) => sheet.name.toLowerCase() === name.toLowerCase())) return name;
  }
}

export function toWorkbook(document: Document): Uint8Array {
  const { language, name, title, date, firstPage, lead } = document;
  const words = COMMON[language];
  const drawn = (content: Content) => attempt(content, language, (part) => rowsOf(part, language));
  const sheet = (name: string, rows: Rows): Worksheet => {
    const count = rows.reduce((most, row) => Math.max(most, ("heading" in row ? row.heading : row).length), 1);
    return { name, rows, widths: Array.from({ length: count }, (_, i) => (i > 0 ? WIDTHS.figure : WIDTHS.label)) };
  };
  const top = (dated: (date: string) => string) => [{ heading: [name] }, [title, date && dated(date)], []];
  const [board, opening] = [BOARD[language], drawn(firstPage)];
  const sheets = opening.length > 0 ? [sheet(board.sheet, [...top(board.dated), ...opening])] : [];
  // Programs read a workbook of fixed layout by position, so its sheets keep their places.
  if (document.sheets) return toXlsx([...document.sheets(), ...sheets]);
  sheets.push(sheet(words.summary, [...top(words.dated), ...drawn(lead)]));
  for (const section of sectionsOf(document, "workbook")) {
    const rows = drawn(section.body);
    if (rows.length > 0) sheets.push(sheet(sheetName(section.title, sheets), rows));
  }
  return toXlsx(sheets);
}
