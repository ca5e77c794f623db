import { refuse } from "../../../io/diagnostics.ts";
import { readSheet } from "../../../io/tables/sheet.ts";
import { isZip } from "../../../io/text.ts";
import type { SmithWilson } from "../../../market/smith-wilson.ts";
import { findCountry } from "./countries.ts";

const CODES_ROW = 10;
const AS_PUBLISHED = "Give the Qb_SW workbook as EIOPA publishes it.";

/** One curve's Smith-Wilson vector, which stands under its code, with the maturities to its left. */
export function readQbVector(
  bytes: Uint8Array,
  file: string,
  country: string | undefined,
  volatilityAdjustment: boolean,
): SmithWilson["vector"] {
  if (!isZip(bytes)) refuse({ file }, "This is not a workbook.", AS_PUBLISHED);
  const { sheet, lines } = readSheet(bytes, file, volatilityAdjustment ? "SW_Qb_with_VA" : "SW_Qb_no_VA");
  const codes = lines.find(({ row }) => row === CODES_ROW)?.cells;
  if (!codes) refuse({ file, sheet, row: CODES_ROW }, "The row holds no country codes.", AS_PUBLISHED);
  const at = findCountry(codes, { file, sheet }, country);
  const filled = lines.filter(({ row, cells }) => row > CODES_ROW && (cells[at - 1] || cells[at]));
  if (filled.length === 0) refuse({ file, sheet }, `The vector of ${codes[at]} is empty.`, "Choose another country.");
  return filled.map(({ row, cells }) => {
    const [maturity, qb] = [cells[at - 1], cells[at]].map((cell) => (cell ? Number(cell) : Number.NaN));
    if (maturity > 0 && Number.isFinite(qb)) return { maturity, qb };
    return refuse({ file, sheet, row, column: codes[at] }, "A maturity and its Qb are not both numbers.", AS_PUBLISHED);
  });
}
