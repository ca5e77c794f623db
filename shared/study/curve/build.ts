import { LIMITS } from "../../io/limits.ts";
import { judge, percent } from "../../io/quantity.ts";
import type { Source } from "../../io/read-context.ts";
import { bootstrap, type LiquidRate } from "../../market/liquid-rates.ts";
import { fitSmithWilson, type SmithWilson, searchAlpha, smithWilsonRates } from "../../market/smith-wilson.ts";
import {
  adjustForwards,
  lastLiquidForward,
  PHASING_IN,
  phasedAlpha,
  previousMaturity,
  STANDARD_ALPHA,
  smoothingPointRates,
} from "../../market/smoothing-point.ts";
import { sum } from "../../numerics/statistics.ts";
import type { Extrapolated } from "../../scenarios/calibration/record.ts";
import { ZERO_RATE } from "../common/quantities.ts";
import { readQbVector } from "./eiopa/qb.ts";
import { readLiquidRates } from "./liquid-rates.ts";
import type { CurveKeys, CurveSource } from "./schema.ts";

type Method<Name> = Extract<CurveKeys["extrapolation"], { method: Name }>;
/** Reports what is wrong with a key of `extrapolation`, or with the whole block. */
type Refuse = (key: string | null, message: string, remedy: string) => null;

interface Built {
  readonly rates: number[];
  readonly basic_rates?: number[];
  readonly extrapolated: Extrapolated;
}

const MISSING = "The key is missing.";

function wilsonCurve(curve: SmithWilson): Built {
  const { ufr, alpha } = curve;
  return { rates: smithWilsonRates(curve), extrapolated: { method: "smith-wilson", ufr, alpha } };
}

function isQuoted(liquid: readonly LiquidRate[], years: number, key: string, refuse: Refuse): boolean {
  if (liquid.some(({ maturity }) => maturity === years)) return true;
  refuse(key, `There is no liquid rate at ${years} years.`, "Add it to the table, or choose one of its maturities.");
  return false;
}

function smithWilson(all: readonly LiquidRate[], keys: Method<"smith-wilson">, refuse: Refuse): Built | null {
  const { ufr, llp, va } = keys;
  if (llp === undefined) return refuse("llp", MISSING, "Give the last liquid point: 20 for the euro.");
  if (!isQuoted(all, llp, "llp", refuse)) return null;
  if (keys.alpha !== undefined && keys.convergence !== undefined)
    return refuse("convergence", "It serves only to search for alpha, which is given.", "Keep one of the two.");
  const through = (liquid: readonly LiquidRate[]) => {
    const alpha = keys.alpha ?? searchAlpha(liquid, ufr, llp + (keys.convergence ?? Math.max(40, 60 - llp)));
    if (alpha !== undefined) return wilsonCurve(fitSmithWilson(liquid, ufr, alpha));
    return refuse(null, "No alpha up to 2 makes the curve converge.", "Check the rates, or lengthen convergence.");
  };
  const basic = through(all.filter(({ maturity }) => maturity <= llp));
  if (!basic || !va) return basic;
  const adjusted = through(
    basic.rates.slice(0, llp).map((rate, i) => ({ kind: "zero", maturity: i + 1, rate: rate + va })),
  );
  return adjusted && { ...adjusted, basic_rates: basic.rates };
}

/** `quoted` is false for a published curve, which has a rate for every year and so does not say which are liquid. */
function smoothingPoint(
  liquid: readonly LiquidRate[],
  quoted: boolean,
  keys: Method<"smoothing-point">,
  year: number,
  refuse: Refuse,
): Built | null {
  const { method, ufr, fsp, phasing_in, va } = keys;
  const weights = Object.entries(keys.weights).map(([years, weight]) => ({ maturity: Number(years), weight }));
  const total = sum(weights.map(({ weight }) => weight));
  if (weights.some(({ maturity }) => !(maturity >= fsp)))
    return refuse("weights", `A weight is not at a maturity of ${fsp} years or more.`, `Write { ${fsp}: 100% }, say.`);
  if (Math.abs(total - 1) > 1e-9) return refuse("weights", `They add up to ${percent(total)}.`, "Make that 100%.");
  if (!isQuoted(liquid, fsp, "fsp", refuse) || !weights.every((w) => isQuoted(liquid, w.maturity, "weights", refuse)))
    return null;
  if (phasing_in && keys.alpha !== undefined)
    return refuse("alpha", "The phasing-in sets alpha.", "Keep one of alpha and phasing_in.");
  if (phasing_in && year < PHASING_IN.firstYear) {
    const remedy = `To anticipate its first year, give alpha: ${percent(PHASING_IN.firstAlpha)} instead.`;
    return refuse("phasing_in", `The phasing-in starts in ${PHASING_IN.firstYear}, after the valuation date.`, remedy);
  }
  const alpha = keys.alpha ?? (phasing_in ? phasedAlpha(year) : STANDARD_ALPHA);
  const logDiscount = bootstrap(liquid);
  const unpriced = liquid.find(({ maturity }) => maturity >= logDiscount.length);
  if (unpriced) return refuse(null, `No forward rate reprices the ${unpriced.maturity}-year swap.`, "Check its rate.");
  const maturities = liquid.map(({ maturity }) => maturity);
  const llfr = lastLiquidForward(logDiscount, { fsp, previous: previousMaturity(maturities, fsp), weights });
  const rates = smoothingPointRates(logDiscount, { fsp, llfr, ufr, alpha });
  const offCurve = (t: number) => (t > fsp ? Math.expm1(-logDiscount[t] / t) - rates[t - 1] : 0);
  return {
    ...(va ? { rates: adjustForwards(rates, va, { fsp, alpha, weights }), basic_rates: rates } : { rates }),
    extrapolated: {
      method,
      ufr,
      alpha,
      llfr,
      fsp,
      ...(quoted && { liquid_maturities: maturities }),
      weights: weights.map((one) => ({ ...one, off_curve: offCurve(one.maturity) })),
    },
  };
}

async function fromVector(source: Source, keys: CurveKeys, file: string, refuse: Refuse): Promise<Built | null> {
  const method = keys.extrapolation;
  if (method?.method !== "smith-wilson")
    return refuse("method", "Qb vectors are Smith-Wilson's.", "Give smith-wilson.");
  const idle = (["llp", "convergence", "va"] as const).find((key) => method[key] !== undefined);
  if (idle) return refuse(idle, "The Qb vector already reflects this.", "Remove the key.");
  const { ufr, alpha } = method;
  if (alpha === undefined) return refuse("alpha", MISSING, "Give the one that EIOPA publishes for this curve.");
  const vector = await source.readContext.open(["curve", "qb"], file, LIMITS.archiveBytes, (bytes, path) =>
    readQbVector(bytes, path, keys.country, keys.volatility_adjustment ?? false),
  );
  return vector && wilsonCurve({ ufr, alpha, vector });
}

/** The curve of a block that has an `extrapolation`. `published` is what its `eiopa` file holds. */
export async function buildCurve(
  source: Source,
  keys: CurveKeys,
  from: CurveSource,
  valuationDate: string,
  published: { readonly rates: readonly (number | null)[]; readonly llp?: number | null } | null,
): Promise<Built | null> {
  const { readContext } = source;
  const { extrapolation, cra = 0, [from]: file } = keys;
  if (!extrapolation || !file) return null;
  const refuse: Refuse = (key, message, remedy) => {
    readContext.report(["curve", "extrapolation", ...(key ? [key] : [])], { message, remedy });
    return null;
  };
  if (keys.volatility_adjustment && extrapolation.va)
    return refuse("va", "The rates already include EIOPA's volatility adjustment.", "Keep one of the two.");

  const liquidRates = async (): Promise<LiquidRate[] | null> => {
    if (from !== "eiopa") {
      const rows = await readContext.open(["curve", from], file, LIMITS.tableBytes, (bytes, path) =>
        readLiquidRates(bytes, path, source),
      );
      const kind = from === "swaps" ? "swap" : "zero";
      return rows?.map(({ maturity, rate }) => ({ kind, maturity, rate: rate - cra })) ?? null;
    }
    // Beyond its last liquid point, a published curve is itself extrapolated.
    const rates = published?.rates.slice(0, published.llp ?? undefined);
    return rates?.every((rate) => rate !== null)
      ? rates.map((rate, i) => ({ kind: "zero", maturity: i + 1, rate }))
      : null;
  };
  const extrapolate = (liquid: LiquidRate[] | null) =>
    liquid &&
    (extrapolation.method === "smith-wilson"
      ? smithWilson(liquid, extrapolation, refuse)
      : smoothingPoint(liquid, from !== "eiopa", extrapolation, Number(valuationDate.slice(0, 4)), refuse));
  const built = from === "qb" ? await fromVector(source, keys, file, refuse) : extrapolate(await liquidRates());

  const impossible =
    built?.rates.findIndex((rate) => judge(rate, { unit: "number", allowed: ZERO_RATE.allowed })) ?? -1;
  if (impossible < 0) return built;
  return refuse(null, `The curve has no possible rate at ${impossible + 1} years.`, "Check the rates, ufr and alpha.");
}
