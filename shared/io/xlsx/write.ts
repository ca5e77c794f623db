// Writes an Excel workbook of values. Text is stored as text and never as a formula, whatever it starts with.

import { strToU8, zipSync } from "fflate";

export type Cell =
  | string
  | number
  | null
  | undefined
  | { readonly ratio: number | null }
  | { readonly exact: number }
  | { readonly code: string };

export interface Worksheet {
  readonly name: string;
  /** Of each column, in characters. */
  readonly widths: readonly number[];
  /** A plain number is shown as an amount. */
  readonly rows: readonly (readonly Cell[] | { readonly heading: readonly string[] })[];
}

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";
const LONGEST_TEXT = 32_767;

/** Places in the list of cell formats. Excel's number formats 4 and 10 are `#,##0.00` and `0.00%`. */
const STYLE = { plain: 0, amount: 1, ratio: 2, heading: 3, code: 4 };
const STYLES = `<styleSheet xmlns="${MAIN}">
<fonts><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font><font><sz val="10"/><name val="Consolas"/></font></fonts>
<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders><border/></borders>
<cellStyleXfs><xf/></cellStyleXfs>
<cellXfs><xf/><xf numFmtId="4" applyNumberFormat="1"/><xf numFmtId="10" applyNumberFormat="1"/><xf fontId="1" applyFont="1"/><xf fontId="2" applyFont="1"/></cellXfs>
<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

/** What XML cannot hold is written _xHHHH_, and so is the underscore of text that already looks like that. */
function escaped(text: string): string {
  const code = (character: string) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return text
    .slice(0, LONGEST_TEXT)
    .replace(/_(?=x[\da-f]{4}_)|[^\t\n\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/giu, code)
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

const columnName = (index: number): string =>
  (index >= 26 ? columnName(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));

function cellXml(cell: Cell, address: string, textStyle: number): string {
  if (typeof cell === "string")
    return `<c r="${address}" s="${textStyle}" t="inlineStr"><is><t xml:space="preserve">${escaped(cell)}</t></is></c>`;
  if (cell === null || cell === undefined) return "";
  if (typeof cell === "object" && "code" in cell) return cellXml(cell.code, address, STYLE.code);
  const [value, style] =
    typeof cell === "number"
      ? [cell, STYLE.amount]
      : "ratio" in cell
        ? [cell.ratio, STYLE.ratio]
        : [cell.exact, STYLE.plain];
  return value === null ? "" : `<c r="${address}" s="${style}"><v>${value}</v></c>`;
}

function sheetXml({ widths, rows }: Worksheet): string {
  const columns = widths.map((width, i) => `<col min="${i + 1}" max="${i + 1}" width="${width}" customWidth="1"/>`);
  const lines = rows.map((row, i) => {
    const [cells, style] = "heading" in row ? [row.heading, STYLE.heading] : [row, STYLE.plain];
    return `<row r="${i + 1}">${cells.map((cell, j) => cellXml(cell, `${columnName(j)}${i + 1}`, style)).join("")}</row>`;
  });
  return `<worksheet xmlns="${MAIN}"><cols>${columns.join("")}</cols><sheetData>${lines.join("")}</sheetData></worksheet>`;
}

function relationships(links: readonly (readonly [type: string, target: string])[]): string {
  const items = links.map(
    ([type, target], i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${items.join("")}</Relationships>`;
}

/** The same sheets give the same bytes, on any day and in any time zone. */
export function toXlsx(sheets: readonly Worksheet[]): Uint8Array {
  const files = sheets.map((_, i) => `worksheets/sheet${i + 1}.xml`);
  const listed = sheets.map(({ name }, i) => `<sheet name="${escaped(name)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`);
  const override = (file: string, type: string) =>
    `<Override PartName="/xl/${file}" ContentType="${TYPE}.${type}+xml"/>`;
  const parts = {
    "[Content_Types].xml": [
      `<Types xmlns="${PACKAGE}/content-types">`,
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
      '<Default Extension="xml" ContentType="application/xml"/>',
      override("workbook.xml", "sheet.main"),
      override("styles.xml", "styles"),
      ...files.map((file) => override(file, "worksheet")),
      "</Types>",
    ].join(""),
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${listed.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships([
      ...files.map((file) => ["worksheet", file] as const),
      ["styles", "styles.xml"],
    ]),
    "xl/styles.xml": STYLES,
    ...Object.fromEntries(sheets.map((sheet, i) => [`xl/${files[i]}`, sheetXml(sheet)])),
  };
  const prolog = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  const entries = Object.entries(parts).map(([name, xml]) => [name, strToU8(prolog + xml)]);
  return zipSync(Object.fromEntries(entries), { mtime: "2000-01-01T12:00:00" });
}
