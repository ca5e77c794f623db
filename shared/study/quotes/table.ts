// A table of quotes: a list with one in each row, or a matrix with an expiry in each row.

import { type Fault, type Place, quote, refuse } from "../../io/diagnostics.ts";
import { judge, type Quantity } from "../../io/quantity.ts";
import { fold } from "../../io/suggest.ts";
import { isBlank, readFigure } from "../../io/tables/cells.ts";
import { placeOfGrid, widthOf } from "../../io/tables/grid.ts";
import type { Grid, Line } from "../../io/tables/grid-types.ts";
import { lineFault } from "../../io/tables/line-fault.ts";
import { decimalMarkOf } from "../../io/tables/marks.ts";
import { asMatrix } from "../../io/tables/matrix.ts";
import type { TableContext } from "../../io/tables/table.ts";
import type { Side } from "../../market/black.ts";
import { RATE } from "../common/quantities.ts";
import { bareName, type MarketHeading, readMarketGrid, whatWasFound } from "./market-grid.ts";
import { type PeriodKind, type Periods, plainPeriod } from "./periods.ts";
import { about, nameQuote, type Quote, type QuoteFile, readPeriod, type Strike } from "./quote.ts";
import type { QuoteKeys } from "./schema.ts";
import { isAtTheMoney, looksLikeSpreads, splitOption, whatRunsAcross, withoutAtm } from "./smile.ts";
import { captionOf, checkColumnUnit, checkOptionStatements, coreName } from "./statements.ts";

const COLUMNS = ["expiry", "maturity", "tenor", "strike", "offset", "forward", "type", "volatility", "price"] as const;
type Column = (typeof COLUMNS)[number];

const ALIASES: Partial<Record<string, Column>> = {
  vol: "volatility",
  vols: "volatility",
  optionexpiry: "expiry",
  swaptenor: "tenor",
  opttype: "type",
  optiontype: "type",
};
const SIDES: Record<QuoteKeys["instrument"], readonly string[]> = {
  swaption: ["payer", "receiver"],
  cap: ["cap", "floor"],
  caplet: ["caplet", "floorlet"],
  call: ["call", "put"],
};
const PERIODS = ["expiry", "maturity", "tenor"] as const;
const INDEX_SHARE: Quantity = { unit: "decimal", allowed: [0.05, 10] };
const INDEX_POINTS: Quantity = { unit: "number", allowed: [1e-6, 1e9] };

const columnNamed = (name: string) =>
  COLUMNS.find((column) => column === name) ?? (Object.hasOwn(ALIASES, name) ? ALIASES[name] : undefined);
const fieldOf = (cell: string) => columnNamed(fold(bareName(cell))) ?? columnNamed(coreName(cell));

/** What each column holds. `Volatility (bps)` goes before a looser name, such as `Normal vol in bp`. */
function columnsOf({ header }: Grid): (Column | undefined)[] {
  const exact = header.cells.map((cell) => columnNamed(fold(bareName(cell))));
  return header.cells.map((cell, at) => exact[at] ?? (exact.includes(fieldOf(cell)) ? undefined : fieldOf(cell)));
}

const HEADING: MarketHeading = {
  fields: COLUMNS,
  fieldOf,
  recognises: (cell) =>
    fieldOf(cell) !== undefined || /^([+-]?\d[\d.,]* ?([a-z]{0,6}|%)|atmf?)$/i.test(withoutAtm(cell)),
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
  private readonly names: (Column | undefined)[];

  constructor(keys: QuoteKeys, whole: Grid, context: TableContext) {
    const columns = columnsOf(whole);
    // The corner of a matrix may name what its cells hold.
    const cornerOnly = !columns.slice(1).some(Boolean) && whole.header.cells.slice(1).some(HEADING.recognises);
    const listed = !cornerOnly && (columns.includes("volatility") || columns.includes("price"));
    const labelAt = Math.max(
      columns.indexOf("expiry"),
      columns.indexOf("maturity"),
      Number(columns[0] === "tenor" && !!keys.columns?.tenor),
    );
    const grid = listed ? whole : asMatrix(whole, labelAt, HEADING, context.diagnostics);
    this.keys = keys;
    this.grid = grid;
    this.place = placeOfGrid(grid);
    this.context = context;
    this.mark = decimalMarkOf(grid, context.decimalMark);
    this.names = columnsOf(grid);
    const valueAt = listed ? this.at(keys.convention === "price" ? "price" : "volatility") : 0;
    if (valueAt >= 0) checkOptionStatements(grid, valueAt, keys, context.diagnostics);
    if (listed) this.readList();
    else this.readMatrix();
  }

  private at(column: Column): number {
    return this.names.indexOf(column);
  }

  private placeOf({ row }: Line, at: number): Place {
    return { ...this.place, row, column: this.grid.header.cells[at] || String(at + 1) };
  }

  private report(place: Place, fault: Fault): void {
    this.context.diagnostics.add(place, fault);
    if (!fault.warning) this.sound = false;
  }

  private soundLines(): Line[] {
    const { header, lines, delimiter } = this.grid;
    return lines.filter((line) => {
      const fault = lineFault(line, header.cells.findLastIndex(Boolean) + 1, delimiter, 0);
      if (fault) this.report({ ...this.place, row: line.row }, fault);
      return !fault;
    });
  }

  private periodsIn(at: number, kind: PeriodKind): Periods {
    return { kind, texts: this.grid.lines.map(({ cells }) => cells[at] ?? ""), caption: captionOf(this.grid, at) };
  }

  private periodReader(periods: Periods): (text: string) => number | Fault {
    const { kind } = periods;
    const counted = kind !== "tenor" && this.keys.day_count === "act/360" ? 360 / 365.25 : 1;
    const plain = plainPeriod(this.grid, periods, this.keys.period_unit, this.context.diagnostics) * counted;
    const missing = { message: `The ${kind} is missing.`, remedy: "Give it in years, or as 5Y or 60M." };
    return (text) => (text === "" ? missing : readPeriod(text, plain));
  }

  private level(text: string, quantity: Quantity): number | Fault {
    const value = readFigure(text, this.keys.strike_unit ?? "decimal", quantity.allowed[1], this.mark);
    const fault =
      typeof value === "number" && judge(value, quantity.usual ? { ...quantity, allowed: quantity.usual } : quantity);
    return fault ? { message: fault.message, remedy: `${fault.remedy} Or set strike_unit for the whole file.` } : value;
  }

  private strike(text: string, quantity = this.keys.instrument === "call" ? INDEX_SHARE : RATE): Strike | Fault {
    if (isAtTheMoney(text)) return { offset: 0 };
    const level = this.level(text, quantity);
    return typeof level === "number" ? { level } : level;
  }

  /** The columns that this instrument's list needs, and those that it may have. */
  private checkHeader(value: Column): Column[] {
    const { instrument, unit, strike_unit = "decimal", across, wings } = this.keys;
    const { header } = this.grid;
    const needed: Column[] = [instrument === "cap" ? "maturity" : "expiry", value];
    if (instrument === "swaption") needed.push("tenor");
    const read: Column[] = [...needed, "strike", "forward", "type"];
    if (instrument !== "call") read.push("offset");
    if (instrument === "caplet") read.push("maturity");
    const fault = (column: string, message: string, remedy: string, warning = false) =>
      this.report({ ...this.place, row: header.row, column }, { message, remedy, warning });

    for (const column of needed.filter((name) => this.at(name) < 0))
      fault(
        column,
        "The column is missing.",
        `For these keys the list needs: ${needed.join(", ")}. ${whatWasFound(this.grid)} Name its columns under columns.`,
      );
    if (this.at("offset") >= 0 && (this.at("strike") >= 0 || instrument === "call"))
      fault("offset", "An offset cannot stand beside a strike, or on a call.", "Keep only strike.");
    if (instrument === "cap" && this.at("expiry") >= 0)
      fault("expiry", "A cap has its first fixing in one year.", "Give only its maturity, or quote its caplets.");
    if (across || wings) fault(value, "The table is a list, and across and wings are for a matrix.", "Remove them.");
    this.names.forEach((column, at) => {
      if (!column || !read.includes(column)) return;
      if (this.at(column) !== at) fault(header.cells[at], "The column is given twice.", "Keep one.");
      if (column === value) checkColumnUnit(this.grid, at, unit);
      else if (["strike", "offset", "forward"].includes(column))
        checkColumnUnit(this.grid, at, strike_unit, "strike_unit");
    });
    const unread = header.cells.filter((cell, at) => cell && !read.includes(this.names[at] as Column));
    if (unread.length > 0)
      fault(unread.join(", "), "These columns have no effect.", `Only ${read.join(", ")} are read.`, true);
    return read;
  }

  private readList(): void {
    const { instrument, convention } = this.keys;
    const value = convention === "price" ? "price" : "volatility";
    const read = this.checkHeader(value);
    if (!this.sound) return;
    const periods = PERIODS.map((kind) =>
      this.periodReader(read.includes(kind) ? this.periodsIn(this.at(kind), kind) : { kind, texts: [] }),
    );
    for (const line of this.soundLines()) {
      const faults: [Column, Fault][] = [];
      const cell = <T>(column: Column, parse: (text: string) => T | Fault): T | undefined => {
        const at = read.includes(column) ? this.at(column) : -1;
        const result = at < 0 ? undefined : parse(line.cells[at] ?? "");
        if (!(result instanceof Object && "remedy" in result)) return result;
        faults.push([column, result]);
        return undefined;
      };
      const [start, end, swap] = PERIODS.map((column, i) => cell<number>(column, periods[i]));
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

  /** The tenor or strike of each column of a matrix, from position `first`. Undefined once its fault is reported. */
  private readAcross(first: number, tenorGiven: boolean) {
    const { header } = this.grid;
    const labels = header.cells.slice(first, widthOf(header));
    const across = whatRunsAcross(labels, tenorGiven, this.keys);
    if (typeof across !== "string") refuse({ ...this.place, row: header.row }, across.message, across.remedy);
    const tenorOf = this.periodReader({
      kind: "tenor",
      texts: across === "tenors" ? labels : [],
      corner: header.cells[0],
    });
    const read = (label: string): Pick<Quote, "tenor" | "strike"> | Fault => {
      if (across === "strikes") {
        const strike = this.strike(label);
        return strike instanceof Object && "remedy" in strike ? strike : { strike };
      }
      const figure =
        across === "tenors" ? tenorOf(label) : isAtTheMoney(label) ? 0 : this.level(withoutAtm(label), OFFSET);
      if (typeof figure !== "number") return figure;
      return across === "tenors" ? { tenor: figure, strike: { offset: 0 } } : { strike: { offset: figure } };
    };
    const columns = labels.map((label, i) => {
      const column = read(label);
      return "remedy" in column ? void this.report(this.placeOf(header, first + i), column) : column;
    });
    const atTheMoney = (strike?: Strike) => strike instanceof Object && "offset" in strike && strike.offset === 0;
    return { columns, moneyAt: across === "tenors" ? -1 : columns.findIndex((column) => atTheMoney(column?.strike)) };
  }

  /** Whether the cells away from the money are spreads over the one at `moneyAt`, counted from position `first`. */
  private holdsSpreads(first: number, moneyAt: number): boolean {
    const { wings, convention } = this.keys;
    if (wings === "spreads" && (moneyAt < 0 || convention === "price"))
      refuse(this.place, "Spreads need a column of volatilities at the money.", "Name it ATM, or remove wings.");
    if (wings || moneyAt < 0 || convention === "price") return wings === "spreads";
    const line = this.grid.lines.find(({ cells }) => looksLikeSpreads(cells.slice(first), moneyAt));
    if (!line) return false;
    const message = "The table is a smile whose wings look like spreads over the volatility at the money.";
    return refuse({ ...this.place, row: line.row }, message, "Set wings to spreads or volatilities in quotes.");
  }

  private readMatrix(): void {
    const { instrument, unit } = this.keys;
    const { header, lines } = this.grid;
    const [corner] = header.cells;
    const isSwaption = instrument === "swaption";
    const first = isSwaption && this.names[1] === "tenor" ? 2 : 1;
    const pairs =
      isSwaption &&
      first === 1 &&
      lines.filter(({ cells }) => splitOption(cells[0])).length > lines.length / 2 &&
      !header.cells.slice(1).some((label) => /\d ?[ym]$/i.test(label));
    const transposed = !pairs && /^(swap ?)?tenor|^strike/i.test(corner);
    if (this.names.slice(first).some(Boolean) || transposed || typeof readPeriod(corner) === "number") {
      const remedy =
        "A list needs a column volatility or price: name it under columns. A matrix has expiry in its corner, and one in each row.";
      refuse(
        { ...this.place, row: header.row },
        `The table is not a list or a matrix. ${whatWasFound(this.grid)}`,
        remedy,
      );
    }
    for (let at = 0; at < widthOf(header); at++) checkColumnUnit(this.grid, at, unit);
    const { columns, moneyAt } = this.readAcross(first, pairs || first === 2);
    const spreads = this.holdsSpreads(first, moneyAt);
    const labelsOf = ({ cells }: Line) =>
      (pairs && splitOption(cells[0])) || [cells[0], first === 2 ? (cells[1] ?? "") : ""];
    const [expiryOf, tenorOf] = ([instrument === "cap" ? "maturity" : "expiry", "tenor"] as const).map((kind, at) =>
      this.periodReader({
        kind,
        texts: lines.map((line) => labelsOf(line)[at]),
        caption: captionOf(this.grid, Math.min(at, first - 1)),
      }),
    );
    for (const line of this.soundLines()) {
      const labels = labelsOf(line);
      const [expiry, tenor] = [expiryOf(labels[0]), pairs || first === 2 ? tenorOf(labels[1]) : undefined];
      if (typeof expiry === "object" || typeof tenor === "object") {
        const [at, fault] = typeof expiry === "object" ? [0, expiry] : [first - 1, tenor as Fault];
        this.report(this.placeOf(line, at), about(`${nameQuote(instrument, {})}s of this row`, fault));
        continue;
      }
      columns.forEach((column, i) => {
        const text = line.cells[first + i] ?? "";
        const spreadOver = spreads && i !== moneyAt ? (line.cells[first + moneyAt] ?? "") : undefined;
        const unusable = isBlank(text)
          ? "the cell is empty"
          : isBlank(spreadOver ?? text)
            ? "the cell at the money is empty"
            : undefined;
        if (column)
          this.quotes.push({
            place: this.placeOf(line, first + i),
            expiry,
            tenor,
            ...column,
            text,
            spreadOver,
            unusable,
          });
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
  return new QuoteTable(keys, readMarketGrid(bytes, file, HEADING, keys, context.diagnostics), context);
}
