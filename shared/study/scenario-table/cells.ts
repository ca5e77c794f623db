import { quote, refuse } from "../../io/diagnostics.ts";
import { type DecimalMark, markShown, shifted, spell } from "../../io/numbers.ts";
import type { StreamedLine } from "../../io/tables/grid-types.ts";
import { UNIT_POWERS, type Unit } from "./schema.ts";

const PLAIN = /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** Reads the cells of one table, which keeps to one decimal mark. */
export class Cells {
  readonly file: string;
  readonly header: StreamedLine;
  /** The columns that have a name. */
  readonly width: number;
  private mark?: DecimalMark;

  constructor(file: string, header: StreamedLine) {
    this.file = file;
    this.header = header;
    this.width = header.cells.findLastIndex((cell) => String(cell).trim() !== "") + 1;
  }

  /** Learns the decimal mark from the first number that proves it, so that 1,025 has one reading. */
  learn(lines: readonly StreamedLine[]): void {
    for (const { cells } of lines) for (const cell of cells) this.mark ??= markShown(spell(String(cell).trim()));
  }

  refuse({ row }: StreamedLine, column: number, message: string, remedy: string): never {
    return refuse({ file: this.file, row, column: String(this.header.cells[column]).trim() }, message, remedy);
  }

  /** Refuses a row with more cells than the header, whose figures would stand in the wrong columns. */
  checkWidth({ row, cells }: StreamedLine): void {
    if (cells.slice(this.width).every((cell) => String(cell).trim() === "")) return;
    const message = `The row has ${cells.length} cells, and the header ${this.width}.`;
    refuse({ file: this.file, row }, message, "Put quotation marks around any cell that holds the separator.");
  }

  /** A cell that ends in % has its own unit. */
  number(line: StreamedLine, column: number, unit?: Unit): number {
    const value = this.written(line, column);
    return unit && !String(line.cells[column]).includes("%") ? shifted(value, UNIT_POWERS[unit]) : value;
  }

  private written(line: StreamedLine, column: number): number {
    const cell = line.cells[column] ?? "";
    const plain = typeof cell === "number" || (this.mark !== "comma" && PLAIN.test(cell));
    const spelling = plain ? undefined : spell(cell.trim());
    if (spelling && !this.mark) {
      this.mark = markShown(spelling);
      if (!this.mark && spelling.point !== spelling.comma) {
        const message = `${quote(cell)} could be ${spelling.comma} or ${spelling.point}.`;
        this.refuse(line, column, message, "Write it with a decimal point, and no mark between thousands.");
      }
    }
    const value = spelling ? spelling[this.mark ?? "point"] : Number(cell);
    if (value !== undefined && Number.isFinite(value)) return value;
    const message = String(cell).trim() === "" ? "The cell is empty." : `${quote(cell)} is not a number.`;
    return this.refuse(line, column, message, `Give a number, with a decimal ${this.mark ?? "point"} like the others.`);
  }

  /** A price, a deflator or an index. */
  positive(line: StreamedLine, column: number, unit?: Unit): number {
    const value = this.number(line, column, unit);
    return value > 0 ? value : this.refuse(line, column, `${value} is not positive.`, "Give a level, not a rate.");
  }
}
