import { DEFAULT_CURRENCY } from "../../capital/standard-formula/assumptions.ts";
import { LIMITS } from "../../io/limits.ts";
import { percent } from "../../io/quantity.ts";
import type { Source } from "../../io/read-context.ts";
import { type Draft, isWhole } from "../../io/yaml/validate.ts";
import type { CalibrationRecord } from "../../scenarios/calibration/record.ts";
import type { DraftSnapshot } from "../common/check.ts";
import type { StudyCurve } from "../common/snapshot.ts";
import { checkClaims, nameClaim } from "./claims.ts";
import type { CurveFacts } from "./facts.ts";
import { type DraftRates, impliedOpeningCurve } from "./implied.ts";
import { draftCurve } from "./published.ts";
import type { RateContext } from "./rate-table.ts";
import { type RateTableKeys, tableKeysIn } from "./rate-table-keys.ts";
import { type CurveKeys, type CurveSource, SOURCES } from "./schema.ts";

export { readLiquidRates } from "./liquid-rates.ts";

type DraftKeys = NonNullable<Draft<CurveKeys>>;

/** The keys of a study that bear on its curve. */
interface StudyKeys extends Pick<DraftSnapshot, "valuation_date" | "standard_formula"> {
  readonly curve: Draft<CurveKeys>;
  readonly models: { readonly rates: DraftRates } | null;
}

/** The one source that the block names, if the other keys suit it. */
function sourceOf(keys: DraftKeys, { readContext: { report } }: Source): CurveSource | undefined {
  const named = SOURCES.filter((key) => keys[key] !== undefined);
  const [source] = named;
  if (named.length !== 1) {
    const message = source ? "Two curves are named." : "No curve is named.";
    report(["curve"], { message, remedy: "Give one of file, eiopa, swaps and qb." });
    return undefined;
  }
  for (const option of ["country", "volatility_adjustment"] as const) {
    if (source === "eiopa" || source === "qb" || keys[option] === undefined) continue;
    const remedy = `Remove the key, or name EIOPA's file with eiopa instead of ${source}.`;
    report(["curve", option], { message: "A plain curve table is used as it stands.", remedy });
  }
  if (source === "swaps" && keys.compounding !== undefined)
    report(["curve", "compounding"], { message: "Swaps have annual coupons.", remedy: "Remove the key." });
  if (source !== "swaps" && keys.cra !== undefined) {
    report(["curve", "cra"], { message: "The adjustment is taken off swap rates only.", remedy: "Remove the key." });
  } else if (source === "swaps" && keys.cra === undefined) {
    report(["curve", "cra"], {
      message: "The key is missing.",
      remedy: "Give 0.1% for 10 bp, or 0 if it is taken off.",
    });
  }
  if ((source !== "swaps" && source !== "qb") || keys.extrapolation !== undefined) return source;
  const remedy = "Give a block with the method and the ufr.";
  report(["curve", "extrapolation"], { message: `A curve from ${source} needs this key.`, remedy });
  return undefined;
}

async function published(
  source: Source & RateContext,
  keys: DraftKeys,
  key: "file" | "eiopa",
  valuationDate: string | null,
) {
  const { readContext } = source;
  const name = keys[key];
  if (!name) return null;
  const options = { country: keys.country ?? undefined, volatilityAdjustment: keys.volatility_adjustment ?? undefined };
  const found = await readContext.open(["curve", key], name, LIMITS.archiveBytes, (bytes, path) =>
    draftCurve(bytes, path, key === "eiopa" ? options : {}, source),
  );
  if (key === "file" && found && found.from !== "table") {
    const byColumn = found.from === "countries" ? " Or name the column of rates under columns." : "";
    const remedy = `Name it with eiopa instead of file, and choose the country.${byColumn}`;
    readContext.report(["curve", key], { message: "The file holds EIOPA's curves by country.", remedy });
  }
  if (found?.from === "workbook" && found.date && valuationDate && found.date !== valuationDate) {
    const message = `The curve is dated ${found.date}, but the valuation date is ${valuationDate}.`;
    readContext.report(["curve", key], { message, remedy: "Use EIOPA's file for the valuation date.", warning: true });
  }
  return found;
}

/** The rates of a finished curve, and what the standard formula needs to shock them. */
function asItStands(
  found: NonNullable<Awaited<ReturnType<typeof published>>>,
  study: StudyKeys,
  { readContext }: Source,
) {
  const { rates, basic_rates, ufr, va, volatility_adjustment: adjusted } = found;
  const stated = study.standard_formula?.curve?.volatility_adjustment;
  if (found.from !== "workbook" && typeof stated === "number") {
    const own = adjusted === false ? 0 : va;
    if (typeof own === "number" && own !== stated) {
      const message = `The curve's file says ${percent(own)}.`;
      readContext.report(["standard_formula", "curve", "volatility_adjustment"], {
        message,
        remedy: "Remove the key.",
        warning: true,
      });
    }
    // The study's word rules a table's.
    if (own !== 0 || stated !== 0) return { rates };
  }
  // A UFR without basic rates tells the standard formula that the curve holds no adjustment.
  const told = typeof ufr === "number" && !found.shock && (adjusted === false || basic_rates);
  return { rates, ...(basic_rates && { basic_rates }), ...(told && { ufr }) };
}

/** The source, with how the block says to read its table. Undefined if one of those keys is at fault. */
function tableSource(source: Source, study: StudyKeys, keys: DraftKeys, key: CurveSource | undefined) {
  const { report } = source.readContext;
  const table = tableKeysIn(keys as RateTableKeys);
  if (key === "qb" || keys.implied) {
    for (const [name, value] of Object.entries(table))
      if (value !== undefined)
        report(["curve", name], { message: "There is no table of rates to read.", remedy: "Remove the key." });
  }
  if (!isWhole<RateTableKeys>(table)) return undefined;
  const expected = {
    date: study.valuation_date,
    currency: study.standard_formula?.currency ?? DEFAULT_CURRENCY,
    holds: key === "swaps" ? "swap" : "zero",
    compounding: table.compounding,
  } as const;
  if (key === "qb" && keys.qb) checkClaims([nameClaim(keys.qb)], { date: expected.date }, source.diagnostics);
  const onFacts = ({ volatility_adjustment: adjusted }: CurveFacts) => {
    if (!adjusted || !(keys.extrapolation && "va" in keys.extrapolation && keys.extrapolation.va)) return;
    const message = "The table says that its rates already include the volatility adjustment.";
    report(["curve", "extrapolation", "va"], { message, remedy: "Keep one of the two." });
  };
  return { ...source, rates: { key: ["curve"], keys: table, report, ...expected }, onFacts };
}

/** The curve of a study's `curve` block: read as it stands, or built from liquid rates. */
export async function studyCurve(
  plainSource: Source,
  study: StudyKeys,
): Promise<{ curve: Draft<StudyCurve>; record?: Pick<CalibrationRecord, "curve"> }> {
  const { curve: keys, valuation_date } = study;
  if (!keys) return { curve: null };
  const key = keys.implied ? undefined : sourceOf(keys, plainSource);
  const source = tableSource(plainSource, study, keys, key);
  if (keys.implied) return { curve: impliedOpeningCurve(keys, study.models?.rates, plainSource.readContext.report) };
  if (!source || !key) return { curve: null };
  const finished = keys.extrapolation === undefined;
  const found =
    key === "eiopa" || (key === "file" && finished) ? await published(source, keys, key, valuation_date) : null;
  if (finished) return { curve: found && asItStands(found, study, source) };
  if (!isWhole<CurveKeys>(keys) || !valuation_date) return { curve: null };
  const { buildCurve } = await import("./build.ts");
  const built = await buildCurve(source, keys, key, valuation_date, found);
  if (!built) return { curve: null };
  const { extrapolated, ...curve } = built;
  const basic =
    found?.basic_rates && (await buildCurve(source, keys, key, valuation_date, { ...found, rates: found.basic_rates }));
  // Zero rates from a table may hold an adjustment, and the Qb vector without it has an alpha of its own.
  const told =
    key === "swaps" ||
    found?.volatility_adjustment === false ||
    found?.basic_rates !== undefined ||
    (key === "qb" && !keys.volatility_adjustment);
  return {
    curve: { ...curve, ...(basic && { basic_rates: basic.rates }), ...(told && { ufr: extrapolated.ufr }) },
    record: { curve: extrapolated },
  };
}
