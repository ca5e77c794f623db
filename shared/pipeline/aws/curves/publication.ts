import { refuse } from "../../../io/diagnostics.ts";
import { sha256 } from "../../../io/hash.ts";
import { isZip } from "../../../io/text.ts";
import { openTermStructures } from "../../../study/curve/eiopa/term-structure.ts";
import { parseCurve } from "../../../study/curve/published.ts";

const AS_PUBLISHED = "Give the Term_Structures workbook, or the monthly zip, as EIOPA publishes it.";

/** Checks EIOPA's file. The hash is of its values, so a workbook and the zip that holds it are one publication. */
export async function checkPublication(bytes: Uint8Array, file: string): Promise<{ date: string; hash: string }> {
  if (!isZip(bytes)) refuse({ file }, "The file is neither a workbook nor a zip.", AS_PUBLISHED);
  // First, or a workbook with other sheets would be read as a user's own table.
  const workbook = openTermStructures(bytes, file);
  const { date } = await parseCurve(bytes, file);
  await parseCurve(bytes, file, { volatilityAdjustment: true });
  if (!date) refuse({ file }, "The workbook gives no reference date.", AS_PUBLISHED);

  const values = ["RFR_spot_no_VA", "RFR_spot_with_VA"].map((sheet) =>
    [...workbook.sheet(sheet)].sort(([a], [b]) => (a < b ? -1 : 1)),
  );
  return { date, hash: sha256(JSON.stringify([date, values])) };
}
