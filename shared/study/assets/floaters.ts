import type { Extract } from "../../io/tables/rows.ts";
import type { BONDS } from "./schema.ts";

/**
 * Leaves a margin on floaters alone: the lines on `marked` rows of the file, and any with a margin other than 0.
 * Returns the floaters that have none, for which the curve must imply one.
 */
export function markFloaters(
  { rows, placeOf, report }: Extract<typeof BONDS.fields>,
  marked: ReadonlySet<number>,
  valuedAsFixed: boolean,
): Set<number> {
  const implied = new Set<number>();
  const zeros: number[] = [];
  const hasBlanks = rows.some((row) => row.floating_margin === undefined);
  for (const [i, row] of rows.entries()) {
    const isMarked = marked.size > 0 && marked.has(placeOf(i).row ?? -1);
    const saysNo = row.floating_margin === 0 && !isMarked;
    if (saysNo && hasBlanks && !valuedAsFixed) zeros.push(i);
    if (saysNo || valuedAsFixed) delete row.floating_margin;
    else if (isMarked && row.floating_margin === undefined) implied.add(i);
  }
  if (zeros.length > 0) {
    report(zeros[0], "floating_margin", {
      message: "A margin of 0, where other lines have none, could mean a fixed coupon or a floater.",
      remedy: "Empty the cell, or add a column that says floating.",
    });
  }
  const [first] = implied;
  if (first !== undefined) {
    report(first, "coupon", {
      message: `${implied.size === 1 ? "This line is valued as a floater" : `${implied.size} lines are valued as floaters`}, with a margin of the coupon less today's short rate.`,
      remedy: "Give the margin in a column floating_margin.",
      warning: true,
    });
  }
  return implied;
}
