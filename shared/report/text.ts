// A document as a terminal shows it.

import { type Cell, isQuantity } from "./model/cells.ts";
import {
  type Block,
  blocksOf,
  type Content,
  cellsOf,
  type Document,
  sectionsOf,
  type Table,
} from "./model/document.ts";
import { valueAndError, written } from "./model/written.ts";
import { COMMON } from "./wording/common.ts";
import type { Language } from "./wording/language.ts";

const INDENT = "  ";
const GAP = "  ";

/** The least widths of a short table's labels and first figures, so that those of several sections line up. */
const SHORT_TABLE = { columns: 4, widths: [28, 14] };

const isProse = (cell: Cell): boolean => (Array.isArray(cell) ? isProse(cell[0]) : !cell || typeof cell === "string");

/** A verdict that needs attention is in capitals. */
function piecesOf(cell: Cell, language: Language): readonly [value: string, error: string] {
  if (isQuantity(cell)) return valueAndError(cell, language);
  const text = written(cell, language);
  if (typeof cell !== "object" || !("verdict" in cell)) return [text, ""];
  return [cell.verdict === "passed" ? text.toLowerCase() : text.toUpperCase(), ""];
}

/** Figures are set to the right. Labels, prose and standard errors are set to the left. */
function tableLines({ head, rows, words, omit = [] }: Table, language: Language): string[] {
  const kept = (cells: readonly Cell[]) => cells.filter((_, column) => !omit.includes(column));
  const body = rows.map((row) => {
    const [label, ...others] = kept(cellsOf(row));
    return ["style" in row && row.style === "part" ? INDENT + written(label, language) : label, ...others];
  });
  const all = [...(head.some(Boolean) ? [kept(head)] : []), ...body];
  const grid = all.map((cells) => cells.map((cell) => piecesOf(cell, language)));
  const count = grid.reduce((most, { length }) => Math.max(most, length), 0);
  const layout = Array.from({ length: count }, (_, column) => {
    const widest = (piece: 0 | 1, least = 0) =>
      grid.reduce((most, row) => Math.max(most, (row.length > 1 && row[column]?.[piece].length) || 0), least);
    const left = words || column === 0 || body.every((cells) => isProse(cells[column]));
    const least = !words && count <= SHORT_TABLE.columns ? SHORT_TABLE.widths[column] : 0;
    return { left, value: widest(0, least), error: widest(1) };
  });
  return grid.map((row) =>
    row
      .map(([value, error], column) => {
        const { left, ...widths } = layout[column];
        const set = left ? value.padEnd(widths.value) : value.padStart(widths.value);
        return (left && column > 0 ? " " : "") + set + (widths.error > 0 ? ` ${error.padEnd(widths.error)}` : "");
      })
      .join(GAP),
  );
}

/** Prose is indented by `margin`, and tables and lists always are. */
function linesOf(content: Content, language: Language, margin: string): string[] {
  const drawn = (block: Block): string[] => {
    if (block.type === "table") return tableLines(block, language).map((line) => INDENT + line);
    if (block.type === "list") return block.items.map((item) => INDENT + written(item, language));
    if (block.type === "banner")
      return [block.severity === "breach" ? block.title.toUpperCase() : block.title, INDENT + block.text];
    if (block.type === "columns") return linesOf(block.contents, language, margin);
    if (block.type === "heading") return [block.text];
    return "text" in block ? [margin + block.text] : [];
  };
  return blocksOf(content, "terminal").flatMap((block, i, all) => {
    const follows = all[i - 1]?.type;
    const apart = (block.type === "heading" || block.type === "table") && follows !== "heading";
    return follows && (apart || (follows === "table" && block.type === "paragraph"))
      ? ["", ...drawn(block)]
      : drawn(block);
  });
}

/** A hyphen for a minus, so that a figure can be pasted into a program. */
const typed = (line: string): string => line.replace(/−(?=\d)/g, "-").trimEnd();

export function toText(document: Document): string[] {
  const { language, name, date, firstPage, lead, footer } = document;
  const sections = sectionsOf(document, "terminal")
    .sort((a, b) => Number(a.last ?? false) - Number(b.last ?? false))
    .map(({ title, body }) => {
      const lines = linesOf(body, language, INDENT);
      if (lines.length === 0) return [];
      // A section that opens with a heading needs no title above it.
      return lines[0].startsWith(INDENT) ? [title, ...lines] : lines;
    });
  const top = date ? COMMON[language].named(name, date) : name;
  return [
    top ? [top] : [],
    linesOf(firstPage, language, INDENT),
    linesOf(lead, language, ""),
    ...sections,
    footer ? [footer] : [],
  ]
    .filter(({ length }) => length > 0)
    .flatMap((lines, i) => (i > 0 ? ["", ...lines] : lines))
    .map(typed);
}
