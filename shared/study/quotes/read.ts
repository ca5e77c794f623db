import type { Fault, Path, Place } from "../../io/diagnostics.ts";
import { LIMITS } from "../../io/limits.ts";
import type { Source } from "../../io/read-context.ts";
import { unitOf } from "../../io/tables/cells.ts";
import type { Curve } from "../../market/curve.ts";
import type { Target } from "../../market/instruments.ts";
import type { LeftOut } from "../../scenarios/calibration/record.ts";
import { levelFlags } from "./levels.ts";
import { isOre, readOreQuotes } from "./ore.ts";
import { about, nameQuote, type Quote, type QuoteFile } from "./quote.ts";
import type { QuoteKeys } from "./schema.ts";
import { readQuoteTable } from "./table.ts";
import { targetOf, wholeYears } from "./target.ts";

export {
  applyMapping,
  bareName,
  type GridKeys,
  readMarketGrid,
  whatWasFound,
  withNamedColumns,
} from "./market-grid.ts";
export { TABLE_KEYS } from "./ore.ts";
export { plainPeriod } from "./periods.ts";
export { about, nameQuote, type Quote, type QuoteFile, readPeriod } from "./quote.ts";
export { captionOf, checkColumnUnit, checkTitleDate, checkTitleUnit, coreName, wordsOf } from "./statements.ts";
export { readQuoteTable } from "./table.ts";
export { wholeYears } from "./target.ts";

export interface Quoted {
  readonly targets: readonly Target[];
  readonly left_out: readonly LeftOut[];
  /** What a user should know about how the quotes were taken. */
  readonly flags: readonly string[];
}

const FILTERS = ["expiries", "tenors", "strikes"] as const;
/** Periods this close, in years, are the same. It is about a day, so that 0.083 names 1M. */
const SAME_PERIOD = 0.0025;
const NOT_CHOSEN = "not among the expiries, tenors or strikes asked for";

function matches(quote: Quote, filter: (typeof FILTERS)[number], wanted: number | "atm", keys: QuoteKeys): boolean {
  if (filter !== "strikes") {
    const years = (filter === "expiries" ? quote.expiry : quote.tenor) ?? 0;
    return Math.abs((wholeYears(years, keys) ?? years) - Number(wanted)) < SAME_PERIOD;
  }
  const { strike } = quote;
  if (strike === "delta-neutral") return wanted === "atm";
  if ("offset" in strike) return strike.offset === (wanted === "atm" ? 0 : wanted);
  return strike.level === (wanted === "atm" ? strike.forward : wanted);
}

function keyFault({ convention, shift, instrument, tenors }: QuoteKeys): [string, Fault] | undefined {
  if (convention === "shifted-black" && shift === undefined)
    return ["shift", { message: "A shifted volatility means nothing without its shift.", remedy: "Give it: 2%, say." }];
  if (convention !== "shifted-black" && shift !== undefined)
    return ["shift", { message: `${convention} quotes have no shift.`, remedy: "Remove it, or write shifted-black." }];
  if (tenors && instrument !== "swaption")
    return ["tenors", { message: "Only swaptions have a tenor.", remedy: "Choose with expiries instead." }];
  return undefined;
}

/** The quotes that the study asks for. Undefined if it asks for an expiry, tenor or strike that the file lacks. */
function choose({ quotes }: QuoteFile, keys: QuoteKeys, path: Path, { readContext }: Source): Quote[] | undefined {
  const chosen = quotes.filter((quote) =>
    FILTERS.every((filter) => keys[filter]?.some((wanted) => matches(quote, filter, wanted, keys)) ?? true),
  );
  let complete = true;
  for (const filter of FILTERS) {
    for (const [i, wanted] of (keys[filter] ?? []).entries()) {
      if (quotes.some((quote) => matches(quote, filter, wanted, keys))) continue;
      const what = {
        expiries: `an expiry of ${wanted}y`,
        tenors: `a tenor of ${wanted}y`,
        strikes: `the strike ${wanted}`,
      };
      const message = `The file has no ${keys.instrument} with ${what[filter]}.`;
      readContext.report([...path, filter, i], { message, remedy: "Add its quote, or take it off this list." });
      complete = false;
    }
  }
  return complete ? chosen : undefined;
}

/** The targets of the `quotes` block at `path`. Null once its faults are reported. */
export async function readQuotes(
  source: Source,
  path: Path,
  keys: QuoteKeys,
  discount: Float64Array,
): Promise<Quoted | null> {
  const { readContext, diagnostics } = source;
  const wrongKey = keyFault(keys);
  if (wrongKey) readContext.report([...path, wrongKey[0]], wrongKey[1]);
  const file = await readContext.open([...path, "file"], keys.file, LIMITS.tableBytes, (bytes, name) =>
    keys.underlying || isOre(bytes)
      ? readOreQuotes(bytes, name, keys, source)
      : readQuoteTable(bytes, name, keys, source),
  );
  const chosen = file && !wrongKey && (file.sound || file.quotes.length > 0) && choose(file, keys, path, source);
  if (!chosen) return null;

  const targets: Target[] = [];
  const seen = new Map<string, Place>();
  const reasons = new Map<string, number>();
  let [sound, otherRate] = [file.sound, false];
  for (const quote of chosen) {
    let target = targetOf(quote, keys, discount, file.mark);
    if (typeof target === "string") {
      reasons.set(target, (reasons.get(target) ?? 0) + 1);
      continue;
    }
    if ("kind" in target) {
      const id = `${target.kind} ${target.expiry} ${target.tenor} ${target.strike} ${quote.side}`;
      const earlier = seen.get(id);
      if (!earlier) {
        seen.set(id, quote.place);
        targets.push(target);
        otherRate ||= keys.instrument !== "swaption" && wholeYears(quote.tenor ?? 1, keys) !== 1;
        continue;
      }
      target = { message: `It is already quoted on row ${earlier.row}.`, remedy: "Keep one, or add a column strike." };
    }
    diagnostics.add(quote.place, about(nameQuote(keys.instrument, quote), target));
    // With no unit, every other quote would say the same.
    if (!keys.unit && !unitOf(quote.text)) return null;
    sound = false;
  }
  if (!sound) return null;

  const left_out = [...reasons].map(([reason, count]) => ({ reason, count }));
  const flags = left_out.map(({ reason, count }) => `Left out, ${count} of ${chosen.length} quotes: ${reason}.`);
  flags.push(...levelFlags(targets, keys, discount));
  const offGrid = chosen.filter(({ expiry }) => !wholeYears(expiry, keys));
  if (
    !keys.day_count &&
    offGrid.filter(({ expiry }) => wholeYears((expiry * 360) / 365.25, keys)).length > chosen.length / 4
  )
    flags.push("Many expiries would be whole years with day_count: act/360.");
  if (otherRate)
    flags.push("The volatilities are those of a rate that is not annual, and are applied to the one-year rate.");
  if (chosen.length < file.quotes.length)
    left_out.push({ reason: NOT_CHOSEN, count: file.quotes.length - chosen.length });
  // The order of the rows must not change the last digits of the fit.
  targets.sort((a, b) => a.expiry - b.expiry || a.tenor - b.tenor || a.strike - b.strike || a.price - b.price);
  return { targets, left_out, flags };
}

/** What every fit of a study shares. */
export interface Setting {
  readonly source: Source;
  readonly curve: Curve;
  readonly valuationDate: string;
}
