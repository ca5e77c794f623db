import { Diagnostics, keyOf, quote, type Report, refuse } from "../../io/diagnostics.ts";
import type { StudyFiles } from "../../io/files.ts";
import { describeSize, LIMITS } from "../../io/limits.ts";
import { isZip } from "../../io/text.ts";
import { shockRates } from "../../market/shocks.ts";
import type { CurveOptions, PublishedCurve } from "./published-types.ts";
import type { RateContext } from "./rate-table.ts";
import { readCurveTable } from "./table.ts";

type Rates = readonly (number | null)[];

interface DraftCurve extends Omit<PublishedCurve, "rates" | "basic_rates" | "warnings"> {
  readonly rates: Rates;
  readonly basic_rates?: Rates;
  /** The kind of file. */
  readonly from: "workbook" | "countries" | "table";
}

/** Reads a curve as far as it is valid, and leaves the faults of its cells in the context's findings. */
export async function draftCurve(
  bytes: Uint8Array,
  file: string,
  { country, volatilityAdjustment }: CurveOptions,
  context: RateContext,
): Promise<DraftCurve | null> {
  const { diagnostics } = context;
  if (bytes.length > LIMITS.archiveBytes) {
    refuse({ file }, `The file is over ${describeSize(LIMITS.archiveBytes)}.`, "Give one month's curve.");
  }
  const eiopa = isZip(bytes) ? await import("./eiopa/term-structure.ts") : undefined;
  const workbook = eiopa?.findTermStructures(bytes, file);
  if (eiopa && workbook) {
    const idle = Object.entries(context.rates?.keys ?? {}).flatMap(([key, value]) => (value === undefined ? [] : key));
    if (idle.length > 0)
      refuse({ file }, "EIOPA's workbook is read as it is published.", `Remove ${idle.join(" and ")}.`);
    const read = (adjusted?: boolean) =>
      eiopa.readTermStructure(workbook, file, { country, volatilityAdjustment: adjusted }, diagnostics);
    const { rates, ...facts } = read(volatilityAdjustment);
    const curve = { ...facts, volatility_adjustment: volatilityAdjustment ?? false, shock: null, rates };
    if (!volatilityAdjustment) return { ...curve, from: "workbook" };
    if (facts.va === null) {
      const message = `EIOPA gives no volatility adjustment for ${facts.country}.`;
      diagnostics.add({ file }, { message, remedy: "Ask for the curve without it.", warning: true });
    }
    const basic = read().rates;
    if (basic.length !== rates.length)
      refuse({ file }, "The curves with and without VA differ in length.", "Give the workbook as EIOPA publishes it.");
    return { ...curve, basic_rates: basic, from: "workbook" };
  }
  const table = readCurveTable(bytes, file, country, context);
  const {
    date = null,
    country: named = null,
    volatility_adjustment: adjusted = null,
    shock = null,
    currency,
    ...facts
  } = table?.facts ?? {};
  if (volatilityAdjustment && adjusted === null) {
    const message = "A table does not say whether its rates include the volatility adjustment.";
    diagnostics.add({ file }, { message, remedy: "Do not ask for it, or give EIOPA's workbook." });
  } else if (adjusted !== null && adjusted === !(volatilityAdjustment ?? adjusted)) {
    const message = `The table says that its rates ${adjusted ? "include the" : "hold no"} volatility adjustment.`;
    diagnostics.add({ file }, { message, remedy: "Use it as it stands, or give EIOPA's workbook." });
  }
  return (
    table && {
      date,
      country: named,
      ...(currency && { currency }),
      ...facts,
      volatility_adjustment: adjusted,
      shock,
      rates: table.rates,
      ...(adjusted && table.basicRates && { basic_rates: table.basicRates }),
      from: table.byCountry ? "countries" : "table",
    }
  );
}

/** The options that say how to read a table, checked as a study's keys are. */
async function tableKeysOf({ sheet, columns, unit, where, compounding }: CurveOptions, report: Report) {
  const given = Object.entries({ sheet, columns, unit, where, compounding }).filter(([, value]) => value !== undefined);
  if (given.length === 0) return {};
  const { checkRateTableKeys } = await import("./rate-table-keys.ts");
  return checkRateTableKeys(Object.fromEntries(given), report);
}

/** The curve in EIOPA's workbook, its monthly zip or a CSV, told apart by content. `file` names it in messages. */
export async function parseCurve(bytes: Uint8Array, file: string, options: CurveOptions = {}): Promise<PublishedCurve> {
  const { shock, country, volatilityAdjustment } = options;
  const diagnostics = new Diagnostics();
  const check = (key: string, value: unknown, valid: boolean, remedy: string) => {
    if (value !== undefined && !valid) diagnostics.add({ key }, { message: `${quote(value)} is not known.`, remedy });
  };
  check("shock", shock, shock === "up" || shock === "down", "Give up or down.");
  check("country", country, typeof country === "string", "Give a name or an ISO code.");
  check("volatilityAdjustment", volatilityAdjustment, typeof volatilityAdjustment === "boolean", "Give true or false.");
  const report: Report = (path, fault) => diagnostics.add({ key: keyOf(path) }, fault);
  const keys = await tableKeysOf(options, report);
  diagnostics.conclude();

  const rates = { key: [], keys, report, holds: "zero", compounding: keys.compounding } as const;
  const draft = await diagnostics.attempt(() => draftCurve(bytes, file, options, { diagnostics, rates }));
  if (shock && draft?.shock)
    diagnostics.add(
      { file },
      { message: "A curve is shocked only once.", remedy: "Give the curve without the shock." },
    );
  if (shock && draft?.volatility_adjustment && !draft.basic_rates) {
    const message = "The rates include the volatility adjustment, which is not to be shocked.";
    diagnostics.add({ file }, { message, remedy: "Give their basic_rate too, or EIOPA's workbook." });
  }
  const warnings = diagnostics.conclude();
  const { from: _, ...curve } = draft as DraftCurve & PublishedCurve;
  if (!shock) return { ...curve, warnings };
  const { basic_rates: basic = curve.rates, ...facts } = curve;
  return { ...facts, shock, rates: shockRates(basic, shock, curve.rates), warnings };
}

export async function readCurve(path: string, files: StudyFiles, options: CurveOptions = {}): Promise<PublishedCurve> {
  return parseCurve(await files.read(path, LIMITS.archiveBytes), path, options);
}
