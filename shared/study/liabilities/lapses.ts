import type { DynamicLapse } from "../../fund/fund.ts";
import type { TableKeys } from "../../io/tables/mapping/table-keys.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import { type Closing, readExtract } from "../common/extract.ts";
import { seriesOf } from "../common/extract-series.ts";
import { LAPSE_PRESETS } from "./lapse-presets.ts";
import { LAPSES } from "./schema.ts";

interface Preset {
  readonly reference_term: number;
  readonly preset: keyof typeof LAPSE_PRESETS;
}

export function dynamicLapse(keys: Draft<DynamicLapse | Preset>): Draft<DynamicLapse> {
  if (!keys || !("preset" in keys)) return keys;
  return keys.preset && { reference_term: keys.reference_term, ...LAPSE_PRESETS[keys.preset] };
}

/** The rates by seniority from 0: the study's list, or its table. */
export async function structuralLapse(
  closing: Closing,
  keys: Draft<number[] | string | TableKeys>,
): Promise<Draft<number[]>> {
  if (Array.isArray(keys)) return keys;
  const table = await readExtract(
    closing,
    ["liabilities", "structural_lapse"],
    keys as Draft<string | TableKeys>,
    LAPSES,
  );
  if (!table) return null;
  const [year, start] = table.has("policy_year") ? (["policy_year", 1] as const) : (["seniority", 0] as const);
  return seriesOf(table, [...table.rows.keys()], { year, value: "rate", start }, closing.diagnostics)?.values ?? null;
}
