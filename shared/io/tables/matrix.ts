// A table whose rows have a label, and whose other columns hold figures.

import type { Diagnostics } from "../diagnostics.ts";
import { placeOfGrid } from "./grid.ts";
import type { Grid, Heading, Line } from "./grid-types.ts";

function withColumns(grid: Grid, arrange: (cells: readonly string[]) => string[]): Grid {
  const move = ({ row, cells }: Line) => ({ row, cells: arrange(cells) });
  return { ...grid, header: move(grid.header), units: grid.units?.map(move), lines: grid.lines.map(move) };
}

/** The grid with its labels, which stand at `labelAt`, in the first column, and without its columns of remarks. */
export function asMatrix(grid: Grid, labelAt: number, { recognises }: Heading, diagnostics: Diagnostics): Grid {
  const { header, lines } = grid;
  const isRemark = (name: string, at: number) =>
    at !== labelAt &&
    /^\D+$/.test(name) &&
    !recognises(name) &&
    !lines.some(({ cells }) => /^\W*\d/.test(cells[at] ?? ""));
  const remarks = header.cells.map(isRemark);
  for (const column of header.cells.filter((_, at) => remarks[at])) {
    const fault = { message: "The column holds no figure, and has no effect.", remedy: "Remove it.", warning: true };
    diagnostics.add({ ...placeOfGrid(grid), row: header.row, column }, fault);
  }
  if (labelAt === 0 && !remarks.includes(true)) return grid;
  return withColumns(grid, (cells) => [
    cells[labelAt] ?? "",
    ...cells.filter((_, at) => at !== labelAt && !remarks[at]),
  ]);
}
