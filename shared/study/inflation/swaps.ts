import type { InflationSwap } from "../../market/inflation/parameters.ts";
import { refuse } from "../findings.ts";
import { LIMITS } from "../limits.ts";
import { judge, ZERO_RATE } from "../quantities.ts";
import type { Source } from "../reading.ts";
import { readFigure } from "../tables/cells.ts";
import { readLiquidRates } from "../tables/liquid-rates.ts";
import { holdsOreInflation, readOreLines } from "./ore.ts";
import type { SwapKeys } from "./schema.ts";

const PATH = ["models", "inflation", "swaps"];

function readOreSwaps(bytes: Uint8Array, file: string, keys: SwapKeys & { date: string }, source: Source) {
  const { findings } = source;
  const rates = new Map<number, InflationSwap>();
  for (const { place, maturity, text } of readOreLines(
    bytes,
    file,
    { family: "ZC_INFLATIONSWAP/RATE", ...keys },
    source,
  )) {
    const rate = readFigure(text, "decimal", 1, "point");
    if (typeof rate !== "number") refuse(place, rate.message, rate.remedy);
    const fault = judge(rate, ZERO_RATE);
    if (fault && !fault.doubt) refuse(place, fault.message, fault.remedy);
    if (fault) findings.add(place, fault);
    if (rates.has(maturity)) refuse(place, `The ${maturity}-year swap is given twice.`, "Keep one.");
    if (Number.isInteger(maturity)) rates.set(maturity, { maturity, rate });
    else findings.add(place, { message: "The swap is not read.", remedy: "Only whole years are.", doubt: true });
  }
  return [...rates.values()].sort((a, b) => a.maturity - b.maturity);
}

/** The swaps in order of maturity. Null once their faults are reported. */
export function readSwaps(source: Source, keys: SwapKeys, valuationDate: string): Promise<InflationSwap[] | null> {
  const { reading } = source;
  const { date = valuationDate } = keys;
  if (date !== valuationDate) {
    const message = `The swaps are dated ${date}, but the valuation date is ${valuationDate}.`;
    reading.report([...PATH, "date"], { message, remedy: "Use that day's if you have them.", doubt: true });
  }
  return reading.open([...PATH, "file"], keys.file, LIMITS.tableBytes, (bytes, file) => {
    const swaps =
      keys.underlying || holdsOreInflation(bytes)
        ? readOreSwaps(bytes, file, { ...keys, date }, source)
        : readLiquidRates(bytes, file, source);
    if (swaps?.length === 0) refuse({ file }, "There is no swap.", "Give a maturity and a rate for at least one.");
    return swaps?.map(({ maturity, rate }) => ({ maturity, rate })) ?? null;
  });
}
