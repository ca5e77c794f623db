// Which decimal mark a table's writer uses.

import type { Diagnostics } from "../diagnostics.ts";
import { type DecimalMark, markShown, spell } from "../numbers.ts";
import { placeOfGrid } from "./grid.ts";
import type { Grid } from "./grid-types.ts";

export const SETTLE =
  "Set tables.decimal_mark to point or comma in the study, or save the table without thousands separators.";

type Cells = Iterable<string | undefined>;

const sole = (marks: ReadonlySet<DecimalMark>) => (marks.size === 1 ? [...marks][0] : undefined);

/** A workbook's own numbers say nothing of the mark in those typed as text. */
const typed = ({ sheet }: Grid, cells: Cells) =>
  sheet === undefined ? cells : [...cells].filter((cell) => !/^-?\d+\.\d+(e[-+]\d+)?%?$/.test(cell ?? ""));

/** The decimal marks that a column's numbers prove. */
function marksShown(cells: Cells): Set<DecimalMark> {
  const marks = new Set<DecimalMark>();
  for (const cell of cells) {
    // Once a mark is proven, only a cell that holds the other character can prove more.
    if (!cell || !(marks.size === 0 ? /[.,]/ : marks.has("point") ? /,|\..*\./ : /\.|,.*,/).test(cell)) continue;
    const mark = markShown(spell(cell));
    if (mark && marks.add(mark).size === 2) break;
  }
  return marks;
}

/** The decimal mark that a grid's numbers prove, else the study's, else a point where commas separate the cells. */
export function decimalMarkOf(grid: Grid, stated: DecimalMark | undefined): DecimalMark | undefined {
  const { lines, delimiter } = grid;
  const shown = marksShown(
    typed(
      grid,
      lines.flatMap(({ cells }) => cells),
    ),
  );
  return sole(shown) ?? stated ?? (delimiter === "," && shown.size === 0 ? "point" : undefined);
}

/** For each column of numbers, the mark of a cell: the one that the column proves, else the table, else the study. */
export function columnMarks(
  columns: readonly Cells[],
  grid: Grid,
  { diagnostics, decimalMark }: { readonly diagnostics: Diagnostics; readonly decimalMark?: DecimalMark },
): ((cell: string) => DecimalMark | undefined)[] {
  const shown = columns.map((cells) => marksShown(typed(grid, cells)));
  const inTable = new Set(shown.flatMap((marks) => [...marks]));
  if (inTable.size > 1) {
    const message = "Some numbers have a decimal point and others a decimal comma.";
    diagnostics.add(placeOfGrid(grid), { message, remedy: "Check them, and keep to one mark.", warning: true });
  }
  // Where commas separate the cells, a lone point is a decimal one.
  const usual = inTable.size === 0 && grid.delimiter === ",";
  return shown.map((marks) => {
    const mark = sole(marks) ?? sole(inTable) ?? decimalMark;
    return (cell) => mark ?? (usual && cell.includes(".") ? "point" : undefined);
  });
}
