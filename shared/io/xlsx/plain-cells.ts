// A sheet as Excel writes it, with no formula or inline text, is read by one pattern. That is several times quicker than
// parsing its XML, above all in EIOPA's workbooks, where most cells are formatted and empty.

/** The sheet becomes one string, and so has too few cells to pass any limit. */
const MOST_BYTES = 2 ** 23;

const CELL = String.raw`<c r="([A-Z]{1,3}[1-9]\d{0,6})"(?: s="\d+")?(?: t="([a-z]+)")?><v>([^<&]*)</v></c>`;
const NO_VALUE = String.raw`<c r="[A-Z]+[1-9]\d*"(?: s="\d+")?/>|<row(?: [\w:]+="[^"<>]*")*/?>|</row>`;

export interface PlainSheet {
  readonly cells: readonly { address: string; type: string; stored: string }[];
  /** The sheet's XML without its rows. */
  readonly rest: Uint8Array;
}

/** Undefined if the sheet is written in any other way. */
export function plainSheet(bytes: Uint8Array): PlainSheet | undefined {
  if (bytes.length > MOST_BYTES) return undefined;
  const xml = new TextDecoder().decode(bytes);
  const [start, end] = [xml.indexOf("<sheetData>"), xml.lastIndexOf("</sheetData>")];
  // A comment or an instruction could hold what looks like cells.
  if (start < 0 || end < start || /.<[!?]/s.test(xml.slice(0, start)) || xml.startsWith("<!")) return undefined;

  const first = start + "<sheetData>".length;
  const next = new RegExp(`${CELL}|(?:${NO_VALUE}){1,256}`, "y");
  const cells: PlainSheet["cells"][number][] = [];
  for (next.lastIndex = first; next.lastIndex < end; ) {
    const found = next.exec(xml);
    if (!found) return undefined;
    if (found[1]) cells.push({ address: found[1], type: found[2] ?? "n", stored: found[3] });
  }
  return { cells, rest: new TextEncoder().encode(xml.slice(0, first) + xml.slice(end)) };
}
