import type { CalibrationRecord } from "../scenarios/calibration/record.ts";
import { impliedOpeningCurve } from "./implied-curve.ts";
import { LIMITS } from "./limits.ts";
import { draftCurve } from "./read-curve.ts";
import type { Source } from "./reading.ts";
import type { DraftStudy } from "./schema.ts";
import type { CurveKeys } from "./schemas/curve.ts";
import type { StudyCurve } from "./snapshot.ts";
import { type Draft, isWhole } from "./validate.ts";

type DraftKeys = NonNullable<DraftStudy["curve"]>;

const SOURCES = ["file", "eiopa", "swaps", "qb"] as const;
export type CurveSource = (typeof SOURCES)[number];

/** The one source that the block names, if the other keys suit it. */
function sourceOf(keys: DraftKeys, { reading: { report } }: Source): CurveSource | undefined {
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

async function published(source: Source, keys: DraftKeys, key: "file" | "eiopa", valuationDate: string | null) {
  const { reading } = source;
  const name = keys[key];
  if (!name) return null;
  const options = { country: keys.country ?? undefined, volatilityAdjustment: keys.volatility_adjustment ?? false };
  const found = await reading.open(["curve", key], name, LIMITS.archiveBytes, async (bytes, path) => {
    const curve = await draftCurve(bytes, path, key === "eiopa" ? options : {}, source);
    const basic = curve?.volatility_adjustment
      ? await draftCurve(bytes, path, { country: options.country }, source)
      : null;
    return curve && { ...curve, basic };
  });
  if (key === "file" && found?.country) {
    const remedy = "Name it with eiopa instead of file, and choose the country.";
    reading.report(["curve", key], { message: "The file holds EIOPA's curves by country.", remedy });
  }
  if (found?.date && valuationDate && found.date !== valuationDate) {
    const message = `The curve is dated ${found.date}, but the valuation date is ${valuationDate}.`;
    reading.report(["curve", key], { message, remedy: "Use EIOPA's file for the valuation date.", doubt: true });
  }
  return found;
}

/** The curve of a study's `curve` block: read as it stands, or built from liquid rates. */
export async function studyCurve(
  source: Source,
  study: DraftStudy,
): Promise<{ curve: Draft<StudyCurve>; record?: Pick<CalibrationRecord, "curve"> }> {
  const { curve: keys, valuation_date } = study;
  if (keys?.implied) return { curve: impliedOpeningCurve(study, source.reading.report) };
  const key = keys && sourceOf(keys, source);
  if (!keys || !key) return { curve: null };
  const asItStands = keys.extrapolation === undefined;
  const found =
    key === "eiopa" || (key === "file" && asItStands) ? await published(source, keys, key, valuation_date) : null;
  if (asItStands) {
    if (!found) return { curve: null };
    const { rates, basic, ufr } = found;
    return { curve: { rates, ...(basic && { basic_rates: basic.rates }), ...(typeof ufr === "number" && { ufr }) } };
  }
  if (!isWhole<CurveKeys>(keys) || !valuation_date) return { curve: null };
  const { buildCurve } = await import("./build-curve.ts");
  const built = await buildCurve(source, keys, key, valuation_date, found);
  if (!built) return { curve: null };
  const { extrapolated, ...curve } = built;
  const basic = found?.basic && (await buildCurve(source, keys, key, valuation_date, found.basic));
  // Zero rates from a table may hold an adjustment, and the Qb vector without it has an alpha of its own.
  const told =
    key === "swaps" ||
    typeof found?.volatility_adjustment === "boolean" ||
    (key === "qb" && !keys.volatility_adjustment);
  return {
    curve: { ...curve, ...(basic && { basic_rates: basic.rates }), ...(told && { ufr: extrapolated.ufr }) },
    record: { curve: extrapolated },
  };
}
