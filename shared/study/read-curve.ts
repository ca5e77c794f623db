import type { Problem } from "../errors.ts";
import { type RateShock, shockRates } from "../market/shocks.ts";
import type { CurveParameters } from "./eiopa/term-structure.ts";
import type { StudyFiles } from "./files.ts";
import { Findings, quote, refuse } from "./findings.ts";
import { describeSize, LIMITS } from "./limits.ts";
import { readCurveTable } from "./tables/curve.ts";
import type { TableContext } from "./tables/table.ts";
import { isZip } from "./text.ts";

export interface CurveOptions {
  /** A name in any case, or an ISO code. The euro area by default. */
  readonly country?: string;
  /** False by default. Only EIOPA's workbook can give it. */
  readonly volatilityAdjustment?: boolean;
  /** The standard formula's shock. */
  readonly shock?: RateShock;
}

/** A curve and what its file says about it. Null stands for what the file does not say. */
export interface PublishedCurve extends Partial<CurveParameters> {
  /** YYYY-MM-DD. */
  readonly date: string | null;
  readonly country: string | null;
  readonly volatility_adjustment: boolean | null;
  readonly shock: RateShock | null;
  /** Annually compounded zero rates for 1, 2, 3… years, as decimals. */
  readonly rates: number[];
  /** What is allowed but probably not meant. */
  readonly warnings: readonly Problem[];
}

type DraftCurve = Omit<PublishedCurve, "rates" | "shock" | "warnings"> & { readonly rates: readonly (number | null)[] };

/** Reads a curve as far as it is valid, and leaves the faults of its cells in the context's findings. */
export async function draftCurve(
  bytes: Uint8Array,
  file: string,
  { country, volatilityAdjustment = false }: CurveOptions,
  context: TableContext,
): Promise<DraftCurve | null> {
  if (bytes.length > LIMITS.archiveBytes) {
    refuse({ file }, `The file is over ${describeSize(LIMITS.archiveBytes)}.`, "Give one month's curve.");
  }
  const eiopa = isZip(bytes) ? await import("./eiopa/term-structure.ts") : undefined;
  const workbook = eiopa?.findTermStructures(bytes, file);
  if (eiopa && workbook) {
    const { rates, ...facts } = eiopa.readTermStructure(
      workbook,
      file,
      { country, volatilityAdjustment },
      context.findings,
    );
    if (volatilityAdjustment && facts.va === null) {
      const message = `EIOPA gives no volatility adjustment for ${facts.country}.`;
      context.findings.add({ file }, { message, remedy: "Ask for the curve without it.", doubt: true });
    }
    return { ...facts, volatility_adjustment: volatilityAdjustment, rates };
  }
  if (volatilityAdjustment) {
    const message = "A table does not say whether its rates include the volatility adjustment.";
    context.findings.add({ file }, { message, remedy: "Do not ask for it, or give EIOPA's workbook." });
  }
  const table = readCurveTable(bytes, file, country, context);
  return table && { date: null, country: table.country, volatility_adjustment: null, rates: table.rates };
}

/** The curve in EIOPA's workbook, its monthly zip or a CSV, told apart by content. `file` names it in messages. */
export async function parseCurve(bytes: Uint8Array, file: string, options: CurveOptions = {}): Promise<PublishedCurve> {
  const { shock, country, volatilityAdjustment } = options;
  const findings = new Findings();
  const check = (key: string, value: unknown, valid: boolean, remedy: string) => {
    if (value !== undefined && !valid) findings.add({ key }, { message: `${quote(value)} is not known.`, remedy });
  };
  check("shock", shock, shock === "up" || shock === "down", "Give up or down.");
  check("country", country, typeof country === "string", "Give a name or an ISO code.");
  check("volatilityAdjustment", volatilityAdjustment, typeof volatilityAdjustment === "boolean", "Give true or false.");
  findings.conclude();

  const read = (choice: CurveOptions) => findings.attempt(() => draftCurve(bytes, file, choice, { findings }));
  const curve = await read(options);
  findings.conclude();
  const basic = shock && volatilityAdjustment ? await read({ country }) : curve;
  const warnings = findings.conclude();
  const { rates, ...facts } = curve as PublishedCurve;
  const basicRates = (basic as PublishedCurve).rates;
  if (basicRates.length !== rates.length) {
    refuse({ file }, "The curves with and without VA differ in length.", "Give the workbook as EIOPA publishes it.");
  }
  return { ...facts, shock: shock ?? null, rates: shock ? shockRates(basicRates, shock, rates) : rates, warnings };
}

export async function readCurve(path: string, files: StudyFiles, options: CurveOptions = {}): Promise<PublishedCurve> {
  return parseCurve(await files.read(path, LIMITS.archiveBytes), path, options);
}
