import type { Findings } from "../findings.ts";
import type { Fields } from "../tables/mapping/layout.ts";
import type { Extract } from "../tables/rows.ts";
import { toSeries } from "../tables/series.ts";

/** Some rows of an extract in order of their years, which must run without gap or repeat. */
export function seriesOf<F extends Fields>(
  { rows, placeOf }: Extract<F>,
  indices: readonly number[],
  {
    year,
    value,
    start,
  }: { readonly year: keyof F & string; readonly value: keyof F & string; readonly start?: number },
  findings: Findings,
) {
  const { file = "", sheet } = placeOf();
  const column = placeOf(0, year).column ?? year;
  const figures = (i: number) => ({ [column]: rows[i][year], "": rows[i][value] }) as Record<string, number | null>;
  const table = { file, rows: indices.map(figures), lines: indices.map((i) => placeOf(i).row ?? 0) };
  const inSheet: Pick<Findings, "add"> = {
    add: (place, fault) => findings.add({ ...place, ...(sheet && { sheet }) }, fault),
  };
  return toSeries(table, { year: column, value: "", start }, inSheet);
}
