import type { DynamicLapse, LapseLayout } from "../../fund/fund.ts";
import type { TableKeys } from "../../io/tables/mapping/table-keys.ts";
import type { Draft } from "../../io/yaml/validate.ts";
import { type Closing, readExtract } from "../common/extract.ts";
import { seriesOf } from "../common/extract-series.ts";
import { lapseGrid } from "./lapse-grid.ts";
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

/** The rates by seniority from 0: the study's list, or its table, which may be by product and age too. */
export async function structuralLapse(
  closing: Closing,
  keys: Draft<number[] | string | TableKeys>,
): Promise<{ structural_lapse: Draft<number[]>; lapse_layout?: LapseLayout }> {
  if (Array.isArray(keys)) return { structural_lapse: keys };
  const table = await readExtract(
    closing,
    ["liabilities", "structural_lapse"],
    keys as Draft<string | TableKeys>,
    LAPSES,
  );
  if (!table) return { structural_lapse: null };
  const [year, start] = table.has("policy_year") ? (["policy_year", 1] as const) : (["seniority", 0] as const);
  // A column that holds one value, as it does under `where`, splits nothing.
  const splits = (field: "product" | "age") => new Set(table.rows.map((row) => row[field])).size > 1;
  if (splits("product") || splits("age")) {
    const split = { ...table, has: (field: string) => (field === "product" || field === "age") && splits(field) };
    return lapseGrid(split, year, start, closing.diagnostics) ?? { structural_lapse: null };
  }
  const series = seriesOf(table, [...table.rows.keys()], { year, value: "rate", start }, closing.diagnostics);
  return { structural_lapse: series?.values ?? null };
}
