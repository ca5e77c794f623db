import { strToU8, type ZipOptions, zipSync } from "fflate";

type Cells = Record<string, string | number | undefined>;

/** An .xlsx file of sheets given as { name: { A1: value } }. */
export function workbook(sheets: Record<string, Cells>, { level = 6 as ZipOptions["level"], inline = false } = {}) {
  const strings: string[] = [];
  const cell = ([address, value]: [string, Cells[string]]) => {
    if (typeof value === "number") return `<c r="${address}" s="1"><v>${value}</v></c>`;
    if (value === undefined) return `<c r="${address}" s="1"/>`;
    if (inline) return `<c t="inlineStr" r="${address}"><is><t>${value}</t></is></c>`;
    return `<c r="${address}" t="s"><v>${strings.push(value) - 1}</v></c>`;
  };
  const names = Object.keys(sheets);
  const each = (write: (name: string, i: number) => string) => names.map(write).join("");
  const parts: Record<string, string> = {
    "xl/workbook.xml": `<workbook><sheets>${each((name, i) => `<sheet name="${name}" sheetId="9" r:id="rId${i}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((_, i) => `<Relationship Id="rId${i}" Target="worksheets/s${i}.xml"/>`)}</Relationships>`,
  };
  names.forEach((name, i) => {
    const cells = Object.entries(sheets[name]).map(cell).join("");
    parts[`xl/worksheets/s${i}.xml`] =
      `<worksheet><dimension ref="A1:XFD1048576"/><cols><col min="1"/></cols><sheetData><row>${cells}</row></sheetData></worksheet>`;
  });
  parts["xl/sharedStrings.xml"] = `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join("")}</sst>`;
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), { level });
}

/** Invented flat curves in EIOPA's layout: 2% for the euro and 4% for Czechia, which has no VA. */
export function termStructures({ date = "2024-12-31", edits = {}, ...format } = {}) {
  const sheet = (va: boolean) => {
    const cells = {
      B2: "Main menu",
      C2: "Euro",
      D2: "Czech Republic",
      C3: "EUR_30_11_2024_SWP",
      C4: 1,
      C5: 20,
      C6: 40,
    };
    Object.assign(cells, { C7: 3.3, C8: 0.11, C9: 10, C10: va ? 7.000000000000001 : undefined, D10: "n/a" });
    for (let year = 1; year <= 150; year++) {
      Object.assign(cells, { [`B${10 + year}`]: year, [`C${10 + year}`]: va ? 0.0207 : 0.02, [`D${10 + year}`]: 0.04 });
    }
    return { ...cells, ...edits };
  };
  const stale = { C2: "Euro", B11: 1, C11: 0.01 };
  const sheets = { Main_Menu: { A1: date }, Spot_NO_VA_shock_UP: stale };
  return workbook({ ...sheets, RFR_spot_with_VA: sheet(true), RFR_spot_no_VA: sheet(false) }, format);
}
