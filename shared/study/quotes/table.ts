// A table of quotes: a list with one in each row, or a matrix with an expiry in each row.

import type { Side } from "../../market/black.ts";
import { type Fault, type Place, quote, refuse } from "../findings.ts";
import { judge, type Quantity, RATE } from "../quantities.ts";
import type { QuoteKeys, Unit } from "../schemas/quotes.ts";
import { fold } from "../suggest.ts";
import { isBlank, readFigure } from "../tables/cells.ts";
import { type Grid, type Heading, type Line, placeOfGrid, readGrid } from "../tables/grid.ts";
import { lineFault } from "../tables/line-fault.ts";
import { decimalMarkOf } from "../tables/marks.ts";
import { asMatrix } from "../tables/matrix.ts";
import type { TableContext } from "../tables/table.ts";
import { about, nameQuote, type Quote, type QuoteFile, readPeriod, type Strike, yearsIn } from "./quote.ts";

const COLUMNS = ["expiry", "maturity", "tenor", "strike", "offset", "forward", "type", "volatility", "price"] as const;
type Column = (typeof COLUMNS)[number];

const ALIASES: Partial<Record<string, Column>> = { vol: "volatility", opttype: "type", optiontype: "type" };
const SIDES: Record<QuoteKeys["instrument"], readonly string[]> = {
  swaption: ["payer", "receiver"],
  cap: ["cap", "floor"],
  caplet: ["caplet", "floorlet"],
  call: ["call", "put"],
};
const UNIT_NAMES: Partial<Record<string, Unit>> = { bp: "bp", bps: "bp", "%": "percent", percent: "percent" };
const INDEX_SHARE: Quantity = { unit: "decimal", allowed: [0.05, 10] };
const INDEX_POINTS: Quantity = { unit: "number", allowed: [1e-6, 1e9] };

/** A header such as `Volatility (bps)`: its column, and what it has in brackets. */
function readName(cell: string): { column?: Column; note: string } {
  const [, name, note = ""] = /^([^([]*)(?:[([](?:in )?([^)\]]*))?/i.exec(cell) ?? ["", ""];
  return { column: COLUMNS.find((column) => column === fold(name)) ?? ALIASES[fold(name)], note: fold(note) };
}

const HEADING: Heading = {
  recognises: (cell) => readName(cell).column !== undefined || /^([+-]?\d[\d.,]* ?([a-z]{0,6}|%)|atm)$/i.test(cell),
  enough: 2,
  expected: "a header line: expiry,tenor,volatility for a list, or expiry,1Y,2Y… for a matrix",
};

class QuoteTable {
  readonly quotes: Quote[] = [];
  readonly mark;
  sound = true;
  private readonly keys: QuoteKeys;
  private readonly grid: Grid;
  private readonly place: Place;
  private readonly context: TableContext;
  private readonly names: ReturnType<typeof readName>[];

  constructor(keys: QuoteKeys, whole: Grid, context: TableContext) {
    const columns = whole.header.cells.map((cell) => readName(cell).column);
    const listed = columns.includes("volatility") || columns.includes("price");
    const labelAt = Math.max(columns.indexOf("expiry"), columns.indexOf("maturity"), 0);
    const grid = listed ? whole : asMatrix(whole, labelAt, HEADING, context.findings);
    const { header } = grid;
    this.keys = keys;
    this.grid = grid;
    this.place = placeOfGrid(grid);
    this.context = context;
    this.mark = decimalMarkOf(grid, context.decimalMark);
    this.names = header.cells.map(readName);
    if (listed) this.readList();
    else this.readMatrix();
  }

  private at(column: Column): number {
    return this.names.findIndex((name) => name.column === column);
  }

  private placeOf({ row }: Line, at: number): Place {
    return { ...this.place, row, column: this.grid.header.cells[at] || String(at + 1) };
  }

  private report(place: Place, fault: Fault): void {
    this.context.findings.add(place, fault);
    if (!fault.doubt) this.sound = false;
  }

  private soundLines(): Line[] {
    const { header, lines, delimiter } = this.grid;
    return lines.filter((line) => {
      const fault = lineFault(line, header.cells.findLastIndex(Boolean) + 1, delimiter, 0);
      if (fault) this.report({ ...this.place, row: line.row }, fault);
      return !fault;
    });
  }

  private period(text: string, what: string, note = ""): number | Fault {
    if (text === "") return { message: `The ${what} is missing.`, remedy: "Give it in years, or as 5Y or 60M." };
    const counted = what !== "tenor" && this.keys.day_count === "act/360" ? 360 / 365.25 : 1;
    return readPeriod(text, (yearsIn(note) ?? 1) * counted);
  }

  private level(text: string, quantity: Quantity): number | Fault {
    const value = readFigure(text, this.keys.strike_unit ?? "decimal", quantity.allowed[1], this.mark);
    const fault =
      typeof value === "number" && judge(value, quantity.usual ? { ...quantity, allowed: quantity.usual } : quantity);
    return fault ? { message: fault.message, remedy: `${fault.remedy} Or set strike_unit for the whole file.` } : value;
  }

  private strike(text: string, quantity = this.keys.instrument === "call" ? INDEX_SHARE : RATE): Strike | Fault {
    if (fold(text) === "atm") return { offset: 0 };
    const level = this.level(text, quantity);
    return typeof level === "number" ? { level } : level;
  }

  /** The columns that this instrument's list needs, and those that it may have. */
  private checkHeader(value: Column): Column[] {
    const { instrument, unit, strike_unit = "decimal" } = this.keys;
    const { header } = this.grid;
    const needed: Column[] = [instrument === "cap" ? "maturity" : "expiry", value];
    if (instrument === "swaption") needed.push("tenor");
    const read: Column[] = [...needed, "strike", "forward", "type"];
    if (instrument !== "call") read.push("offset");
    if (instrument === "caplet") read.push("maturity");
    const fault = (column: string, message: string, remedy: string, doubt = false) =>
      this.report({ ...this.place, row: header.row, column }, { message, remedy, doubt });

    for (const column of needed.filter((name) => this.at(name) < 0))
      fault(column, "The column is missing.", `For these keys the list needs: ${needed.join(", ")}.`);
    if (this.at("offset") >= 0 && (this.at("strike") >= 0 || instrument === "call"))
      fault("offset", "An offset cannot stand beside a strike, or on a call.", "Keep only strike.");
    if (instrument === "cap" && this.at("expiry") >= 0)
      fault("expiry", "A cap has its first fixing in one year.", "Give only its maturity, or quote its caplets.");
    this.names.forEach(({ column, note }, at) => {
      if (!column || !read.includes(column)) return;
      if (this.at(column) !== at) fault(header.cells[at], "The column is given twice.", "Keep one.");
      const [key, stated] = column === value ? ["unit", unit] : ["strike_unit", strike_unit];
      if (UNIT_NAMES[note] && stated && UNIT_NAMES[note] !== stated)
        fault(
          header.cells[at],
          `The header's unit is not the study's, ${stated}.`,
          `Set ${key} to ${UNIT_NAMES[note]}.`,
        );
    });
    const unread = header.cells.filter((cell, at) => cell && !read.includes(this.names[at].column as Column));
    if (unread.length > 0)
      fault(unread.join(", "), "These columns have no effect.", `Only ${read.join(", ")} are read.`, true);
    return read;
  }

  private readList(): void {
    const { instrument, convention } = this.keys;
    const value = convention === "price" ? "price" : "volatility";
    const read = this.checkHeader(value);
    if (!this.sound) return;
    for (const line of this.soundLines()) {
      const faults: [Column, Fault][] = [];
      const cell = <T>(column: Column, parse: (text: string, note: string) => T | Fault): T | undefined => {
        const at = read.includes(column) ? this.at(column) : -1;
        const result = at < 0 ? undefined : parse(line.cells[at] ?? "", this.names[at].note);
        if (!(result instanceof Object && "remedy" in result)) return result;
        faults.push([column, result]);
        return undefined;
      };
      const [start, end, swap] = (["expiry", "maturity", "tenor"] as const).map((column) =>
        cell<number>(column, (text, note) => this.period(text, column, note)),
      );
      const inPoints = instrument === "call" && this.at("forward") >= 0 ? INDEX_POINTS : undefined;
      const level = cell<Strike>("strike", (text) => this.strike(text, inPoints));
      const forward = cell<number>("forward", (text) => this.level(text, inPoints ?? RATE));
      const offset = cell<number>("offset", (text) => (fold(text) === "atm" ? 0 : this.level(text, OFFSET))) ?? 0;
      const side = cell<Side>("type", (text) => readSide(text, SIDES[instrument]));
      const strike = level instanceof Object && "level" in level ? { ...level, forward } : { offset };
      const [expiry, tenor] = instrument === "cap" ? [end] : [start, start && end ? end - start : swap];
      for (const [column, fault] of faults)
        this.report(
          this.placeOf(line, this.at(column)),
          about(nameQuote(instrument, { expiry, tenor, strike }), fault),
        );
      if (faults.length > 0 || expiry === undefined) continue;
      const at = this.at(value);
      this.quotes.push({ place: this.placeOf(line, at), expiry, tenor, strike, side, text: line.cells[at] ?? "" });
    }
  }

  private readMatrix(): void {
    const { instrument } = this.keys;
    const { header } = this.grid;
    const [corner, ...labels] = header.cells.slice(0, header.cells.findLastIndex(Boolean) + 1);
    const listed = this.names.slice(1).some(({ column }) => column);
    if (listed || /^(swap ?)?tenor|^strike/i.test(corner) || typeof readPeriod(corner) === "number") {
      const remedy =
        "A list needs a column volatility or price. A matrix has expiry in its corner, and one in each row.";
      refuse({ ...this.place, row: header.row }, "The header is not that of a list or a matrix.", remedy);
    }
    const columns = labels.map((label, i) => {
      const across = instrument === "swaption" ? this.period(label, "tenor") : this.strike(label);
      if (typeof across === "number") return { tenor: across, strike: { offset: 0 } };
      if (!(across instanceof Object && "remedy" in across)) return { strike: across };
      return this.report(this.placeOf(header, i + 1), across);
    });
    for (const line of this.soundLines()) {
      const expiry = this.period(line.cells[0], instrument === "cap" ? "maturity" : "expiry", this.names[0].note);
      if (typeof expiry !== "number") {
        this.report(this.placeOf(line, 0), about(`${nameQuote(instrument, {})}s of this row`, expiry));
        continue;
      }
      columns.forEach((column, i) => {
        const text = line.cells[i + 1] ?? "";
        const unusable = isBlank(text) ? "the cell is empty" : undefined;
        if (column) this.quotes.push({ place: this.placeOf(line, i + 1), expiry, ...column, text, unusable });
      });
    }
  }
}

const OFFSET: Quantity = { unit: "decimal", allowed: [-0.1, 0.1] };

function readSide(text: string, names: readonly string[]): Side | Fault {
  const at = names.indexOf(fold(text));
  return at < 0 ? { message: `${quote(text)} is not known.`, remedy: `Give ${names.join(" or ")}.` } : at ? -1 : 1;
}

export function readQuoteTable(bytes: Uint8Array, file: string, keys: QuoteKeys, context: TableContext): QuoteFile {
  return new QuoteTable(keys, readGrid(bytes, file, HEADING, context.findings, keys.sheet), context);
}
