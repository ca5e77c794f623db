import { type Diagnostics, type Fault, type Place, refuse } from "../../io/diagnostics.ts";
import { LIMITS } from "../../io/limits.ts";
import { judge } from "../../io/quantity.ts";
import type { Source } from "../../io/read-context.ts";
import { readFigure } from "../../io/tables/cells.ts";
import { placeOfGrid, widthOf } from "../../io/tables/grid.ts";
import { lineFault } from "../../io/tables/line-fault.ts";
import { decimalMarkOf } from "../../io/tables/marks.ts";
import type { InflationSwap } from "../../market/inflation/parameters.ts";
import { ZERO_RATE } from "../common/quantities.ts";
import {
  captionOf,
  checkColumnUnit,
  checkTitleDate,
  checkTitleUnit,
  coreName,
  plainPeriod,
  readMarketGrid,
  readPeriod,
  whatWasFound,
} from "../quotes/read.ts";
import { holdsOreInflation, readOreLines } from "./ore.ts";
import type { SwapKeys } from "./schema.ts";

const PATH = ["models", "inflation", "swaps"];

const FIELDS = ["maturity", "rate"];
const fieldOf = (name: string) => FIELDS.find((field) => field === coreName(name));
const HEADING = {
  fields: FIELDS,
  fieldOf,
  recognises: (name: string) => !!fieldOf(name),
  expected: "a header line: maturity,rate",
};

interface SwapLine {
  readonly place: Place;
  readonly maturity: number | Fault;
  readonly rate: number | Fault;
}

function oreLines(bytes: Uint8Array, file: string, keys: SwapKeys & { date: string }, source: Source): SwapLine[] {
  if (keys.sheet || keys.columns || keys.where || keys.period_unit || (keys.unit ?? "decimal") !== "decimal")
    refuse({ file }, "These keys do not suit an ORE file.", "Give only file, underlying and date.");
  const lines = readOreLines(bytes, file, { family: "ZC_INFLATIONSWAP/RATE", ...keys }, source);
  return lines.map(({ place, maturity, text }) => ({ place, maturity, rate: readFigure(text, "decimal", 1, "point") }));
}

function tableLines(bytes: Uint8Array, file: string, keys: SwapKeys & { date: string }, source: Source): SwapLine[] {
  const { diagnostics } = source;
  const grid = readMarketGrid(bytes, file, HEADING, keys, diagnostics);
  const { header, lines, delimiter } = grid;
  const fields = header.cells.map(fieldOf);
  const place = { ...placeOfGrid(grid), row: header.row };
  const [maturityAt, rateAt] = FIELDS.map((column) => {
    const at = fields.indexOf(column);
    if (at >= 0 && fields.lastIndexOf(column) === at) return at;
    const message = at < 0 ? "The column is missing." : "The column is given twice.";
    return refuse(
      { ...place, column },
      message,
      `Give maturity and rate once, or name them under columns. ${whatWasFound(grid)}`,
    );
  });
  const unread = header.cells.filter((name, at) => name && !fields[at]).join(", ");
  if (unread)
    diagnostics.add(
      { ...place, column: unread },
      { message: "These columns have no effect.", remedy: "List them under unread.", warning: true },
    );
  const unit = checkColumnUnit(grid, rateAt, keys.unit) ?? keys.unit ?? "decimal";
  checkTitleUnit(grid, unit, diagnostics);
  checkTitleDate(grid, keys.date, diagnostics);
  const texts = lines.map(({ cells }) => cells[maturityAt] ?? "");
  const plain = plainPeriod(
    grid,
    { kind: "maturity", texts, caption: captionOf(grid, maturityAt) },
    keys.period_unit,
    diagnostics,
  );
  const mark = decimalMarkOf(grid, source.decimalMark);
  return lines.map((line, i) => {
    const maturity = lineFault(line, widthOf(header), delimiter, maturityAt) ?? readPeriod(texts[i], plain);
    const column = header.cells[typeof maturity === "number" ? rateAt : maturityAt];
    return {
      place: { ...place, row: line.row, column },
      maturity,
      rate: readFigure(line.cells[rateAt] ?? "", unit, 1, mark),
    };
  });
}

/** The swaps of whole years, in order. Null once their faults are reported. */
function swapsOf(lines: readonly SwapLine[], diagnostics: Diagnostics): InflationSwap[] | null {
  const swaps = new Map<number, InflationSwap>();
  const faultOf = ({ maturity, rate }: SwapLine): Fault | undefined => {
    if (typeof maturity !== "number") return maturity;
    if (typeof rate !== "number") return rate;
    const years = Math.round(maturity);
    if (Math.abs(maturity - years) > 1e-9)
      return { message: "The swap is not read.", remedy: "Only whole years are.", warning: true };
    if (swaps.has(years)) return { message: `The ${years}-year swap is given twice.`, remedy: "Keep one." };
    swaps.set(years, { maturity: years, rate });
    const fault = judge(rate, ZERO_RATE);
    return fault && { ...fault, remedy: `${fault.remedy} Or set unit for the whole file.` };
  };
  let sound = true;
  for (const line of lines) {
    const fault = faultOf(line);
    if (fault) diagnostics.add(line.place, fault);
    sound &&= !fault || fault.warning === true;
  }
  return sound ? [...swaps.values()].sort((a, b) => a.maturity - b.maturity) : null;
}

/** The swaps in order of maturity. Null once their faults are reported. */
export function readSwaps(source: Source, keys: SwapKeys, valuationDate: string): Promise<InflationSwap[] | null> {
  const { readContext } = source;
  const { date = valuationDate } = keys;
  if (date !== valuationDate) {
    const message = `The swaps are dated ${date}, but the valuation date is ${valuationDate}.`;
    readContext.report([...PATH, "date"], { message, remedy: "Use that day's if you have them.", warning: true });
  }
  return readContext.open([...PATH, "file"], keys.file, LIMITS.tableBytes, (bytes, file) => {
    const read = keys.underlying || holdsOreInflation(bytes) ? oreLines : tableLines;
    const swaps = swapsOf(read(bytes, file, { ...keys, date }, source), source.diagnostics);
    if (swaps?.length === 0) refuse({ file }, "There is no swap.", "Give a maturity and a rate for at least one.");
    return swaps;
  });
}
