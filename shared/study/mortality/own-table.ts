import type { Path } from "../../io/diagnostics.ts";
import { OPEN_END } from "../../io/tables/rows.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import { type Closing, readExtract } from "../common/extract.ts";
import { seriesOf } from "../common/extract-series.ts";
import { longGenerations, type MortalityKeys } from "./generations.ts";
import { MORTALITY } from "./schema.ts";
import { type Member, RADIX, type TableSet } from "./table-set.ts";

/** l(x) up to the first age that nobody reaches, or else to one past the last rate. */
function survivorsOf(qx: readonly number[]): number[] {
  const lx = [RADIX];
  for (const q of qx) if (lx[lx.length - 1] > 0) lx.push(lx[lx.length - 1] * (1 - q));
  return lx;
}

/** A user's table of lx or qx by age and, if it has those columns, by sex and year of birth. */
export async function readOwnTable(closing: Closing, key: Path, keys: Draft<MortalityKeys>): Promise<TableSet | null> {
  const extract = await readExtract(closing, key, keys, MORTALITY, (grid) =>
    longGenerations(grid, keys as MortalityKeys),
  );
  if (!extract) return null;
  const groups = new Map<string, number[]>(extract.rows.length === 0 ? [["", []]] : []);
  let sound = true;
  extract.rows.forEach((row, i) => {
    for (const field of ["sex", "birth_year"] as const) {
      if (!extract.has(field) || row[field]) continue;
      const remedy = "Fill the cell, or remove the column.";
      if (row[field] === undefined) extract.report(i, field, { message: "The value is missing.", remedy });
      sound = false;
    }
    const age = extract.grid.lines[i].cells[extract.columnsOf("age")[0]] ?? "";
    if (OPEN_END.test(age) && typeof row.qx === "number" && row.qx < 1) {
      const message = `The rate of ${age} is used for that age alone, and nobody outlives the table.`;
      extract.report(i, "qx", { message, remedy: "Give a row for each later age.", warning: true });
    }
    const group = `${row.sex} ${row.birth_year}`;
    if (!groups.get(group)?.push(i)) groups.set(group, [i]);
  });
  if (!sound) return null;

  const value = extract.has("qx") ? "qx" : "lx";
  const members = [...groups.values()].map((indices): Member | null => {
    const series = seriesOf(extract, indices, { year: "age", value }, closing.diagnostics);
    if (!series) return null;
    const { first: first_age, values, lines } = series;
    const { sex, birth_year } = extract.rows[indices[0]];
    const known = values.filter((entry) => entry !== null);
    const lx = value === "lx" ? values : known.length === values.length ? survivorsOf(known) : null;
    const locate = ([field, i]: Path) =>
      field === "lx" ? { ...extract.placeOf(indices[0], value), row: lines[Number(i)] } : extract.placeOf();
    return { sex: sex ?? undefined, birth_year: birth_year ?? undefined, table: { first_age, lx }, locate };
  });
  return members.every((member) => member !== null) ? members : null;
}
