import { LIMITS } from "../../io/limits.ts";
import type { Values } from "../../numerics/parameter-search.ts";
import type { InflationHistory } from "../../scenarios/calibration/inflation-record.ts";
import { dailyIndex, seasonalFactors } from "../../scenarios/calibration/seasonality.ts";
import {
  estimateIndexCorrelations,
  type MarketDay,
  shiftedForwards,
} from "../../scenarios/inflation-market-model/index-correlations.ts";
import type { LmmParameters } from "../../scenarios/lmm/parameters.ts";
import type { Setting } from "../quotes/read.ts";
import { readCurveHistory, readMonthlyIndex } from "./dated-tables.ts";
import type { InflationHistoryKeys } from "./schema.ts";

const PATH = ["models", "inflation", "history"];
/** Changes under which an estimate is refused, and under which it is flagged. */
const TOO_FEW = 20;
const FEW = 100;

const asBlock = <Keys extends object>(table: string | Keys) => (typeof table === "string" ? { file: table } : table);

/** The correlations that are not `held`, from `models.inflation.history`. Null once the faults are reported. */
export async function correlationsFromHistory(
  { source, valuationDate: until }: Setting,
  keys: InflationHistoryKeys,
  rates: LmmParameters,
  held: Values,
) {
  const { readContext } = source;
  const refuse = (message: string, remedy: string): null => {
    readContext.report(PATH, { message, remedy });
    return null;
  };
  const curves = (key: "swaps" | "rates") =>
    readContext.open([...PATH, key], asBlock(keys[key]).file, LIMITS.tableBytes, (bytes, file) =>
      readCurveHistory(bytes, file, { unit: keys.unit, from: keys.from, ...asBlock(keys[key]), until }, source),
    );
  const monthly = await readContext.open(
    [...PATH, "index"],
    asBlock(keys.index).file,
    LIMITS.tableBytes,
    (bytes, file) => readMonthlyIndex(bytes, file, until, source, asBlock(keys.index)),
  );
  const [swaps, zeros] = [await curves("swaps"), await curves("rates")];
  if (!monthly || !swaps || !zeros) return null;

  const seasonality = seasonalFactors(monthly);
  const days: MarketDay[] = [];
  for (const [date, swapRates] of swaps) {
    const [zeroRates, index] = [zeros.get(date), dailyIndex(monthly, seasonality, date)];
    if (!zeroRates) continue;
    if (!index) return refuse(`${date} needs the index of two and three months before.`, "Add them, or set from.");
    const day = { date, index, swapRates, zeroRates };
    if (shiftedForwards(day, rates).some((shifted) => shifted <= 0))
      return refuse(`On ${date} a forward rate is under minus the model's shift.`, "Raise the shift, or set from.");
    days.push(day);
  }
  const observations = Math.max(days.length - 1, 0);
  const count = `The swaps and rates have ${observations} changes in common.`;
  if (observations < TOO_FEW) return refuse(count, `Give at least ${TOO_FEW}, on the same days, up to ${until}.`);
  const found = estimateIndexCorrelations(days, rates, held);
  if (!found) return refuse("A forward rate or index never moves.", "Check the tables, or state the correlations.");

  const { correlations, rms_error } = found;
  const flags = [...(observations < FEW ? [`${count} The correlations are rough.`] : []), ...found.flags];
  const span = { observations, from: days[0].date, to: days[observations].date };
  const record: InflationHistory = { ...span, seasonality, rms_error, flags };
  return { correlations, record };
}
